import { least } from "../algebra/vectors";
import { expectation } from "./statistics";

/** The most relative entropy that a density may have, in the entropic value-at-risk at this level. */
export const entropyBudget = (level: number): number => -Math.log1p(-level);

/** What follows from weighting each scenario by exp(−aversion × Y). */
export interface Tilt {
  /** log E[exp(−aversion × Y)] / aversion. */
  readonly risk: number;
  /** The relative entropy of the tilted probabilities. */
  readonly entropy: number;
  /** The variance of Y under them. */
  readonly variance: number;
}

export function tilt(returns: Float64Array, probabilities: Float64Array, aversion: number): Tilt {
  const [lowest, average] = [least(returns), expectation(returns, probabilities)];
  // For a weak tilt the weights are all near 1, and only their differences from 1 carry digits.
  const weak = aversion * (average - lowest) < 0.5;
  // The risk is then near minus the mean, whose digits would be lost beside the worst return.
  const origin = weak ? average : lowest;
  let [total, first, second] = [0, 0, 0];
  for (let s = 0; s < returns.length; s++) {
    const above = returns[s] - origin;
    const term = probabilities[s] * (weak ? Math.expm1(-aversion * above) : Math.exp(-aversion * above));
    const weight = weak ? term + probabilities[s] : term;
    total += term;
    first += weight * above;
    second += weight * above * above;
  }
  const [mass, logarithm] = weak ? [1 + total, Math.log1p(total)] : [total, Math.log(total)];
  const mean = first / mass;
  return {
    risk: logarithm / aversion - origin,
    entropy: -aversion * mean - logarithm,
    variance: second / mass - mean * mean,
  };
}

export function tiltedDensity(returns: Float64Array, probabilities: Float64Array, aversion: number): Float64Array {
  const { risk } = tilt(returns, probabilities, aversion);
  return returns.map((value) => Math.exp(-aversion * (value + risk)));
}

/** E[V log(V / mass)] for V ≥ 0 with mean `mass`, as a sum of terms that cannot be negative. */
export function relativeEntropy(density: Float64Array, probabilities: Float64Array, mass: number): number {
  let total = 0;
  for (let s = 0; s < density.length; s++) {
    const ratio = density[s] / mass;
    total += probabilities[s] * (ratio > 0 ? ratio * Math.log(ratio) - (ratio - 1) : 1);
  }
  return mass * total;
}
