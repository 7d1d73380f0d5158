import { Cholesky } from "../algebra/cholesky";
import { dot, rescale, sum } from "../algebra/vectors";
import type { Scenarios } from "../model/problem";
import { covarianceOf, meansOf, withMeans } from "./moments";

/** Moves each mean this share of the way to the average mean. */
export function shrinkMeans(scenarios: Scenarios, share: number): Scenarios {
  const means = meansOf(scenarios);
  return withMeans(scenarios, rescale(means, 1 - share, (share * sum(means)) / means.length));
}

/** Jorion's share, for means that were estimated from this many rows. Assets with no risk of their own add no distance. */
export function bayesSteinShare(scenarios: Scenarios, rows: number): number {
  const { assets } = scenarios;
  const means = meansOf(scenarios);
  const distances = rescale(means, 1, -sum(means) / assets);
  const spread = dot(distances, new Cholesky(covarianceOf(scenarios), assets).solve(distances));
  return (assets + 2) / (assets + 2 + rows * spread);
}
