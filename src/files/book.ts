import type { CellContent, SheetContent, Span } from "../workbook/content";
import type { Look } from "../workbook/looks";
import type { ErrorCell } from "../cells/cells";

/** A cell of an xlsx file. Dates are serial numbers from 1900 with a number format. */
export interface StoredCell extends Omit<CellContent, "value"> {
  readonly value?: CellContent["value"] | ErrorCell;
  /** Takes the place of `style`. A file that is read gives looks, never styles. */
  readonly look?: Look;
  /** The size of the formula's result, from this cell. The other cells of that area hold values only. */
  readonly spill?: { readonly rows: number; readonly columns: number };
  /** Set on reading, where the value is part of another cell's spill. */
  readonly spilled?: true;
}

export interface StoredSheet extends Omit<SheetContent, "cells"> {
  /** Rows may differ in length. A width of 0 in `columnWidths` is the default width. */
  readonly cells: readonly (readonly (StoredCell | null)[])[];
  readonly hidden?: boolean;
  readonly merges?: readonly Span[];
  /** How many rows and columns stay in view. */
  readonly frozen?: { readonly rows: number; readonly columns: number };
}

export interface DefinedName {
  readonly name: string;
  /** Such as "=Data!$A$1:$F$61". */
  readonly formula: string;
  /** The index of the sheet that it is local to. */
  readonly sheet?: number;
}

/** A whole workbook, as `writeXlsx` takes it and `readXlsx` gives it. */
export interface Book {
  readonly sheets: readonly StoredSheet[];
  readonly names?: readonly DefinedName[];
  /** The task pane's settings. */
  readonly settings?: string;
  /** On reading: what else the file holds, in plain words ("charts or pictures"). */
  readonly lost?: readonly string[];
}
