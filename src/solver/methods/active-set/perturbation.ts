// Makes a starting point the exact solution of a nearby program, by giving every slack a positive value.
import type { PrimalDualPoint, QuadraticProgram } from "./program";
import { BASIC, PARKED, type RatioTest } from "./ratio-test";

/** What a dense row's slack, and a multiplier's, is given if it has run out. Both are in the data's unit. */
const PRIMAL = 1e-3;
const DUAL = 1e-4;
const KINK_MULTIPLIER = 0.3;

/** Between 1 and 2, and different for each number, so that no two slacks run out together. */
export const jitter = (index: number): number => 1 + ((index * 0.6180339887498949) % 1);

/** Every scenario's row is moved `clearance` or more from its kink. */
export function perturbPrimal(
  program: QuadraticProgram,
  states: Int8Array,
  { images }: PrimalDualPoint,
  clearance: number,
): void {
  const { firstRow, firstScenario, length, sides } = program;
  for (let row = firstRow; row < length; row++) {
    if (states[row] === BASIC) continue;
    const slack = Math.max(-sides[row] * images[row], 0);
    if (row >= firstScenario) images[row] = -sides[row] * (slack + clearance * jitter(row));
    else if (slack < PRIMAL) images[row] = -PRIMAL * jitter(row);
  }
}

/** Takes the multipliers of the target, and moves each inside its range. */
export function perturbDual(
  program: QuadraticProgram,
  states: Int8Array,
  current: PrimalDualPoint,
  target: PrimalDualPoint,
  test: RatioTest,
): void {
  const { unknowns, firstRow, length, sides, caps, shares, isEquation } = program;
  const { values, images } = current;
  const inside = (entry: number, slack: number, width: number): number => {
    const margin = jitter(entry) * Math.min(DUAL, width / 8);
    return Math.min(Math.max(slack, margin), width - margin);
  };
  // Dense rows come first, and their multipliers set the others' ranges.
  for (let row = firstRow; row < length; row++) {
    if (states[row] !== BASIC) continue;
    const width = caps[row] ? shares[row] * values[caps[row]] : Infinity;
    // While a row with kinks has no multiplier, every weight that lies on a kink is ready to move at once.
    if (program.kinks.some((kinks) => kinks.row === row) && target.values[row] < DUAL) values[row] = KINK_MULTIPLIER;
    else
      values[row] = isEquation[row]
        ? target.values[row]
        : sides[row] * inside(row, sides[row] * target.values[row], width);
  }
  const widths = test.widths(values, new Float64Array(unknowns));
  for (let i = 0; i < unknowns; i++) {
    const state = states[i];
    if (state !== BASIC && state !== PARKED) images[i] = -state * inside(i, -state * target.images[i], widths[i]);
  }
}
