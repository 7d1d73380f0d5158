// At an optimum most weights rest on a bound or a kink, and both methods leave those out of their working sets.
import { indicesWhere } from "../../../algebra/vectors";
import type { ConvexMandate } from "./mandate";
import { slopeAt } from "./restriction";

/** A table of no more assets than this is taken whole. */
const FEW_ASSETS = 40;

/** What a proof's multipliers make of each asset. */
export interface Charged {
  readonly netPrices: Float64Array;
  readonly charges: Float64Array;
  readonly mass: number;
}

export function kinksOf({ restrictions, costs }: ConvexMandate): Float64Array[] {
  const sums = [...restrictions.map(({ sum: own }) => own), costs];
  return sums.flatMap((own) => (own?.kind === "absolute" ? [own.centres] : []));
}

export function movable({ minimum, maximum }: ConvexMandate): Int32Array {
  return indicesWhere(minimum.length, (i) => minimum[i] < maximum[i]);
}

/** Whether most assets can be expected to rest on a bound or a kink, so that a working set saves work. */
export function mostRest(mandate: ConvexMandate): boolean {
  const { minimum, restrictions } = mandate;
  if (minimum.length <= FEW_ASSETS || restrictions.some(({ sum: own }) => own.kind === "squares")) return false;
  return kinksOf(mandate).length > 0 || minimum.every((floor) => floor >= 0);
}

/** For each asset, what the Lagrangian would gain by a unit of its best move. Positive only if it should move. */
export function gains(
  mandate: ConvexMandate,
  weights: Float64Array,
  certificate: Charged,
  cutoff: number,
): Float64Array {
  const { minimum, maximum, restrictions, costs } = mandate;
  const { netPrices, charges, mass } = certificate;
  const charged = restrictions.flatMap(({ sum: own }, j) =>
    own.kind === "linear" || charges[j] === 0 ? [] : [{ own, charge: charges[j] }],
  );
  if (costs) charged.push({ own: costs, charge: Math.max(mass, 0) });
  return weights.map((weight, i) => {
    let [up, down] = [netPrices[i] - cutoff, cutoff - netPrices[i]];
    for (const { own, charge } of charged) {
      up -= charge * slopeAt(own, i, weight, 1);
      down += charge * slopeAt(own, i, weight, -1);
    }
    return Math.max(weight < maximum[i] ? up : -Infinity, weight > minimum[i] ? down : -Infinity);
  });
}
