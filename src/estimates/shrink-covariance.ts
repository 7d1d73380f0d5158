// Ledoit and Wolf (2004): "A well-conditioned estimator for large-dimensional covariance matrices" and "Honey, I shrunk
// the sample covariance matrix". Where the rows' probabilities differ, 1 / Σp² stands for the number of rows.
import { Cholesky } from "../algebra/cholesky";
import { combineColumns } from "../algebra/columns";
import { addScaled, dot, rescale, sum } from "../algebra/vectors";
import { expectation, standardDeviation } from "../measures/statistics";
import type { Scenarios } from "../model/problem";
import {
  columnOf,
  correlationOf,
  covarianceOf,
  covariancesWith,
  diagonalOf,
  meansOf,
  scaledBy,
  times,
} from "./moments";
import { rowsWithMoments } from "./rows";

export type ShrinkageTarget = "ledoit_wolf" | "constant_correlation";

interface Target {
  readonly matrix: Float64Array;
  /** ρ: how the target's sampling error goes with the sample covariance's. */
  readonly sharedError: number;
}

/** For each row, the sum over the assets of a function of their distances from their means. */
function rowSums(scenarios: Scenarios, term: (distance: number, asset: number) => number): Float64Array {
  const sums = new Float64Array(scenarios.count);
  meansOf(scenarios).forEach((mean, asset) => {
    const column = columnOf(scenarios, asset);
    for (let row = 0; row < sums.length; row++) sums[row] += term(column[row] - mean, asset);
  });
  return sums;
}

function multipleOfIdentity({ assets }: Scenarios, sample: Float64Array): Target {
  const variance = sum(diagonalOf(sample, assets)) / assets;
  const matrix = new Float64Array(sample.length);
  for (let asset = 0; asset < assets; asset++) matrix[asset * (assets + 1)] = variance;
  return { matrix, sharedError: 0 };
}

function constantCorrelation(scenarios: Scenarios, sample: Float64Array): Target {
  const { assets, probabilities } = scenarios;
  const variances = diagonalOf(sample, assets);
  const volatilities = variances.map(Math.sqrt);
  const risky = variances.filter((variance) => variance > 0).length;
  const average = risky > 1 ? (sum(correlationOf(sample, assets)) - assets) / (risky * (risky - 1)) : 0;
  const matrix = scaledBy(new Float64Array(sample.length).fill(average), volatilities);
  variances.forEach((variance, asset) => (matrix[asset * (assets + 1)] = variance));

  // The paper's sum over pairs of (σⱼ/σᵢ) cov(xᵢ², xᵢxⱼ) factors into two sums over single assets.
  const cubes = rowSums(scenarios, (distance, asset) => distance && distance ** 3 / (volatilities[asset] || Infinity));
  const scaled = rowSums(scenarios, (distance, asset) => distance * volatilities[asset]);
  const products = cubes.map((cube, row) => cube * scaled[row]);
  const all = dot(probabilities, products) - dot(volatilities, times(sample, volatilities));
  const fourths = rowSums(scenarios, (distance) => (distance * distance) ** 2);
  const own = dot(probabilities, fourths) - dot(variances, variances);
  return { matrix, sharedError: own + average * (all - own) };
}

/**
 * Carries the benchmark over as the portfolio that tracks it best plus a residual of its own. So a benchmark that is
 * a portfolio of the assets stays that portfolio.
 */
function withBenchmarkOf(history: Scenarios, sample: Float64Array, rows: Scenarios): Scenarios {
  const { assets, probabilities, benchmark } = history;
  if (!benchmark) return rows;
  // Of the many portfolios that fit fewer rows than assets, the ridge picks the least.
  const ridged = sample.map((entry, at) => (at % (assets + 1) ? entry : entry * (1 + 1e-9)));
  const tracker = new Cholesky(ridged, assets).solve(covariancesWith(history, benchmark));
  const residuals = addScaled(benchmark.slice(), -1, combineColumns(history, tracker));
  const [mean, spread] = [expectation(residuals, probabilities), standardDeviation(residuals, probabilities)];

  // The residual takes two rows of its own, at the assets' means, with half of the probability.
  const count = rows.count + 2;
  const values = new Float64Array(count * assets);
  meansOf(rows).forEach((centre, asset) => {
    values.fill(centre, asset * count, (asset + 1) * count);
    values.set(rescale(columnOf(rows, asset).slice(), Math.SQRT2, (1 - Math.SQRT2) * centre), asset * count);
  });
  const tracked = rescale(combineColumns({ count, values }, tracker), 1, mean);
  tracked[count - 2] += Math.SQRT2 * spread;
  tracked[count - 1] -= Math.SQRT2 * spread;
  const masses = new Float64Array(count).fill(0.5 / rows.count).fill(0.25, -2);
  return { ...rows, count, values, probabilities: masses, benchmark: tracked };
}

/** The covariance of some rows, the way from it to the target, and the share of that way which is best. */
function shrinkage(
  history: Scenarios,
  toward: ShrinkageTarget,
): { sample: Float64Array; way: Float64Array; share: number } {
  const { probabilities } = history;
  const sample = covarianceOf(history);
  const { matrix, sharedError } = (toward === "ledoit_wolf" ? multipleOfIdentity : constantCorrelation)(
    history,
    sample,
  );
  const fourths = rowSums(history, (distance) => distance * distance).map((square) => square * square);
  const error = dot(probabilities, fourths) - dot(sample, sample);
  const way = addScaled(matrix, -1, sample);
  const intensity = (dot(probabilities, probabilities) * (error - sharedError)) / dot(way, way);
  return { sample, way, share: Math.min(Math.max(intensity || 0, 0), 1) };
}

/**
 * Rows with the same means and a steadier covariance, and the share of the way that it moved to the target. Where the
 * scenarios only stand for their moments, the share comes from the `observed` rows, which show the sampling error.
 */
export function shrinkCovariance(
  scenarios: Scenarios,
  toward: ShrinkageTarget,
  observed = scenarios,
): { rows: Scenarios; share: number } {
  const own = shrinkage(scenarios, toward);
  const { share } = observed === scenarios ? own : shrinkage(observed, toward);
  const shrunk = new Cholesky(addScaled(rescale(own.way, share), 1, own.sample), scenarios.assets);
  const rows = rowsWithMoments(meansOf(scenarios), shrunk, scenarios.basis);
  return { rows: withBenchmarkOf(scenarios, own.sample, rows), share };
}
