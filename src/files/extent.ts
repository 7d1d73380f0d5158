// Finds where a file's table ends. Add-ins such as Solver keep a few cells in the last rows and columns of a sheet.
import type { Area } from "../workbook/workbook";

/** Cells beyond this many empty rows, or empty columns, are far from the table. */
const FAR = { rows: 1000, columns: 100 };
/** More cells than this may be a table of their own, and are never skipped. */
const MOST_STRAYS = 200;

interface Extent {
  /** From A1 to the last filled row and column. */
  readonly whole: Area;
  /** The same, less the stray cells. */
  readonly table: Area;
  readonly strays: number;
}

/** The number of lines up to the first wide margin that has only a few cells beyond it. `counts` has each line's cells. */
function lengthWithoutStrays(counts: readonly number[], margin: number): number {
  const total = counts.reduce((sum, count) => sum + count, 0);
  let [end, before] = [0, 0];
  for (let line = 0; line < counts.length; line++) {
    if (!counts[line]) continue;
    if (line - end >= margin && total - before <= Math.min(MOST_STRAYS, before / 2)) break;
    end = line + 1;
    before += counts[line];
  }
  return end;
}

/** The rows may be sparse arrays. */
export function findExtent<T>(rows: readonly (readonly T[] | undefined)[], isFilled: (cell: T) => boolean): Extent {
  const inRow: number[] = [];
  const inColumn: number[] = [];
  const visit = (action: (row: number, column: number) => void): void =>
    rows.forEach((cells, row) => cells?.forEach((cell, column) => isFilled(cell) && action(row, column)));
  visit((row, column) => {
    inRow[row] = (inRow[row] ?? 0) + 1;
    inColumn[column] = (inColumn[column] ?? 0) + 1;
  });
  const whole = { sheet: "", row: 0, column: 0, rows: inRow.length, columns: inColumn.length };
  const [height, width] = [lengthWithoutStrays(inRow, FAR.rows), lengthWithoutStrays(inColumn, FAR.columns)];
  if (height === whole.rows && width === whole.columns) return { whole, table: whole, strays: 0 };
  const table = { ...whole, rows: 0, columns: 0 };
  let strays = 0;
  visit((row, column) => {
    if (row >= height || column >= width) strays++;
    else [table.rows, table.columns] = [row + 1, Math.max(table.columns, column + 1)];
  });
  return { whole, table, strays };
}
