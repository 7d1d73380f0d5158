import { MOST } from "./capacity";
import { badInput } from "./cell-error";
import type { Cell, PackedRange } from "./cells";
import { say } from "./messages/say";
import { sizeMessages } from "./messages/size";

/** Headers, dates and margins do not count toward the limit on cells, which is applied exactly once they are known. */
const MOST_WITH_MARGINS = 1.2 * MOST.cells;

export function requirePackable(rows: number, columns: number): void {
  if (rows * Math.max(columns, 1) > MOST_WITH_MARGINS)
    throw badInput("returns", say(sizeMessages.tooManyCells, { rows, columns }));
}

/** Copies rows of cells into columns of numbers. Short rows are padded with blanks. Throws a CellError if too large. */
export function packRange(cells: readonly (readonly Cell[])[], exactBlanks = false): PackedRange {
  const rows = cells.length;
  requirePackable(rows, cells[0]?.length ?? 0);
  let columns = 0;
  for (let row = 0; row < rows; row++) columns = Math.max(columns, cells[row].length);
  requirePackable(rows, columns);
  const numbers = new Float64Array(rows * columns);
  const others = new Map<number, Cell>();
  for (let row = 0; row < rows; row++) {
    const line = cells[row];
    for (let column = 0, at = row; column < columns; column++, at += rows) {
      const cell = line[column];
      if (typeof cell === "number" && cell - cell === 0) numbers[at] = cell;
      else {
        numbers[at] = NaN;
        if (cell !== null && cell !== undefined && cell !== "") others.set(at, cell);
      }
    }
  }
  return { rows, columns, numbers, others, exactBlanks };
}
