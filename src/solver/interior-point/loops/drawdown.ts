// A link has a `gap` and a `tension` V. A row has a `depth`, and a `support` that keeps it from going below 0.

/** Returns the links' residuals, priced by their tensions. */
export function lineariseChain(
  size: i32,
  drift: f64,
  yielding: f64,
  losses: Vector,
  gap: Vector,
  tension: Vector,
  depth: Vector,
  support: Vector,
  innerStiffness: Vector,
  anchors: Vector,
  freedoms: Vector,
  decay: Vector,
  stiffness: Vector,
  residuals: Vector,
): f64 {
  let error: f64 = 0,
    freedom: f64 = 0,
    before: f64 = 0;
  for (let s = 0; s < size; s++) {
    const looseness = freedom + (gap[s] / tension[s] + yielding);
    const anchor = innerStiffness[s] + support[s] / depth[s];
    const kept = 1 / (1 + anchor * looseness);
    const residual = before + losses[s] + drift + gap[s] - depth[s];
    freedom = looseness * kept;
    before = depth[s];
    error += tension[s] * Math.abs(residual);
    anchors[s] = anchor;
    freedoms[s] = freedom;
    decay[s] = kept;
    stiffness[s] = anchor * kept;
    residuals[s] = residual;
  }
  return error;
}

/** The links' stretches and the rows' forces that stand for the residuals and targets. */
export function loadChain(
  size: i32,
  tension: Vector,
  linkTarget: Vector,
  depth: Vector,
  support: Vector,
  depthTarget: Vector,
  innerPull: Vector,
  residuals: Vector,
  stretches: Vector,
  forces: Vector,
): void {
  let later: f64 = 0;
  for (let s = size - 1; s >= 0; s--) {
    stretches[s] = residuals[s] + linkTarget[s] / tension[s];
    forces[s] = innerPull[s] - support[s] - depthTarget[s] / depth[s] - tension[s] + later;
    later = tension[s];
  }
}

/** The chain's equilibrium: the links' tensions, and the rows' movements. */
export function settleChain(
  size: i32,
  anchors: Vector,
  freedoms: Vector,
  decay: Vector,
  stretches: Vector,
  forces: Vector,
  tensions: Vector,
  movements: Vector,
): void {
  let moved: f64 = 0,
    later: f64 = 0;
  for (let s = 0; s < size; s++) {
    const carried = moved + stretches[s];
    moved = decay[s] * carried - freedoms[s] * forces[s];
    tensions[s] = anchors[s] * carried + forces[s];
    movements[s] = moved;
  }
  for (let s = size - 1; s >= 0; s--) {
    movements[s] = movements[s] - freedoms[s] * later;
    later = decay[s] * (tensions[s] + later);
    tensions[s] = later;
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
