import { rescale } from "../../algebra/vectors";
import { tidy } from "../problem/mandate/bounds";
import { pointAt, type Task } from "../problem/task";
import { marginPerLevel, type Point, seenBy } from "../problem/term";
import type { Multipliers } from "./certificate";

/** A method's current point, in the problem's own terms. Nothing in it is trusted. */
export interface Candidate extends Multipliers {
  readonly weights: Float64Array;
  /** For each asset, the bound or kink that its weight rests on; NaN for one that is free. */
  readonly anchors?: Float64Array;
  /** What one unit of each cap's margin is worth to the objective's. */
  readonly capPrices: readonly number[];
}

/** The portfolio that a candidate stands for. */
export function tidied(task: Task, { weights, anchors }: Pick<Candidate, "weights" | "anchors">): Point {
  return pointAt(task, tidy(task.mandate, weights, anchors));
}

/** The objective's own slope at any portfolio is a dual guess. At this scale its prices are in units of the risk. */
export function slopeAsMultipliers({ market, mandate, objective, caps }: Task, { returns }: Point): Multipliers {
  const slope = objective.measure.sensitivity(seenBy(objective, returns), objective.sample);
  const densities = [slope, ...caps.map(() => new Float64Array(market.count))];
  return { densities, charges: new Float64Array(mandate.restrictions.length) };
}

/** That guess in units of the margin, as a method's are. It is exact at an optimum that only the bounds hold back. */
export function bySlope(task: Task, point: Point, level: number): Candidate {
  const { densities, charges } = slopeAsMultipliers(task, point);
  // A variance of 0 has no slope, and a unit of it is worth any margin.
  const margin = marginPerLevel(task.objective, level, point);
  if (margin < Infinity) rescale(densities[0], margin);
  return { weights: point.weights, densities, charges, capPrices: task.caps.map(() => 0) };
}
