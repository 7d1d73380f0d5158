import { weightedQuantile } from "../algebra/quantile";

/** Summed about the first value, so that a constant comes out exactly. */
export function expectation(values: Float64Array, probabilities: Float64Array): number {
  const rough = meanAbout(values[0], values, probabilities);
  // A first value that dwarfs the mean, as in a tail's density, has taken digits from it.
  return Math.abs(values[0]) > 64 * Math.abs(rough) ? meanAbout(rough, values, probabilities) : rough;
}

function meanAbout(origin: number, values: Float64Array, probabilities: Float64Array): number {
  let total = 0;
  for (let s = 0; s < values.length; s++) total += probabilities[s] * (values[s] - origin);
  return origin + total;
}

/** √E[(values − about)²]. */
export function deviation(values: Float64Array, probabilities: Float64Array, about: number): number {
  let total = 0;
  for (let s = 0; s < values.length; s++) total += probabilities[s] * (values[s] - about) ** 2;
  return Math.sqrt(total);
}

export function standardDeviation(values: Float64Array, probabilities: Float64Array): number {
  return deviation(values, probabilities, expectation(values, probabilities));
}

/** Of (target − values)⁺: the probability that it is positive, its mean, and its root mean square. */
export function shortfall(
  values: Float64Array,
  probabilities: Float64Array,
  target: number,
): { probability: number; mean: number; norm: number } {
  let [probability, mean, square] = [0, 0, 0];
  for (let s = 0; s < values.length; s++) {
    const below = target - values[s];
    const mass = +(below > 0) * probabilities[s];
    probability += mass;
    mean += mass * below;
    square += mass * below * below;
  }
  return { probability, mean, norm: Math.sqrt(square) };
}

/** (target − values)⁺ ÷ its root mean square; zeros where nothing falls short. */
export function shortfallDirection(values: Float64Array, probabilities: Float64Array, target: number): Float64Array {
  const { norm } = shortfall(values, probabilities, target);
  return values.map((value) => (value < target ? (target - value) / norm : 0));
}

/** The return at the edge of the worst `1 − level` of the scenarios. */
export function tailEdge(returns: Float64Array, probabilities: Float64Array, level: number): number {
  // Five probabilities of 0.01 must count as exactly 1 − 0.95, whichever way each was rounded.
  return weightedQuantile(returns, probabilities, (1 - level) * (1 + 1e-11));
}

/** The mean loss in the worst `1 − level` of the scenarios. */
export function tailLoss(returns: Float64Array, probabilities: Float64Array, level: number): number {
  const edge = tailEdge(returns, probabilities, level);
  return shortfall(returns, probabilities, edge).mean / (1 - level) - edge;
}

/** The density that attains tailLoss. Scenarios tied at the edge share what is left. */
export function tailDensity(returns: Float64Array, probabilities: Float64Array, level: number): Float64Array {
  const edge = tailEdge(returns, probabilities, level);
  const left = Math.max(1 - shortfall(returns, probabilities, edge).probability / (1 - level), 0);
  const density = pointDensity(returns, probabilities, edge);
  for (let s = 0; s < returns.length; s++) density[s] = returns[s] < edge ? 1 / (1 - level) : left * density[s];
  return density;
}

/** The density spread evenly over the scenarios that have this value. */
export function pointDensity(values: Float64Array, probabilities: Float64Array, value: number): Float64Array {
  const density = new Float64Array(values.length);
  let mass = 0;
  for (let s = 0; s < values.length; s++) if (values[s] === value) mass += probabilities[s];
  for (let s = 0; s < values.length; s++) if (values[s] === value) density[s] = 1 / mass;
  return density;
}
