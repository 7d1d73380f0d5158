// A covariance in factored form, LLᵀ + diag(specific), which is estimated without any matrix of assets by assets.
import { Cholesky } from "../algebra/cholesky";
import { combineColumns } from "../algebra/columns";
import { conjugateGradients, largestEigenpairs } from "../algebra/krylov";
import { addScaled, dot, multiplied, rescale } from "../algebra/vectors";
import type { Basis } from "../measures/sample";
import { expectation, standardDeviation } from "../measures/statistics";
import type { Scenarios } from "../model/problem";
import { specificVariances, type FactorFit } from "./loadings";
import { covariancesWith, meansOf, volatilitiesOf } from "./moments";
import { rowsWithMoments } from "./rows";

/** A benchmark series, as the portfolio that tracks it best plus a residual that is uncorrelated with every asset. */
export interface TrackedBenchmark {
  readonly weights: Float64Array;
  /** Of the residual. */
  readonly mean: number;
  readonly volatility: number;
}

export interface FactorModel {
  readonly means: Float64Array;
  /** L, column by column: the assets' loadings on each of some uncorrelated factors whose variance is 1. */
  readonly loadings: readonly Float64Array[];
  /** Each asset's variance that the factors leave unexplained. */
  readonly specific: Float64Array;
  readonly basis: Basis;
  readonly benchmark?: TrackedBenchmark;
}

/** Each step passes twice over the table. By then what is left of a benchmark is far below its sampling error. */
const MOST_TRACKING_STEPS = 100;
/** A specific variance below this share of the asset's whole variance is rounding. */
const ROUNDING = 1e-12;

const covarianceTimes = (scenarios: Scenarios, vector: Float64Array): Float64Array =>
  covariancesWith(scenarios, combineColumns(scenarios, vector));

/** A benchmark that is a portfolio of the assets stays that portfolio, and so shares their specific risk. */
function trackedBenchmark(scenarios: Scenarios): TrackedBenchmark | undefined {
  const { benchmark, probabilities } = scenarios;
  if (!benchmark) return undefined;
  // On the correlations, the steps converge as fast for bonds beside shares as for shares alone.
  const scales = volatilitiesOf(scenarios).map((volatility) => volatility && 1 / volatility);
  const scaled = conjugateGradients(
    (vector) => multiplied(scales, covarianceTimes(scenarios, multiplied(scales, vector))),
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

const modelOf = (scenarios: Scenarios, loadings: Float64Array[], specific: Float64Array): FactorModel => ({
  ...{ loadings, specific, means: meansOf(scenarios), basis: scenarios.basis },
  benchmark: trackedBenchmark(scenarios),
});

/** BΣBᵀ plus the residual variances, where Σ = RᵀR gives L = BRᵀ. */
export function regressionModel(scenarios: Scenarios, fit: FactorFit): FactorModel {
  const { assets } = scenarios;
  const root = new Cholesky(fit.covariance, fit.factors.names.length);
  const columns = { count: root.rank, values: root.factor() };
  const byAsset = fit.regressions.slice(0, assets).map(({ loadings }) => combineColumns(columns, loadings));
  const loadings = Array.from({ length: root.rank }, (_, factor) => Float64Array.from(byAsset, (row) => row[factor]));
  return modelOf(scenarios, loadings, specificVariances(fit).slice(0, assets));
}

/** The largest principal components of the covariance, plus what is left of its diagonal. */
export function principalModel(scenarios: Scenarios, components: number): FactorModel {
  const volatilities = volatilitiesOf(scenarios);
  const loadings = largestEigenpairs((vector) => covarianceTimes(scenarios, vector), scenarios.assets, components).map(
    ({ value, vector }) => vector.map((entry, asset) => volatilities[asset] && entry * Math.sqrt(value)),
  );
  const specific = volatilities.map((volatility, asset) => {
    const left = loadings.reduce((rest, column) => rest - column[asset] ** 2, volatility ** 2);
    return left > ROUNDING * volatility ** 2 ? left : 0;
  });
  return modelOf(scenarios, loadings, specific);
}

/** The share of the assets' total variance that the factors explain. */
export function explainedShare({ loadings, specific }: FactorModel): number {
  const explained = loadings.reduce((total, column) => total + dot(column, column), 0);
  return explained / specific.reduce((total, variance) => total + variance, explained) || 0;
}

/** Rows with exactly the model's moments, for a solver that takes only rows. This alone is of the size assets × assets. */
export function rowsOfModel({ means, loadings, specific, basis, benchmark }: FactorModel): Scenarios {
  const assets = means.length;
  // The last direction is the benchmark's own, in which no asset moves.
  const rank = loadings.length + assets + Number(benchmark !== undefined);
  const root = new Float64Array(rank * assets);
  for (let asset = 0; asset < assets; asset++) {
    loadings.forEach((column, factor) => (root[asset * rank + factor] = column[asset]));
    root[asset * rank + loadings.length + asset] = Math.sqrt(specific[asset]);
  }
  const rows = rowsWithMoments(means, { rank, size: assets, factor: () => root }, basis);
  if (!benchmark) return rows;
  const own = new Float64Array(rank).fill(benchmark.volatility, -1);
  const residuals = rowsWithMoments(Float64Array.of(0), { rank, size: 1, factor: () => own }, basis).values;
  return {
    ...rows,
    benchmark: addScaled(rescale(residuals, 1, benchmark.mean), 1, combineColumns(rows, benchmark.weights)),
  };
}
