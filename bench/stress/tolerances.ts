// What the check allows, and why. docs/internals/method.md states the same figures.
import type { Criterion, Limit } from "../../src/model/problem";
import type { Table } from "../reference/table";
import { yearlyFactor } from "../reference/view";

/** The default duality gap, as a share of the value or of the table's root mean square. */
const GAP = 1e-8;
/** On sums of money that default would pass any ratio, so a ratio's gap is also held to this share of itself or of 1. */
const RATIO_GAP = 1e-6;
/** The default gap of a search, as a share of the value. */
export const SEARCH_GAP = 1e-4;
/** By how much an answer may miss a rule, or a cap on turnover, gross exposure or concentration. */
export const MANDATE_ALLOWANCE = 1e-9;
/** The rounding in a sum of weights. A portfolio that misses the mandate by less meets it exactly. */
export const WEIGHT_ROUNDING = 1e-13;
/** "A mean above the rate" and the like are strict. The check reads them as "by this share of a typical return". */
export const STRICT_MARGIN = 1e-6;
/** A risk or a weight below this share of its usual size is none. */
export const NEGLIGIBLE = 1e-5;
/** A ratio that reaches this is unbounded. */
export const UNBOUNDED_RATIO = 1e6;

/** The size of a typical value of the measure. */
export function unitOf(criterion: Criterion, { spread }: Table): number {
  return yearlyFactor(criterion) * { return: spread, squared: spread ** 2, ratio: 1 }[criterion.measure.units];
}

/** The largest gap of an optimal answer. */
export function toleranceOf(criterion: Criterion, value: number, table: Table): number {
  const yearly = yearlyFactor(criterion);
  const usual = GAP * Math.max(Math.abs(value), yearly * table.rootMeanSquare);
  return criterion.measure.units === "ratio" ? Math.min(usual, RATIO_GAP * Math.max(Math.abs(value), yearly)) : usual;
}

/** By how much a portfolio may miss a limit: a tenth of the tolerance, or the last digits of a large limit. */
export function allowanceOf(limit: Limit, table: Table): number {
  const usual = Math.min(GAP * yearlyFactor(limit) * table.rootMeanSquare, toleranceOf(limit, limit.bound, table)) / 10;
  return Math.max(usual, 1e-12 * Math.abs(limit.bound));
}
