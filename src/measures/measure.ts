import type { Condition } from "./conditions";
import type { MeasureDescription } from "./description";
import type { Penalty } from "./penalty";
import type { Reporting } from "./reporting";
import type { Sample } from "./sample";

/** Here every measure is a risk: the value and the levels of a reward carry a minus sign. */
export interface Measure extends MeasureDescription {
  /** Infinite or NaN where it is not defined. */
  risk(returns: Float64Array, sample: Sample): number;
  /** The density G with d risk = −E[G dY]: a subgradient at a kink. */
  sensitivity(returns: Float64Array, sample: Sample): Float64Array;
  /** For a measure that is a monotone function of its risk, other than the risk itself or minus it. */
  reporting?(sample: Sample): Reporting;
  /** Absent from a measure that cannot be optimised. */
  readonly duality?: Duality;
}

export interface Duality {
  /**
   * Convex conditions that hold, with MARGIN at 0, exactly when the risk is at most `level`. Raising MARGIN
   * relaxes them; for a convex measure, minimising it minimises the risk.
   */
  conditions(level: number, sample: Sample): Condition[];
  /** How much MARGIN one unit of level is worth at these returns; 1 if absent. */
  marginPerLevel?(level: number, returns: Float64Array, sample: Sample): number;
  /** Where it has a value, shadow prices come from scaling the density to this mean, and not from the margin. */
  meanSensitivity?(level: number, returns: Float64Array, sample: Sample): number | undefined;
  /** Projects a density, in place, onto the dual domain: where its penalty at `level` is finite. */
  projectOntoDomain?(density: Float64Array, sample: Sample, level: number): void;
  /** The minimal penalty of a density that is in the dual domain and is not all zeros. */
  penalty(density: Float64Array, sample: Sample): Penalty;
  /** For a measure that ranks portfolios as variance / 2 − τ × mean does: that τ. */
  riskTolerance?(sample: Sample): number;
  /** A value that the risk never goes below. */
  lowest?(sample: Sample): number;
  /** For a measure that is at its lowest exactly where every return is at least this. */
  safeReturn?(sample: Sample): number;
  /** For a measure that can magnify rounding greatly: how far it moves, near `risk`, for a unit change in the returns. */
  magnification?(returns: Float64Array, sample: Sample, risk: number): number;
  /** The conditions describe only levels up to this one. */
  readonly highest?: number;
  /** What a portfolio must beat for the risk to be finite, or below `highest`. */
  requires?(sample: Sample): Requirement;
}

export interface Requirement {
  readonly of: "mean" | "worst return";
  readonly above: number;
}

export function sense(measure: MeasureDescription): 1 | -1 {
  return measure.kind === "reward" ? -1 : 1;
}
