export interface ErrorCell {
  readonly code: string;
  readonly message?: string;
}

/** A cell's value; null is a blank. */
export type Cell = number | string | boolean | null | ErrorCell;

/** A range in a form that a worker can take over without a copy. */
export interface PackedRange {
  readonly rows: number;
  readonly columns: number;
  /** Column by column; NaN where the cell is not a finite number. */
  readonly numbers: Float64Array;
  /** The cells that are neither finite numbers nor blank, by their position in `numbers`. */
  readonly others: Map<number, Cell>;
  /** Set when the source tells blanks from zeros, so that every zero is a real one. */
  readonly exactBlanks?: boolean;
  /** The days to add to a number that is a date: 1,462 in a workbook that counts from 1904. */
  readonly dateOffset?: number;
}

export type Argument = Cell | undefined | readonly (readonly Cell[])[] | PackedRange;

/** A function's result: a rectangle with at least one cell. */
export type Grid = (number | string | boolean | ErrorCell)[][];

export const isPacked = (argument: unknown): argument is PackedRange =>
  typeof argument === "object" && argument !== null && "numbers" in argument;
