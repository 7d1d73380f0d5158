/**
 * The dense loops that dominate a solve. Arguments are positions in one heap of doubles. A `matrix` of
 * `rows` × `columns` is stored column by column, with `rows` even and `columns` a multiple of 4.
 */
export interface Kernels {
  /** The lower triangle of Xᵀ diag(weights) X, row by row. `scratch` holds GRAM_SCRATCH doubles. */
  gram(matrix: number, rows: number, columns: number, weights: number, out: number, scratch: number): void;
  multiply(matrix: number, rows: number, columns: number, vector: number, out: number): void;
  multiplyTransposed(matrix: number, rows: number, columns: number, vector: number, out: number): void;
  /** out += Σ factor × column, over `count` pairs of a column's number and its factor. Columns are `stride` apart. */
  combine(matrix: number, stride: number, rows: number, terms: number, count: number, out: number): void;
  /** The top left `size` × `size` of X += first × firstFactorsᵀ + second × secondFactorsᵀ, with `size` even. */
  addOuters(
    matrix: number,
    stride: number,
    size: number,
    first: number,
    firstFactors: number,
    second: number,
    secondFactors: number,
  ): void;
  /** Running totals down each column: out[s] = X[s] + decay[s − 1] × out[s − 1]. */
  accumulate(matrix: number, rows: number, columns: number, decay: number, out: number): void;
  /**
   * One step of Gaussian elimination on a square matrix stored row by row, in the columns before `end`. It leaves the
   * ratios under the pivot.
   */
  eliminate(matrix: number, size: number, pivot: number, end: number): void;
  /**
   * Applies the steps from `first` to `end` to the columns from `end` on. All three sizes are multiples of 4, and
   * `scratch` holds a row for each step.
   */
  updateTrailing(matrix: number, size: number, first: number, end: number, scratch: number): void;
  /**
   * Turns the lower triangle of a matrix stored row by row into its Cholesky factor, with `size` a multiple of 4. There is
   * no pivoting, so a singular matrix leaves a diagonal entry that is tiny or NaN.
   */
  cholesky(matrix: number, size: number): void;
}

export const GRAM_SCRATCH = 1024;

/** For engines without WebAssembly SIMD. */
export function plainKernels(data: Float64Array): Kernels {
  return {
    gram(matrix, rows, columns, weights, out) {
      for (let i = 0; i < columns; i++) {
        const left = matrix + i * rows;
        for (let j = 0; j <= i; j += 4) {
          const right = matrix + j * rows;
          let [sum0, sum1, sum2, sum3] = [0, 0, 0, 0];
          for (let s = 0; s < rows; s++) {
            const factor = data[left + s] * data[weights + s];
            sum0 += factor * data[right + s];
            sum1 += factor * data[right + rows + s];
            sum2 += factor * data[right + 2 * rows + s];
            sum3 += factor * data[right + 3 * rows + s];
          }
          data.set([sum0, sum1, sum2, sum3], out + i * columns + j);
        }
      }
    },
    multiply(matrix, rows, columns, vector, out) {
      data.fill(0, out, out + rows);
      for (let j = 0; j < columns; j++) {
        const factor = data[vector + j];
        for (let s = 0, from = matrix + j * rows; s < rows; s++) data[out + s] += factor * data[from + s];
      }
    },
    multiplyTransposed(matrix, rows, columns, vector, out) {
      for (let j = 0; j < columns; j++) {
        let sum = 0;
        for (let s = 0, from = matrix + j * rows; s < rows; s++) sum += data[from + s] * data[vector + s];
        data[out + j] = sum;
      }
    },
    combine(matrix, stride, rows, terms, count, out) {
      for (let term = terms; term < terms + 2 * count; term += 2) {
        const [from, factor] = [matrix + data[term] * stride, data[term + 1]];
        for (let s = 0; s < rows; s++) data[out + s] += factor * data[from + s];
      }
    },
    addOuters(matrix, stride, size, first, firstFactors, second, secondFactors) {
      for (let j = 0; j < size; j++) {
        const [one, two, to] = [data[firstFactors + j], data[secondFactors + j], matrix + j * stride];
        if (one === 0 && two === 0) continue;
        for (let s = 0; s < size; s++) data[to + s] += one * data[first + s] + two * data[second + s];
      }
    },
    accumulate(matrix, rows, columns, decay, out) {
      for (let first = 0; first < rows * columns; first += rows) {
        for (let s = 0, carried = 0; s < rows; s++) {
          carried += data[matrix + first + s];
          data[out + first + s] = carried;
          carried *= data[decay + s];
        }
      }
    },
    eliminate(matrix, size, pivot, end) {
      const corner = matrix + pivot * size + pivot;
      const inverse = 1 / data[corner];
      for (let row = corner + size; row < matrix + size * size; row += size) {
        const ratio = (data[row] *= inverse);
        if (ratio !== 0) for (let j = 1; j < end - pivot; j++) data[row + j] -= ratio * data[corner + j];
      }
    },
    updateTrailing(matrix, size, first, end) {
      for (let i = first; i < size; i++) {
        for (let k = first, row = matrix + i * size; k < Math.min(i, end); k++) {
          const [ratio, other] = [data[row + k], matrix + k * size];
          if (ratio !== 0) for (let j = end; j < size; j++) data[row + j] -= ratio * data[other + j];
        }
      }
    },
    cholesky(matrix, size) {
      for (let i = 0, row = matrix; i < size; i++, row += size) {
        for (let j = 0, pivots = matrix; j <= i; j++, pivots += size) {
          let left = data[row + j];
          for (let k = 0; k < j; k++) left -= data[row + k] * data[pivots + k];
          data[row + j] = j === i ? Math.sqrt(left) : left / data[pivots + j];
        }
      }
    },
  };
}
