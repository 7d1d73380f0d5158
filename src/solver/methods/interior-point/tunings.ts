import type { StepTuning } from "./method";

/** One way to go about a solve. */
export interface Tuning extends StepTuning {
  /** Whether to use working sets and warm starts. */
  readonly workingSets: boolean;
  /** How many times their usual size the demands' multipliers start at. A nearly unreachable cap needs large ones. */
  readonly multiplierScale: number;
  /** Whether to loosen the caps by most of their allowance, which opens a feasible set that is a single point. */
  readonly loosened: boolean;
  /** See Cone.regularisation. */
  readonly regularisation: number;
  /**
   * Whether to hold the gap just inside the tolerance while further steps remove the residuals. Under large multipliers
   * a smaller gap leaves the Newton equations too few digits to do so.
   */
  readonly polishing: boolean;
}

const USUAL: Tuning = {
  centring: 0,
  stepFraction: 0.99,
  gapPerError: 0,
  diagonalShift: 5e-16,
  pacing: true,
  workingSets: true,
  multiplierScale: 1,
  loosened: false,
  regularisation: 0,
  polishing: false,
};

/**
 * For a limit at or near its tightest, which is what the usual settings mostly fail on. A curved limit's multiplier is
 * then about the root of 1 / its allowance, and a Newton step can shrink a multiplier far faster than it can grow one.
 */
const TIGHT: Tuning = {
  ...USUAL,
  stepFraction: 0.95,
  diagonalShift: 1e-15,
  pacing: false,
  workingSets: false,
  multiplierScale: 1e4,
  loosened: true,
  regularisation: 1e-15,
  polishing: true,
};

/** Short, damped steps near the central path, which do not let the gap close ahead of the residuals. */
const CAREFUL: Tuning = {
  ...TIGHT,
  centring: 0.1,
  stepFraction: 0.9,
  gapPerError: 0.05,
  multiplierScale: 1,
  regularisation: 1e-13,
};

/** Tried in turn until the gap closes. */
export const TUNINGS: readonly Tuning[] = [USUAL, TIGHT, CAREFUL];

/**
 * For a cap known to be at its tightest, where the first approach would mostly be spent in vain. Only a `curved`
 * optimum needs the cap loosened; at a corner, that would let in a trace of another asset.
 */
export function atTightest(curved: boolean): readonly Tuning[] {
  return [{ ...TIGHT, workingSets: true, loosened: curved }, ...TUNINGS];
}
