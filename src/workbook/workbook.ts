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

/** Where a block goes on an existing sheet. */
export interface Target extends Place {
  /** An earlier block, emptied first: its contents, its formats, and the inserted charts whose corner lies in it. */
  readonly replacing?: Area;
}

export interface Insertion {
  readonly place: Place;
  /** Puts back what was there. Rejects, changing nothing, where that would lose a later edit. */
  undo(): Promise<void>;
}

/** All that the task pane needs of its host: Excel or the browser sheet. */
export interface Workbook {
  selection(): Promise<Area>;
  select(area: Area): Promise<void>;
  onSelectionChanged(listener: () => void): void;
  /** After cells are edited or recalculated, rows or columns move, or a sheet is renamed or deleted. */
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
  /** Adds a sheet under a name that is free, and returns that name. */
  addSheet(content: SheetContent): Promise<string>;
  /**
   * Writes a block with its charts, and widens its columns, as one step of the host's undo history: over whatever is at the
   * target or, without one, from A1 of a new sheet under a free name. Charts count from the block's first cell.
   */
  insert(content: SheetContent, target?: Target): Promise<Insertion>;
  /** Keeps a range under an id, in the workbook, to move and stretch as a formula's reference does. Null drops it. */
  bind(id: string, area: Area | null): Promise<void>;
  /** Where each bound range is now, by its id; null once its cells have been deleted. */
  bindings(): Promise<Record<string, Area | null>>;
  /** The pane's settings, as text stored in the workbook. */
  loadSettings(): Promise<string | undefined>;
  saveSettings(text: string): Promise<void>;
}
