import { badInput } from "./cell-error";
import { isPacked, type Argument, type Cell, type PackedRange } from "./cells";
import { generalMessages } from "./messages";
import { say } from "./say";
import { packRange, packValue, requirePackable, widthOf } from "./pack";
import { spell } from "./text/number";

/** Any argument as a range. A flat array is taken as one row. A packed range comes back as it is. */
export function toRange(argument: Argument, field: string, allocate?: (length: number) => Float64Array): PackedRange {
  if (isPacked(argument)) {
    const { rows, columns, numbers, others } = argument;
    if (numbers?.length === rows * columns && typeof others?.get === "function") return argument;
    throw badInput(field, say(generalMessages.notCells, { field }));
  }
  if (!Array.isArray(argument)) return packValue(argument as Cell | undefined);
  if (!Array.isArray(argument[0])) return packRange([argument]);
  requirePackable(argument.length, argument[0].length);
  if (Number.isNaN(widthOf(argument))) throw badInput(field, say(generalMessages.notCells, { field }));
  return packRange(argument, false, allocate);
}

/** A cell that is not a finite number. Whatever a program may pass becomes text, an error or a blank. */
export function otherCell(range: PackedRange, position: number): Exclude<Cell, number | boolean> {
  const cell: unknown = range.others.get(position) ?? null;
  if (typeof cell === "string") return cell.trim() ? cell : null;
  if (typeof cell === "number") return { code: "#NUM!" };
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (cell === null) return null;
  const { code, toJSON } = cell as { code?: unknown; toJSON?: unknown };
  const date: unknown = typeof toJSON === "function" ? toJSON.call(cell) : undefined;
  if (typeof date === "string") return date.replace("T00:00:00.000Z", "");
  return { code: typeof code === "string" ? code.slice(0, 20) : "#VALUE!" };
}

export type Value = Exclude<Cell, boolean>;

export function cellAt(range: PackedRange, row: number, column: number): Value {
  const position = column * range.rows + row;
  const value = range.numbers[position];
  return Number.isFinite(value) ? value : otherCell(range, position);
}

export const firstCell = (range: PackedRange): Value => (range.numbers.length ? cellAt(range, 0, 0) : null);

/** Desktop Excel hands over a blank as 0, which is never a name. */
export const isUnset = (cell: Value | undefined): cell is null | undefined | 0 =>
  cell === null || cell === undefined || cell === 0;

export const isWord = (cell: Value): boolean => typeof cell === "string" && !spell(cell);

export const textOf = (cell: Value): string =>
  cell === null ? "" : typeof cell === "object" ? cell.code : String(cell).trim();

export const rowOf = (range: PackedRange, row: number): Value[] =>
  Array.from({ length: range.columns }, (_, column) => cellAt(range, row, column));

export function columnOf(range: PackedRange, column: number): Value[] {
  const cells = new Array<Value>(range.rows);
  for (let row = 0; row < cells.length; row++) cells[row] = cellAt(range, row, column);
  return cells;
}

/** Whether whatever is read from one would be read from the other. */
export function isSameRange(left: PackedRange, right?: PackedRange): boolean {
  if (!right || left.rows !== right.rows || left.columns !== right.columns) return false;
  if (left.exactBlanks !== right.exactBlanks || left.dateOffset !== right.dateOffset) return false;
  if (left.others.size !== right.others.size) return false;
  for (let at = 0; at < left.numbers.length; at++) if (!Object.is(left.numbers[at], right.numbers[at])) return false;
  return [...left.others.keys()].every(
    (at) => right.others.has(at) && JSON.stringify(otherCell(left, at)) === JSON.stringify(otherCell(right, at)),
  );
}
