import { dot, greatest, least } from "../../algebra/vectors";
import { proportional, type Reporting } from "../../measures/reporting";
import type { ConstraintId } from "../solution";
import type { Mandate, Rule } from "../problem";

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

/** A kind of constraint: a cap on a convex sum over the assets, which the user states with one number. */
export interface ConstraintKind<Name extends string> {
  readonly kind: Name;
  /** The option that states it, and its label in a table of shadow prices. */
  readonly option: string;
  readonly label: string;
  /** Whether the user's number is a cap or a floor. */
  readonly relation: "<=" | ">=";
  statedIn(mandate: Mandate): number | undefined;
  sumOf(mandate: Mandate): AssetSum;
  /** Converts between the sum and the user's number, if they differ. */
  readonly reporting?: Reporting;
}

/** sum ≤ bound or, for a linear sum, any relation. The solver sees every rule and every kind in this form. */
export interface WeightConstraint {
  readonly constraintId: ConstraintId;
  readonly sum: AssetSum;
  readonly relation: Rule["relation"];
  readonly bound: number;
  /** What the sum is divided by to be on the scale of a weight. */
  readonly size: number;
  /** From the sum to the number that the user states. */
  readonly reporting: Reporting;
  /** Set if the sum is being minimised, as in a conflict analysis. Its bound is then 0, and may be exceeded. */
  readonly elastic?: boolean;
}

/** `stated` is the bound as the user states it. */
export function weightConstraint(
  constraintId: ConstraintId,
  sum: AssetSum,
  relation: Rule["relation"],
  stated: number,
  reporting: Reporting = proportional(1),
): WeightConstraint {
  const bound = reporting.risk(stated);
  const slopes = sum.kind === "linear" ? sum.coefficients : sum.kind === "absolute" ? sum.rates : undefined;
  // A sum of squares has no fixed slope, and is on the scale of its own bound.
  const size = slopes ? Math.max(greatest(slopes), -least(slopes)) || 1 : Math.min(bound, 1);
  return { constraintId, sum, relation, bound, size, reporting };
}

export const ruleConstraint = ({ coefficients, relation, bound }: Rule, index: number): WeightConstraint =>
  weightConstraint({ kind: "rule", index }, { kind: "linear", coefficients }, relation, bound);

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

/** The factor that turns a constraint into "at most" (or "equal to"), on the scale of a weight. */
export function normaliser({ relation, size }: WeightConstraint): number {
  return (relation === ">=" ? -1 : 1) / size;
}

/** Σ|w − centres|. */
export function distanceFrom(centres: Float64Array): AbsoluteSum {
  return { kind: "absolute", centres, rates: new Float64Array(centres.length).fill(1) };
}
