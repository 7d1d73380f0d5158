// At an optimum most weights rest on a bound or a kink, and both methods leave those out of their working sets.
import { indicesWhere } from "../../algebra/vectors";
import type { ConvexMandate } from "./mandate";
import { slopeAt } from "../../model/constraints/constraint";

/** A table of no more assets than this is taken whole. */
const FEW_ASSETS = 40;

/** What a proof's multipliers make of each asset. */
export interface AssetPrices {
  readonly netPrices: Float64Array;
  readonly multipliers: Float64Array;
  readonly mass: number;
}

export function kinksOf({ constraints, costs }: ConvexMandate): Float64Array[] {
  const sums = [...constraints.map(({ sum: own }) => own), costs];
  return sums.flatMap((own) => (own?.kind === "absolute" ? [own.centres] : []));
}

export function movable({ minimum, maximum }: ConvexMandate): Int32Array {
  return indicesWhere(minimum.length, (i) => minimum[i] < maximum[i]);
}

/** Whether most assets can be expected to rest on a bound or a kink, so that a working set saves work. */
export function mostAreNonbasic(mandate: ConvexMandate): boolean {
  const { minimum, constraints } = mandate;
  if (minimum.length <= FEW_ASSETS || constraints.some(({ sum: own }) => own.kind === "squares")) return false;
  return kinksOf(mandate).length > 0 || minimum.every((floor) => floor >= 0);
}

/** For each asset, what the Lagrangian would gain by a unit of its best move. Positive only if it should move. */
export function gains(
  mandate: ConvexMandate,
  weights: Float64Array,
  certificate: AssetPrices,
  budgetMultiplier: number,
): Float64Array {
  const { minimum, maximum, constraints, costs } = mandate;
  const { netPrices, multipliers, mass } = certificate;
  const penalised = constraints.flatMap(({ sum: own }, j) =>
    own.kind === "linear" || multipliers[j] === 0 ? [] : [{ own, multiplier: multipliers[j] }],
  );
  if (costs) penalised.push({ own: costs, multiplier: Math.max(mass, 0) });
  return weights.map((weight, i) => {
    let [up, down] = [netPrices[i] - budgetMultiplier, budgetMultiplier - netPrices[i]];
    for (const { own, multiplier } of penalised) {
      up -= multiplier * slopeAt(own, i, weight, 1);
      down += multiplier * slopeAt(own, i, weight, -1);
    }
    return Math.max(weight < maximum[i] ? up : -Infinity, weight > minimum[i] ? down : -Infinity);
  });
}
