// A covariance in factored form, LLᵀ + diag(specific), which is estimated without any matrix of assets by assets.
import { Cholesky } from "../algebra/cholesky";
import { combineColumns, dotColumns } from "../algebra/columns";
import { type Factored, toCorners } from "../algebra/factored";
import { conjugateGradients, largestEigenpairs } from "../algebra/krylov";
import { addScaled, dot, multiplied, rescale, sum } from "../algebra/vectors";
import type { Basis } from "../measures/sample";
import { expectation, standardDeviation } from "../measures/statistics";
import { factoredScenarios, withBenchmarkSeries } from "../model/factored-scenarios";
import type { Scenarios } from "../model/problem";
import { specificVariances, type FactorFit } from "./loadings";
import { covariancesWith, meansOf, volatilitiesOf } from "./moments";

/** A benchmark series, as the portfolio that tracks it best plus a residual that is uncorrelated with every asset. */
export interface TrackedBenchmark {
  readonly weights: Float64Array;
  /** Of the residual. */
  readonly mean: number;
  readonly volatility: number;
}

/** The loadings are on uncorrelated factors whose variance is 1, and `specific` is the variance that they leave unexplained. */
export interface FactorModel extends Factored {
  readonly basis: Basis;
  readonly benchmark?: TrackedBenchmark;
}

/** Each step passes twice over the table. By then what is left of a benchmark is far below its sampling error. */
const MOST_TRACKING_STEPS = 100;
/** A specific variance below this share of the asset's whole variance is rounding. */
const ROUNDING = 1e-12;

/** Gives Σ × a vector. Taking the rounded sum of the masses out again keeps the digits of returns that are all near 1. */
function covarianceTimes(scenarios: Scenarios, means: Float64Array, vector: Float64Array): Float64Array {
  const masses = multiplied(
    rescale(combineColumns(scenarios, vector), 1, -dot(means, vector)),
    scenarios.probabilities,
  );
  return addScaled(dotColumns(scenarios, undefined, masses), -sum(masses), means);
}

/** A benchmark that is a portfolio of the assets stays that portfolio, and so shares their specific risk. */
function trackedBenchmark(scenarios: Scenarios, means: Float64Array): TrackedBenchmark | undefined {
  const { benchmark, probabilities } = scenarios;
  if (!benchmark) return undefined;
  // On the correlations, the steps converge as fast for bonds beside shares as for shares alone.
  const scales = volatilitiesOf(scenarios).map((volatility) => volatility && 1 / volatility);
  const scaled = conjugateGradients(
    (vector) => multiplied(scales, covarianceTimes(scenarios, means, multiplied(scales, vector))),
    multiplied(scales, covariancesWith(scenarios, benchmark)),
    MOST_TRACKING_STEPS,
  );
  const weights = multiplied(scales, scaled);
  const residuals = addScaled(benchmark.slice(), -1, combineColumns(scenarios, weights));
  return {
    weights,
    mean: expectation(residuals, probabilities),
    volatility: standardDeviation(residuals, probabilities),
  };
}

const modelOf = (scenarios: Scenarios, factored: Factored): FactorModel => ({
  ...factored,
  basis: scenarios.basis,
  benchmark: trackedBenchmark(scenarios, factored.means),
});

/** BΣBᵀ plus the residual variances, where Σ = RᵀR gives L = BRᵀ. */
export function regressionModel(scenarios: Scenarios, fit: FactorFit): FactorModel {
  const { assets } = scenarios;
  const root = new Cholesky(fit.covariance, fit.factors.names.length);
  const columns = { count: root.rank, values: root.factor() };
  const byAsset = fit.regressions.slice(0, assets).map(({ loadings }) => combineColumns(columns, loadings));
  const loadings = Array.from({ length: root.rank }, (_, factor) => Float64Array.from(byAsset, (row) => row[factor]));
  return modelOf(scenarios, { means: meansOf(scenarios), loadings, specific: specificVariances(fit).slice(0, assets) });
}

/** The largest principal components of the covariance, plus what is left of its diagonal. */
export function principalModel(scenarios: Scenarios, components: number): FactorModel {
  const [means, volatilities] = [meansOf(scenarios), volatilitiesOf(scenarios)];
  const loadings = largestEigenpairs(
    (vector) => covarianceTimes(scenarios, means, vector),
    scenarios.assets,
    components,
  ).map(({ value, vector }) => vector.map((entry, asset) => volatilities[asset] && entry * Math.sqrt(value)));
  const specific = volatilities.map((volatility, asset) => {
    const left = loadings.reduce((rest, column) => rest - column[asset] ** 2, volatility ** 2);
    return left > ROUNDING * volatility ** 2 ? left : 0;
  });
  return modelOf(scenarios, { means, loadings, specific });
}

/** The share of the assets' total variance that the factors explain. */
export function explainedShare({ loadings, specific }: FactorModel): number {
  const explained = loadings.reduce((total, column) => total + dot(column, column), 0);
  return explained / specific.reduce((total, variance) => total + variance, explained) || 0;
}

/** Rows with exactly the model's moments, kept in factored form. */
export function rowsOfModel({ means, loadings, specific, basis, benchmark }: FactorModel): Scenarios {
  // A benchmark has one more direction, its own, in which no asset moves.
  const count = loadings.length + means.length + (benchmark ? 2 : 1);
  const rows = factoredScenarios({ means, loadings, specific }, { count, basis });
  if (!benchmark) return rows;
  const residuals = toCorners(new Float64Array(count).fill(benchmark.volatility, -2, -1), benchmark.mean);
  return withBenchmarkSeries(rows, addScaled(residuals, 1, combineColumns(rows, benchmark.weights)));
}
