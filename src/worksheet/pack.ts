import { MOST } from "./capacity";
import { badData } from "./cell-error";
import type { Cell, PackedRange } from "./cells";
import { say } from "./messages/say";
import { sizeMessages } from "./messages/size";

type Row = readonly Cell[];

/** Headers, dates and margins do not count toward the limit on cells, which is applied exactly once they are known. */
const MOST_WITH_MARGINS = 1.2 * MOST.cells;

export function requirePackable(rows: number, columns: number): void {
  if (rows * Math.max(columns, 1) > MOST_WITH_MARGINS) throw badData(say(sizeMessages.tooManyCells, { rows, columns }));
}

const BLOCK = 16;
const LARGE = 32_768;
/** Enough for any header, whose tickers must keep their leading zeros. */
const TOP_ROWS = 32;

function packCell(cell: Cell | undefined, at: number, { numbers, others }: PackedRange): void {
  const isNumber = typeof cell === "number" && Number.isFinite(cell);
  numbers[at] = isNumber ? cell : NaN;
  if (!isNumber && cell !== null && cell !== undefined && cell !== "") others.set(at, cell);
}

function packRow(line: Row, row: number, range: PackedRange): void {
  const { rows, columns, numbers } = range;
  for (let column = 0, at = row; column < columns; column++, at += rows) {
    const cell = line[column];
    if (typeof cell === "number" && cell * 0 === 0) numbers[at] = cell;
    else packCell(cell, at, range);
  }
}

/**
 * Copies a block of rows that seem to be all numbers into `tile`, and says whether it could. A loop that has once met
 * text makes V8 box every number of every row it reads, at fifty times the cost and in the caller's memory; `set`, `at`
 * and `includes` do not.
 */
function fillTile(cells: readonly Row[], top: number, columns: number, tile: Float64Array): boolean {
  const first = cells[top];
  if (typeof first.at(0) !== "number" || typeof first.at(-1) !== "number" || first.includes(null)) return false;
  try {
    for (let row = 0; row < BLOCK; row++) {
      if (cells[top + row].length !== columns) return false;
      tile.set(cells[top + row] as number[], row * columns);
    }
    return true;
  } catch {
    return false;
  }
}

/** `set` makes 0, 1 or NaN of what is no number, so only those are looked up. Text such as "0.5" passes as its number. */
function packTile(cells: readonly Row[], top: number, tile: Float64Array, range: PackedRange): void {
  const { rows, columns, numbers } = range;
  for (let column = 0; column < columns; column++) {
    for (let row = 0, from = column, at = column * rows + top; row < BLOCK; row++, from += columns, at++) {
      const value = tile[from];
      if (value * 0 === 0 && value * value !== value) numbers[at] = value;
      else packCell(cells[top + row].at(column), at, range);
    }
  }
}

/** Copies rows of cells into columns of numbers. Short rows are padded with blanks. Throws a CellError if too large. */
export function packRange(
  cells: readonly Row[],
  exactBlanks = false,
  allocate = (length: number): Float64Array => new Float64Array(length),
): PackedRange {
  const rows = cells.length;
  requirePackable(rows, cells[0]?.length ?? 0);
  let columns = 0;
  for (let row = 0; row < rows; row++) columns = Math.max(columns, cells[row].length);
  requirePackable(rows, columns);
  const range = { rows, columns, numbers: allocate(rows * columns), others: new Map<number, Cell>(), exactBlanks };
  const tile = rows * columns >= LARGE && rows >= TOP_ROWS + BLOCK ? new Float64Array(BLOCK * columns) : undefined;
  for (let top = 0; top < rows; top += BLOCK) {
    if (tile && top >= TOP_ROWS && top + BLOCK <= rows && fillTile(cells, top, columns, tile))
      packTile(cells, top, tile, range);
    else for (let row = top; row < Math.min(top + BLOCK, rows); row++) packRow(cells[row], row, range);
  }
  return range;
}
