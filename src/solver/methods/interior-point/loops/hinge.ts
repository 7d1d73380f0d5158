// `inner` is V, the multiplier of the gap, and `outer` is W, that of the excess u. They sum to κ × caps.

export function lineariseHinge(
  size: i32,
  threshold: f64,
  regularisation: f64,
  losses: Vector,
  caps: Vector,
  gap: Vector,
  inner: Vector,
  excess: Vector,
  outer: Vector,
  residuals: Vector,
  inverseCurvatures: Vector,
  hessian: Vector,
  thresholdColumn: Vector,
  multiplierColumn: Vector,
  sums: Vector,
): void {
  let used: f64 = 0,
    mass: f64 = 0,
    error: f64 = 0,
    total: f64 = 0,
    cross: f64 = 0,
    scaling: f64 = 0;
  for (let s = 0; s < size; s++) {
    const gapRatio = gap[s] / inner[s] + regularisation;
    const inverseCurvature = excess[s] / outer[s];
    const entry = 1 / (inverseCurvature + gapRatio);
    const residual = losses[s] - threshold + gap[s] - excess[s];
    const column = caps[s] * inverseCurvature * entry;
    used += caps[s] * excess[s];
    mass += inner[s];
    error += inner[s] * Math.abs(residual);
    total += entry;
    cross += column;
    scaling += column * caps[s] * gapRatio;
    residuals[s] = residual;
    inverseCurvatures[s] = inverseCurvature;
    hessian[s] = entry;
    thresholdColumn[s] = -entry;
    multiplierColumn[s] = column;
  }
  sums[0] = used;
  sums[1] = mass;
  sums[2] = error;
  sums[3] = total;
  sums[4] = cross;
  sums[5] = scaling;
}

export function reduceHinge(
  size: i32,
  multiplier: f64,
  regularisation: f64,
  caps: Vector,
  gap: Vector,
  inner: Vector,
  outer: Vector,
  gapTarget: Vector,
  excessTarget: Vector,
  residuals: Vector,
  inverseCurvatures: Vector,
  hessian: Vector,
  drifts: Vector,
  gradient: Vector,
  sums: Vector,
): void {
  let total: f64 = 0,
    used: f64 = 0;
  for (let s = 0; s < size; s++) {
    const inverse = 1 / inner[s];
    // With dκ = 0: du = lift + (u / W) dV, and du = dL − dthreshold + push − (gap / V) dV.
    const lift = excessTarget[s] / outer[s] - inverseCurvatures[s] * (multiplier * caps[s] - inner[s] - outer[s]);
    const push = residuals[s] + gapTarget[s] * inverse;
    const drift = hessian[s] * (push - lift);
    const predicted = inner[s] + drift;
    total += predicted;
    used += caps[s] * hessian[s] * (inverseCurvatures[s] * push + lift * (gap[s] * inverse + regularisation));
    drifts[s] = drift;
    gradient[s] = predicted;
  }
  sums[0] = total;
  sums[1] = used;
}

export function expandHinge(
  size: i32,
  thresholdStep: f64,
  multiplier: f64,
  multiplierStep: f64,
  regularisation: f64,
  lossSteps: Vector,
  caps: Vector,
  gap: Vector,
  inner: Vector,
  excess: Vector,
  outer: Vector,
  gapTarget: Vector,
  excessTarget: Vector,
  residuals: Vector,
  hessian: Vector,
  drifts: Vector,
  multiplierColumn: Vector,
  gapStep: Vector,
  innerStep: Vector,
  excessStep: Vector,
  outerStep: Vector,
): void {
  for (let s = 0; s < size; s++) {
    const rise = lossSteps[s] - thresholdStep;
    const innerChange = drifts[s] + hessian[s] * rise + multiplierColumn[s] * multiplierStep;
    const outerChange = multiplier * caps[s] - inner[s] - outer[s] + multiplierStep * caps[s] - innerChange;
    const stretch = rise + residuals[s] - regularisation * innerChange;
    // Dividing only by the larger multiplier keeps the smaller one's rounding from being magnified.
    if (inner[s] > outer[s]) {
      const gapChange = (gapTarget[s] - gap[s] * innerChange) / inner[s];
      gapStep[s] = gapChange;
      excessStep[s] = stretch + gapChange;
    } else {
      const excessChange = (excessTarget[s] - excess[s] * outerChange) / outer[s];
      excessStep[s] = excessChange;
      gapStep[s] = excessChange - stretch;
    }
    innerStep[s] = innerChange;
    outerStep[s] = outerChange;
  }
}
