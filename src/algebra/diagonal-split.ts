import { Cholesky } from "./cholesky";
import type { LowRankPlusDiagonal } from "./factored";
import { largestEigenpairs } from "./krylov";
import { multiplied } from "./vectors";

/** The diagonal stops this far short of its largest, so that what is left is safely semidefinite. */
const SHARE = 0.99;
/** What a factor leaves over, as a share of the diagonal, if that is only rounding. */
const ROUNDING = 1e-13;

/**
 * A covariance as LLᵀ + diag(specific). The diagonal is the largest multiple that fits of what the others leave
 * unexplained in each variance. Undefined if there is none, as when some columns with a variance depend on each other.
 */
export function splitDiagonal(matrix: Float64Array, size: number): LowRankPlusDiagonal | undefined {
  const whole = new Cholesky(matrix, size);
  const variances = new Float64Array(size).map((_, i) => matrix[i * (size + 1)]);
  if (whole.rank === 0 || whole.rank < variances.filter((variance) => variance > 0).length) return undefined;
  const roots = whole.inverseDiagonal().map((entry) => entry && entry ** -0.5);
  const [{ value }] = largestEigenpairs((vector) => multiplied(roots, whole.solve(multiplied(roots, vector))), size, 1);
  const specific = roots.map((root) => (SHARE * root ** 2) / value);
  const rest = matrix.slice();
  specific.forEach((own, i) => (rest[i * (size + 1)] -= own));
  const root = new Cholesky(rest, size);
  if (!(root.residual <= ROUNDING)) return undefined;
  const factor = root.factor();
  return {
    specific,
    loadings: Array.from({ length: root.rank }, (_, k) => specific.map((_, i) => factor[i * root.rank + k])),
  };
}
