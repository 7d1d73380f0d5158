// Keeps one column of each series that the table holds more than once.
import { brief, listed, say } from "../../cells/say";
import { direction } from "../dates/calendar";
import type { Findings } from "../findings";
import { spread } from "../layout/sheet";
import { warningMessages } from "../messages";
import { isUnnamed, numberAt, type Panel, type Series } from "../shapes/panel";
import type { Input } from "../types";
import { findSameSeries, type SameSeries, type Unit } from "./same-series";

/** A smaller difference in growth may be only rounding. */
const LEAST_DIVIDEND = 0.002;

/**
 * Where a sheet has prices and returns side by side under the same names, the half that `input` is for. The names
 * show this even where the table is short, or the returns include dividends.
 */
export function halfFor({ series, count }: Panel, input: Input | undefined, { notes }: Findings): readonly Series[] {
  if (2 * new Set(series.map(({ name }) => name)).size !== series.length) return series;
  const isReturn = (one: Series): boolean => spread(0, count, 200).some((position) => numberAt(one, position) < 0.1);
  const half = series.filter((one) => isReturn(one) !== (input === "prices"));
  if (2 * half.length !== series.length || new Set(half.map(({ name }) => name)).size !== half.length) return series;
  notes.push(
    `Each asset has a column of prices and one of returns; took the ${input === "prices" ? "prices" : "returns"}.`,
  );
  return half;
}

/**
 * The column in the units that `input` states. Failing that, prices come first: under another `input` they are
 * refused with the right advice, whereas returns in the wrong units might be misread. `way` is -1 if the rows
 * run newest first.
 */
function bestOf(group: SameSeries, inOrder: readonly Series[], input: Input | undefined, way: number): Series {
  const preferred = [input ?? "returns", input ?? "gross", "prices", "returns", "percent"] as Unit[];
  const unit = preferred.find((wanted) => [...group.values()].includes(wanted));
  const suited = inOrder.filter((series) => !unit || group.get(series) === unit);
  const described = suited.map((series) => {
    const values = series.rows.map((_, position) => numberAt(series, position)).filter(Number.isFinite);
    const growth = unit === "prices" ? (values.at(-1)! / values[0]) ** way : 1;
    return { series, count: values.length, growth };
  });
  // The longest history is best. Of two prices as long, the one that grows more includes the dividends.
  return described.reduce((best, next) =>
    (next.count - best.count || next.growth / best.growth - 1 - LEAST_DIVIDEND) > 0 ? next : best,
  ).series;
}

/**
 * For each of the series, what to read in its place: itself, nothing if it repeats another, or the numbers of an
 * unnamed column that holds it in better units. `isDeliberate` says that the user has named these assets.
 */
export function withoutDuplicates(
  all: readonly Series[],
  panel: Panel,
  { input, isDeliberate }: { input?: Input; isDeliberate: boolean },
  { notes, warnings }: Findings,
): (Series | undefined)[] {
  const replaced = new Map<Series, Series | undefined>();
  const pairs: Record<"converted" | "copied" | "kept", string[]> = { converted: [], copied: [], kept: [] };
  const called = (series: Series): string => (isUnnamed(series) ? `column ${series.column + 1}` : brief(series.name));
  for (const group of findSameSeries(all, panel, input)) {
    const members = all.filter((series) => group.has(series));
    const best = bestOf(group, members, input, direction(panel.axis?.dating?.dates ?? []) || 1);
    // A heading such as "Change", which stands beside every price, is no name either.
    const hasName = (series: Series): boolean =>
      !isUnnamed(series) && !all.some((other) => other.name === series.name && !group.has(other));
    const named = [best, ...members].find(hasName) ?? best;
    for (const other of members.filter((series) => series !== best)) {
      const isCopy = group.get(other) === group.get(best);
      if (isCopy && isDeliberate && other.name !== best.name) continue;
      // Two assets may well pay the same in each of a set of scenarios.
      const isKept = isCopy && input !== "prices" && panel.axis?.kind !== "dates";
      pairs[isKept ? "kept" : isCopy ? "copied" : "converted"].push(`${called(other)} (as ${called(best)})`);
      if (!isKept) replaced.set(other, undefined);
    }
    if (replaced.has(named)) replaced.set(named, { ...best, name: named.name }).set(best, undefined);
  }
  if (pairs.converted.length) notes.push(`Skipped ${listed(pairs.converted)}: the same series in other units.`);
  if (pairs.copied.length) warnings.push(say(warningMessages.copySkipped, { assets: listed(pairs.copied) }));
  if (pairs.kept.length) warnings.push(say(warningMessages.copyRead, { assets: listed(pairs.kept) }));
  return all.map((series) => (replaced.has(series) ? replaced.get(series) : series));
}
