// Makes a matrix of correlations positive semidefinite.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { Cholesky } from "../algebra/cholesky";
import { addGram } from "../algebra/products";
import { addScaled, dot, greatest, rescale } from "../algebra/vectors";
import { correlationOf, times } from "./moments";

/** What rounding in the last digits can leave. */
export const isSemidefinite = ({ residual }: Cholesky): boolean => residual <= 1e-10;

/** The most that a repair may move a correlation. */
export const LARGEST_REPAIR = 0.01;
/** Above this many assets all the eigenvalues take seconds, so repairs that need few or none are tried first. */
const MANY_ASSETS = 200;
/** Above this many they take minutes. */
const MOST_FOR_EIGENVALUES = 1000;
const SLIGHT_SHRINKAGES = [1e-7, 1e-5, 1e-3];
const LAST_SHRINKAGES = [1e-7, 1e-3, 0.005, 0.02, 0.1, 0.5, 1];
const LANCZOS_STEPS = 100;

export interface Repair {
  readonly correlation: Float64Array;
  /** The largest change in a correlation. */
  readonly moved: number;
  /** The assets whose correlations changed most, from the worst down. */
  readonly atOdds: readonly number[];
}

/** Scales every correlation down by the first share that is enough. */
function shrunk(correlation: Float64Array, size: number, shares: readonly number[]): Float64Array | undefined {
  for (const share of shares) {
    const scaled = correlation.map((entry, at) => (at % (size + 1) ? (1 - share) * entry : 1));
    if (isSemidefinite(new Cholesky(scaled, size))) return scaled;
  }
  return undefined;
}

/** Lanczos's orthonormal basis, which nearly spans the extreme eigenvectors, and the matrix in that basis. */
function projected(correlation: Float64Array, size: number): { basis: Matrix; matrix: Matrix } {
  const [basis, images]: Float64Array[][] = [[], []];
  let next: Float64Array = new Float64Array(size).map((_, asset) => Math.sin((asset + 1) ** 2));
  while (basis.length < LANCZOS_STEPS) {
    // Once leaves rounding that grows from step to step.
    for (const earlier of [...basis, ...basis]) addScaled(next, -dot(earlier, next), earlier);
    const length = Math.sqrt(dot(next, next));
    if (length < 1e-9) break;
    basis.push(rescale(next, 1 / length));
    images.push(times(correlation, next));
    next = images.at(-1)!.slice();
  }
  return { basis: new Matrix(basis), matrix: new Matrix(basis.map((one) => images.map((other) => dot(one, other)))) };
}

/** Sets the negative eigenvalues to 0, or only those that stand out, and scales the diagonal back to 1. */
function clipped(correlation: Float64Array, size: number, which: "all" | "extreme"): Float64Array {
  const part = which === "extreme" ? projected(correlation, size) : undefined;
  const matrix = part?.matrix ?? Matrix.from1DArray(size, size, correlation);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  const vectors = part ? part.basis.transpose().mmul(eigenvectorMatrix) : eigenvectorMatrix;
  const lifts = Float64Array.from(realEigenvalues, (value) => Math.max(-value, 0));
  const entry = (vector: number, asset: number): number => vectors.get(asset, vector);
  return correlationOf(addGram(lifts, size, entry, correlation.slice()), size);
}

/** One that moves by more than LARGEST_REPAIR only says what is at odds, and may not be semidefinite yet. */
export function repair(given: Float64Array, size: number): Repair {
  const assess = (correlation: Float64Array): Repair => {
    const moves = new Float64Array(size);
    given.forEach((entry, at) => (moves[at % size] = Math.max(moves[at % size], Math.abs(entry - correlation[at]))));
    const moved = greatest(moves);
    const atOdds = [...moves.keys()].filter((asset) => moves[asset] >= moved / 2);
    return { correlation, moved, atOdds: atOdds.sort((left, right) => moves[right] - moves[left]) };
  };
  if (size > MANY_ASSETS) {
    const rough = assess(clipped(given, size, "extreme"));
    if (rough.moved > LARGEST_REPAIR) return rough;
    // Enough for a singular matrix whose entries were rounded.
    const slight = shrunk(given, size, SLIGHT_SHRINKAGES);
    if (slight) return assess(slight);
    if (size > MOST_FOR_EIGENVALUES) return assess(shrunk(rough.correlation, size, LAST_SHRINKAGES)!);
  }
  return assess(clipped(given, size, "all"));
}
