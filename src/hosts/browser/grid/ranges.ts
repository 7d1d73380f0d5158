import type { IRange, Worksheet } from "@univerjs/presets";
import type { Area } from "../../../workbook/workbook";

export function rangeOf({ row, column, rows, columns }: Omit<Area, "sheet">): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function areaOf(sheet: Worksheet, { startRow, startColumn, endRow, endColumn }: IRange): Area {
  const size = { rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
  return { sheet: sheet.getName(), row: startRow, column: startColumn, ...size };
}

export function wholeRange(sheet: Worksheet): IRange {
  return rangeOf({ row: 0, column: 0, rows: sheet.getRowCount(), columns: sheet.getColumnCount() });
}
