// What rounding in a portfolio's returns does to a risk. Most measures pass it on as it is, far inside every tolerance.
import { least } from "../../algebra/vectors";
import { deviation } from "../../measures/statistics";
import { divisorAt } from "./divisor";
import type { ScenarioMatrix } from "./scenario-matrix";
import { type RiskConstraint, type Point, seenBy, type Term, wealthOf } from "./term";

/** Below this share of what they were computed from, a ratio's parts have lost too many digits to be trusted. */
const FAINT = 1e-6;
/** A generous count of the roundings in one return. */
const ROUNDINGS = 64;

export interface Rounding {
  /** How far rounding may have moved the risk. */
  readonly size: number;
  /** Set for a ratio near 0/0, as it is with all but a trace in cash, in the benchmark or in trades that cancel. */
  readonly isCancelled: boolean;
}

/** The noise in a risk that is near `risk`. There is none to count unless the measure magnifies it. */
export function roundingInRisk(data: ScenarioMatrix, term: Term, { weights, returns }: Point, risk: number): Rounding {
  const { measure, duality, divisor, offset, sample } = term;
  const magnification =
    divisor?.kind === "linear"
      ? (1 + Math.abs(risk)) / Math.abs(divisorAt(divisor, weights))
      : duality.magnification?.(seenBy(term, returns), sample, risk);
  if (magnification === undefined) return { size: 0, isCancelled: false };
  const gross = Math.max(data.grossSize(weights), offset ? deviation(offset, sample.probabilities, 0) : 0);
  const size = Number.EPSILON * gross * magnification || 0;
  const isCancelled = measure.units === "ratio" && size * FAINT > Number.EPSILON * (1 + Math.abs(risk)) ** 2;
  return { size: isCancelled ? ROUNDINGS * size : size, isCancelled };
}

/** The noise that could take a cap's risk over its level. It is infinite where a ratio's parts are nothing but rounding. */
export function roundingAtLimit(data: ScenarioMatrix, limit: RiskConstraint, point: Point, risk: number): Rounding {
  // A ratio far above its floor may be all noise, and still surely above it.
  const near = limit.measure.units === "ratio" ? limit.level : Math.max(Math.min(risk, limit.level), 0);
  const noise = roundingInRisk(data, limit, point, near);
  const isVoid = Number.isNaN(risk) || (noise.isCancelled && noise.size > (1 + Math.abs(near)) ** 2);
  return isVoid ? { size: Infinity, isCancelled: true } : noise;
}

/** Whether gains and losses have cancelled to so little wealth in some scenario that other rounding would leave none. */
export function isNearRuin(data: ScenarioMatrix, term: Term, point: Point): boolean {
  const wealth = (least(point.weights) < 0 || term.sample.basis === "money") && wealthOf(term, point);
  return Boolean(wealth && least(wealth) < ROUNDINGS * Number.EPSILON * data.grossSize(point.weights));
}
