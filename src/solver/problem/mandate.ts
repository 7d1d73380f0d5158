import { sum } from "../../algebra/vectors";
import { type AbsoluteSum, sumAt, type WeightConstraint } from "../../model/constraints/constraint";
import { costSum } from "../../model/constraints/costs";
import { weightConstraintsOf } from "../../model/constraints/registry";
import type { Mandate } from "../../model/problem";
import { FEASIBILITY } from "../settings";
import { type Bounds, mostGross } from "./bounds";

/** The convex part of a mandate. */
export interface ConvexMandate extends Bounds {
  readonly constraints: readonly WeightConstraint[];
  readonly costs?: AbsoluteSum;
}

export function convexMandate(mandate: Mandate): ConvexMandate {
  const { minimum, maximum, budget = 1 } = mandate;
  return { minimum, maximum, budget, constraints: weightConstraintsOf(mandate), costs: costSum(mandate.costs) };
}

export function meets({ sum: own, relation, bound, size, elastic }: WeightConstraint, weights: Float64Array): boolean {
  const excess = sumAt(own, weights) - bound;
  const violation = relation === "=" ? Math.abs(excess) : relation === "<=" ? excess : -excess;
  return elastic || violation <= FEASIBILITY.weight * size;
}

/** Whether weights that are within their bounds also meet the budget and the weight constraints. */
export function allows({ budget, constraints }: ConvexMandate, weights: Float64Array): boolean {
  return Math.abs(sum(weights) - budget) <= FEASIBILITY.budget && constraints.every((own) => meets(own, weights));
}

/** The most that Σ|w| can be. An error in the assets' prices is multiplied by this. */
export function leverage(mandate: ConvexMandate): number {
  const cap = mandate.constraints.find(({ constraintId, elastic }) => constraintId.kind === "gross" && !elastic);
  return Math.min(mostGross(mandate), cap?.bound ?? Infinity);
}

/** The Lagrangian's terms that are not linear in the weights: Σ multiplier × each absolute sum, and curvature × Σw². */
export interface NonlinearTerms {
  readonly kinks: readonly (readonly [sum: AbsoluteSum, multiplier: number])[];
  readonly curvature: number;
}

/** `mass` is the mean of all the densities together, which is the multiplier of the trading costs. */
export function nonlinearTerms(mandate: ConvexMandate, multipliers: Float64Array, mass: number): NonlinearTerms {
  const kinks: [AbsoluteSum, number][] = mandate.costs && mass > 0 ? [[mandate.costs, mass]] : [];
  let curvature = 0;
  mandate.constraints.forEach(({ sum: own }, j) => {
    if (own.kind === "squares") curvature += multipliers[j];
    else if (own.kind === "absolute" && multipliers[j] !== 0) kinks.push([own, multipliers[j]]);
  });
  return { kinks, curvature };
}
