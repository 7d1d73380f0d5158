// Coerces a small argument to a number, a word or a line of cells.
import { MOST } from "../../cells/capacity";
import { badInput } from "../../cells/cell-error";
import { isPacked, type Argument } from "../../cells/cells";
import { optionMessages } from "../messages/arguments";
import { brief, say } from "../../cells/say";
import { columnOf, firstCell, rowOf, toRange, type Value } from "../../cells/range";
import { isAmbiguous, markAsDecimal, markOf, spell, type DecimalMark } from "../../cells/text/number";
import type { Table } from "../../table";

/** "limit:0" is "limit" to the user. */
export const nameOf = (field: string): string => field.split(":")[0];

/** A quick test for the commonest argument of all. Other forms of a blank are found in reading it. */
export const isOmitted = (argument: Argument): boolean =>
  isPacked(argument)
    ? argument.numbers.length === 1 && Number.isNaN(argument.numbers[0]) && argument.others.size === 0
    : argument === undefined || argument === null;

export function oneCell(argument: Argument, field: string): Value {
  if (argument === undefined) return null;
  const range = toRange(argument, field);
  const count = range.rows * range.columns;
  if (count > 1) throw badInput(field, say(optionMessages.notOneValue, { field, count }));
  return firstCell(range);
}

/** The cells of a single row or column. */
export function line(argument: Argument, field: string): Value[] {
  const range = toRange(argument, field);
  const { rows, columns } = range;
  if (rows > 1 && columns > 1) throw badInput(field, say(optionMessages.notALine, { field, rows, columns }));
  return rows * columns === 0 ? [] : rows === 1 ? rowOf(range, 0) : columnOf(range, 0);
}

/** Whether a 0 in it may be a blank, as desktop Excel hands one over. */
export const mayHideBlank = (argument: Argument): boolean =>
  isPacked(argument) && !argument.exactBlanks && argument.numbers.includes(0);

export function withoutTrailing(cells: readonly Value[], test: (cell: Value) => boolean): Value[] {
  let end = cells.length;
  while (end > 0 && test(cells[end - 1])) end--;
  return cells.slice(0, end);
}

export function refuseError(cell: Value, field: string): asserts cell is Exclude<Value, object> {
  if (typeof cell === "object" && cell !== null)
    throw badInput(field, say(optionMessages.errorCell, { field: nameOf(field), code: cell.code }));
}

/**
 * How to read the likes of "1,250": with a known mark; as a "decimal", for something never in the thousands; or, with
 * nothing to go by, by taking a point as a decimal one and refusing a comma.
 */
export type MarkHint = DecimalMark | "decimal" | undefined;

/** Only money runs to thousands. */
export const markForUnits = ({ input, mark }: Pick<Table, "input" | "mark">): MarkHint =>
  input === "pnl" ? (mark ?? "point") : "decimal";

/** Undefined for a blank. */
export function toNumber(cell: Value, field: string, hint?: MarkHint): number | undefined {
  refuseError(cell, field);
  if (cell === null) return undefined;
  const value = typeof cell === "number" ? cell : spelledNumber(cell, field, hint);
  if (Math.abs(value) > MOST.magnitude)
    throw badInput(field, say(optionMessages.hugeNumber, { field: nameOf(field), value }));
  return value;
}

function spelledNumber(text: string, field: string, hint: MarkHint): number {
  const spelling = spell(text);
  const words = { field: nameOf(field), text: brief(text) };
  if (!spelling) throw badInput(field, say(optionMessages.notNumeric, words));
  if (!isAmbiguous(spelling)) return spelling[markOf(spelling) ?? "point"];
  const decimal = markAsDecimal(spelling);
  if (hint === "decimal" || spelling.unit === "percent") return spelling[decimal];
  if (!hint && decimal === "comma") throw badInput(field, say(optionMessages.ambiguousNumber, words));
  return spelling[hint ?? "point"];
}

/** The mark that some text among these cells proves. */
export function markAmong(cells: readonly Value[]): DecimalMark | undefined {
  for (const cell of cells) {
    const spelling = typeof cell === "string" ? spell(cell) : undefined;
    if (spelling && markOf(spelling)) return markOf(spelling);
  }
  return undefined;
}
