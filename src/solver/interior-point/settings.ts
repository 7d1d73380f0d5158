import type { StepSettings } from "./method";

/** One way to go about a solve. */
export interface Settings extends StepSettings {
  /** Whether to use working sets and warm starts. */
  readonly shortcuts: boolean;
  /** How many times their usual size the demands' multipliers start at. A nearly unreachable cap needs large ones. */
  readonly pressure: number;
  /** Whether to loosen the caps by most of their allowance, which opens a feasible set that is a single point. */
  readonly loosened: boolean;
  /** See Cone.yielding. */
  readonly yielding: number;
}

const BRISK: Settings = {
  centring: 0,
  stride: 0.99,
  tie: 0,
  lift: 5e-16,
  pacing: true,
  shortcuts: true,
  pressure: 1,
  loosened: false,
  yielding: 0,
};
const CAREFUL: Settings = { ...BRISK, centring: 0.1, stride: 0.9, shortcuts: false };
const PRESSED: Settings = {
  ...BRISK,
  stride: 0.95,
  lift: 1e-15,
  shortcuts: false,
  pressure: 1e4,
  loosened: true,
  yielding: 1e-15,
};

/** Tried in turn until the gap closes. Nearly every problem needs only the first. */
export const SETTINGS: readonly Settings[] = [
  BRISK,
  { ...CAREFUL, tie: 0.03, lift: 1e-15, yielding: 1e-16, pacing: false },
  PRESSED,
  { ...CAREFUL, loosened: true, tie: 0.1, lift: 0, yielding: 1e-13 },
  { ...CAREFUL, loosened: true, centring: 0.3, stride: 0.8, lift: 1e-14, pressure: 100, pacing: false },
];

/**
 * For a cap known to be at its tightest, where the first approach would mostly be spent in vain. Only a `curved`
 * optimum needs the cap loosened; at a corner, that would let in a trace of another asset.
 */
export function atTightest(curved: boolean): readonly Settings[] {
  return [{ ...PRESSED, shortcuts: true, loosened: curved }, ...SETTINGS];
}
