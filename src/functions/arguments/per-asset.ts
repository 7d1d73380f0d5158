// Reads a value per asset: a row or a column in the order of the data, or with the assets' names in any order.
import { badInput } from "../../cells/cell-error";
import type { Argument, PackedRange } from "../../cells/cells";
import { generalMessages } from "../../cells/messages";
import { mandateMessages } from "../messages/arguments";
import { brief, counted, say } from "../../cells/say";
import { columnOf, isUnset, isWord, rowOf, textOf, toRange, type Value } from "../../cells/range";
import type { Layout } from "../../table/layout";
import { line, withoutTrailing } from "./values";

const keyOf = (name: string): string => name.trim().toLowerCase();

/** The names and the values, if the range is two rows or two columns of which the first has names. */
function labelled(range: PackedRange, names: readonly string[]): [Value[], Value[]] | undefined {
  if (range.rows * range.columns > 8 * names.length + 64) return undefined;
  const known = new Set(names.map(keyOf));
  const hits = (cells: Value[]): number => cells.filter((cell) => known.has(keyOf(textOf(cell)))).length;
  const down = range.columns === 2 ? hits(columnOf(range, 0)) : 0;
  const across = range.rows === 2 ? hits(rowOf(range, 0)) : 0;
  if (down + across === 0 || (range.rows * range.columns === 2 && typeof range.others.get(0) !== "string"))
    return undefined;
  return down >= across ? [columnOf(range, 0), columnOf(range, 1)] : [rowOf(range, 0), rowOf(range, 1)];
}

/** Lines the values up with `names`. A name that is repeated takes its columns in turn. */
export function byName(
  labels: readonly Value[],
  values: readonly Value[],
  names: readonly string[],
  field: string,
): Value[] {
  const free = new Map<string, number[]>();
  names.forEach((name, asset) => free.set(keyOf(name), [...(free.get(keyOf(name)) ?? []), asset]));
  const cells: Value[] = names.map(() => null);
  labels.forEach((label, at) => {
    const asset = free.get(keyOf(textOf(label)))?.shift();
    if (asset !== undefined) cells[asset] = values[at];
    else if (!(isUnset(values[at]) && (isUnset(label) || at === 0)) && !(at === 0 && isWord(values[at])))
      throw badInput(field, say(mandateMessages.unknownAsset, { field, text: brief(textOf(label)) }));
  });
  return cells;
}

/** A cell for each asset, null where there is none. With `oneForAll`, a single cell serves every asset. */
export function perAsset(
  argument: Argument,
  { names, assets, sheet }: Layout,
  field: string,
  oneForAll = false,
): Value[] {
  const range = toRange(argument, field);
  const pairs = labelled(range, names);
  if (pairs) return byName(...pairs, names, field);
  const whole = line(range, field);
  if (whole.length <= 1 && oneForAll) return names.map(() => whole[0] ?? null);
  // A row typed above or below the data, and as wide as it.
  const beside = range.rows === 1 && whole.length === sheet.columns;
  if (beside && whole.every((cell, column) => isUnset(cell) || isWord(cell) || assets.includes(column)))
    return assets.map((column) => whole[column]);
  const cells = whole.length > names.length && isWord(whole[0]) ? whole.slice(1) : whole;
  // Blanks past the end may come as zeros; but if the first is one too, either end could be the spare one.
  const isSpare = isUnset(cells[0]) ? (cell: Value): boolean => cell === null : isUnset;
  if (cells.length >= names.length && withoutTrailing(cells, isSpare).length <= names.length)
    return cells.slice(0, names.length);
  const counts = { count: counted(cells.length, "value"), assets: counted(names.length, "asset") };
  throw badInput(field, say(generalMessages.assetCount, { field, ...counts }));
}
