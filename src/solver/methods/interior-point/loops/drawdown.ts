// A link is dₛ ≥ dₛ₋₁ + Lₛ, with its `gap` and its multiplier V. `depthDual` is the multiplier of dₛ ≥ 0.

/** Returns the links' residuals, priced by their multipliers. */
export function lineariseChain(
  size: i32,
  drift: f64,
  regularisation: f64,
  losses: Vector,
  gap: Vector,
  linkDual: Vector,
  depth: Vector,
  depthDual: Vector,
  innerHessian: Vector,
  diagonal: Vector,
  inversePivots: Vector,
  decay: Vector,
  hessian: Vector,
  residuals: Vector,
): f64 {
  let error: f64 = 0,
    inversePivot: f64 = 0,
    before: f64 = 0;
  for (let s = 0; s < size; s++) {
    const inverse = inversePivot + (gap[s] / linkDual[s] + regularisation);
    const own = innerHessian[s] + depthDual[s] / depth[s];
    const kept = 1 / (1 + own * inverse);
    const residual = before + losses[s] + drift + gap[s] - depth[s];
    inversePivot = inverse * kept;
    before = depth[s];
    error += linkDual[s] * Math.abs(residual);
    diagonal[s] = own;
    inversePivots[s] = inversePivot;
    decay[s] = kept;
    hessian[s] = own * kept;
    residuals[s] = residual;
  }
  return error;
}

/** The right-hand sides of the links' and the depths' equations. */
export function loadChain(
  size: i32,
  linkDual: Vector,
  linkTarget: Vector,
  depth: Vector,
  depthDual: Vector,
  depthTarget: Vector,
  innerGradient: Vector,
  residuals: Vector,
  linkTerms: Vector,
  depthTerms: Vector,
): void {
  let later: f64 = 0;
  for (let s = size - 1; s >= 0; s--) {
    linkTerms[s] = residuals[s] + linkTarget[s] / linkDual[s];
    depthTerms[s] = innerGradient[s] - depthDual[s] - depthTarget[s] / depth[s] - linkDual[s] + later;
    later = linkDual[s];
  }
}

/** A forward and a backward sweep give the steps of the links' multipliers and of the depths. */
export function solveChain(
  size: i32,
  diagonal: Vector,
  inversePivots: Vector,
  decay: Vector,
  linkTerms: Vector,
  depthTerms: Vector,
  linkDuals: Vector,
  depthSteps: Vector,
): void {
  let moved: f64 = 0,
    later: f64 = 0;
  for (let s = 0; s < size; s++) {
    const carried = moved + linkTerms[s];
    moved = decay[s] * carried - inversePivots[s] * depthTerms[s];
    linkDuals[s] = diagonal[s] * carried + depthTerms[s];
    depthSteps[s] = moved;
  }
  for (let s = size - 1; s >= 0; s--) {
    depthSteps[s] = depthSteps[s] - inversePivots[s] * later;
    later = decay[s] * (linkDuals[s] + later);
    linkDuals[s] = later;
  }
}

/** Given one side's step, the other's that meets the target. */
export function completePairs(
  size: i32,
  target: Vector,
  known: Vector,
  knownStep: Vector,
  other: Vector,
  otherStep: Vector,
): void {
  for (let s = 0; s < size; s++) otherStep[s] = (target[s] - other[s] * knownStep[s]) / known[s];
}
