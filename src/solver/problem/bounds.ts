import { addScaled, greatest, sum } from "../../algebra/vectors";
import { ZERO_TOLERANCE } from "../settings";

/** A range for each weight, and what they sum to. */
export interface Bounds {
  readonly minimum: Float64Array;
  readonly maximum: Float64Array;
  readonly budget: number;
}

/** What is left to spend once every weight is at its minimum. */
export function freeBudget({ minimum, budget }: Bounds): number {
  return budget - sum(minimum);
}

/** The most that the weights' sizes can add up to. */
export function mostGross({ minimum, budget }: Bounds): number {
  let shorts = 0;
  for (let i = 0; i < minimum.length; i++) shorts -= Math.min(minimum[i], 0);
  return Math.abs(budget) + 2 * shorts;
}

/** The end of the range that a weight is within rounding of, or NaN if there is none. */
export function activeBoundOf(weight: number, from: number, to: number): number {
  return Math.abs(weight - from) < ZERO_TOLERANCE.onBound
    ? from
    : Math.abs(weight - to) < ZERO_TOLERANCE.onBound
      ? to
      : NaN;
}

/**
 * Puts weights on their active bounds (NaN for none) and within their bounds, then restores the budget with the free
 * weights.
 */
export function snapToBounds(
  { minimum, maximum, budget }: Bounds,
  rough: Float64Array,
  activeBounds?: Float64Array,
): Float64Array {
  const weights = new Float64Array(rough.length);
  const capacities = new Float64Array(rough.length);
  for (let i = 0; i < rough.length; i++) {
    const activeBound = activeBounds ? activeBounds[i] : NaN;
    const free =
      Number.isNaN(activeBound) &&
      Math.abs(rough[i]) > (activeBounds ? ZERO_TOLERANCE.freeWeight : ZERO_TOLERANCE.weight);
    const placed = (weights[i] = Math.min(Math.max(free ? rough[i] : activeBound || 0, minimum[i]), maximum[i]));
    if (free) capacities[i] = Math.min(placed - minimum[i], maximum[i] - placed, Math.abs(placed));
  }
  const missing = budget - sum(weights);
  const capacity = sum(capacities);
  if (Math.abs(missing) >= capacity) return weights;
  addScaled(weights, missing / capacity, capacities);
  // The last digit too, so that a lone asset holds exactly 1.
  const widest = capacities.indexOf(greatest(capacities));
  weights[widest] = 0;
  weights[widest] = Math.min(Math.max(budget - sum(weights), minimum[widest]), maximum[widest]);
  return weights;
}
