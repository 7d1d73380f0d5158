import { dot } from "../../algebra/vectors";
import type { Reporting } from "../../measures/reporting";
import type { Constraint } from "../solution";
import type { Rule } from "../problem";

/** A convex function of the weights that is a sum over the assets. */
export type AssetSum = LinearSum | AbsoluteSum | { readonly kind: "squares" };

export interface LinearSum {
  readonly kind: "linear";
  readonly coefficients: Float64Array;
}

/** Σ rates × |w − centres|. */
export interface AbsoluteSum {
  readonly kind: "absolute";
  readonly centres: Float64Array;
  readonly rates: Float64Array;
}

/**
 * sum ≤ bound, or for a linear sum any relation. Each kind of mandate states itself in these terms, from which its
 * block in each method, its charge in the proof, its shadow price and its part in a conflict all follow.
 */
export interface WeightConstraint {
  readonly demand: Constraint;
  readonly sum: AssetSum;
  readonly relation: Rule["relation"];
  readonly bound: number;
  /** What the sum is divided by to be on the scale of a weight. */
  readonly size: number;
  /** From the sum to the number that the user states. */
  readonly reporting: Reporting;
  /** Set if the sum is what a task minimises. Its bound is then 0, and may be exceeded. */
  readonly elastic?: boolean;
}

/** By how much a restriction may be missed, in weight. */
export const WEIGHT_ALLOWANCE = 5e-10;

export function sumAt(sum: AssetSum, weights: Float64Array): number {
  if (sum.kind === "linear") return dot(sum.coefficients, weights);
  if (sum.kind === "squares") return dot(weights, weights);
  const { centres, rates } = sum;
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += rates[i] * Math.abs(weights[i] - centres[i]);
  return total;
}

/** The sum's slope in one weight, which is to rise (side 1) or to fall (side −1). */
export function slopeAt(sum: AssetSum, asset: number, weight: number, side: 1 | -1): number {
  if (sum.kind === "linear") return sum.coefficients[asset];
  if (sum.kind === "squares") return 2 * weight;
  return sum.rates[asset] * (Math.sign(weight - sum.centres[asset]) || side);
}

export function meets({ sum, relation, bound, size, elastic }: WeightConstraint, weights: Float64Array): boolean {
  const excess = sumAt(sum, weights) - bound;
  const missed = relation === "=" ? Math.abs(excess) : relation === "<=" ? excess : -excess;
  return elastic || missed <= WEIGHT_ALLOWANCE * size;
}

/** Squares are on the scale of their own bound. */
export const sizeOfSquares = (bound: number): number => Math.min(bound, 1);

/** Just as it would be had the user stated this number. */
export function restatedAs(constraint: WeightConstraint, value: number): WeightConstraint {
  const bound = constraint.reporting.risk(value);
  return { ...constraint, bound, size: constraint.sum.kind === "squares" ? sizeOfSquares(bound) : constraint.size };
}

/** Turns a restriction into "at most" (or "equal to"), on the scale of a weight. */
export function normaliser({ relation, size }: WeightConstraint): number {
  return (relation === ">=" ? -1 : 1) / size;
}

/** Σ|w − centres|. */
export function distanceFrom(centres: Float64Array): AbsoluteSum {
  return { kind: "absolute", centres, rates: new Float64Array(centres.length).fill(1) };
}
