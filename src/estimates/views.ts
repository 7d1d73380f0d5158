import type { Rule } from "../solver/problem/problem";

/** A rule on the assets' means, per row and in the scenarios' basis. */
export interface View extends Rule {
  /** From 0 to 1. Only Black and Litterman's model takes less than certainty. */
  readonly confidence: number;
}

export class ConflictingViews extends Error {
  override readonly name = "ConflictingViews";

  /** The places in the list of the views that cannot hold together. */
  constructor(readonly places: readonly number[]) {
    super("The views cannot all hold.");
  }
}
