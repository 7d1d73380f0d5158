// The means and covariance of scenarios. A square matrix is one array, row by row.
import { columnOf } from "../algebra/columns";
import { diagonalOfFactored } from "../algebra/factored";
import { addGram } from "../algebra/products";
import { dot, greatest } from "../algebra/vectors";
import { expectation, standardDeviation } from "../measures/statistics";
import { factoredScenarios } from "../model/factored-scenarios";
import type { Scenarios } from "../model/problem";

export { columnOf };

const perAsset = (scenarios: Scenarios, figure: (column: Float64Array) => number): Float64Array =>
  new Float64Array(scenarios.assets).map((_, asset) => figure(columnOf(scenarios, asset)));

export const meansOf = (scenarios: Scenarios): Float64Array =>
  scenarios.factored?.means.slice() ?? perAsset(scenarios, (column) => expectation(column, scenarios.probabilities));

/** A volatility below this share of the greatest is the rounding in cash, such as that converted from prices. */
const ROUNDING = 1e-12;

export function volatilitiesOf(scenarios: Scenarios): Float64Array {
  const volatilities = scenarios.factored
    ? diagonalOfFactored(scenarios.factored).map(Math.sqrt)
    : perAsset(scenarios, (column) => standardDeviation(column, scenarios.probabilities));
  const noise = ROUNDING * greatest(volatilities);
  return volatilities.map((volatility) => (volatility > noise ? volatility : 0));
}

/** As COVARIANCE.P, under the scenarios' probabilities. */
export function covarianceOf(scenarios: Scenarios): Float64Array {
  const { count, assets, values, probabilities } = scenarios;
  const [means, volatilities] = [meansOf(scenarios), volatilitiesOf(scenarios)];
  const centred = (row: number, asset: number): number =>
    volatilities[asset] && values[asset * count + row] - means[asset];
  return addGram(probabilities, assets, centred, new Float64Array(assets * assets));
}

/** Each asset's covariance with a series. For a portfolio's returns that is Σw, without forming Σ. */
export function covariancesWith(scenarios: Scenarios, series: Float64Array): Float64Array {
  const { probabilities } = scenarios;
  const mean = expectation(series, probabilities);
  const masses = series.map((value, row) => probabilities[row] * (value - mean));
  return perAsset(scenarios, (column) => {
    let total = 0;
    for (let row = 0; row < column.length; row++) total += masses[row] * (column[row] - column[0]);
    return total;
  });
}

export const rowOf = (matrix: Float64Array, size: number, row: number): Float64Array =>
  matrix.subarray(row * size, (row + 1) * size);

export const diagonalOf = (matrix: Float64Array, size: number): Float64Array =>
  new Float64Array(size).map((_, row) => matrix[row * (size + 1)]);

export const times = (matrix: Float64Array, vector: Float64Array): Float64Array =>
  vector.map((_, row) => dot(vector, rowOf(matrix, vector.length, row)));

/** Each entry times the factors of its row and its column: from correlations to covariances, or back. */
export function scaledBy(matrix: Float64Array, factors: Float64Array): Float64Array {
  const size = factors.length;
  const scaled = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) scaled[i * size + j] = matrix[i * size + j] * (factors[i] * factors[j]);
  }
  return scaled;
}

/** An asset with no risk has no correlation with the others. */
export function correlationOf(covariance: Float64Array, size: number): Float64Array {
  const inverses = diagonalOf(covariance, size).map((variance) => (variance > 0 ? 1 / Math.sqrt(variance) : 0));
  const correlation = scaledBy(covariance, inverses);
  for (let i = 0; i < size; i++) correlation[i * (size + 1)] = 1;
  return correlation;
}

/** Shifts each column to its new mean. The covariance and the benchmark stay. */
export function withMeans(scenarios: Scenarios, means: Float64Array): Scenarios {
  const { count, factored } = scenarios;
  if (factored) return factoredScenarios({ ...factored, means }, scenarios);
  const values = new Float64Array(scenarios.values.length);
  meansOf(scenarios).forEach((mean, asset) => {
    for (let at = asset * count; at < (asset + 1) * count; at++)
      values[at] = scenarios.values[at] - mean + means[asset];
  });
  return { ...scenarios, values };
}
