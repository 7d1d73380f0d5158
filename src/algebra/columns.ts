// Products with a matrix that is too large to copy into kernel memory. Each loop takes four columns, because
// one running sum alone would wait on itself. A last group that is short repeats its last column.
import { indicesWhere } from "./vectors";

/** Stored column by column. */
export interface Columns {
  /** The number of rows. */
  readonly count: number;
  readonly values: Float64Array;
}

/** X × factors. */
export function combineColumns({ count, values }: Columns, factors: Float64Array): Float64Array {
  const out = new Float64Array(count);
  const used = indicesWhere(factors.length, (j) => factors[j] !== 0);
  const startOf = (k: number): number => used[Math.min(k, used.length - 1)] * count;
  const factorOf = (k: number): number => (k < used.length ? factors[used[k]] : 0);
  for (let k = 0; k < used.length; k += 4) {
    const [first, second, third, fourth] = [startOf(k), startOf(k + 1), startOf(k + 2), startOf(k + 3)];
    const [one, two, three, four] = [factorOf(k), factorOf(k + 1), factorOf(k + 2), factorOf(k + 3)];
    for (let s = 0; s < count; s++) {
      out[s] +=
        one * values[first + s] + two * values[second + s] + (three * values[third + s] + four * values[fourth + s]);
    }
  }
  return out;
}

/** Xᵀ × a vector that is `entries` in `rows` (or in every row) and 0 elsewhere; for these `columns`, or for all. */
export function dotColumns(
  { count, values }: Columns,
  rows: Int32Array | undefined,
  entries: Float64Array,
  columns?: Int32Array,
): Float64Array {
  const width = columns?.length ?? values.length / count;
  const out = new Float64Array(width + 3);
  const startOf = (j: number): number => (columns ? columns[Math.min(j, width - 1)] : Math.min(j, width - 1)) * count;
  const length = rows ? rows.length : count;
  for (let j = 0; j < width; j += 4) {
    const [first, second, third, fourth] = [startOf(j), startOf(j + 1), startOf(j + 2), startOf(j + 3)];
    let [one, two, three, four] = [0, 0, 0, 0];
    for (let k = 0; k < length; k++) {
      const s = rows ? rows[k] : k;
      const entry = entries[k];
      one += entry * values[first + s];
      two += entry * values[second + s];
      three += entry * values[third + s];
      four += entry * values[fourth + s];
    }
    out[j] = one;
    out[j + 1] = two;
    out[j + 2] = three;
    out[j + 3] = four;
  }
  return out.subarray(0, -3);
}

/** About `origin`: each column's weighted sum and weighted sum of squares, and each row's plain sum. */
export function summariseColumns(
  { count, values }: Columns,
  weights: Float64Array,
  origin: number,
): { columnSums: Float64Array; squares: Float64Array; rowSums: Float64Array } {
  const columnSums = new Float64Array(values.length / count);
  const [squares, rowSums] = [new Float64Array(columnSums.length), new Float64Array(count)];
  for (let j = 0; j < columnSums.length; j += 2) {
    const paired = +(j + 1 < columnSums.length);
    const [first, second] = [j * count, (j + paired) * count];
    let [one, two, oneSquared, twoSquared] = [0, 0, 0, 0];
    for (let s = 0; s < count; s++) {
      const left = values[first + s] - origin;
      const right = values[second + s] - origin;
      const weightedLeft = weights[s] * left;
      const weightedRight = weights[s] * right;
      one += weightedLeft;
      two += weightedRight;
      oneSquared += weightedLeft * left;
      twoSquared += weightedRight * right;
      rowSums[s] += left + paired * right;
    }
    [columnSums[j + paired], squares[j + paired]] = [two, twoSquared];
    [columnSums[j], squares[j]] = [one, oneSquared];
  }
  return { columnSums, squares, rowSums };
}
