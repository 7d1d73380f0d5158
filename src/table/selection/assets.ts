// Chooses the assets by name: `assets`, `exclude`, and a column that is the benchmark.
import { badInput } from "../../cells/cell-error";
import type { PackedRange } from "../../cells/cells";
import { columnOf, firstCell, isUnset, isWord, rowOf, textOf, type Value } from "../../cells/range";
import { brief, counted, listed, say } from "../../cells/say";
import { nameKey, Vocabulary } from "../../cells/text/names";
import { selectionMessages } from "../messages";
import { sequence } from "../layout/sheet";
import type { TableOptions } from "../types";

export interface Selection {
  /** The places of the assets to use, in the data's order. */
  readonly kept: readonly number[];
  readonly benchmark?: number;
  /** The columns that are factors. One of them may be the benchmark too. */
  readonly factors: readonly number[];
}

/** Looks a name up by its exact spelling; then ignoring case and punctuation; then as the first word of one name. */
function finder(names: readonly string[]): (text: string) => number[] | undefined {
  const spellings = [(name: string): string => name.trim(), nameKey];
  const indexes = [...spellings, (name: string): string => nameKey(name.trim().split(/\s/)[0])].map((keyOf) => {
    const places = new Map<string, number[]>();
    names.forEach((name, place) => places.set(keyOf(name), [...(places.get(keyOf(name)) ?? []), place]));
    return places;
  });
  return (text) => {
    const ticker = indexes[2].get(nameKey(text));
    return indexes[0].get(text.trim()) ?? indexes[1].get(nameKey(text)) ?? (ticker?.length === 1 ? ticker : undefined);
  };
}

function unknownName(text: string, names: readonly string[], field: string): Error {
  const nearest = new Vocabulary(names.map((name) => [name, [name]] as const)).suggest(text);
  const choices = nearest === undefined ? listed(names.map(brief), 4) : brief(nearest);
  const message = nearest === undefined ? selectionMessages.unknownName : selectionMessages.misspeltName;
  return badInput(field, say(message, { field, text: brief(text), choices }));
}

/** The places of the names in the cells. A heading among `unused` is accepted, but adds no place. */
export function placesOf(
  cells: readonly Value[],
  names: readonly string[],
  field: string,
  unused: readonly string[] = [],
): Set<number> {
  const [findUsed, findUnused] = [finder(names), finder(unused)];
  const find = (text: string): number[] | undefined => findUsed(text) ?? (findUnused(text) && []);
  const places = new Set<number>();
  for (const cell of cells) {
    if (isUnset(cell) && !(cell === 0 && cells.length === 1 && find("0"))) continue;
    const parts = find(textOf(cell)) ? [textOf(cell)] : textOf(cell).split(/[,;\n]/);
    for (let at = 0; at < parts.length; at++) {
      // A name may itself have a comma in it: "Oak, Inc.".
      const found = at + 1 < parts.length && find(`${parts[at]},${parts[at + 1]}`);
      if (found) at++;
      else if (!parts[at].trim()) continue;
      const named = found || find(parts[at]);
      if (!named) throw unknownName(parts[at], names, field);
      for (const place of named) places.add(place);
    }
  }
  return places;
}

/** The name in `benchmark`, unless it is a range of numbers. */
const benchmarkName = ({ benchmark }: TableOptions): Value =>
  benchmark?.numbers.length === 1 ? firstCell(benchmark) : null;

export const benchmarkRange = ({ benchmark }: TableOptions): PackedRange | undefined =>
  benchmark && benchmark.numbers.length > 1 ? benchmark : undefined;

/** The cells of `factors`, unless it is a range of numbers. */
function factorNames({ factors }: TableOptions): Value[] | undefined {
  if (!factors || (factors.rows > 1 && factors.columns > 1)) return undefined;
  const cells = factors.rows === 1 ? rowOf(factors, 0) : columnOf(factors, 0);
  return cells.length === 1 || cells.every((cell) => isUnset(cell) || isWord(cell)) ? cells : undefined;
}

export const factorRange = (options: TableOptions): PackedRange | undefined =>
  factorNames(options) ? undefined : options.factors;

/** `unused` has the headings of columns that are no assets, which it does no harm to exclude. */
export function selectAssets(
  names: readonly string[],
  options: TableOptions,
  notes: string[],
  unused?: readonly string[],
): Selection {
  const all = sequence(0, names.length);
  const name = benchmarkName(options);
  const factors = options.factors ? [...placesOf(factorNames(options) ?? [], names, "factors")] : [];
  if (!options.assets && !options.exclude && isUnset(name) && !factors.length) return { kept: all, factors };
  const wanted = placesOf(options.assets ?? [], names, "assets");
  const unwanted = placesOf(options.exclude ?? [], names, "exclude", unused);
  const [benchmark, another] = placesOf([name], names, "benchmark");
  if (another !== undefined)
    throw badInput("benchmark", say(selectionMessages.severalBenchmarks, { count: counted(2, "column") }));
  const isChosen = (place: number): boolean => (wanted.size === 0 || wanted.has(place)) && !unwanted.has(place);
  const candidates = all.filter((place) => place !== benchmark && !factors.includes(place));
  const kept = candidates.filter(isChosen);
  if (kept.length === 0) {
    const field = unwanted.size ? "exclude" : factors.length ? "factors" : "benchmark";
    throw badInput(field, say(selectionMessages.noAssetLeft, { field }));
  }
  const left = candidates.filter((place) => !isChosen(place));
  if (left.length) notes.push(`Left out ${listed(left.map((place) => brief(names[place])))}, as asked.`);
  if (benchmark !== undefined) notes.push(`Took ${brief(names[benchmark])} as the benchmark, and not as an asset.`);
  if (factors.length)
    notes.push(`Took ${listed(factors.map((place) => brief(names[place])))} for factors, and not for assets.`);
  return { kept, benchmark, factors };
}
