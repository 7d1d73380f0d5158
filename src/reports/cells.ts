// How the report and the audit write their cells.
import type { FactKey } from "../backtest/fact-sheet";
import type { CellContent, CellStyle } from "../workbook/content";

/** What an audit recomputes: a sum of weights, less any that is held now; a fact; or the objective (0) or a limit. */
export type AuditedFigure =
  | { readonly assets: readonly number[]; readonly less?: number }
  | { readonly fact: FactKey }
  | { readonly criterion: number };

export interface ReportCell extends CellContent {
  /** Which of the solved portfolios the cell is about, and what its audit can recompute there. */
  readonly audited?: { readonly portfolio: number; readonly figure?: AuditedFigure };
}

export type Row = (ReportCell | null)[];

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

/** Lines of at most `length` characters, broken between words where that is possible. */
export const wrapped = (words: string, length: number): string[] =>
  words.match(new RegExp(`\\S.{0,${length - 1}}(?=\\s|$)|\\S{1,${length}}`, "gu")) ?? [];

/** A row per line, since a host does not wrap text that runs over empty cells. */
export const paragraph = (words: string, style?: CellStyle, length = LINE_LENGTH): Row[] =>
  wrapped(words, length).map((line) => [text(line, style)]);
