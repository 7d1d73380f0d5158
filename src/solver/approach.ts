import type { Gait } from "./newton/interior-point";

/** One way to go about a solve. */
export interface Approach extends Gait {
  /** Whether to use working sets and warm starts. */
  readonly shortcuts: boolean;
  /** How many times their usual size the demands' multipliers start at. A nearly unreachable cap needs large ones. */
  readonly pressure: number;
  /** Whether to loosen the caps by most of their allowance, which opens a feasible set that is a single point. */
  readonly loosened: boolean;
  /** See Cone.yielding. */
  readonly yielding: number;
}

/** Tried in turn until the gap closes. Nearly every problem needs only the first. */
export const APPROACHES: readonly Approach[] = [
  { centring: 0, stride: 0.99, tie: 0, shortcuts: true, pressure: 1, loosened: false, yielding: 0 },
  { centring: 0.1, stride: 0.9, tie: 0.03, shortcuts: false, pressure: 1, loosened: false, yielding: 1e-16 },
  { centring: 0, stride: 0.95, tie: 0, shortcuts: false, pressure: 1e4, loosened: true, yielding: 1e-15 },
  { centring: 0.1, stride: 0.9, tie: 0.1, shortcuts: false, pressure: 1, loosened: true, yielding: 1e-13 },
  { centring: 0.3, stride: 0.8, tie: 0, shortcuts: false, pressure: 100, loosened: true, yielding: 0 },
];
