import type { Arena } from "./cones/arena";
import type { Cone, Scale } from "./cones/cone";
import type { Source } from "./sources";

/** constant + Σ factors × the unknowns at `indices`. */
export interface Form {
  readonly constant: number;
  readonly indices: readonly number[];
  readonly factors: readonly number[];
}

export interface ConeBlock {
  readonly cone: Cone;
  readonly source: Source;
  /** One for each of the cone's coupling variables. */
  readonly forms: readonly Form[];
  readonly scale: Scale;
}

/** coefficients · unknowns = total, with its multiplier at `index` among the unknowns. */
export interface Equation {
  readonly coefficients: Float64Array;
  readonly total: number;
  readonly index: number;
  /** Whether other equations may imply it. */
  readonly maybeRedundant?: boolean;
}

/** Minimise one unknown, subject to cones and equations. The unknowns are the weights, then scalars and multipliers. */
export interface ConicProgram {
  readonly arena: Arena;
  /** How many unknowns the losses depend on: the weights, and then any costs. */
  readonly weightCount: number;
  /** The unknowns, at their starting values. */
  readonly unknowns: Float64Array;
  readonly goal: number;
  /**
   * Whether the residuals must shrink no faster than the gap. Met too early, a limit on a drawdown is filled by
   * the slacks of thousands of rows, and the way from there to the optimum is long.
   */
  readonly paced: boolean;
  readonly blocks: readonly ConeBlock[];
  readonly equations: readonly Equation[];
}

export function applyForm({ indices, factors }: Form, unknowns: Float64Array): number {
  let total = 0;
  for (let k = 0; k < indices.length; k++) total += factors[k] * unknowns[indices[k]];
  return total;
}
