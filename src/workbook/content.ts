/** A cell to be written. Text in `value` always stays text; only `formula` is ever evaluated. */
export interface CellContent {
  /** The constant, or the cached result of `formula`. */
  readonly value?: number | string | boolean;
  /** In English with commas, starting with "=", and without file prefixes such as _xlfn. */
  readonly formula?: string;
  readonly numberFormat?: string;
  readonly style?: CellStyle;
  readonly align?: "left" | "center" | "right";
}

export type CellStyle = "title" | "heading" | "label" | "input" | "note" | "result" | "passed" | "caution" | "failed";

/** Rows of cells; null leaves a cell untouched, and rows may differ in length. */
export type Block = readonly (readonly (CellContent | null)[])[];

/** A rectangle of cells, counted from 0 at the first cell of the block or sheet that it comes with. */
export interface Span {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

/** One column or row of cells, drawn. */
export interface Series {
  readonly name: string;
  /** The categories or dates, or in a scatter chart the numbers that run across. */
  readonly x: Span;
  readonly y: Span;
  /** In a scatter chart: separate marks, where other series are lines through their points. */
  readonly marks?: boolean;
  /** Text beside each mark; none where it is empty. */
  readonly labels?: readonly string[];
}

export interface Axis {
  readonly title?: string;
  /** Where an axis of numbers starts. A spreadsheet left to choose may cut bars short. */
  readonly minimum?: number;
  readonly numberFormat?: string;
}

/** A native chart, which follows its cells. Bars stand upright, side by side. Several series get a legend. */
export interface Chart {
  readonly type: "bar" | "line" | "scatter";
  readonly title: string;
  /** The cells that it covers. */
  readonly over: Span;
  /** Coloured in order, by `seriesColour`. */
  readonly series: readonly Series[];
  readonly x?: Axis;
  readonly y?: Axis;
}

/** A conditional format: each cell of the span takes the style for as long as its text starts with these words. */
export interface Highlight {
  readonly over: Span;
  readonly startsWith: string;
  readonly style: CellStyle;
}

/**
 * A whole new sheet, from A1. Its charts refer to its own cells only, and so do its formulas, unless it is one of several
 * for `addLinkedSheets`: those name each other in quotes, as in 'Audit'!B2.
 */
export interface SheetContent {
  readonly name: string;
  readonly cells: Block;
  /** In characters. */
  readonly columnWidths?: readonly number[];
  readonly charts?: readonly Chart[];
  readonly highlights?: readonly Highlight[];
  /** Makes the sheet a page: this area alone is printed, upright and fitted to one page, and gridlines are hidden. */
  readonly page?: Span;
  /** The rows at which further pages start. The area is then fitted to the paper's width only, and its pages are numbered. */
  readonly pageBreaks?: readonly number[];
}
