// Products with a matrix that is too large to copy into kernel memory. Each loop takes four columns, because
// one running sum alone would wait on itself. A last group that is short repeats its last column.
// The loops stand in small functions without destructuring, which V8 compiles in a tenth of the time.
import { combineFactored, diagonalOfFactored, dotFactored, type Factored } from "./factored";
import { indicesWhere, pick, rescale } from "./vectors";

/** Stored column by column. */
export interface Columns {
  /** The number of rows. */
  readonly count: number;
  readonly values: Float64Array;
  /** If set, these functions use it instead, and do not read `values`. */
  readonly factored?: Factored;
}

export function columnOf(matrix: Columns, column: number): Float64Array {
  const { count, factored } = matrix;
  if (!factored) return matrix.values.subarray(column * count, (column + 1) * count);
  return combineFactored(factored, count, new Float64Array(factored.means.length).fill(1, column, column + 1));
}

/** X × factors. */
export function combineColumns(matrix: Columns, factors: Float64Array): Float64Array {
  if (matrix.factored) return combineFactored(matrix.factored, matrix.count, factors);
  const { count, values } = matrix;
  const out = new Float64Array(count);
  const used = indicesWhere(factors.length, (j) => factors[j] !== 0);
  const startOf = (k: number): number => used[Math.min(k, used.length - 1)] * count;
  const factorOf = (k: number): number => (k < used.length ? factors[used[k]] : 0);
  for (let k = 0; k < used.length; k += 4) {
    // prettier-ignore
    addFour(
      out, values, startOf(k), startOf(k + 1), startOf(k + 2), startOf(k + 3),
      factorOf(k), factorOf(k + 1), factorOf(k + 2), factorOf(k + 3),
    );
  }
  return out;
}

// prettier-ignore
function addFour(
  out: Float64Array, values: Float64Array, first: number, second: number, third: number, fourth: number,
  one: number, two: number, three: number, four: number,
): void {
  for (let s = 0; s < out.length; s++) {
    out[s] +=
      one * values[first + s] + two * values[second + s] + (three * values[third + s] + four * values[fourth + s]);
  }
}

/** Xᵀ × a vector that is `entries` in `rows` (or in every row) and 0 elsewhere; for these `columns`, or for all. */
export function dotColumns(
  matrix: Columns,
  rows: Int32Array | undefined,
  entries: Float64Array,
  columns?: Int32Array,
): Float64Array {
  if (matrix.factored) {
    const whole = rows ? new Float64Array(matrix.count) : entries;
    rows?.forEach((row, k) => (whole[row] = entries[k]));
    const products = dotFactored(matrix.factored, whole);
    return columns ? pick(products, columns) : products;
  }
  const { count, values } = matrix;
  const width = columns?.length ?? values.length / count;
  const out = new Float64Array(width + 3);
  const startOf = (j: number): number => (columns ? columns[Math.min(j, width - 1)] : Math.min(j, width - 1)) * count;
  const length = rows ? rows.length : count;
  for (let j = 0; j < width; j += 4) {
    dotFour(out, j, length, rows, entries, values, startOf(j), startOf(j + 1), startOf(j + 2), startOf(j + 3));
  }
  return out.subarray(0, -3);
}

// prettier-ignore
function dotFour(
  out: Float64Array, at: number, length: number, rows: Int32Array | undefined, entries: Float64Array,
  values: Float64Array, first: number, second: number, third: number, fourth: number,
): void {
  let one = 0, two = 0, three = 0, four = 0;
  for (let k = 0; k < length; k++) {
    const s = rows ? rows[k] : k;
    const entry = entries[k];
    one += entry * values[first + s];
    two += entry * values[second + s];
    three += entry * values[third + s];
    four += entry * values[fourth + s];
  }
  out[at] = one;
  out[at + 1] = two;
  out[at + 2] = three;
  out[at + 3] = four;
}

/** About an origin: each column's weighted sum and weighted sum of squares, and each row's plain sum. */
interface Summary {
  readonly columnSums: Float64Array;
  readonly squares: Float64Array;
  readonly rowSums: Float64Array;
}

/** The weights of factored rows must be equal, and sum to 1. */
export function summariseColumns(matrix: Columns, weights: Float64Array, origin: number): Summary {
  if (matrix.factored) {
    const columnSums = rescale(matrix.factored.means.slice(), 1, -origin);
    const squares = diagonalOfFactored(matrix.factored).map((variance, j) => variance + columnSums[j] ** 2);
    const ones = columnSums.map(() => 1);
    return { columnSums, squares, rowSums: rescale(combineColumns(matrix, ones), 1, -origin * ones.length) };
  }
  const { count, values } = matrix;
  const width = values.length / count;
  const summary = {
    columnSums: new Float64Array(width),
    squares: new Float64Array(width),
    rowSums: new Float64Array(count),
  };
  for (let j = 0; j < width; j += 2) summariseTwo(summary, values, weights, origin, j, +(j + 1 < width));
  return summary;
}

function summariseTwo(
  { columnSums, squares, rowSums }: Summary,
  values: Float64Array,
  weights: Float64Array,
  origin: number,
  j: number,
  paired: number,
): void {
  const first = j * rowSums.length;
  const second = (j + paired) * rowSums.length;
  let one = 0,
    two = 0,
    oneSquared = 0,
    twoSquared = 0;
  for (let s = 0; s < rowSums.length; s++) {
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
  columnSums[j + paired] = two;
  squares[j + paired] = twoSquared;
  columnSums[j] = one;
  squares[j] = oneSquared;
}
