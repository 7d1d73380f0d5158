// López de Prado (2016): "Building diversified portfolios that outperform out of sample".
import { dot, rescale, sum } from "../algebra/vectors";
import { correlationOf } from "./moments";

interface Link {
  readonly from: number;
  readonly to: number;
  readonly correlation: number;
}

/** Correlations that differ by less than this differ only by rounding. */
const ROUNDING = 1e-10;

/** Negative if the first link is the closer. Between equally close links, the order of the assets decides. */
function byCloseness(one: Link, other: Link): number {
  if (!(Math.abs(one.correlation - other.correlation) <= ROUNDING)) return other.correlation - one.correlation;
  const byFirst = Math.min(one.from, one.to) - Math.min(other.from, other.to);
  return byFirst || Math.max(one.from, one.to) - Math.max(other.from, other.to);
}

/**
 * The merges of single linkage in their order: the links of Prim's spanning tree, from the closest. That takes the
 * square of the assets, where ml-hclust takes the cube. Distance falls as correlation rises, so it need not be formed.
 */
function links(correlations: Float64Array, size: number): Link[] {
  const tree: Link[] = [];
  const outside: Link[] = Array.from({ length: size - 1 }, (_, at) => ({
    from: 0,
    to: at + 1,
    correlation: -Infinity,
  }));
  for (let joined = 0; outside.length; joined = tree.at(-1)!.to) {
    let closest = 0;
    outside.forEach((link, at) => {
      const offered = { from: joined, to: link.to, correlation: correlations[joined * size + link.to] };
      if (byCloseness(offered, link) < 0) outside[at] = offered;
      if (byCloseness(outside[at], outside[closest]) < 0) closest = at;
    });
    tree.push(...outside.splice(closest, 1));
  }
  return tree.sort(byCloseness);
}

/** The assets from left to right in the tree. Single assets are the oldest clusters, in the order of their columns. */
function seriate(covariance: Float64Array, size: number): number[] {
  const clusterOf = Array.from({ length: size }, (_, asset) => ({ age: asset, assets: [asset] }));
  links(correlationOf(covariance, size), size).forEach(({ from, to }, step) => {
    const [left, right] = [clusterOf[from], clusterOf[to]].sort((one, other) => one.age - other.age);
    const merged = { age: size + step, assets: left.assets.concat(right.assets) };
    for (const asset of merged.assets) clusterOf[asset] = merged;
  });
  return clusterOf[0].assets;
}

/** Weights that sum to 1. Every variance must be above 0. */
export function hierarchicalRiskParity(covariance: Float64Array, size: number): Float64Array {
  const varianceOf = (assets: readonly number[]): number => {
    const inverses = Float64Array.from(assets, (asset) => 1 / covariance[asset * (size + 1)]);
    const shares = rescale(inverses, 1 / sum(inverses));
    const exposures = Float64Array.from(assets, (one) =>
      assets.reduce((total, other, at) => total + covariance[one * size + other] * shares[at], 0),
    );
    return Math.max(dot(shares, exposures), 0);
  };
  const weights = new Float64Array(size);
  const split = (assets: readonly number[], weight: number): void => {
    if (assets.length === 1) return void (weights[assets[0]] = weight);
    const halves = [assets.slice(0, assets.length >> 1), assets.slice(assets.length >> 1)];
    const [left, right] = halves.map(varianceOf);
    const share = left === right ? 0.5 : right / (left + right);
    split(halves[0], weight * share);
    split(halves[1], weight * (1 - share));
  };
  split(seriate(covariance, size), 1);
  return weights;
}
