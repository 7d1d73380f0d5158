// How the report and the audit write their cells.
import type { CellContent, CellStyle } from "../workbook/content";

export type Row = (CellContent | null)[];

const LINE_LENGTH = 110;

export const text = (value: string, style?: CellStyle): CellContent => ({ value, style });

/** Text in a column of numbers. */
export const word = (value: string): CellContent => ({ value, align: "right" });

export const dateCell = (value: number): CellContent => ({
  value,
  numberFormat: Number.isInteger(value) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm",
});

/** About ten digits, whatever the size. A whole number keeps its decimals, since an edit may give it some. */
export function formatFor(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e10 || (size > 0 && size < 1e-4)) return "0.000000E+00";
  return size < 100 ? "0.0000000000" : "#,##0.00";
}

/** A band across `width` columns. All but the first stand over numbers. */
export const headings = (titles: readonly string[], width = titles.length): Row =>
  Array.from({ length: width }, (_, column) => ({
    value: titles[column],
    style: "heading",
    align: column > 0 ? "right" : undefined,
  }));

/** A row per line, since a host does not wrap text that runs over empty cells. */
export function paragraph(words: string, style?: CellStyle, length = LINE_LENGTH): Row[] {
  const lines = words.match(new RegExp(`\\S.{0,${length - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.map((line) => [text(line, style)]);
}
