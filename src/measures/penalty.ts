import { dot, greatest, least, rescale } from "../algebra/vectors";
import type { Sample } from "./sample";
import { expectation } from "./statistics";

/** The minimal penalty α(V, t) = sup { E[−VY] : risk(Y) ≤ t } of one density V. */
export interface Penalty {
  at(level: number): number;
  /** β(V, s): every Y with E[−VY] ≥ s has at least this risk. `noise` is the rounding in s. */
  inverse(exposure: number, noise?: number): number;
}

/** α = slope × t + offset. */
export function linearPenalty(slope: number, offset: number = 0): Penalty {
  return {
    at: (level) => slope * level + offset,
    inverse: (exposure) => (slope > 0 ? (exposure - offset) / slope : -Infinity),
  };
}

/**
 * Meets a convex condition, excess ≤ 0, by moving the density toward its own mean.
 * `excessWhenFlat` is the excess of that constant density, which must meet the condition.
 */
export function flatten(density: Float64Array, mass: number, excess: number, excessWhenFlat: number): void {
  if (excess <= 0) return;
  const kept = excessWhenFlat / (excessWhenFlat - excess);
  rescale(density, kept, (1 - kept) * mass);
}

/**
 * Likewise for a tail's density, whose zeros stay zeros if the other rows fill the tail.
 * `excessWhenFlat` is that of the density spread evenly over rows of this probability.
 */
export function flattenTail(
  density: Float64Array,
  { probabilities, parameter: level }: Sample,
  excess: number,
  excessWhenFlat: (probability: number) => number,
): void {
  if (excess <= 0) return;
  const inside = density.map((value) => +(value > 0));
  const [mass, probability] = [expectation(density, probabilities), dot(inside, probabilities)];
  if (probability < (1 - level) * (1 - 1e-13)) return flatten(density, mass, excess, excessWhenFlat(1));
  flatten(density, mass / probability, excess, Math.min(excessWhenFlat(probability), 0));
  for (let s = 0; s < density.length; s++) density[s] *= inside[s];
}

/** Flattens a density until its greatest value is at most `ratio` times its least. */
export function limitSpread(density: Float64Array, probabilities: Float64Array, ratio: number): void {
  const mass = expectation(density, probabilities);
  flatten(density, mass, greatest(density) - ratio * least(density), mass * (1 - ratio));
}

/** A measure that ignores a shift of the returns admits only densities of mean 0. */
export function centre(density: Float64Array, probabilities: Float64Array): void {
  rescale(density, 1, -expectation(density, probabilities));
}
