// Makes a matrix of correlations positive semidefinite.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { Cholesky } from "../algebra/cholesky";
import { addGram } from "../algebra/products";
import { correlationOf } from "./moments";

/** What rounding in the last digits can leave. */
export const isSemidefinite = ({ residual }: Cholesky): boolean => residual <= 1e-10;

/** Above this many assets eigenvalues take seconds, so a repair that needs none is tried first. */
const MANY_ASSETS = 200;
const SLIGHT_SHRINKAGES = [1e-7, 1e-5, 1e-3];

export interface Repair {
  readonly correlation: Float64Array;
  /** The largest change in a correlation. */
  readonly moved: number;
  /** The assets whose correlations changed most, from the worst down. */
  readonly atOdds: readonly number[];
}

/** Enough for a singular matrix whose entries were rounded. */
function shrunkSlightly(correlation: Float64Array, size: number): Float64Array | undefined {
  for (const share of SLIGHT_SHRINKAGES) {
    const shrunk = correlation.map((entry, at) => (at % (size + 1) ? (1 - share) * entry : 1));
    if (isSemidefinite(new Cholesky(shrunk, size))) return shrunk;
  }
  return undefined;
}

/** Sets the negative eigenvalues to 0, and scales the diagonal back to 1. */
function clipped(correlation: Float64Array, size: number): Float64Array {
  const matrix = Matrix.from1DArray(size, size, correlation);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  const kept = Float64Array.from(realEigenvalues, (value) => Math.max(value, 0));
  const entry = (vector: number, asset: number): number => eigenvectorMatrix.get(asset, vector);
  return correlationOf(addGram(kept, size, entry, new Float64Array(size * size)), size);
}

export function repair(given: Float64Array, size: number): Repair {
  const correlation = (size > MANY_ASSETS && shrunkSlightly(given, size)) || clipped(given, size);
  const moves = new Float64Array(size);
  given.forEach((entry, at) => (moves[at % size] = Math.max(moves[at % size], Math.abs(entry - correlation[at]))));
  const moved = Math.max(...moves);
  const atOdds = [...moves.keys()].filter((asset) => moves[asset] >= moved / 2);
  return { correlation, moved, atOdds: atOdds.sort((left, right) => moves[right] - moves[left]) };
}
