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

/** The values of the assets in use, if there is one for each of those or for each asset in the data. */
export function inOrder(
  cells: readonly Value[],
  { names, kept }: Pick<Universe, "names" | "kept">,
): Value[] | undefined {
  if (cells.length === kept.length) return [...cells];
  return cells.length === names.length ? kept.map((asset) => cells[asset]) : undefined;
}

/** A cell for each asset in use, null where there is none. */
export function perAsset(argument: Argument, universe: Universe, field: string): Value[] {
  const { names, kept, columns, width } = universe;
  const range = toRange(argument, field);
  const pairs = labelled(range, names);
  if (pairs) return byName(...pairs, universe, field);
  const whole = line(range, field);
  // A row typed above or below the data, and as wide as it.
  const beside = range.rows === 1 && whole.length === width && columns.length > 0;
  if (beside && whole.every((cell, column) => isUnset(cell) || isWord(cell) || columns.includes(column)))
    return kept.map((asset) => whole[columns[asset]]);
  const cells = whole.length > kept.length && isWord(whole[0]) ? whole.slice(1) : whole;
  // Blanks past the end may come as zeros; but if the first is one too, either end could be the spare one.
  const isSpare = isUnset(cells[0]) ? (cell: Value): boolean => cell === null : isUnset;
  // Where some assets are left out, only its length shows which assets a line is for.
  const hasSpare = kept.length === names.length && withoutTrailing(cells, isSpare).length <= names.length;
  const ordered = inOrder(hasSpare ? cells.slice(0, names.length) : cells, universe);
  if (ordered) return ordered;
  const counts = { count: counted(cells.length, "value"), assets: counted(kept.length, "asset") };
  throw badInput(field, say(generalMessages.assetCount, { field, ...counts }));
}
