const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Enough to shrink the interval to its last digit. */
const ROUNDS = 76;

/** Where a function that falls and then rises is least in (low, high), by golden-section search. */
export function findMinimum(at: (point: number) => number, low: number, high: number): number {
  let [near, far] = [low, high];
  let best = near + GOLDEN * (far - near);
  for (let round = 0, least = at(best); round < ROUNDS; round++) {
    const trial = near + GOLDEN * (best - near);
    const value = at(trial);
    if (value < least) [far, best, least] = [best, trial, value];
    else [near, far] = [far, trial];
  }
  return best;
}
