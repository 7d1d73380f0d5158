// How much of a proof's arithmetic is rounding. docs/method.md derives these.
import { deviation } from "../../measures/statistics";
import { leverage } from "../problem/mandate";
import type { StandardForm } from "../problem/standard-form";

/** Up to this many times the objective's own, the multipliers' rounding is far inside any tolerance. */
export const MODERATE = 1000;

/**
 * The rounding in y, for a density of this norm. A price E[V Xᵢ] is a sum of T products, whose errors add like a
 * random walk and are each in proportion to a term; by Cauchy and Schwarz the terms total at most ‖V‖‖Xᵢ‖.
 */
export function priceRounding({ data, mandate, objective }: StandardForm, norm: number): number {
  const { count, largestNorm, probabilities } = data;
  const column = Math.max(largestNorm, objective.offset ? deviation(objective.offset, probabilities, 0) : 0);
  return (16 + 4 * Math.sqrt(count)) * Number.EPSILON * norm * column * leverage(mandate);
}

/** Huge multipliers cancel in y + Σα, and must not prove anything by their rounding alone. */
export function cancellation(
  { data, mandate }: StandardForm,
  norms: Float64Array,
  penalties: Float64Array,
  multipliers: Float64Array,
): number {
  let size = 0;
  mandate.constraints.forEach((constraint, j) => (size += Math.abs(multipliers[j]) * constraint.size));
  penalties.forEach((penalty, k) => (size += norms[k + 1] * data.rootMeanSquare + Math.abs(penalty)));
  // Rounding on the objective's own scale is far inside any tolerance, and a ratio's proof can have no margin.
  return 2 * Number.EPSILON * Math.max(size - MODERATE * norms[0] * data.rootMeanSquare, 0);
}
