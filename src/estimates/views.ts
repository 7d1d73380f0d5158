import type { Rule } from "../solver/problem/problem";

/** A rule on the assets' means, per row and in the scenarios' basis. */
export interface View extends Rule {
  /** From 0 to 1. Only Black and Litterman's model takes less than certainty. */
  readonly confidence: number;
}

/** The views that cannot hold together, by their places in the list. */
export interface Conflict {
  readonly conflict: readonly number[];
}
