// AssemblyScript. Each function matches its namesake in ../plain-kernels.ts, where the layouts are described.
// Addresses and strides are counted in doubles.

const CHUNK: usize = 256;

function addLanes(address: usize, sums: v128): void {
  store<f64>(address, load<f64>(address) + f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
}

export function gram(matrix: usize, rows: usize, columns: usize, weights: usize, out: usize, scratch: usize): void {
  const stride = rows * 8;
  const outStride = columns * 8;
  memory.fill(out * 8, 0, columns * outStride);
  // A chunk of rows stays in cache while every pair of columns is visited.
  for (let first: usize = 0; first < rows; first += CHUNK) {
    const bytes = min(CHUNK, rows - first) * 8;
    const chunk = (matrix + first) * 8;
    const chunkWeights = (weights + first) * 8;
    const scaled = scratch * 8;
    for (let j: usize = 0; j < columns; j += 4) {
      for (let k: usize = 0; k < 4; k++) {
        const column = chunk + (j + k) * stride;
        for (let at: usize = 0; at < bytes; at += 16) {
          v128.store(scaled + k * CHUNK * 8 + at, f64x2.mul(v128.load(column + at), v128.load(chunkWeights + at)));
        }
      }
      for (let i = j; i < columns; i += 2) {
        let upper0 = f64x2.splat(0);
        let upper1 = upper0;
        let upper2 = upper0;
        let upper3 = upper0;
        let lower0 = upper0;
        let lower1 = upper0;
        let lower2 = upper0;
        let lower3 = upper0;
        let left = chunk + i * stride;
        for (let right = scaled, end = scaled + bytes; right < end; left += 16, right += 16) {
          const upper = v128.load(left);
          const lower = v128.load(left + stride);
          let other = v128.load(right);
          upper0 = f64x2.add(upper0, f64x2.mul(upper, other));
          lower0 = f64x2.add(lower0, f64x2.mul(lower, other));
          other = v128.load(right, CHUNK * 8);
          upper1 = f64x2.add(upper1, f64x2.mul(upper, other));
          lower1 = f64x2.add(lower1, f64x2.mul(lower, other));
          other = v128.load(right, CHUNK * 16);
          upper2 = f64x2.add(upper2, f64x2.mul(upper, other));
          lower2 = f64x2.add(lower2, f64x2.mul(lower, other));
          other = v128.load(right, CHUNK * 24);
          upper3 = f64x2.add(upper3, f64x2.mul(upper, other));
          lower3 = f64x2.add(lower3, f64x2.mul(lower, other));
        }
        const tile = (out + j) * 8 + i * outStride;
        addLanes(tile, upper0);
        addLanes(tile + 8, upper1);
        addLanes(tile + 16, upper2);
        addLanes(tile + 24, upper3);
        addLanes(tile + outStride, lower0);
        addLanes(tile + outStride + 8, lower1);
        addLanes(tile + outStride + 16, lower2);
        addLanes(tile + outStride + 24, lower3);
      }
    }
  }
}

export function multiply(matrix: usize, rows: usize, columns: usize, vector: usize, out: usize): void {
  const stride = rows * 8;
  memory.fill(out * 8, 0, stride);
  for (let j: usize = 0; j < columns; j += 4) {
    const factors = (vector + j) * 8;
    const factor0 = v128.load64_splat(factors);
    const factor1 = v128.load64_splat(factors, 8);
    const factor2 = v128.load64_splat(factors, 16);
    const factor3 = v128.load64_splat(factors, 24);
    let from = matrix * 8 + j * stride;
    for (let to = out * 8, end = to + stride; to < end; from += 16, to += 16) {
      const left = f64x2.add(f64x2.mul(v128.load(from), factor0), f64x2.mul(v128.load(from + stride), factor1));
      const right = f64x2.add(
        f64x2.mul(v128.load(from + 2 * stride), factor2),
        f64x2.mul(v128.load(from + 3 * stride), factor3),
      );
      v128.store(to, f64x2.add(v128.load(to), f64x2.add(left, right)));
    }
  }
}

export function multiplyTransposed(matrix: usize, rows: usize, columns: usize, vector: usize, out: usize): void {
  const stride = rows * 8;
  memory.fill(out * 8, 0, columns * 8);
  for (let j: usize = 0; j < columns; j += 4) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let from = matrix * 8 + j * stride;
    for (let at = vector * 8, end = at + stride; at < end; from += 16, at += 16) {
      const factor = v128.load(at);
      sum0 = f64x2.add(sum0, f64x2.mul(v128.load(from), factor));
      sum1 = f64x2.add(sum1, f64x2.mul(v128.load(from + stride), factor));
      sum2 = f64x2.add(sum2, f64x2.mul(v128.load(from + 2 * stride), factor));
      sum3 = f64x2.add(sum3, f64x2.mul(v128.load(from + 3 * stride), factor));
    }
    const to = (out + j) * 8;
    addLanes(to, sum0);
    addLanes(to + 8, sum1);
    addLanes(to + 16, sum2);
    addLanes(to + 24, sum3);
  }
}

export function combine(matrix: usize, stride: usize, rows: usize, terms: usize, count: usize, out: usize): void {
  const start = out * 8;
  const bytes = rows * 8;
  const columnOf = matrix * 8;
  let term = terms * 8;
  const end = term + count * 16;
  for (; term + 64 <= end; term += 64) {
    const column0 = columnOf + <usize>load<f64>(term) * stride * 8;
    const column1 = columnOf + <usize>load<f64>(term, 16) * stride * 8;
    const column2 = columnOf + <usize>load<f64>(term, 32) * stride * 8;
    const column3 = columnOf + <usize>load<f64>(term, 48) * stride * 8;
    const factor0 = v128.load64_splat(term, 8);
    const factor1 = v128.load64_splat(term, 24);
    const factor2 = v128.load64_splat(term, 40);
    const factor3 = v128.load64_splat(term, 56);
    for (let at: usize = 0; at < bytes; at += 16) {
      const left = f64x2.add(f64x2.mul(v128.load(column0 + at), factor0), f64x2.mul(v128.load(column1 + at), factor1));
      const right = f64x2.add(f64x2.mul(v128.load(column2 + at), factor2), f64x2.mul(v128.load(column3 + at), factor3));
      v128.store(start + at, f64x2.add(v128.load(start + at), f64x2.add(left, right)));
    }
  }
  for (; term < end; term += 16) {
    const column = columnOf + <usize>load<f64>(term) * stride * 8;
    const factor = v128.load64_splat(term, 8);
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(start + at, f64x2.add(v128.load(start + at), f64x2.mul(v128.load(column + at), factor)));
    }
  }
}

export function addOuters(
  matrix: usize,
  stride: usize,
  size: usize,
  first: usize,
  firstFactors: usize,
  second: usize,
  secondFactors: usize,
): void {
  const bytes = size * 8;
  for (let j: usize = 0; j < size; j++) {
    const one = load<f64>((firstFactors + j) * 8);
    const two = load<f64>((secondFactors + j) * 8);
    const to = (matrix + j * stride) * 8;
    if (one != 0 && two != 0) {
      const ones = f64x2.splat(one);
      const twos = f64x2.splat(two);
      for (let at: usize = 0; at < bytes; at += 16) {
        const change = f64x2.add(
          f64x2.mul(v128.load(first * 8 + at), ones),
          f64x2.mul(v128.load(second * 8 + at), twos),
        );
        v128.store(to + at, f64x2.add(v128.load(to + at), change));
      }
    } else if (one != 0 || two != 0) {
      const factor = f64x2.splat(one + two);
      const from = (one != 0 ? first : second) * 8;
      for (let at: usize = 0; at < bytes; at += 16) {
        v128.store(to + at, f64x2.add(v128.load(to + at), f64x2.mul(v128.load(from + at), factor)));
      }
    }
  }
}

export function accumulate(matrix: usize, rows: usize, columns: usize, decay: usize, out: usize): void {
  const stride = rows * 8;
  // Four columns at once, since each running total must wait for the one before.
  for (let j: usize = 0; j < columns; j += 4) {
    let left = f64x2.splat(0);
    let right = left;
    let from = matrix * 8 + j * stride;
    let to = out * 8 + j * stride;
    for (let at = decay * 8, end = at + stride; at < end; at += 8, from += 8, to += 8) {
      left = f64x2.add(left, v128.load64_lane(from + stride, v128.load64_zero(from), 1));
      right = f64x2.add(right, v128.load64_lane(from + 3 * stride, v128.load64_zero(from + 2 * stride), 1));
      v128.store64_lane(to, left, 0);
      v128.store64_lane(to + stride, left, 1);
      v128.store64_lane(to + 2 * stride, right, 0);
      v128.store64_lane(to + 3 * stride, right, 1);
      const factor = v128.load64_splat(at);
      left = f64x2.mul(left, factor);
      right = f64x2.mul(right, factor);
    }
  }
}

/** row −= factor × other, over that many bytes. */
function subtractRow(row: usize, factor: f64, other: usize, bytes: usize): void {
  const factors = f64x2.splat(factor);
  let at: usize = 0;
  for (; at + 8 < bytes; at += 16) {
    v128.store(row + at, f64x2.sub(v128.load(row + at), f64x2.mul(factors, v128.load(other + at))));
  }
  if (at < bytes) store<f64>(row + at, load<f64>(row + at) - factor * load<f64>(other + at));
}

export function eliminate(matrix: usize, size: usize, pivot: usize, end: usize): void {
  const stride = size * 8;
  const corner = (matrix + pivot * size + pivot) * 8;
  const inverse = 1 / load<f64>(corner);
  const bytes = (end - pivot - 1) * 8;
  for (let row = corner + stride, last = (matrix + size * size) * 8; row < last; row += stride) {
    const ratio = load<f64>(row) * inverse;
    store<f64>(row, ratio);
    if (ratio != 0) subtractRow(row + 8, ratio, corner + 8, bytes);
  }
}

function subtractLanes(address: usize, sums: v128): void {
  v128.store(address, f64x2.sub(v128.load(address), sums));
}

export function updateTrailing(matrix: usize, size: usize, first: usize, end: usize, scratch: usize): void {
  const stride = size * 8;
  const origin = matrix * 8;
  const bytes = (size - end) * 8;
  const depth = (end - first) * 8;
  // The pivots' rows are finished first, and packed four columns at a time, in the order in which they will be read.
  for (let i = first; i < end; i++) {
    const row = origin + i * stride;
    for (let k = first; k < i; k++) {
      const ratio = load<f64>(row + k * 8);
      if (ratio != 0) subtractRow(row + end * 8, ratio, origin + k * stride + end * 8, bytes);
    }
    for (let at: usize = 0, to = scratch * 8 + (i - first) * 32; at < bytes; at += 32, to += 4 * depth) {
      v128.store(to, v128.load(row + end * 8 + at));
      v128.store(to, v128.load(row + end * 8 + at, 16), 16);
    }
  }
  for (let i = end; i < size; i += 4) {
    const ratios = origin + i * stride + first * 8;
    let any = f64x2.splat(0);
    for (let row = ratios; row < ratios + 4 * stride; row += stride) {
      for (let at: usize = 0; at < depth; at += 16) any = v128.or(any, f64x2.abs(v128.load(row + at)));
    }
    if (!v128.any_true(any)) continue;
    let packed = scratch * 8;
    for (let tile = ratios + depth, last = tile + bytes; tile < last; tile += 32) {
      let left0 = f64x2.splat(0);
      let left1 = left0;
      let left2 = left0;
      let left3 = left0;
      let right0 = left0;
      let right1 = left0;
      let right2 = left0;
      let right3 = left0;
      for (let at = ratios, stop = ratios + depth; at < stop; at += 8, packed += 32) {
        const left = v128.load(packed);
        const right = v128.load(packed, 16);
        let ratio = v128.load64_splat(at);
        left0 = f64x2.add(left0, f64x2.mul(ratio, left));
        right0 = f64x2.add(right0, f64x2.mul(ratio, right));
        ratio = v128.load64_splat(at + stride);
        left1 = f64x2.add(left1, f64x2.mul(ratio, left));
        right1 = f64x2.add(right1, f64x2.mul(ratio, right));
        ratio = v128.load64_splat(at + 2 * stride);
        left2 = f64x2.add(left2, f64x2.mul(ratio, left));
        right2 = f64x2.add(right2, f64x2.mul(ratio, right));
        ratio = v128.load64_splat(at + 3 * stride);
        left3 = f64x2.add(left3, f64x2.mul(ratio, left));
        right3 = f64x2.add(right3, f64x2.mul(ratio, right));
      }
      subtractLanes(tile, left0);
      subtractLanes(tile + 16, right0);
      subtractLanes(tile + stride, left1);
      subtractLanes(tile + stride + 16, right1);
      subtractLanes(tile + 2 * stride, left2);
      subtractLanes(tile + 2 * stride + 16, right2);
      subtractLanes(tile + 3 * stride, left3);
      subtractLanes(tile + 3 * stride + 16, right3);
    }
  }
}

function laneSum(sums: v128): f64 {
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

/** Finishes the entry at byte `at` of a row, given its products with the pivot's row but for an odd last one. */
function finishEntry(row: usize, pivots: usize, at: usize, sums: v128): void {
  if (row < pivots) return;
  let left = load<f64>(row + at) - laneSum(sums);
  if (at & 8) left -= load<f64>(row + at - 8) * load<f64>(pivots + at - 8);
  store<f64>(row + at, row == pivots ? sqrt(left) : left / load<f64>(pivots + at));
}

export function cholesky(matrix: usize, size: usize): void {
  const stride = size * 8;
  // Four rows at once, so that each earlier row is read a quarter as often.
  for (let i: usize = 0; i < size; i += 4) {
    const row = matrix * 8 + i * stride;
    for (let j: usize = 0; j < i + 4; j++) {
      const pivots = matrix * 8 + j * stride;
      let sum0 = f64x2.splat(0);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      for (let from = row, at = pivots, end = pivots + (j & ~1) * 8; at < end; from += 16, at += 16) {
        const factor = v128.load(at);
        sum0 = f64x2.add(sum0, f64x2.mul(v128.load(from), factor));
        sum1 = f64x2.add(sum1, f64x2.mul(v128.load(from + stride), factor));
        sum2 = f64x2.add(sum2, f64x2.mul(v128.load(from + 2 * stride), factor));
        sum3 = f64x2.add(sum3, f64x2.mul(v128.load(from + 3 * stride), factor));
      }
      finishEntry(row, pivots, j * 8, sum0);
      finishEntry(row + stride, pivots, j * 8, sum1);
      finishEntry(row + 2 * stride, pivots, j * 8, sum2);
      finishEntry(row + 3 * stride, pivots, j * 8, sum3);
    }
  }
}
