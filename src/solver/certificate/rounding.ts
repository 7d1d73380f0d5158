// The solver's account of rounding, which docs/internals/method.md derives. Rounding in a portfolio's returns makes its risks
// uncertain, and rounding in the assets' prices makes a dual bound uncertain.
import { least } from "../../algebra/vectors";
import { deviation } from "../../measures/statistics";
import { divisorAt } from "../problem/divisor";
import { leverage } from "../problem/mandate";
import type { ScenarioMatrix } from "../problem/scenario-matrix";
import type { StandardForm } from "../problem/standard-form";
import { type Point, type RiskConstraint, riskOf, seenBy, type Term, wealthOf } from "../problem/term";
import { ROUNDING } from "../settings";

export interface Rounding {
  /** How far rounding may have moved the risk. */
  readonly size: number;
  /** Set for a ratio near 0/0, as when nearly all is in cash at its rate, in the benchmark, or in trades that cancel. */
  readonly isCancelled: boolean;
}

/** The rounding in a risk that is near `risk`. It is counted only for the measures that magnify rounding. */
export function roundingInRisk(data: ScenarioMatrix, term: Term, { weights, returns }: Point, risk: number): Rounding {
  const { measure, duality, divisor, offset, sample } = term;
  const magnification =
    divisor?.kind === "linear"
      ? (1 + Math.abs(risk)) / Math.abs(divisorAt(divisor, weights))
      : duality.magnification?.(seenBy(term, returns), sample, risk);
  if (magnification === undefined) return { size: 0, isCancelled: false };
  const gross = Math.max(data.grossSize(weights), offset ? deviation(offset, sample.probabilities, 0) : 0);
  const size = Number.EPSILON * gross * magnification || 0;
  const isCancelled =
    measure.units === "ratio" && size * ROUNDING.cancellation > Number.EPSILON * (1 + Math.abs(risk)) ** 2;
  return { size: isCancelled ? ROUNDING.perReturn * size : size, isCancelled };
}

/**
 * The rounding that could take a risk over its limit. If a ratio's numerator and denominator are both within rounding
 * of 0, the ratio is undefined: its rounding is infinite, and so it fails every limit.
 */
export function roundingAtLimit(data: ScenarioMatrix, limit: RiskConstraint, point: Point, risk: number): Rounding {
  // Rounding is taken at the limit, since a ratio far above its floor can have no correct digits and still be above it.
  const near = limit.measure.units === "ratio" ? limit.level : Math.max(Math.min(risk, limit.level), 0);
  const rounding = roundingInRisk(data, limit, point, near);
  const isVoid = Number.isNaN(risk) || (rounding.isCancelled && rounding.size > (1 + Math.abs(near)) ** 2);
  return isVoid ? { size: Infinity, isCancelled: true } : rounding;
}

/** The most by which a portfolio may exceed a limit, once rounding is counted. Negative if it surely meets the limit. */
export function worstExcess(data: ScenarioMatrix, limit: RiskConstraint, point: Point): number {
  const risk = riskOf(limit, point);
  return risk + roundingAtLimit(data, limit, point, risk).size - limit.level;
}

/**
 * Whether gains and losses have cancelled to so little wealth in some scenario that different rounding could leave
 * none.
 */
export function isNearRuin(data: ScenarioMatrix, term: Term, point: Point): boolean {
  const wealth = (least(point.weights) < 0 || term.sample.basis === "money") && wealthOf(term, point);
  return Boolean(wealth && least(wealth) < ROUNDING.perReturn * Number.EPSILON * data.grossSize(point.weights));
}

/**
 * The rounding in y, for a density of this norm. A price E[V Xᵢ] is a sum of T products, whose errors add like a
 * random walk and are each in proportion to a term; by Cauchy and Schwarz the terms total at most ‖V‖‖Xᵢ‖.
 */
export function priceRounding({ data, mandate, objective }: StandardForm, norm: number): number {
  const { count, largestNorm, probabilities } = data;
  const column = Math.max(largestNorm, objective.offset ? deviation(objective.offset, probabilities, 0) : 0);
  return (16 + 4 * Math.sqrt(count)) * Number.EPSILON * norm * column * leverage(mandate);
}

/** The cancellation error in y + Σα. It is taken off the bound, so that huge multipliers prove nothing by rounding. */
export function cancellation(
  { data, mandate }: StandardForm,
  norms: Float64Array,
  penalties: Float64Array,
  multipliers: Float64Array,
): number {
  let size = 0;
  mandate.constraints.forEach((constraint, j) => (size += Math.abs(multipliers[j]) * constraint.size));
  penalties.forEach((penalty, k) => (size += norms[k + 1] * data.rootMeanSquare + Math.abs(penalty)));
  // Rounding on the objective's own scale is far inside any tolerance, and a ratio's proof may have nothing to spare.
  return 2 * Number.EPSILON * Math.max(size - ROUNDING.moderateMultipliers * norms[0] * data.rootMeanSquare, 0);
}
