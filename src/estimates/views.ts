import { columnOf } from "../algebra/columns";
import { greatest, least, sum } from "../algebra/vectors";
import type { Rule, Scenarios } from "../model/problem";

/** A rule on the assets' means, per row and in the scenarios' basis. */
export interface View extends Rule {
  /** From 0 to 1. Only Black and Litterman's model takes less than certainty. */
  readonly confidence: number;
}

/** How far the returns that each view speaks of may vary by rounding alone, as those of cash or of twins' difference do. */
export function roundingIn(scenarios: Scenarios, views: readonly View[]): number[] {
  let size = 0;
  for (let asset = 0; asset < scenarios.assets; asset++) {
    const column = columnOf(scenarios, asset);
    size = Math.max(size, greatest(column), -least(column));
  }
  return views.map(({ coefficients }) => 1e-12 * size * sum(coefficients.map(Math.abs)));
}

export class ConflictingViews extends Error {
  override readonly name = "ConflictingViews";

  /** The places in the list of the views that cannot hold together. */
  constructor(readonly places: readonly number[]) {
    super("The views cannot all hold.");
  }
}
