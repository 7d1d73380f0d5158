// How much of a portfolio's variance each factor accounts for.
import { dot } from "../../algebra/vectors";
import { exposuresOf, residualCovariances, weightedSum, type FactorFit } from "../../estimates/loadings";
import { times } from "../../estimates/moments";

/** A figure is NaN where the portfolio has no variance, or holds an asset that has no loadings. */
export interface Attribution {
  /** One per factor. With `specific` they sum to 1; that of a factor which hedges the others is negative. */
  readonly shares: Float64Array;
  readonly specific: number;
  /** The regression's constant: per year if the rows in a year are known, and else per row. */
  readonly alpha: number;
  readonly rSquared: number;
}

export function attribute(fit: FactorFit, weights: Float64Array, periodsPerYear = 1): Attribution {
  const exposures = exposuresOf(fit, weights);
  const marginals = times(fit.covariance, exposures);
  const covariances = residualCovariances(fit, weights);
  const [explained, specific] = [dot(exposures, marginals), weightedSum(weights, (asset) => covariances[asset])];
  const variance = explained + specific;
  const periods = fit.factors.longer?.periodsPerYear ?? periodsPerYear;
  return {
    shares: exposures.map((exposure, factor) => (exposure * marginals[factor]) / variance),
    specific: specific / variance,
    alpha: periods * weightedSum(weights, (asset) => fit.regressions[asset].alpha),
    rSquared: explained / variance,
  };
}
