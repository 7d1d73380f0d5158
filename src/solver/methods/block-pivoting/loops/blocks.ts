// The steps of a round of block pivoting, as portable loops (see algebra/portable.d.ts). An asset's side is −1 at its
// minimum, 1 at its maximum, and 0 where it is free. `factor`, `own` and `even` have places for the free assets only.

/** A pivot below this share of its diagonal entry is of an asset that the others all but make up. */
const LEAST_PIVOT: f64 = 1e-8;
/** A weight or a gradient that is wrong by less than this is right but for rounding. */
const SLACK: f64 = 1e-13;

/** Copies the lower triangle of the free assets' matrix, and fills it up to `stride` rows with the identity's. */
export function gatherFree(size: i32, stride: i32, matrix: Vector, sides: Vector, factor: Vector): void {
  let row = 0;
  for (let i = 0; i < size; i++) {
    if (sides[i] != 0) continue;
    for (let j = 0, at = row * stride; j <= i; j++) if (sides[j] == 0) factor[at++] = matrix[i * size + j];
    row++;
  }
  for (; row < stride; row++) for (let k = 0; k <= row; k++) factor[row * stride + k] = k == row ? 1 : 0;
}

/**
 * Sets the free weights to their optimum, with the others where they are, from the Cholesky factor of their matrix.
 * Returns the budget's multiplier, or NaN if that matrix is singular.
 */
export function placeFree(
  size: i32,
  stride: i32,
  budget: f64,
  matrix: Vector,
  slopes: Vector,
  sides: Vector,
  factor: Vector,
  own: Vector,
  even: Vector,
  weights: Vector,
): f64 {
  // `own` starts as the slopes less what the nonbasic weights bring, and `even` as the budget's row of ones.
  let free = 0;
  for (let i = 0; i < size; i++) if (sides[i] == 0) own[free++] = slopes[i];
  for (let j = 0; j < size; j++) {
    if (sides[j] == 0 || weights[j] == 0) continue;
    budget -= weights[j];
    for (let i = 0, row = 0; i < size; i++) {
      if (sides[i] != 0) continue;
      own[row] -= matrix[j * size + i] * weights[j];
      row++;
    }
  }
  let norm: f64 = 0;
  for (let i = 0, row = 0; i < size; i++) {
    if (sides[i] != 0) continue;
    const pivot = factor[row * stride + row];
    if (!(pivot * pivot > LEAST_PIVOT * matrix[i * size + i])) return NaN;
    let slope = own[row];
    let one: f64 = 1;
    for (let k = 0; k < row; k++) {
      slope -= factor[row * stride + k] * own[k];
      one -= factor[row * stride + k] * even[k];
    }
    own[row] = slope / pivot;
    even[row] = one / pivot;
    budget -= own[row] * even[row];
    norm += even[row] * even[row];
    row++;
  }
  const multiplier = budget / norm;
  for (let k = 0; k < free; k++) own[k] += multiplier * even[k];
  for (let i = size - 1, row = free - 1; i >= 0; i--) {
    if (sides[i] != 0) continue;
    const weight = own[row] / factor[row * stride + row];
    for (let k = 0; k < row; k++) own[k] -= factor[row * stride + k] * weight;
    weights[i] = weight;
    row--;
  }
  return multiplier;
}

/** Notes the side that each asset should take next, and returns how many are on another. */
export function chooseSides(
  size: i32,
  multiplier: f64,
  matrix: Vector,
  slopes: Vector,
  minimum: Vector,
  maximum: Vector,
  sides: Vector,
  weights: Vector,
  wanted: Vector,
): i32 {
  let wrong = 0;
  for (let i = 0; i < size; i++) {
    wanted[i] = weights[i] < minimum[i] - SLACK ? -1 : weights[i] > maximum[i] + SLACK ? 1 : sides[i];
    if (sides[i] != 0 && minimum[i] < maximum[i]) {
      let gradient = -slopes[i] - multiplier;
      for (let j = 0; j < size; j++) gradient += matrix[i * size + j] * weights[j];
      if (sides[i] * gradient > SLACK) wanted[i] = 0;
    }
    if (wanted[i] != sides[i]) wrong++;
  }
  return wrong;
}

/**
 * Gives the first `changes` wrong assets their wanted sides, and puts their weights on those bounds. Returns how many
 * are free.
 */
export function changeSides(
  size: i32,
  changes: i32,
  minimum: Vector,
  maximum: Vector,
  wanted: Vector,
  sides: Vector,
  weights: Vector,
): i32 {
  let free = 0;
  let last = -1;
  for (let i = 0; i < size; i++) {
    if (wanted[i] != sides[i] && changes-- > 0) sides[(last = i)] = wanted[i];
    if (minimum[i] == maximum[i]) sides[i] = -1;
    weights[i] = sides[i] > 0 ? maximum[i] : minimum[i];
    if (sides[i] == 0) free++;
  }
  if (free > 0 || last < 0) return free;
  // One asset must stay free to meet the budget.
  sides[last] = 0;
  return 1;
}
