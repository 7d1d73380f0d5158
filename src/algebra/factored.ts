// Equally likely rows that have a factor model's moments, multiplied without ever being written out. The covariance is
// RᵀR, where R has a row for each factor, a row of one entry for each column, and perhaps rows of zeros. The rows here
// are one more than those of R: the corners of a regular simplex, stretched by R and shifted to the means.
import { addScaled, dot, rescale, sum } from "./vectors";

/** The matrix LLᵀ + diag(specific). */
export interface LowRankPlusDiagonal {
  /** L, column by column. */
  readonly loadings: readonly Float64Array[];
  readonly specific: Float64Array;
}

export interface Factored extends LowRankPlusDiagonal {
  readonly means: Float64Array;
}

/** In place, from a column of R with a 0 after it to that column of the rows. */
export function toCorners(column: Float64Array, mean: number): Float64Array {
  const [root, total] = [Math.sqrt(column.length), sum(column)];
  rescale(column, root, mean - total / (root + 1));
  column[column.length - 1] = mean - total;
  return column;
}

/** X × factors. */
export function combineFactored(
  { means, loadings, specific }: Factored,
  count: number,
  factors: Float64Array,
): Float64Array {
  const column = new Float64Array(count);
  loadings.forEach((own, row) => (column[row] = dot(own, factors)));
  for (let j = 0; j < factors.length; j++) column[loadings.length + j] = Math.sqrt(specific[j]) * factors[j];
  return toCorners(column, dot(means, factors));
}

/** Xᵀ × a vector with an entry for every row. */
export function dotFactored({ means, loadings, specific }: Factored, entries: Float64Array): Float64Array {
  const [root, total, last] = [Math.sqrt(entries.length), sum(entries), entries[entries.length - 1]];
  const onRoot = rescale(entries.slice(), root, -(total - last) / (root + 1) - last);
  const products = rescale(means.slice(), total);
  loadings.forEach((own, row) => addScaled(products, onRoot[row], own));
  for (let j = 0; j < means.length; j++) products[j] += Math.sqrt(specific[j]) * onRoot[loadings.length + j];
  return products;
}

export const diagonalOfFactored = ({ loadings, specific }: LowRankPlusDiagonal): Float64Array =>
  specific.map((own, j) => loadings.reduce((total, column) => total + column[j] ** 2, own));
