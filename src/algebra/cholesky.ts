import { addGram } from "./products";

const BLOCK = 64;
/** A row keeps its turn unless its pivot is below this share of the best, so that a small edit rarely reorders them. */
const PIVOT_SHARE = 0.05;

/**
 * A = RᵀR for a positive semidefinite matrix, singular ones included. It is taken in blocks on the SIMD kernels, since
 * ml-matrix neither pivots nor is quick enough for thousands of rows.
 */
export class Cholesky {
  /** The rows of R. */
  rank = 0;
  /** Which row of A each column of `upper` belongs to. */
  readonly order: Int32Array;
  /** The largest entry of A − RᵀR, with A scaled to a unit diagonal. Beyond rounding, A is not semidefinite. */
  readonly residual: number;
  /** R for the scaled matrix, row by row; below the rank, what is left of that matrix. */
  private readonly upper: Float64Array;
  private readonly scales: Float64Array;

  constructor(
    matrix: Float64Array,
    readonly size: number,
  ) {
    this.order = Int32Array.from({ length: size }, (_, i) => i);
    const scales = (this.scales = Float64Array.from(this.order, (i) => Math.sqrt(Math.abs(matrix[i * (size + 1)]))));
    const upper = (this.upper = new Float64Array(size * size));
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) upper[i * size + j] = matrix[i * size + j] / (scales[i] * scales[j] || 1);
    }
    while (this.rank < size && this.takeBlock());
    let residual = 0;
    for (let i = this.rank; i < size; i++) {
      for (let j = i; j < size; j++) residual = Math.max(residual, Math.abs(upper[i * size + j]));
    }
    this.residual = residual;
  }

  /** R, column by column in the order of A. */
  factor(): Float64Array {
    const { size, rank, order, upper, scales } = this;
    const columns = new Float64Array(rank * size);
    order.forEach((column, j) => {
      for (let i = 0; i < rank && i <= j; i++) columns[column * rank + i] = upper[i * size + j] * scales[column];
    });
    return columns;
  }

  /** An x with Rx = `vector`, which is 0 for the rows of A that depend on others. */
  solveFactor(vector: Float64Array): Float64Array {
    const { size, rank, order, upper, scales } = this;
    const [scaled, solution] = [new Float64Array(rank), new Float64Array(size)];
    for (let i = rank - 1; i >= 0; i--) {
      let left = vector[i];
      for (let j = i + 1, row = i * size; j < rank; j++) left -= upper[row + j] * scaled[j];
      scaled[i] = left / upper[i * size + i];
      solution[order[i]] = scaled[i] / scales[order[i]];
    }
    return solution;
  }

  /** An x with Ax = `vector`, if there is one. */
  solve(vector: Float64Array): Float64Array {
    const { size, rank, order, upper, scales } = this;
    const partial = Float64Array.from(order.subarray(0, rank), (row) => vector[row] / scales[row]);
    for (let i = 0; i < rank; i++) {
      partial[i] /= upper[i * size + i];
      for (let j = i + 1; j < rank; j++) partial[j] -= upper[i * size + j] * partial[i];
    }
    return this.solveFactor(partial);
  }

  /** The diagonal of A's inverse, with 0 for the rows that depend on others. */
  inverseDiagonal(): Float64Array {
    const { size, rank, order, upper, scales } = this;
    const diagonal = new Float64Array(size);
    for (let first = 0; first < rank; first++) {
      const partial = new Float64Array(rank).fill(1, first, first + 1);
      for (let i = first; i < rank; i++) {
        const entry = partial[i] / upper[i * size + i];
        for (let j = i + 1, row = i * size; j < rank; j++) partial[j] -= upper[row + j] * entry;
        diagonal[order[first]] += (entry / scales[order[first]]) ** 2;
      }
    }
    return diagonal;
  }

  /** Finds the next rows of R, and takes them out of the rest of the matrix. False once no pivot is left. */
  private takeBlock(): boolean {
    const { size, upper } = this;
    const [first, end] = [this.rank, Math.min(this.rank + BLOCK, size)];
    const pivots = Float64Array.from(this.order, (_, i) => upper[i * (size + 1)]);
    for (let k = first; k < end; k = ++this.rank) {
      let best = k;
      for (let i = k; i < size; i++) if (pivots[i] > pivots[best]) best = i;
      if (!(pivots[best] > 8 * size * Number.EPSILON)) break;
      if (pivots[k] < PIVOT_SHARE * pivots[best]) this.swap(k, best, pivots);
      const row = upper.subarray(k * size, (k + 1) * size);
      for (let i = first; i < k; i++) {
        const ratio = upper[i * size + k];
        for (let j = k + 1, above = i * size; j < size; j++) row[j] -= ratio * upper[above + j];
      }
      row[k] = Math.sqrt(pivots[k]);
      for (let j = k + 1; j < size; j++) pivots[j] -= (row[j] /= row[k]) ** 2;
    }
    const { rank } = this;
    const weights = new Float64Array(rank - first).fill(-1);
    const entry = (row: number, column: number): number => upper[(first + row) * size + rank + column];
    addGram(weights, size - rank, entry, upper.subarray(rank * (size + 1)), size);
    return rank === end;
  }

  private swap(one: number, other: number, pivots: Float64Array): void {
    const { size, upper } = this;
    const exchange = (array: Float64Array | Int32Array, left: number, right: number): void => {
      [array[left], array[right]] = [array[right], array[left]];
    };
    for (let j = 0; j < size; j++) exchange(upper, one * size + j, other * size + j);
    for (let i = 0; i < size; i++) exchange(upper, i * size + one, i * size + other);
    exchange(pivots, one, other);
    exchange(this.order, one, other);
  }
}
