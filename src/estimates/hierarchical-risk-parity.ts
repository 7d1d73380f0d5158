// López de Prado (2016): "Building diversified portfolios that outperform out of sample".
import { agnes, type Cluster } from "ml-hclust";
import { dot, rescale, sum } from "../algebra/vectors";
import { correlationOf, rowOf } from "./moments";

/** Single assets come first, by their columns, and then clusters as they formed, which is by height. */
const byAge = (left: Cluster, right: Cluster): number =>
  +right.isLeaf - +left.isLeaf || left.height - right.height || left.size - right.size || left.index - right.index;

/** The assets from left to right in the tree of single linkage. */
function seriate(covariance: Float64Array, size: number): number[] {
  const distances = correlationOf(covariance, size).map((correlation) => Math.sqrt(Math.max(1 - correlation, 0) / 2));
  const rows = Array.from({ length: size }, (_, row) => [...rowOf(distances, size, row)]);
  const order: number[] = [];
  const pending = [agnes(rows, { method: "single", isDistanceMatrix: true })];
  for (let cluster = pending.pop(); cluster; cluster = pending.pop()) {
    if (cluster.isLeaf) order.push(cluster.index);
    else pending.push(...[...cluster.children].sort(byAge).reverse());
  }
  return order;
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
