// A power cone's curve φ, seen from the losses: the place x = (L − threshold) / scale gives the slope q.

/** Leaves E[φ(x)], E[q] and E[qx] in `sums`. Outside the curve's domain the first is NaN. */
export function touchCurve(
  size: i32,
  exponent: f64,
  sided: i32,
  threshold: f64,
  scale: f64,
  losses: Vector,
  masses: Vector,
  places: Vector,
  curvatures: Vector,
  pull: Vector,
  sums: Vector,
): void {
  const inverse = 1 / scale;
  let height: f64 = 0,
    mass: f64 = 0,
    moment: f64 = 0;
  for (let s = 0; s < size; s++) {
    let place = (losses[s] - threshold) * inverse;
    let slope: f64, value: f64, curvature: f64;
    if (exponent === 2) {
      // Without a branch, which would be guessed wrong for half of the scenarios.
      const beyond = sided ? 0.5 * (Math.abs(1 + place) - (1 + place)) : 0.0;
      slope = 1 + place + beyond;
      place += beyond;
      value = place * (1 + 0.5 * place);
      curvature = 1 - Math.ceil(beyond / (1 + beyond));
    } else if (exponent === 1) {
      slope = curvature = Math.exp(place);
      value = Math.abs(place) < 1e-4 ? place * (1 + place * (0.5 + place / 6)) : slope - 1;
    } else if (exponent === 0) {
      slope = 1 / (1 - place);
      value = Math.log(slope);
      curvature = slope * slope;
    } else {
      const base = 1 + (exponent - 1) * place;
      slope = Math.exp(Math.log(base) / (exponent - 1));
      value = (slope * base - 1) / exponent;
      curvature = slope / base;
    }
    const pulled = masses[s] * slope;
    height += masses[s] * value;
    mass += pulled;
    moment += pulled * place;
    places[s] = place;
    curvatures[s] = curvature;
    pull[s] = pulled;
  }
  sums[0] = height;
  sums[1] = mass;
  sums[2] = moment;
}

export function bendCurve(
  size: i32,
  factor: f64,
  masses: Vector,
  places: Vector,
  curvatures: Vector,
  stiffness: Vector,
  thresholdColumn: Vector,
  scaleColumn: Vector,
  sums: Vector,
): void {
  let total: f64 = 0,
    totalPlace: f64 = 0,
    totalSquare: f64 = 0;
  for (let s = 0; s < size; s++) {
    const stiff = factor * masses[s] * curvatures[s];
    const lever = stiff * places[s];
    total += stiff;
    totalPlace += lever;
    totalSquare += lever * places[s];
    stiffness[s] = stiff;
    thresholdColumn[s] = -stiff;
    scaleColumn[s] = -lever;
  }
  sums[0] = total;
  sums[1] = totalPlace;
  sums[2] = totalSquare;
}
