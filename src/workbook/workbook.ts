import type { Cell } from "../cells/cells";
import type { Block, SheetContent } from "./content";

/** Rows and columns count from 0. */
export interface Place {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

export interface Area extends Place {
  readonly rows: number;
  readonly columns: number;
}

export interface PlacedFormula extends Place {
  readonly formula: string;
}

/** All that the task pane needs of its host: Excel or the browser sheet. */
export interface Workbook {
  selection(): Promise<Area>;
  select(area: Area): Promise<void>;
  onSelectionChanged(listener: () => void): void;
  /** After the user edits cells. */
  onCellsChanged(listener: () => void): void;
  /** The smallest area that holds every value, formula and spilled cell; undefined for an empty sheet. */
  usedArea(sheet: string): Promise<Area | undefined>;
  /** The area of a defined name, a table or a spill reference (A1#), as seen from `sheet`. */
  resolveName(name: string, sheet: string): Promise<Area | undefined>;
  /** Values, read in chunks. Blanks are null; dates are serial numbers in Excel and ISO text in the browser sheet. */
  read(area: Area): Promise<Cell[][]>;
  /** The formula in a cell or, for a spilled cell, the formula that spills into it. */
  formulaAt(place: Place): Promise<PlacedFormula | undefined>;
  /** Every formula in the workbook whose text matches. */
  findFormulas(pattern: RegExp): Promise<PlacedFormula[]>;
  /** Whether the area holds no value, formula or spilled cell. */
  isEmpty(area: Area): Promise<boolean>;
  /** Writes over whatever is there, so the caller checks first. Grows the sheet if it must. */
  write(place: Place, cells: Block): Promise<void>;
  /** In characters; a column that is already wider stays as it is. */
  widenColumns(place: Place, widths: readonly number[]): Promise<void>;
  /** Adds a sheet under a name that is free, and returns that name. */
  addSheet(content: SheetContent): Promise<string>;
  /** The pane's settings, as text stored in the workbook. */
  loadSettings(): Promise<string | undefined>;
  saveSettings(text: string): Promise<void>;
}
