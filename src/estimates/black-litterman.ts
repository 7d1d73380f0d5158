import { Cholesky } from "../algebra/cholesky";
import { combineColumns } from "../algebra/columns";
import { addScaled, dot, greatest, rescale } from "../algebra/vectors";
import { breakEven } from "../measures/sample";
import { standardDeviation } from "../measures/statistics";
import type { Scenarios } from "../model/problem";
import { covariancesWith, meansOf, rowOf, times, withMeans } from "./moments";
import { ConflictingViews, roundingIn, type View } from "./views";

export interface MarketPortfolio {
  readonly weights: Float64Array;
  readonly aversion: number;
  /** Per row. */
  readonly riskFree: number;
}

/** The means at which an investor with this aversion would hold the market. */
export function withMarketMeans(scenarios: Scenarios, { weights, aversion, riskFree }: MarketPortfolio): Scenarios {
  const premiums = covariancesWith(scenarios, combineColumns(scenarios, weights));
  return withMeans(scenarios, rescale(premiums, aversion, breakEven(scenarios.basis) + riskFree));
}

/** Moves the means toward the views, which are equations, by ΣPᵀ(PΣPᵀ + Ω)⁻¹(q − Pμ). The covariance stays. */
export function blackLitterman(scenarios: Scenarios, views: readonly View[]): Scenarios {
  const size = views.length;
  const means = meansOf(scenarios);
  const rounding = roundingIn(scenarios, views);
  const exposures = views.map(({ coefficients }, i) => {
    const returns = combineColumns(scenarios, coefficients);
    const varies = standardDeviation(returns, scenarios.probabilities) > rounding[i];
    return varies ? covariancesWith(scenarios, returns) : new Float64Array(scenarios.assets);
  });
  const system = new Float64Array(size * size);
  const surprises = new Float64Array(size);
  views.forEach(({ coefficients, bound, confidence }, i) => {
    if (confidence === 0) return;
    for (let j = 0; j < i; j++) {
      if (views[j].confidence > 0) system[i * size + j] = system[j * size + i] = dot(coefficients, exposures[j]);
    }
    system[i * size + i] = dot(coefficients, exposures[i]) / confidence;
    surprises[i] = bound - dot(coefficients, means);
  });
  const factors = new Cholesky(system, size);
  const pulls = factors.solve(surprises);

  // Only certain views, or views on what has no risk, can leave the system without a solution.
  const slack = 1e-7 * greatest(surprises.map(Math.abs));
  const unmet = times(system, pulls).findIndex((reached, i) => Math.abs(reached - surprises[i]) > slack + rounding[i]);
  if (unmet >= 0) {
    const implying = factors.solve(rowOf(system, size, unmet));
    throw new ConflictingViews([...views.keys()].filter((i) => i === unmet || Math.abs(implying[i]) > 1e-6));
  }
  exposures.forEach((exposure, i) => addScaled(means, pulls[i], exposure));
  return withMeans(scenarios, means);
}
