/** What the numbers are: simple returns (0.02), gross returns (1.02), or money. */
export type Basis = "simple" | "gross" | "money";

/** A rising, concave utility: linear between these points, and beyond the first and last. */
export interface Utility {
  readonly returns: Float64Array;
  readonly utilities: Float64Array;
}

/** All that a measure depends on besides the portfolio's returns. */
export interface Sample {
  /** Positive, summing to 1. */
  readonly probabilities: Float64Array;
  readonly basis: Basis;
  readonly parameter: number;
  readonly periodsPerYear?: number;
  readonly utility?: Utility;
}

/** The return that is neither a gain nor a loss. */
export function breakEven(basis: Basis): number {
  return basis === "gross" ? 1 : 0;
}
