import { rescale, sum } from "../algebra/vectors";
import type { Scenarios } from "../model/problem";

/** Halves each row's probability with every `halfLife` rows of age. */
export function withHalfLife(scenarios: Scenarios, halfLife: number): Scenarios {
  // Age counts from the last row that can happen, so that not every probability can round to 0.
  let newest = scenarios.count - 1;
  while (scenarios.probabilities[newest] === 0) newest--;
  const masses = scenarios.probabilities.map((mass, row) => mass && mass * 2 ** ((row - newest) / halfLife));
  return { ...scenarios, probabilities: rescale(masses, 1 / sum(masses)) };
}

/** How many equally likely rows would have the same entropy. */
export function effectiveScenarios(probabilities: Float64Array): number {
  return Math.exp(-sum(probabilities.map((mass) => mass && mass * Math.log(mass))));
}
