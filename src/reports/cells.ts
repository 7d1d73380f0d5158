// How the report and the audit write their cells.
import type { CellContent, CellStyle } from "../workbook/content";

export type Row = (CellContent | null)[];

const LINE_LENGTH = 92;

export const text = (value: string, style?: CellStyle): CellContent => ({ value, style });

/** Text in a column of numbers. */
export const word = (value: string): CellContent => ({ value, align: "right" });

/** About eight digits, whatever the size. */
export function formatFor(value: number): string {
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e11) return "#,##0";
  if (size < 1e-5 || size >= 1e11) return "0.00E+00";
  return size < 1000 ? "0.00000000" : "#,##0.00";
}

/** A band across `width` columns. All but the first stand over numbers. */
export const headings = (titles: readonly string[], width = titles.length): Row =>
  Array.from({ length: width }, (_, column) => ({
    value: titles[column],
    style: "heading",
    align: column > 0 ? "right" : undefined,
  }));

/** A row per line, since a host does not wrap text that runs over empty cells. */
export function paragraph(words: string, style?: CellStyle): Row[] {
  const lines = words.match(new RegExp(`\\S.{0,${LINE_LENGTH - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.map((line) => [text(line, style)]);
}
