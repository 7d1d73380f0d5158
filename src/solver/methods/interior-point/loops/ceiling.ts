export function lineariseCeiling(
  size: i32,
  threshold: f64,
  regularisation: f64,
  losses: Vector,
  gap: Vector,
  dual: Vector,
  residuals: Vector,
  hessian: Vector,
  thresholdColumn: Vector,
  sums: Vector,
): void {
  let mass: f64 = 0,
    total: f64 = 0,
    error: f64 = 0;
  for (let s = 0; s < size; s++) {
    const residual = losses[s] - threshold + gap[s];
    const entry = dual[s] / (gap[s] + regularisation * dual[s]);
    mass += dual[s];
    total += entry;
    error += dual[s] * Math.abs(residual);
    residuals[s] = residual;
    hessian[s] = entry;
    thresholdColumn[s] = -entry;
  }
  sums[0] = mass;
  sums[1] = total;
  sums[2] = error;
}

/** Returns the total gradient. */
export function reduceCeiling(
  size: i32,
  dual: Vector,
  target: Vector,
  residuals: Vector,
  hessian: Vector,
  gradient: Vector,
): f64 {
  let total: f64 = 0;
  for (let s = 0; s < size; s++) {
    const predicted = dual[s] + hessian[s] * (residuals[s] + target[s] / dual[s]);
    gradient[s] = predicted;
    total += predicted;
  }
  return total;
}

export function expandCeiling(
  size: i32,
  thresholdStep: f64,
  regularisation: f64,
  lossSteps: Vector,
  dual: Vector,
  target: Vector,
  residuals: Vector,
  hessian: Vector,
  gapStep: Vector,
  dualStep: Vector,
): void {
  for (let s = 0; s < size; s++) {
    const rise = lossSteps[s] - thresholdStep + residuals[s];
    const change = hessian[s] * (rise + target[s] / dual[s]);
    dualStep[s] = change;
    gapStep[s] = regularisation * change - rise;
  }
}
