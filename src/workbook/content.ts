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

export type CellStyle = "title" | "heading" | "label" | "input" | "note" | "result";

/** Rows of cells; null leaves a cell untouched, and rows may differ in length. */
export type Block = readonly (readonly (CellContent | null)[])[];

/** A whole new sheet, from A1. Its formulas refer to its own cells only, so it can be renamed. */
export interface SheetContent {
  readonly name: string;
  readonly cells: Block;
  /** In characters. */
  readonly columnWidths?: readonly number[];
}
