// At an optimum most weights lie on a bound or a kink, and both methods leave those out of their working sets.
import { indicesWhere } from "../../algebra/vectors";
import { type ConvexMandate, nonlinearTerms } from "./mandate";
import { slopeAt } from "../../model/constraints/constraint";
import { WORKING_SETS } from "../settings";

/** What a certificate's multipliers say about the assets. */
export interface AssetPrices {
  readonly netPrices: Float64Array;
  readonly multipliers: Float64Array;
  readonly mass: number;
  readonly budgetMultiplier: number;
}

export function kinksOf({ constraints, costs }: ConvexMandate): Float64Array[] {
  const sums = [...constraints.map(({ sum: own }) => own), costs];
  return sums.flatMap((own) => (own?.kind === "absolute" ? [own.centres] : []));
}

export function movable({ minimum, maximum }: ConvexMandate): Int32Array {
  return indicesWhere(minimum.length, (i) => minimum[i] < maximum[i]);
}

/** Whether most assets can be expected to lie on a bound or a kink, so that a working set saves work. */
export function mostAreNonbasic(mandate: ConvexMandate): boolean {
  const { minimum, constraints } = mandate;
  if (minimum.length <= WORKING_SETS.fewestAssets || constraints.some(({ sum: own }) => own.kind === "squares"))
    return false;
  return kinksOf(mandate).length > 0 || minimum.every((floor) => floor >= 0);
}

/** An asset's reduced cost: the Lagrangian's slope in its weight, just above that weight (side 1) or just below. */
export function reducedCostsAt(
  mandate: ConvexMandate,
  weights: Float64Array,
  { netPrices, budgetMultiplier, multipliers, mass }: AssetPrices,
): (asset: number, side: 1 | -1) => number {
  const { kinks, curvature } = nonlinearTerms(mandate, multipliers, mass);
  return (i, side) => {
    let slope = budgetMultiplier - netPrices[i] + 2 * curvature * weights[i];
    for (const [sum, multiplier] of kinks) slope += multiplier * slopeAt(sum, i, weights[i], side);
    return slope;
  };
}

/** For each asset, what the Lagrangian would gain by a unit of its best move. Positive only if it should move. */
export function gains(mandate: ConvexMandate, weights: Float64Array, prices: AssetPrices): Float64Array {
  const { minimum, maximum } = mandate;
  const cost = reducedCostsAt(mandate, weights, prices);
  return weights.map((weight, i) =>
    Math.max(weight < maximum[i] ? -cost(i, 1) : -Infinity, weight > minimum[i] ? cost(i, -1) : -Infinity),
  );
}
