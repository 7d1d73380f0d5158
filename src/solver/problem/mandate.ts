import { sum } from "../../algebra/vectors";
import type { Mandate } from "../../model/problem";
import { type Bounds, mostGross } from "./bounds";
import { costSum } from "../../model/constraints/costs";
import { effectiveAssets } from "../../model/constraints/effective-assets";
import { gross } from "../../model/constraints/gross";
import { type AbsoluteSum, meets, type WeightConstraint } from "../../model/constraints/constraint";
import { rules } from "../../model/constraints/rules";
import { turnover } from "../../model/constraints/turnover";

/** The convex part of a mandate, in the solver's terms. */
export interface ConvexMandate extends Bounds {
  readonly constraints: readonly WeightConstraint[];
  readonly costs?: AbsoluteSum;
}

const KINDS = [rules, turnover, gross, effectiveAssets];

export function convexMandate(mandate: Mandate): ConvexMandate {
  const { minimum, maximum, budget = 1 } = mandate;
  const constraints = KINDS.flatMap((kind) => kind(mandate));
  return { minimum, maximum, budget, constraints, costs: costSum(mandate.costs) };
}

/** Whether weights that are within their bounds also meet the budget and the restrictions. */
export function allows({ budget, constraints }: ConvexMandate, weights: Float64Array): boolean {
  return Math.abs(sum(weights) - budget) <= 5e-13 && constraints.every((constraint) => meets(constraint, weights));
}

/** The most that Σ|w| can be. An error in the assets' prices is multiplied by this. */
export function leverage(mandate: ConvexMandate): number {
  const cap = mandate.constraints.find(({ demand, elastic }) => demand.kind === "gross" && !elastic);
  return Math.min(mostGross(mandate), cap?.bound ?? Infinity);
}
