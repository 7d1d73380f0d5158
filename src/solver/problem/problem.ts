import type { Measure } from "../../measures/measure";
import type { Basis } from "../../measures/sample";

/** The table X and the probability of each row. Rows run oldest first. */
export interface Scenarios {
  readonly count: number;
  readonly assets: number;
  /** Finite numbers, column by column: asset i in scenario s is at i × count + s. */
  readonly values: Float64Array;
  /** Non-negative, summing to 1. A row with probability 0 counts as no row, for drawdowns too. */
  readonly probabilities: Float64Array;
  readonly basis: Basis;
}

/** A measure with its accepted parameter (0 where it takes none). */
export interface Criterion {
  readonly measure: Measure;
  readonly parameter: number;
}

/** A cap on a risk or a floor on a reward, in the measure's natural sign. */
export interface Limit extends Criterion {
  readonly bound: number;
}

export interface Rule {
  readonly coefficients: Float64Array;
  readonly relation: "<=" | ">=" | "=";
  readonly bound: number;
}

/** The weights allowed, besides summing to 1. */
export interface Mandate {
  /** Finite; 0 for long-only. */
  readonly minimum: Float64Array;
  /** Infinity where there is no cap. */
  readonly maximum: Float64Array;
  readonly rules: readonly Rule[];
  readonly turnover?: { readonly holdings: Float64Array; readonly cap: number };
}

export interface Problem {
  readonly scenarios: Scenarios;
  readonly objective: Criterion;
  readonly limits: readonly Limit[];
  readonly mandate: Mandate;
  /** "dual" needs an objective whose shape is "convex". */
  readonly method: "auto" | "dual" | "bisection";
  /** The largest duality gap; by default 1e-8 × max(|value|, root mean square of X). */
  readonly tolerance?: number;
}
