export function lineariseCeiling(
  size: i32,
  threshold: f64,
  yielding: f64,
  losses: Vector,
  gap: Vector,
  dual: Vector,
  residuals: Vector,
  stiffness: Vector,
  thresholdColumn: Vector,
  sums: Vector,
): void {
  let mass: f64 = 0,
    total: f64 = 0,
    error: f64 = 0;
  for (let s = 0; s < size; s++) {
    const residual = losses[s] - threshold + gap[s];
    const stiff = dual[s] / (gap[s] + yielding * dual[s]);
    mass += dual[s];
    total += stiff;
    error += dual[s] * Math.abs(residual);
    residuals[s] = residual;
    stiffness[s] = stiff;
    thresholdColumn[s] = -stiff;
  }
  sums[0] = mass;
  sums[1] = total;
  sums[2] = error;
}

/** Returns the total pull. */
export function reduceCeiling(
  size: i32,
  dual: Vector,
  target: Vector,
  residuals: Vector,
  stiffness: Vector,
  pull: Vector,
): f64 {
  let total: f64 = 0;
  for (let s = 0; s < size; s++) {
    const pulled = dual[s] + stiffness[s] * (residuals[s] + target[s] / dual[s]);
    pull[s] = pulled;
    total += pulled;
  }
  return total;
}

export function expandCeiling(
  size: i32,
  thresholdStep: f64,
  yielding: f64,
  lossSteps: Vector,
  dual: Vector,
  target: Vector,
  residuals: Vector,
  stiffness: Vector,
  gapStep: Vector,
  dualStep: Vector,
): void {
  for (let s = 0; s < size; s++) {
    const rise = lossSteps[s] - thresholdStep + residuals[s];
    const change = stiffness[s] * (rise + target[s] / dual[s]);
    dualStep[s] = change;
    gapStep[s] = yielding * change - rise;
  }
}
