// Reads a number per asset, and a portfolio.
import { badInput } from "../../cells/cell-error";
import type { Argument, PackedRange } from "../../cells/cells";
import { packRange } from "../../cells/pack";
import { cellAt, columnOf, firstCell, isWord, textOf, toRange, type Value } from "../../cells/range";
import { say } from "../../cells/say";
import type { Table } from "../../table";
import { findList } from "../../table/assets";
import { mandateMessages } from "../messages/arguments";
import { declaredOptions, type OptionOf } from "../options";
import { markOfOption, requireAllowed } from "./option-values";
import type { Options } from "./options";
import { perAsset, perListedAsset } from "./per-asset";
import { leftOut, weightsOfList, type Assets } from "./positions";
import { refuseError, toNumber } from "./values";

export const total = (weights: Float64Array): number => weights.reduce((sum, weight) => sum + weight, 0);

/** Whether a sum of weights is further from 1 than the rounding of typed weights explains. */
export const missesOne = (sum: number): boolean => Math.abs(sum - 1) > 0.005;

export const isLong = (weights: Float64Array): boolean => weights.every((weight) => weight >= 0);

/** A number for each asset, with `blank` where there is none. Undefined if the option is not set. */
export function readPerAsset(
  options: Options,
  name: OptionOf<"per asset">,
  table: Pick<Table, "universe">,
  blank: number,
): Float64Array | undefined {
  const range = options[name];
  if (!range) return undefined;
  const read = (cell: Value): number => {
    const value = toNumber(cell, name, markOfOption(name));
    return value === undefined ? blank : requireAllowed(name, value);
  };
  if (declaredOptions[name].oneForAll && range.numbers.length === 1)
    return new Float64Array(table.universe.kept.length).fill(read(firstCell(range)));
  return new Float64Array(perAsset(range, table.universe, name).map(read));
}

export const RANGE_TITLES = ["Asset", "Weight", "Average", "Low", "High", "Held"];

export const isRangesSpill = (range: PackedRange): boolean =>
  range.rows > 1 &&
  range.columns === RANGE_TITLES.length &&
  RANGE_TITLES.every((title, at) => cellAt(range, 0, at) === title);

/** Where the assets' rows end in the spill of PORTOPT. Undefined for any other range. */
export function endOfWeights(range: PackedRange): number | undefined {
  if (range.columns !== 2) return undefined;
  const end = columnOf(range, 0).lastIndexOf("Optimal value");
  return end >= 1 && end + 1 < range.rows && cellAt(range, end + 1, 0) === "Dual bound" ? end : undefined;
}

/** The names and weights in the spill of PORTOPT, or the averages in that of PORTOPT.RANGES. Any other range stays. */
export function withoutReport(range: PackedRange, field: string): PackedRange {
  const pairs = (first: number, end: number, column: number): PackedRange =>
    packRange(
      Array.from({ length: end - first }, (_, at) => [cellAt(range, first + at, 0), cellAt(range, first + at, column)]),
      true,
    );
  if (isRangesSpill(range)) {
    const end = columnOf(range, 0).lastIndexOf("Promised");
    return pairs(1, end < 0 ? range.rows : end, RANGE_TITLES.indexOf("Average"));
  }
  if (range.columns === 2 && range.rows > 0) refuseError(firstCell(range), field);
  const end = endOfWeights(range);
  return end ? pairs(0, end, 1) : range;
}

export const isEqualWeights = (range: PackedRange): boolean =>
  range.numbers.length === 1 && /^equal(?:[ _-]?weights?)?$/i.test(textOf(firstCell(range)));

function readNumbers(range: PackedRange, { universe }: Assets, field: string): Float64Array {
  const cells = perListedAsset(range, universe, field);
  const inUse = new Set(universe.kept);
  const outside = cells.findIndex(
    (cell, asset) => !inUse.has(asset) && !isWord(cell) && toNumber(cell, field, "decimal"),
  );
  // Risk budgets are rescaled, so the rest of them still stand.
  if (outside >= 0 && field !== "risk_budgets") throw leftOut(universe.names[outside], field);
  return Float64Array.from(universe.kept, (asset) => toNumber(cells[asset], field, "decimal") ?? 0);
}

/** A portfolio: a weight per asset, a list of positions, "equal", or the spill of PORTOPT or PORTOPT.RANGES. A blank is 0. */
export function readWeights(argument: Argument, table: Assets, field: string, mayBeEmpty = false): Float64Array {
  const range = withoutReport(toRange(argument, field), field);
  const { names, kept } = table.universe;
  if (isEqualWeights(range)) return new Float64Array(kept.length).fill(1 / kept.length);
  const list = field === "risk_budgets" ? undefined : findList(range, names);
  const weights = list ? weightsOfList(list, table, field) : readNumbers(range, table, field);
  return mayBeEmpty ? weights : requireSome(weights, field);
}

export function requireSome(weights: Float64Array, field: string): Float64Array {
  if (weights.every((weight) => weight === 0)) throw badInput(field, say(mandateMessages.blankWeights, { field }));
  return weights;
}
