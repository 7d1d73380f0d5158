import type { Multipliers } from "./certificate";

/** A method's current point, in the problem's own terms. Nothing in it is trusted. */
export interface Candidate extends Multipliers {
  readonly weights: Float64Array;
  /** For each asset, the bound or kink that its weight rests on; NaN for one that is free. */
  readonly anchors?: Float64Array;
  /** What one unit of each cap's margin is worth to the objective's. */
  readonly capPrices: readonly number[];
}
