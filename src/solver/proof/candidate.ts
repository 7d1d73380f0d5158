import { tidy } from "../problem/mandate/bounds";
import { pointAt, type Task } from "../problem/task";
import type { Point } from "../problem/term";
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
