// Rounds amounts of money to whole shares.

/** The search is exact for a dozen assets or so. Beyond this many steps it keeps the best that it found. */
const MOST_STEPS = 200_000;
/** With more assets than this, the first answer leaves too little to gain. */
const MOST_SEARCHED = 200;
/** Lets 0.3 × 1000 / 100 be 3 shares. */
const ROUNDING = 1e-12;

/**
 * The whole shares that cost no more than the amounts do together, and fall least short of them. What is not spent on
 * an asset is overspent on another or left in cash, so that also makes the distance from the target least.
 */
export function wholeShares(amounts: Float64Array, prices: Float64Array): Float64Array {
  const floors = amounts.map((amount, asset) => {
    const exact = amount ? amount / prices[asset] : 0;
    return Math.floor(exact + ROUNDING * Math.abs(exact));
  });
  const shortfalls = amounts.map((amount, asset) => Math.max(amount - floors[asset] * prices[asset], 0));
  const held = [...amounts.keys()].filter((asset) => amounts[asset] !== 0);
  const spare = held.reduce((sum, asset) => sum + shortfalls[asset], 0);
  const noise = ROUNDING * held.reduce((sum, asset) => sum + Math.abs(amounts[asset]), 0);

  // A first answer rounds up those nearest to their next share, while the cash lasts.
  let best = floors.slice();
  let [least, cash] = [spare, spare + noise];
  for (const asset of [...held].sort((a, b) => shortfalls[b] / prices[b] - shortfalls[a] / prices[a])) {
    if (prices[asset] > cash || shortfalls[asset] <= noise) continue;
    best[asset]++;
    [least, cash] = [least - shortfalls[asset], cash - prices[asset]];
  }

  // Dear shares go first, since selling a few cheap ones may pay for rounding one up.
  const order = held.sort((a, b) => prices[b] - prices[a]);
  const shares = floors.slice();
  let steps = 0;
  /** `short` and `over` total the misses so far. All that is overspent must be made up by shortfalls. */
  const search = (at: number, short: number, over: number): void => {
    if (steps++ > MOST_STEPS || Math.max(short, over) >= least - noise) return;
    if (at === order.length) {
      if (over <= short + noise) [best, least] = [shares.slice(), short];
      return;
    }
    const asset = order[at];
    shares[asset] = floors[asset] + 1;
    search(at + 1, short, over + prices[asset] - shortfalls[asset]);
    for (let fewer = 0; steps <= MOST_STEPS && (amounts[asset] < 0 || fewer <= floors[asset]); fewer++) {
      const missed = short + shortfalls[asset] + fewer * prices[asset];
      if (missed >= least - noise) break;
      shares[asset] = floors[asset] - fewer;
      search(at + 1, missed, over);
    }
  };
  if (order.length <= MOST_SEARCHED) search(0, 0, 0);
  return best;
}
