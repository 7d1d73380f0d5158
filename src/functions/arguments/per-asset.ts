// Reads a value per asset: a row or a column in the order of the data, or with the assets' names in any order.
import { badInput, type CellError } from "../../cells/cell-error";
import type { Argument, PackedRange } from "../../cells/cells";
import { generalMessages } from "../../cells/messages";
import { mandateMessages } from "../messages/arguments";
import { brief, counted, say } from "../../cells/say";
import { columnOf, isUnset, isWord, rowOf, textOf, toRange, type Value } from "../../cells/range";
import { Vocabulary } from "../../cells/text/names";
import type { Universe } from "../../table";
import { line, withoutTrailing } from "./values";

export const keyOf = (name: string): string => name.trim().toLowerCase();

/** The names and the values, if the range is two rows or two columns of which the first has names. */
function labelled(range: PackedRange, names: readonly string[]): [Value[], Value[]] | undefined {
  if (range.rows * range.columns > 8 * names.length + 64) return undefined;
  const known = new Set(names.map(keyOf));
  // Words that are no asset's name count for little, but are still labels, to be refused by name.
  const hits = (cells: Value[]): number =>
    cells.filter((cell) => known.has(keyOf(textOf(cell)))).length ||
    (names.length > 1 && cells.every(isWord) ? 0.5 : 0);
  const down = range.columns === 2 ? hits(columnOf(range, 0)) : 0;
  const across = range.rows === 2 ? hits(rowOf(range, 0)) : 0;
  if (down + across === 0 || (range.rows * range.columns === 2 && typeof range.others.get(0) !== "string"))
    return undefined;
  return down >= across ? [columnOf(range, 0), columnOf(range, 1)] : [rowOf(range, 0), rowOf(range, 1)];
}

export function unknownAsset(label: Value, names: readonly string[], field: string): CellError {
  const text = textOf(label);
  const suggestion = new Vocabulary(names.map((name) => [name, [name]] as const)).suggest(text);
  return badInput(
    field,
    suggestion && keyOf(suggestion) !== keyOf(text)
      ? say(mandateMessages.misspeltAsset, { field, text: brief(text), asset: brief(suggestion) })
      : say(mandateMessages.unknownAsset, { field, text: brief(text) }),
  );
}

/** Lines the values up with the assets in use. A name that is repeated takes its columns in turn. */
export function byName(
  labels: readonly Value[],
  values: readonly Value[],
  { names, kept }: Pick<Universe, "names" | "kept">,
  field: string,
): Value[] {
  const free = new Map<string, number[]>();
  names.forEach((name, asset) => free.set(keyOf(name), [...(free.get(keyOf(name)) ?? []), asset]));
  const cells: Value[] = names.map(() => null);
  labels.forEach((label, at) => {
    const asset = free.get(keyOf(textOf(label)))?.shift();
    if (asset !== undefined) cells[asset] = values[at];
    else if (!(isUnset(values[at]) && (isUnset(label) || at === 0)) && !(at === 0 && isWord(values[at])))
      throw unknownAsset(label, names, field);
  });
  return kept.map((asset) => cells[asset]);
}

/** Spreads a line over the data's columns. Its length shows whether it is for all, all but the benchmark, or those in use. */
function spread(cells: readonly Value[], { names, kept, benchmark }: Universe): Value[] | undefined {
  const all = [...names.keys()];
  // A matrix's benchmark is used last, but its value is listed in its own place.
  const inUse = [...kept].sort((left, right) => left - right);
  const places = [all, inUse, all.filter((place) => place !== benchmark)].find(({ length }) => length === cells.length);
  if (!places) return undefined;
  const listed: Value[] = names.map(() => null);
  places.forEach((place, at) => (listed[place] = cells[at]));
  return listed;
}

/** The values of the assets in use, if the line has a length that fits. */
export function inOrder(cells: readonly Value[], universe: Universe): Value[] | undefined {
  const listed = spread(cells, universe);
  return listed && universe.kept.map((asset) => listed[asset]);
}

/** A cell for each asset that the data lists, in use or not: null where there is none. */
export function perListedAsset(argument: Argument, universe: Universe, field: string): Value[] {
  const { names, kept, columns, width } = universe;
  const range = toRange(argument, field);
  const pairs = labelled(range, names);
  if (pairs) return byName(...pairs, { names, kept: [...names.keys()] }, field);
  const whole = line(range, field);
  // A row typed above or below the data, and as wide as it.
  const beside = range.rows === 1 && whole.length === width && columns.length > 0;
  if (beside && whole.every((cell, column) => isUnset(cell) || isWord(cell) || columns.includes(column)))
    return columns.map((column) => whole[column]);
  const cells = whole.length > kept.length && isWord(whole[0]) ? whole.slice(1) : whole;
  // Blanks past the end may come as zeros; but if the first is one too, either end could be the spare one.
  const isSpare = isUnset(cells[0]) ? (cell: Value): boolean => cell === null : isUnset;
  // Where some assets are left out, only its length shows which assets a line is for.
  const hasSpare = kept.length === names.length && withoutTrailing(cells, isSpare).length <= names.length;
  const listed = spread(hasSpare ? cells.slice(0, names.length) : cells, universe);
  if (listed) return listed;
  const counts = { count: counted(cells.length, "value"), assets: counted(kept.length, "asset") };
  throw badInput(field, say(generalMessages.assetCount, { field, ...counts }));
}

/** A cell for each asset in use, null where there is none. */
export function perAsset(argument: Argument, universe: Universe, field: string): Value[] {
  const cells = perListedAsset(argument, universe, field);
  return universe.kept.map((asset) => cells[asset]);
}
