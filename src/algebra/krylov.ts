// Methods that need a symmetric positive semidefinite matrix only through its products with vectors.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { addScaled, dot, rescale } from "./vectors";

export type Multiply = (vector: Float64Array) => Float64Array;

export interface Eigenpair {
  readonly value: number;
  /** Of length 1. */
  readonly vector: Float64Array;
}

/** A residual below this share of the largest eigenvalue, or of the right-hand side, counts as 0. */
const CONVERGED = 1e-12;

const lengthOf = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));

/** In place. The second pass takes out what rounding left in the first. */
function orthogonalised(vector: Float64Array, basis: readonly Float64Array[]): Float64Array {
  for (let pass = 0; pass < 2; pass++) for (const other of basis) addScaled(vector, -dot(other, vector), other);
  return vector;
}

/** The largest eigenpairs of a symmetric tridiagonal matrix, largest first. */
function tridiagonalEigenpairs(diagonal: readonly number[], beside: readonly number[], count: number): Eigenpair[] {
  const matrix = Matrix.diag([...diagonal]);
  for (let at = 1; at < diagonal.length; at++) matrix.set(at, at - 1, beside[at - 1]).set(at - 1, at, beside[at - 1]);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return [...realEigenvalues.keys()]
    .sort((left, right) => realEigenvalues[right] - realEigenvalues[left])
    .slice(0, count)
    .map((at) => ({ value: realEigenvalues[at], vector: Float64Array.from(eigenvectorMatrix.getColumn(at)) }));
}

/** The `count` largest eigenpairs, by Lanczos's method with full reorthogonalisation. */
export function largestEigenpairs(multiply: Multiply, size: number, count: number): Eigenpair[] {
  const basis: Float64Array[] = [];
  const [diagonal, beside]: number[][] = [[], []];
  const fresh = (): Float64Array =>
    orthogonalised(
      new Float64Array(size).map((_, at) => Math.sin((at + 1) * (at + 2 + basis.length))),
      basis,
    );
  let [next, scale, checkAt] = [fresh(), 0, 2 * count + 4];
  for (;;) {
    basis.push(rescale(next, 1 / lengthOf(next)));
    const product = multiply(next);
    diagonal.push(dot(product, next));
    scale = Math.max(scale, diagonal.at(-1)!);
    const left = lengthOf(orthogonalised(product, basis));
    // One start finds a repeated eigenvalue only once. When its directions run out, another start finds the rest.
    const isExhausted = left <= CONVERGED * scale;
    beside.push(isExhausted ? 0 : left);
    if (isExhausted) checkAt = Math.max(checkAt, 2 * count + 10);
    next = isExhausted ? fresh() : product;
    if (basis.length < Math.min(checkAt, size)) continue;
    const pairs = tridiagonalEigenpairs(diagonal, beside, count);
    const isFound = ({ vector }: Eigenpair): boolean => Math.abs(left * vector.at(-1)!) <= CONVERGED * scale;
    if (basis.length === size || pairs.every(isFound))
      return pairs.map(({ value, vector }) => ({
        value: Math.max(value, 0),
        vector: basis.reduce((sum, direction, at) => addScaled(sum, vector[at], direction), new Float64Array(size)),
      }));
    checkAt = Math.ceil(1.12 * checkAt);
  }
}

/** The x with Ax = `right`, by conjugate gradients, or the best that `steps` of them reach. */
export function conjugateGradients(multiply: Multiply, right: Float64Array, steps: number): Float64Array {
  const solution = new Float64Array(right.length);
  const [residual, direction] = [right.slice(), right.slice()];
  let square = dot(right, right);
  const enough = CONVERGED ** 2 * square;
  for (let step = 0; step < steps && square > enough; step++) {
    const product = multiply(direction);
    const length = square / dot(direction, product);
    if (!(length > 0 && length < Infinity)) break;
    addScaled(solution, length, direction);
    addScaled(residual, -length, product);
    const next = dot(residual, residual);
    addScaled(rescale(direction, next / square), 1, residual);
    square = next;
  }
  return solution;
}
