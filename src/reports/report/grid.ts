// The report's page: a table on the left, and room for a chart on the right.
import type { Chart, CellContent, CellStyle, Span } from "../../workbook/content";
import { cellFormat, type Notation } from "../../workbook/numbers";
import { paragraph, word, type Row } from "../cells";

export const COLUMN_WIDTHS = [28, 10.5, 15, 12.5, 12.5, 1, 41];
export const [TABLE_COLUMNS, PAGE_COLUMNS] = [5, COLUMN_WIDTHS.length];
/** In characters, with room for wider typefaces than Calibri. */
export const [PAGE_LINE, TABLE_LINE, CHART_LINE, LABEL_LINE] = [112, 76, 42, 29];
export const CHART_ROWS = 16;

/** Rows, and perhaps a chart beside them. The chart is told the row on which they start. */
export interface Section {
  readonly rows: readonly Row[];
  readonly chart?: (top: number) => Omit<Chart, "over">;
}

/** A fill ends with its cell, so a warning's is carried across the page. */
export const lines = (words: string, style?: CellStyle): Row[] =>
  paragraph(words, style, PAGE_LINE).map((row) =>
    style === "caution" ? [...row, ...Array(PAGE_COLUMNS - 1).fill({ style })] : row,
  );

export const column = (at: number, row: number, rows: number): Span => ({ row, column: at, rows, columns: 1 });

export const number = (value: number, numberFormat: string): CellContent =>
  Number.isFinite(value) ? { value, numberFormat } : word("–");

export const figure = (value: number, notation: Notation): CellContent => number(value, cellFormat(value, notation));

export const percent = (value: number): CellContent => number(value, "0.00%");
