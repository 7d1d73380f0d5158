// How every asset moves when some assets or factors are shocked: by its regression on them, Σ₂₁Σ₁₁⁻¹ × shock.
import { Cholesky } from "../algebra/cholesky";
import { combineColumns } from "../algebra/columns";
import { addScaled, dot } from "../algebra/vectors";
import type { Scenarios } from "../model/problem";
import { benchmarkAsLast } from "./benchmark";
import { collinearAmong, exposuresOf, residualCovariances, weightedSum, type FactorFit } from "./loadings";
import { covariancesWith, times, volatilitiesOf } from "./moments";

/** A sum of assets and factors, and the return that it is to have. */
export interface Shock {
  readonly assets: Float64Array;
  readonly factors: Float64Array;
  readonly size: number;
}

/** A shocked series' covariance with each asset and any benchmark, and with each factor. */
type Covariances = Omit<Shock, "size">;

function inScenarios(scenarios: Scenarios, shocks: readonly Shock[]): Covariances[] {
  const all = benchmarkAsLast(scenarios);
  // Rounding gives cash a tiny variance, which a shock to it would be divided by.
  const volatilities = volatilitiesOf(all);
  return shocks.map(({ assets }) => ({
    assets: covariancesWith(
      all,
      combineColumns(
        scenarios,
        assets.map((weight, asset) => volatilities[asset] && weight),
      ),
    ),
    factors: new Float64Array(0),
  }));
}

function inFit(fit: FactorFit, shock: Shock): Covariances {
  const factors = times(fit.covariance, addScaled(exposuresOf(fit, shock.assets), 1, shock.factors));
  const specific = residualCovariances(fit, shock.assets);
  return { factors, assets: specific.map((own, asset) => own + dot(fit.regressions[asset].loadings, factors)) };
}

/**
 * The return of each asset, and then of any benchmark; or else the shocks that cannot be set apart from each other.
 * Factors are not among the scenarios, so where one is shocked the covariances come from the `fit`.
 */
export function shockedReturns(
  shocks: readonly Shock[],
  scenarios: Scenarios,
  fit?: FactorFit,
): { returns: Float64Array } | { collinear: number[] } {
  const covariances = fit ? shocks.map((shock) => inFit(fit, shock)) : inScenarios(scenarios, shocks);
  const among = Float64Array.from(
    covariances.flatMap(({ assets, factors }) =>
      shocks.map((shock) => weightedSum(shock.assets, (asset) => assets[asset]) + dot(factors, shock.factors)),
    ),
  );
  const collinear = collinearAmong(among, shocks.length);
  if (collinear) return { collinear };
  const multiples = new Cholesky(among, shocks.length).solve(Float64Array.from(shocks, ({ size }) => size));
  const returns = new Float64Array(covariances[0].assets.length);
  covariances.forEach(({ assets }, at) => addScaled(returns, multiples[at], assets));
  return { returns };
}
