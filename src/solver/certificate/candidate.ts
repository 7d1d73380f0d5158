import { rescale } from "../../algebra/vectors";
import { snapToBounds } from "../problem/bounds";
import { pointAt, type StandardForm } from "../problem/standard-form";
import { marginPerLevel, type Point, seenBy } from "../problem/term";
import type { DualPoint } from "./certificate";

/** A method's current point, in the problem's own terms. Nothing in it is trusted. */
export interface Candidate extends DualPoint {
  readonly weights: Float64Array;
  /** For each asset, the bound or kink at which its weight lies; NaN for one that is free. */
  readonly activeBounds?: Float64Array;
  /** Each limit's multiplier: the objective's margin that is saved by one more unit of the limit's margin. */
  readonly limitPrices: readonly number[];
  /** The multipliers with 0 for each slack constraint, if `multipliers` still has small ones there. */
  readonly bindingMultipliers?: Float64Array;
}

/** The portfolio that a candidate stands for. */
export function snappedPoint(
  problem: StandardForm,
  { weights, activeBounds }: Pick<Candidate, "weights" | "activeBounds">,
): Point {
  return pointAt(problem, snapToBounds(problem.mandate, weights, activeBounds));
}

/** The objective's own slope at any portfolio is a dual guess. At this scale its prices are in units of the risk. */
export function gradientAsDual({ data, mandate, objective, limits }: StandardForm, { returns }: Point): DualPoint {
  const slope = objective.measure.sensitivity(seenBy(objective, returns), objective.sample);
  const densities = [slope, ...limits.map(() => new Float64Array(data.count))];
  return { densities, multipliers: new Float64Array(mandate.constraints.length) };
}

/** The same guess as a candidate, in units of the margin. It is exact at an optimum where only the bounds bind. */
export function bySlope(problem: StandardForm, point: Point, level: number): Candidate {
  const { densities, multipliers } = gradientAsDual(problem, point);
  // A variance of 0 has no slope, and a unit of it is worth any margin.
  const margin = marginPerLevel(problem.objective, level, point);
  if (margin < Infinity) rescale(densities[0], margin);
  return { weights: point.weights, densities, multipliers, limitPrices: problem.limits.map(() => 0) };
}
