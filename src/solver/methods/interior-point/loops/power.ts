// A slope q is held both as q and as its surplus q − 1: a weak curve keeps them all near 1, a strong one near 0.
// `sided` is 1 for a cone with gaps and 0 for a two-sided one, whose gaps are 0.

/**
 * q += length × steps. With an exponent far below 0 the place explodes as q falls, so there the step is taken in the
 * place instead, which is the same to first order. While q is so large that the place is still at its end, to
 * rounding, q may fall freely.
 */
export function moveSlopes(
  size: i32,
  exponent: f64,
  length: f64,
  steps: Vector,
  slopes: Vector,
  surpluses: Vector,
): void {
  for (let s = 0; s < size; s++) {
    let change = length * steps[s];
    if (exponent < -3 && change < 0) {
      const inPlace = slopes[s] * Math.expm1(Math.log1p(((exponent - 1) * change) / slopes[s]) / (exponent - 1));
      change = Math.min(inPlace, Math.max(change, Math.expm1(-32 / (exponent - 1)) - surpluses[s]));
    }
    if (slopes[s] < 0.5) {
      slopes[s] = slopes[s] + change;
      surpluses[s] = slopes[s] - 1;
    } else {
      surpluses[s] = surpluses[s] + change;
      slopes[s] = surpluses[s] + 1;
    }
  }
}

/** Finds the place x = ψ(q) where the curve φ has each slope, and the rate ψ′(q). Returns E[φ(x)]. */
export function traceCurve(
  size: i32,
  exponent: f64,
  masses: Vector,
  slopes: Vector,
  surpluses: Vector,
  places: Vector,
  rates: Vector,
): f64 {
  let height: f64 = 0;
  for (let s = 0; s < size; s++) {
    const slope = slopes[s],
      surplus = surpluses[s];
    if (exponent === 2) {
      places[s] = surplus;
      rates[s] = 1;
      height += masses[s] * surplus * (1 + 0.5 * surplus);
      continue;
    }
    const inverse = 1 / slope;
    // The second term restores the digits that 1 + surplus lost; it is quicker than log1p.
    const logarithm = Math.log(slope) + (slope < 0.5 ? 0.0 : (surplus - (slope - 1)) * inverse);
    if (exponent === 1) {
      places[s] = logarithm;
      rates[s] = inverse;
      height += masses[s] * surplus;
    } else if (exponent === 0) {
      places[s] = surplus * inverse;
      rates[s] = inverse * inverse;
      height += masses[s] * logarithm;
    } else {
      const power = Math.expm1(exponent * logarithm);
      places[s] = Math.expm1((exponent - 1) * logarithm) / (exponent - 1);
      rates[s] = (power < -0.5 ? Math.exp(exponent * logarithm) : 1 + power) * inverse * inverse;
      height += (masses[s] * power) / exponent;
    }
  }
  return height;
}

export function linearisePower(
  size: i32,
  sided: i32,
  threshold: f64,
  scale: f64,
  multiplier: f64,
  regularisation: f64,
  losses: Vector,
  masses: Vector,
  slopes: Vector,
  places: Vector,
  rates: Vector,
  gap: Vector,
  dual: Vector,
  residuals: Vector,
  scalings: Vector,
  hessian: Vector,
  thresholdColumn: Vector,
  scaleColumn: Vector,
  multiplierColumn: Vector,
  sums: Vector,
): void {
  let mass: f64 = 0,
    moment: f64 = 0,
    error: f64 = 0,
    inverseCurvature: f64 = 0;
  let total: f64 = 0,
    totalPlace: f64 = 0,
    totalSquare: f64 = 0,
    cross: f64 = 0,
    crossPlace: f64 = 0;
  for (let s = 0; s < size; s++) {
    const slope = slopes[s],
      place = places[s];
    const density = multiplier * masses[s] * slope;
    const slack = gap[s] + regularisation * density;
    const bending = scale * rates[s];
    // How far q moves for a unit of loss, against both the curve and the gap.
    const scaling = sided ? slope / (bending * slope + slack) : 1 / bending;
    const entry = multiplier * masses[s] * scaling;
    const column = masses[s] * slope * bending * scaling;
    const residual = losses[s] - threshold + gap[s] - scale * place;
    mass += density;
    moment += density * place;
    error += Math.abs(density * residual);
    inverseCurvature += column * slack;
    total += entry;
    totalPlace += entry * place;
    totalSquare += entry * place * place;
    cross += column;
    crossPlace += column * place;
    dual[s] = density;
    residuals[s] = residual;
    scalings[s] = scaling;
    hessian[s] = entry;
    thresholdColumn[s] = -entry;
    scaleColumn[s] = -entry * place;
    multiplierColumn[s] = column;
  }
  sums[0] = mass;
  sums[1] = moment;
  sums[2] = error;
  sums[3] = inverseCurvature;
  sums[4] = total;
  sums[5] = totalPlace;
  sums[6] = totalSquare;
  sums[7] = cross;
  sums[8] = crossPlace;
}

export function reducePower(
  size: i32,
  sided: i32,
  scaleResidual: f64,
  places: Vector,
  dual: Vector,
  target: Vector,
  residuals: Vector,
  hessian: Vector,
  multiplierColumn: Vector,
  pushes: Vector,
  gradient: Vector,
  sums: Vector,
): void {
  let total: f64 = 0,
    moment: f64 = 0,
    used: f64 = 0;
  for (let s = 0; s < size; s++) {
    const push = residuals[s] - places[s] * scaleResidual + (sided ? target[s] / dual[s] : 0.0);
    const drift = hessian[s] * push;
    const predicted = dual[s] + drift;
    total += predicted;
    moment += drift * places[s];
    used += multiplierColumn[s] * push;
    pushes[s] = push;
    gradient[s] = predicted;
  }
  sums[0] = total;
  sums[1] = moment;
  sums[2] = used;
}

/** `growth` is dκ / κ. */
export function expandPower(
  size: i32,
  sided: i32,
  thresholdStep: f64,
  scaleStep: f64,
  multiplier: f64,
  growth: f64,
  regularisation: f64,
  lossSteps: Vector,
  masses: Vector,
  slopes: Vector,
  places: Vector,
  gap: Vector,
  dual: Vector,
  target: Vector,
  scalings: Vector,
  pushes: Vector,
  slopeSteps: Vector,
  gapStep: Vector,
  dualStep: Vector,
): void {
  for (let s = 0; s < size; s++) {
    const slack = gap[s];
    const rise = lossSteps[s] - thresholdStep - places[s] * scaleStep + pushes[s];
    const slopeChange = scalings[s] * (rise - (slack + regularisation * dual[s]) * growth);
    const dualChange = multiplier * masses[s] * (slopeChange + slopes[s] * growth);
    if (sided) gapStep[s] = (target[s] - slack * dualChange) / dual[s];
    slopeSteps[s] = slopeChange;
    dualStep[s] = dualChange;
  }
}
