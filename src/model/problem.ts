import type { Factored } from "../algebra/factored";
import type { Measure } from "../measures/measure";
import type { Basis, Utility } from "../measures/sample";
import type { StageRecord } from "./solution";

/** The table X and the probability of each row. Rows run oldest first. */
export interface Scenarios {
  readonly count: number;
  readonly assets: number;
  /** Finite numbers, column by column: asset i in scenario s is at i × count + s. */
  readonly values: Float64Array;
  /** Non-negative, summing to 1. A row with probability 0 counts as no row, for drawdowns too. */
  readonly probabilities: Float64Array;
  readonly basis: Basis;
  /** B, in the same basis: one number per scenario. */
  readonly benchmark?: Float64Array;
  /** The factor model that the rows stand for, if they are kept in that form. Set only by `factoredScenarios`. */
  readonly factored?: Factored;
}

/** A measure with its accepted parameter (0 where it takes none). */
export interface Criterion {
  readonly measure: Measure;
  /** As the user states it: with `annual`, a rate or target is yearly. */
  readonly parameter: number;
  /** Set on a Sharpe or Sortino ratio that was given no parameter: it takes the risk-free rate on what is invested. */
  readonly takesRiskFree?: boolean;
  /** Whether its limit, value, bound and shadow prices are yearly. Needs `periodsPerYear`. */
  readonly annual?: boolean;
  /** Whether it measures Y − B. Needs the scenarios' benchmark. */
  readonly active?: boolean;
  readonly periodsPerYear?: number;
  readonly utility?: Utility;
  /** The measure that risk parity shares out. */
  readonly inner?: Criterion;
  /** Each asset's share of the risk: not negative, and summing to 1. Equal if absent. */
  readonly riskBudgets?: Float64Array;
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

/** Every measure sees its returns less Σ rates × |w − holdings|. */
export interface Costs {
  readonly holdings: Float64Array;
  /** Per row: the cost of a trade over the holding period. Not negative. */
  readonly rates: Float64Array;
}

/** The weights allowed, and what it costs to reach them. */
export interface Mandate {
  /** Finite; 0 for long-only. */
  readonly minimum: Float64Array;
  /** Infinity where there is no cap. */
  readonly maximum: Float64Array;
  readonly rules: readonly Rule[];
  readonly turnover?: { readonly holdings: Float64Array; readonly cap: number };
  /** What the weights sum to; 1 if absent. */
  readonly budget?: number;
  /** A cap on Σ|w|. */
  readonly maxGross?: number;
  /** A floor on 1 / Σw². */
  readonly minEffectiveAssets?: number;
  readonly costs?: Costs;
  /** The most weights that are not 0. */
  readonly maxAssets?: number;
  /** Each weight is 0 or at least this in size. */
  readonly minPosition?: Float64Array;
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
  /** Where branch and bound stops. */
  readonly maxNodes?: number;
}

/** What a caller may add to a solve. None of it changes the optimal value, but a search that is cut short may end elsewhere. */
export interface SolveControls {
  /** The optimum of a similar problem, such as the last window's. */
  readonly start?: Float64Array;
  /** For one of a series of searches: how many of the earlier ones were left open. Each lowers the default `maxNodes`. */
  readonly leftOpen?: number;
  readonly onProgress?: (done: number, total: number) => void;
  /** Called after each stage of the solver that runs. */
  readonly onStage?: (record: StageRecord) => void;
}
