import { MOST } from "./capacity";
import { badData } from "./cell-error";
import type { Cell, PackedRange } from "./cells";
import { say } from "./say";
import { sizeMessages } from "./size-messages";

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

/** Keeps a header's text from `packRow`, for the reason given below. */
function packTopRow(line: Row, row: number, range: PackedRange): void {
  for (let column = 0; column < range.columns; column++) packCell(line.at(column), column * range.rows + row, range);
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

/**
 * Whether any cell that `set` turns into this value means just that. Blanks, booleans, words, "0x10" and "1.234", which
 * may be over a thousand, do not: they become NaN, 0, or a number from 1 up with three decimals at most.
 */
function isCertain(value: number): boolean {
  const size = Math.abs(value);
  // Gross returns fall on either side of 1 at random, which makes that a slow branch.
  if (size < 0.5) return size > 0;
  const thousandths = size * 1000;
  return Math.abs(thousandths - Math.floor(thousandths + 0.5)) > 1e-15 * thousandths || size < 1;
}

function packTile(cells: readonly Row[], top: number, tile: Float64Array, range: PackedRange): void {
  const { rows, columns, numbers } = range;
  for (let column = 0; column < columns; column++) {
    for (let row = 0, from = column, at = column * rows + top; row < BLOCK; row++, from += columns, at++) {
      const value = tile[from];
      if (isCertain(value)) numbers[at] = value;
      else packCell(cells[top + row].at(column), at, range);
    }
  }
}

function packRows(cells: readonly Row[], top: number, end: number, range: PackedRange): void {
  for (let row = top; row < end; row++) (row < TOP_ROWS ? packTopRow : packRow)(cells[row], row, range);
}

/** Packs what it can by tiles, and says whether there were any. */
function packBlocks(cells: readonly Row[], range: PackedRange): boolean {
  const { rows, columns } = range;
  const tile = new Float64Array(BLOCK * columns);
  let tiled = false;
  for (let top = 0; top < rows; top += BLOCK) {
    if (top >= TOP_ROWS && top + BLOCK <= rows && fillTile(cells, top, columns, tile)) {
      packTile(cells, top, tile, range);
      tiled = true;
    } else packRows(cells, top, Math.min(top + BLOCK, rows), range);
  }
  return tiled;
}

/** Of the longest row; NaN if one is no row at all. */
export function widthOf(cells: readonly unknown[]): number {
  let columns = 0;
  for (let row = 0; row < cells.length; row++) {
    const line = cells[row];
    columns = Math.max(columns, Array.isArray(line) ? line.length : NaN);
  }
  return columns;
}

function hasDoubtfulMark({ others }: PackedRange): boolean {
  for (const cell of others.values()) if (typeof cell === "string" && /\d[.,]\d{3}(?!\d)/.test(cell)) return true;
  return false;
}

/** One value as a range. Excel passes every argument as a range, so a bare 0 is no blank cell. */
export function packValue(cell: Cell | undefined): PackedRange {
  const range = {
    rows: 1,
    columns: 1,
    numbers: new Float64Array(1),
    others: new Map<number, Cell>(),
    exactBlanks: true,
  };
  packCell(cell, 0, range);
  return range;
}

/** Copies rows of cells into columns of numbers. Short rows are padded with blanks. Throws a CellError if too large. */
export function packRange(
  cells: readonly Row[],
  exactBlanks = false,
  allocate = (length: number): Float64Array => new Float64Array(length),
): PackedRange {
  const rows = cells.length;
  requirePackable(rows, cells[0]?.length ?? 0);
  const columns = widthOf(cells);
  requirePackable(rows, columns);
  const range = { rows, columns, numbers: allocate(rows * columns), others: new Map<number, Cell>(), exactBlanks };
  const isLarge = rows * columns >= LARGE && rows >= TOP_ROWS + BLOCK;
  // Text such as "0.5" passes through a tile as its number, but is needed as text to settle what "1.234" means.
  if (!isLarge || (packBlocks(cells, range) && hasDoubtfulMark(range))) packRows(cells, 0, rows, range);
  return range;
}
