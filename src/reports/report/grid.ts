// The report's page, and the parts that are set on it.
import type { Chart, CellContent, CellStyle, Span } from "../../workbook/content";
import { cellFormat, type Notation } from "../../workbook/numbers";
import { paragraph, word, type Row } from "../cells";

export const FIGURE_COLUMNS = 7;
export const PAGE_COLUMNS = 1 + FIGURE_COLUMNS;
export const COLUMN_WIDTHS = [36, ...Array<number>(FIGURE_COLUMNS).fill(13)];
/** In characters, with room for wider typefaces than Calibri. */
export const [PAGE_LINE, BOLD_LINE, LABEL_LINE, HEADING_LINE] = [132, 116, 39, 13];
/** What US Letter holds in Calibri, once the page is fitted to its width. A4 is taller. */
export const PAGE_ROWS = 58;
export const CHART_ROWS = 18;

/** A chart as wide as the page. Its figures stand below the printed pages, and `chart` is told their first row. */
export interface Plot {
  readonly figures: readonly Row[];
  readonly chart: (top: number) => Omit<Chart, "over">;
}

/** Rows that stay on one page if they can. */
export interface Block {
  readonly rows: readonly Row[];
  /** How many of the first rows are headings, which are repeated if the rest runs on to another page. */
  readonly headings?: number;
  /** Drawn over the rows. */
  readonly plot?: Plot;
}

/** A row of the first page's table of risks, with a loss for each of the pack's columns: NaN where it has none. */
export interface Risk {
  readonly label: string;
  readonly values: readonly number[];
}

/** One with no blocks is not printed. */
export interface Section {
  readonly title: string;
  readonly introduction?: string;
  readonly blocks: readonly Block[];
  /** What the first page says of it. */
  readonly reasons?: readonly string[];
  readonly risks?: readonly Risk[];
  /** Why it, or a part of it, is missing. */
  readonly leftOut?: readonly string[];
}

/** A fill ends with its cell, so a warning's is carried across the page. */
export const lines = (words: string, style?: CellStyle): Row[] =>
  paragraph(words, style, style === "caution" || style === "label" ? BOLD_LINE : PAGE_LINE).map((row) =>
    style === "caution" ? [...row, ...Array(PAGE_COLUMNS - 1).fill({ style })] : row,
  );

export const prose = (words: string, style?: CellStyle): Block => ({ rows: lines(words, style) });

export const plotted = (plot: Plot, height = CHART_ROWS): Block => ({ rows: Array<Row>(height).fill([]), plot });

export const column = (at: number, row: number, rows: number): Span => ({ row, column: at, rows, columns: 1 });

export const number = (value: number, numberFormat: string): CellContent =>
  Number.isFinite(value) ? { value, numberFormat } : word("–");

export const figure = (value: number, notation: Notation): CellContent => number(value, cellFormat(value, notation));

export const percent = (value: number): CellContent => number(value, "0.00%");

export const money = (value: number): CellContent => number(value, "#,##0.00");

/** Whether a share would be printed as 0.00%. */
export const isNegligible = (share: number): boolean => !(Math.abs(share) >= 0.00005);
