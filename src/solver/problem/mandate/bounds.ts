import { addScaled, greatest, sum } from "../../../algebra/vectors";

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

/** A free weight that has ended within rounding of an end of its range is on it. NaN for any other. */
export function anchorOf(weight: number, from: number, to: number): number {
  return Math.abs(weight - from) < 1e-12 ? from : Math.abs(weight - to) < 1e-12 ? to : NaN;
}

/** Below this a weight is rounding noise. */
const DUST = 2e-11;
/** Beside anchors, so is a weight below this. */
const TRACE = 1e-8;

/** Puts weights on their anchors (NaN for none) and within their bounds, then restores their sum with the others. */
export function tidy({ minimum, maximum, budget }: Bounds, rough: Float64Array, anchors?: Float64Array): Float64Array {
  const weights = new Float64Array(rough.length);
  const rooms = new Float64Array(rough.length);
  for (let i = 0; i < rough.length; i++) {
    const anchor = anchors ? anchors[i] : NaN;
    const free = Number.isNaN(anchor) && Math.abs(rough[i]) > (anchors ? TRACE : DUST);
    const placed = (weights[i] = Math.min(Math.max(free ? rough[i] : anchor || 0, minimum[i]), maximum[i]));
    if (free) rooms[i] = Math.min(placed - minimum[i], maximum[i] - placed, Math.abs(placed));
  }
  const missing = budget - sum(weights);
  const room = sum(rooms);
  if (Math.abs(missing) >= room) return weights;
  addScaled(weights, missing / room, rooms);
  // The last digit too, so that a lone asset holds exactly 1.
  const roomiest = rooms.indexOf(greatest(rooms));
  weights[roomiest] = 0;
  weights[roomiest] = Math.min(Math.max(budget - sum(weights), minimum[roomiest]), maximum[roomiest]);
  return weights;
}
