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

/** The objective's own slope at any portfolio is a dual guess. It is exact at an optimum that only the bounds hold back. */
export function bySlope({ market, mandate, objective, caps }: Task, point: Point, level: number): Candidate {
  const slope = objective.measure.sensitivity(seenBy(objective, point.returns), objective.sample);
  // A variance of 0 has no slope, and a unit of it is worth any margin.
  const margin = marginPerLevel(objective, level, point);
  return {
    weights: point.weights,
    densities: [rescale(slope, margin < Infinity ? margin : 1), ...caps.map(() => new Float64Array(market.count))],
    charges: new Float64Array(mandate.restrictions.length),
    capPrices: caps.map(() => 0),
  };
}
