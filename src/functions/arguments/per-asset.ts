// Reads a value per asset: a row or a column in the order of the data, or with the assets' names in any order.
import { badInput } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { generalMessages } from "../../cells/messages";
import { counted, say } from "../../cells/say";
import { isUnset, isWord, textOf, toRange, type Value } from "../../cells/range";
import type { Universe } from "../../table";
import { cellsByAsset, chooseColumn, findList, keyOf, unknownAsset, type AssetList } from "../../table/assets";
import { line, withoutTrailing } from "./values";

/** The heading that shows, among several columns, which one an option means. */
const HEADINGS: Readonly<Record<string, RegExp>> = {
  min_weight: /^min(?!.*pos)|lower|floor/i,
  max_weight: /^max|upper|^cap$|ceiling/i,
  min_position: /^min.*pos/i,
  costs: /^(?:trading |transaction )?costs?\b(?! basis)|spread|commission/i,
  expected_returns: /expected|mean/i,
  annual_expected_returns: /expected|mean/i,
  volatilities: /volatil|^vol\b|st.*dev/i,
  risk_budgets: /budget/i,
  prices: /^(?:(?:last|share|current|market|closing|unit) )?price\b(?! ch)|^(?:last|close|nav|kurs)$/i,
};

/** The cell for each of the names in a list's column for this argument or option. */
const columnFor = (list: AssetList, names: readonly string[], field: string): Value[] =>
  // A list of prices may cover a wider market.
  cellsByAsset(list, chooseColumn(list, field, HEADINGS[field]), names, field, field === "prices");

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
  const list = findList(range, names);
  if (list) return columnFor(list, names, field);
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
