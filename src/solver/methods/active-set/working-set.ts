// Which assets a model holds, and where a cold one starts.
import { indicesWhere, sum } from "../../../algebra/vectors";
import type { ConvexMandate } from "../../problem/mandate";
import { kinksOf, mostAreNonbasic, movable } from "../../problem/nonbasic";
import { ZERO_TOLERANCE } from "../../settings";

/** A cold start holds this many assets. */
const HELD_AT_START = 20;

/** With a kink in the mandate, the start trades this much each way in two assets, so that its row can bind at once. */
const FIRST_TRADE = 0.02;

/**
 * Weights that leave each asset at its holding or at 0, and spread the rest of the budget over those with the best
 * gradients.
 */
export function coldWeights(mandate: ConvexMandate, reducedCosts: () => readonly Float64Array[]): Float64Array {
  const { minimum, maximum, budget } = mandate;
  const [all, [centres]] = [movable(mandate), kinksOf(mandate)];
  const weights = minimum.map((floor, i) => Math.min(Math.max(centres?.[i] ?? 0, floor), maximum[i]));
  const spread = (amount: number, count: number): void => {
    if (Math.abs(amount) < ZERO_TOLERANCE.onBound) return;
    const sign = Math.sign(amount);
    const capacityOf = (i: number): number =>
      Math.min(sign > 0 ? maximum[i] - weights[i] : weights[i] - minimum[i], sign * amount);
    const rankings = count < all.length ? reducedCosts().map((own) => ranked(all, own, sign)) : [all];
    const chosen = new Set<number>();
    let capacity = 0;
    for (let rank = 0; rank < all.length && (chosen.size < count || capacity < sign * amount); rank++) {
      for (const ranking of rankings) {
        if (!chosen.has(ranking[rank])) capacity += capacityOf(ranking[rank]);
        chosen.add(ranking[rank]);
      }
    }
    const share = sign * Math.min((sign * amount) / capacity, 1) || 0;
    for (const i of chosen) weights[i] = Math.min(Math.max(weights[i] + share * capacityOf(i), minimum[i]), maximum[i]);
  };
  const missing = budget - sum(weights);
  // With nothing held, every scenario would be on its kink.
  const isEmpty = Math.abs(missing) < ZERO_TOLERANCE.budget && weights.every((weight) => weight === 0);
  const trade = isEmpty ? 0.5 : centres && mostAreNonbasic(mandate) ? FIRST_TRADE : 0;
  const fewest = mostAreNonbasic(mandate) ? HELD_AT_START : all.length;
  const count = isEmpty ? Math.min(HELD_AT_START, all.length / 2) : trade ? 2 : fewest;
  spread(Math.max(missing, 0) + trade, count);
  spread(Math.min(missing, 0) - trade, count);
  return weights;
}

/**
 * The assets that are on no bound or kink, those in `kept`, and those with the highest gains: `spare` and half as many
 * again as are free.
 */
export function assetsNear(
  mandate: ConvexMandate,
  weights: Float64Array,
  own: Float64Array,
  spare: number,
  kept: Iterable<number> = [],
): Int32Array {
  const { minimum, maximum } = mandate;
  const [all, kinks] = [movable(mandate), kinksOf(mandate)];
  const chosen = new Uint8Array(weights.length);
  let free = 0;
  for (const i of all) {
    const weight = weights[i];
    if (weight !== minimum[i] && weight !== maximum[i] && kinks.every((centres) => centres[i] !== weight))
      free += chosen[i] = 1;
  }
  for (const i of kept) chosen[i] = 1;
  const others = all.filter((i) => !chosen[i]);
  for (const i of ranked(others, own, 1).subarray(0, spare + 0.5 * free)) chosen[i] = 1;
  return indicesWhere(chosen.length, (i) => chosen[i] === 1);
}

function ranked(assets: Int32Array, scores: Float64Array, sign: number): Int32Array {
  return assets.slice().sort((left, right) => sign * (scores[right] - scores[left]) || left - right);
}
