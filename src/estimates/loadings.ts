// Each asset's loadings on factors, by least squares with a constant under the rows' probabilities.
import { Cholesky } from "../algebra/cholesky";
import { addScaled, dot, rescale, sum } from "../algebra/vectors";
import { breakEven } from "../measures/sample";
import { expectation } from "../measures/statistics";
import { gainOver, type FactorReturns } from "../model/factor-returns";
import type { Scenarios } from "../model/problem";
import { benchmarkAsLast } from "./benchmark";
import { columnOf, covarianceOf, covariancesWith, meansOf } from "./moments";

/** One asset's regression. Everything is NaN where the asset has too few rows. */
export interface Regression {
  readonly loadings: Float64Array;
  /** The constant, per observation. */
  readonly alpha: number;
  /** One per observation; NaN before the asset's data starts. */
  readonly residuals: Float64Array;
}

export interface FactorFit {
  readonly factors: FactorReturns;
  /** Of the factors. */
  readonly covariance: Float64Array;
  /** Of the observations. */
  readonly probabilities: Float64Array;
  /** One for each asset, and then for any benchmark. */
  readonly regressions: readonly Regression[];
  /** Set where a risk model takes the assets' residuals as uncorrelated. */
  readonly isDiagonal?: boolean;
}

/**
 * A series is collinear with others if they leave less than this share of its variance unexplained. An exact
 * dependence among figures that were printed to two decimals of a percent leaves about a tenth as much.
 */
const COLLINEAR = 1e-4;

export const fewestObservations = (factors: number): number => Math.max(2 * factors + 2, 6);

/** The first series that earlier ones explain, and then those that take part. A constant series comes alone. */
export function collinearAmong(covariance: Float64Array, size: number): number[] | undefined {
  const entry = (row: number, column: number): number => covariance[row * size + column];
  for (let last = 0; last < size; last++) {
    const earlier = new Float64Array(last * last).map((_, at) => entry(Math.floor(at / last), at % last));
    const shared = covariance.slice(last * size, last * size + last);
    const slopes = last ? new Cholesky(earlier, last).solve(shared) : shared;
    const noise = COLLINEAR * entry(last, last);
    if (!(entry(last, last) - dot(slopes, shared) > noise))
      return [last, ...[...slopes.keys()].filter((other) => slopes[other] ** 2 * entry(other, other) > noise)];
  }
  return undefined;
}

/** The factors from one observation on, as scenarios. */
function factorsFrom({ names, columns }: FactorReturns, masses: Float64Array, start: number): Scenarios {
  const probabilities = masses.slice(start);
  const count = probabilities.length;
  const values = new Float64Array(count * names.length);
  names.forEach((_, factor) => values.set(columns[factor].subarray(start), factor * count));
  rescale(probabilities, 1 / sum(probabilities));
  return { count, assets: names.length, values, probabilities, basis: "simple" };
}

/** Regresses any series that starts at this observation. */
function regressor(factors: FactorReturns, masses: Float64Array, start: number): (gains: Float64Array) => Regression {
  const rows = factorsFrom(factors, masses, start);
  const { assets: size, probabilities } = rows;
  const covariance = probabilities.filter(Boolean).length >= fewestObservations(size) && covarianceOf(rows);
  if (!covariance || collinearAmong(covariance, size))
    return (gains) => ({ loadings: new Float64Array(size).fill(NaN), alpha: NaN, residuals: gains.fill(NaN) });
  const [system, means] = [new Cholesky(covariance, size), meansOf(rows)];
  return (gains) => {
    const known = gains.subarray(start);
    const loadings = system.solve(covariancesWith(rows, known));
    const alpha = expectation(known, probabilities) - dot(loadings, means);
    loadings.forEach((loading, factor) => addScaled(known, -loading, columnOf(rows, factor)));
    rescale(known, 1, -alpha);
    return { loadings, alpha, residuals: gains };
  };
}

/** An asset whose data starts late is regressed on its own rows alone: filled rows would pull its loadings toward 0. */
export function fitFactors(scenarios: Scenarios, factors: FactorReturns): FactorFit {
  const all = benchmarkAsLast(scenarios);
  const { spans, columns, names } = factors;
  const masses = Float64Array.from(
    spans,
    ({ first, end }) => sum(all.probabilities.subarray(first, end)) / (end - first),
  );
  const riskFree: Float64Array | undefined = columns[names.length];
  const regressors = new Map<number, ReturnType<typeof regressor>>();
  const regressions = Array.from({ length: all.assets }, (_, asset) => {
    const [column, gains] = [columnOf(all, asset), new Float64Array(spans.length)];
    let start = 0;
    for (let at = 0; at < gains.length; at++) {
      gains[at] = gainOver(column, spans[at], all.basis, breakEven(all.basis)) - (riskFree?.[at] ?? 0);
      if (Number.isNaN(gains[at])) start = at + 1;
    }
    if (!regressors.has(start)) regressors.set(start, regressor(factors, masses, start));
    return regressors.get(start)!(gains.fill(NaN, 0, start));
  });
  const rows = factorsFrom(factors, masses, 0);
  return { factors, covariance: covarianceOf(rows), probabilities: rows.probabilities, regressions };
}

/** Σ weight × number, in which an asset that is not held may lack its number. */
export const weightedSum = (weights: Float64Array, numberOf: (asset: number) => number): number =>
  weights.reduce((total, weight, asset) => (weight ? total + weight * numberOf(asset) : total), 0);

/** A portfolio's loading on each factor. */
export const exposuresOf = ({ factors, regressions }: FactorFit, weights: Float64Array): Float64Array =>
  Float64Array.from(factors.names, (_, factor) => weightedSum(weights, (asset) => regressions[asset].loadings[factor]));

/** Over the observations that both have. */
function residualCovariance({ probabilities }: FactorFit, one: Float64Array, other: Float64Array): number {
  let [mass, total] = [0, 0];
  for (let at = 0; at < one.length; at++) {
    const product = one[at] * other[at];
    if (Number.isNaN(product)) continue;
    mass += probabilities[at];
    total += probabilities[at] * product;
  }
  return total / mass;
}

export const specificVariances = (fit: FactorFit): Float64Array =>
  Float64Array.from(fit.regressions, ({ residuals }) => residualCovariance(fit, residuals, residuals));

/** The covariance of each regression's residuals with those of a portfolio. */
export function residualCovariances(fit: FactorFit, weights: Float64Array): Float64Array {
  const { regressions, probabilities } = fit;
  if (fit.isDiagonal) return specificVariances(fit).map((variance, asset) => variance * (weights[asset] ?? 0));
  const combined = new Float64Array(probabilities.length);
  weights.forEach((weight, asset) => weight && addScaled(combined, weight, regressions[asset].residuals));
  return Float64Array.from(regressions, ({ residuals }) => residualCovariance(fit, residuals, combined));
}
