import type { IRange, Worksheet } from "@univerjs/presets";
import type { Span } from "../../../workbook/content";
import type { Area } from "../../../workbook/workbook";

export function rangeOf({ row, column, rows, columns }: Span): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function spanOf({ startRow, startColumn, endRow, endColumn }: IRange): Span {
  return { row: startRow, column: startColumn, rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
}

export const areaOf = (sheet: Worksheet, range: IRange): Area => ({ sheet: sheet.getName(), ...spanOf(range) });

export function covers(span: Span, { row, column }: Pick<Span, "row" | "column">): boolean {
  return row >= span.row && row < span.row + span.rows && column >= span.column && column < span.column + span.columns;
}

export function wholeRange(sheet: Worksheet): IRange {
  return rangeOf({ row: 0, column: 0, rows: sheet.getRowCount(), columns: sheet.getColumnCount() });
}
