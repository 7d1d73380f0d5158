import { mean } from "../../measures/catalogue/mean";
import type { Condition } from "../../measures/conditions";
import { type Duality, type Measure, sense } from "../../measures/measure";
import type { Sample } from "../../measures/sample";
import type { Market } from "./market";
import type { Criterion, Limit, Mandate } from "./problem";

/** A measure of one market's portfolios, as a risk. */
export interface Term {
  readonly measure: Measure;
  readonly duality: Duality;
  readonly sample: Sample;
}

export interface Cap extends Term {
  readonly level: number;
}

/** A problem in the solver's own terms: every measure a risk, every limit a cap. */
export interface Task {
  readonly market: Market;
  readonly objective: Term;
  readonly caps: readonly Cap[];
  readonly mandate: Mandate;
  readonly tolerance?: number;
}

export function termOf(market: Market, criterion: Criterion): Term {
  const { measure } = criterion;
  if (!measure.duality) throw new RangeError(`${measure.name} cannot be optimised or limited.`);
  return { measure, duality: measure.duality, sample: market.sample(criterion) };
}

export function capOf(market: Market, limit: Limit): Cap {
  return { ...termOf(market, limit), level: sense(limit.measure) * limit.bound };
}

export function riskOf({ measure, sample }: Term, returns: Float64Array): number {
  return measure.risk(returns, sample);
}

/** Those of the objective at this level, then of each cap. */
export function conditionsAt({ objective, caps }: Task, level: number): (readonly Condition[])[] {
  return [{ ...objective, level }, ...caps].map((term) => term.duality.conditions(term.level, term.sample));
}

/** The largest duality gap of an optimal answer, unless the user sets another. */
export function defaultTolerance(market: Market, value: number): number {
  return 1e-8 * Math.max(Math.abs(value), market.rootMeanSquare);
}

/**
 * The default tolerance, tightened where it would be coarse in the measure's own units:
 * on gross returns, for a variance, or for a ratio of sums of money.
 */
export function fineTolerance(market: Market, { measure }: Term, value: number): number {
  const natural = { return: market.unit, squared: market.unit ** 2, ratio: 1 }[measure.units];
  const size = measure.units === "return" ? Math.min(Math.abs(value), Math.abs(value + market.centre)) : value;
  return Math.min(defaultTolerance(market, value), 1e-8 * Math.max(Math.abs(size), natural));
}

/** By how much a cap may be exceeded: under a tenth of the default tolerance, whatever the optimal value. */
export function allowance(market: Market, cap: Cap): number {
  const allowed = 0.09 * Math.min(defaultTolerance(market, 0), fineTolerance(market, cap, cap.level));
  // The variance of a sum of money has no digits that small.
  return Math.max(allowed, 5e-13 * Math.abs(cap.level));
}

/** How far a solve may loosen a cap. The rest of the allowance is left for rounding. */
export function loosestLevel(market: Market, cap: Cap): number {
  return cap.level + 0.9 * allowance(market, cap);
}

/** The allowance of a rule and of turnover, in weight. */
export const WEIGHT_ALLOWANCE = 5e-10;

/** The same demands, with another objective. */
export function aimedAt(task: Task, objective: Term): Task {
  return { ...task, objective, tolerance: undefined };
}

export function meanOf(market: Market): Term {
  return termOf(market, { measure: mean, parameter: 0 });
}
