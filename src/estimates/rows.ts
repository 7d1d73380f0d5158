// From moments to scenarios: a few rows that have them exactly, or many simulated ones that do.
import { Cholesky } from "../algebra/cholesky";
import { toCorners } from "../algebra/factored";
import { addGram, multiplyAll } from "../algebra/products";
import type { Basis } from "../measures/sample";
import type { Scenarios } from "../model/problem";
import { columnOf, meansOf } from "./moments";
import { Draws } from "./random";

const evenly = (count: number): Float64Array => new Float64Array(count).fill(1 / count);

/**
 * The fewest equally likely rows with these means and the covariance RᵀR: one more than its rank. They are the corners
 * of a regular simplex, stretched by R, and mean nothing to a measure that looks beyond mean and variance.
 */
export function rowsWithMoments(
  means: Float64Array,
  covariance: Pick<Cholesky, "rank" | "size" | "factor">,
  basis: Basis,
): Scenarios {
  const { rank, size: assets } = covariance;
  const factor = covariance.factor();
  const count = Math.max(rank + 1, 2);
  const values = new Float64Array(count * assets);
  means.forEach((mean, asset) => {
    values.set(factor.subarray(asset * rank, (asset + 1) * rank), asset * count);
    toCorners(values.subarray(asset * count, (asset + 1) * count), mean);
  });
  return { count, assets, values, probabilities: evenly(count), basis };
}

export interface Simulation {
  readonly count: number;
  /** Of Student's t: above 2, and Infinity for the normal distribution. */
  readonly freedom: number;
}

/** The draws come in mirrored pairs, and there must be more pairs than rows to mix. */
export const fewestSimulated = ({ count }: Scenarios): number => 2 * count + 2;

/**
 * Simulated rows, always the same, with exactly the means and covariance of a few rows. Each is a
 * random mix of those rows. Mirrored pairs leave no skew for an optimiser to chase.
 */
export function simulate(source: Scenarios, { count, freedom }: Simulation): Scenarios {
  const { count: size, assets, probabilities, basis } = source;
  const pairs = Math.floor(count / 2);
  const draws = new Draws().rows(pairs, size, freedom);
  const draw = (row: number, column: number): number => draws[row * size + column];
  const masses = new Float64Array(pairs).fill(2 / count);
  const sampled = new Cholesky(addGram(masses, size, draw, new Float64Array(size * size)), size);

  const means = meansOf(source);
  // Dividing by the factor of the draws' own covariance takes their sampling error out.
  const mixes = Array.from(means, (mean, asset) =>
    sampled.solveFactor(columnOf(source, asset).map((value, row) => Math.sqrt(probabilities[row]) * (value - mean))),
  );
  const values = new Float64Array(count * assets);
  // An odd row out is the means. It stands in the middle, since at the foot of a table it would read as an average.
  multiplyAll(pairs, draw, mixes).forEach((shocks, asset) => {
    const column = values.subarray(asset * count, (asset + 1) * count).fill(means[asset]);
    for (let pair = 0; pair < pairs; pair++) {
      column[pair] += shocks[pair];
      column[count - pairs + pair] -= shocks[pair];
    }
  });
  return { count, assets, values, probabilities: evenly(count), basis };
}
