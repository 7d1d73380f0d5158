import { sum } from "../../../algebra/vectors";
import { freeBudget } from "../../problem/bounds";
import type { ConvexMandate } from "../../problem/mandate";
import { kinksOf, movable } from "../../problem/nonbasic";

/** The assets whose weights are unknowns. */
export interface AssetChoice {
  /** In order. */
  readonly assets: Int32Array;
  /** The bound or kink at which each other asset stays; 0 for those in `assets`. */
  readonly nonbasic: Float64Array;
}

/** A first choice has this many, and a later one grows by at least as many if they are missed. */
export const FIRST_ASSETS = 36;

export function withNonbasic(assets: Int32Array, weights: Float64Array): AssetChoice {
  const nonbasic = weights.slice();
  for (const asset of assets) nonbasic[asset] = 0;
  return { assets, nonbasic };
}

/** The assets with the highest prices in each list and, of those that could be sold, the lowest. The rest stay as held. */
export function firstAssets(mandate: ConvexMandate, prices: readonly Float64Array[]): AssetChoice {
  const { minimum, maximum } = mandate;
  const [centres] = kinksOf(mandate);
  const held = minimum.map((floor, i) => Math.min(Math.max(centres?.[i] ?? floor, floor), maximum[i]));
  if (held.every((weight, i) => weight === minimum[i])) return enlarge(mandate, held, [], prices, FIRST_ASSETS);
  const sales = prices.map((own) => own.map((price, i) => (held[i] > minimum[i] ? -price : -Infinity)));
  return enlarge(mandate, held, [], [...prices, ...sales], 2 * FIRST_ASSETS);
}

/**
 * Adds the best by each list of scores in turn, until there are `count` assets and their bounds can take up what the
 * others, at these weights, leave of the budget.
 */
export function enlarge(
  mandate: ConvexMandate,
  weights: Float64Array,
  kept: Iterable<number>,
  scores: readonly Float64Array[],
  count: number,
): AssetChoice {
  const { minimum, maximum, budget } = mandate;
  const most = freeBudget(mandate);
  const rankings = scores.map((own) => movable(mandate).sort((left, right) => own[right] - own[left] || left - right));
  const chosen = new Set<number>();
  let [free, capacity] = [budget - sum(weights), 0];
  const choose = (i: number): void => {
    if (chosen.has(i)) return;
    chosen.add(i);
    free += weights[i] - minimum[i];
    capacity += Math.min(maximum[i] - minimum[i], most);
  };
  for (const i of kept) choose(i);
  const isCramped = (): boolean => free < 0.01 * most || capacity < 1.5 * free;
  for (let rank = 0; rank < rankings[0].length && (chosen.size < count || isCramped()); rank++) {
    for (const ranking of rankings) choose(ranking[rank]);
  }
  return withNonbasic(Int32Array.from(chosen).sort(), weights);
}
