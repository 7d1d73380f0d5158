import type { KindName } from "./constraints/registry";

/** Values, bounds and shadow prices are all in the measures' natural signs. */
export interface Solution extends Readonly<Partial<Record<KindName, Priced>>> {
  readonly status: "optimal" | "approximate";
  readonly method: "dual" | "bisection" | "branch";
  /** Newton steps for the dual method; levels tried for bisection; nodes for branch and bound. */
  readonly iterations: number;
  readonly weights: Float64Array;
  /** The portfolio's return in each scenario. */
  readonly returns: Float64Array;
  readonly value: number;
  /** No allowed portfolio does better. Infinite only when the status is "approximate". */
  readonly bound: number;
  readonly gap: number;
  readonly limits: readonly Priced[];
  readonly rules: readonly Priced[];
  readonly budget: Priced;
  /** Set where many portfolios are optimal, and this is the one with the highest mean. */
  readonly tie?: "floor" | "cash";
  /** V1 for the objective, then one per limit (all zeros when slack); one number per scenario. */
  readonly densities: readonly Float64Array[];
  /** For a criterion with a divisor G, what it adds to each asset's price: α(V, 1) × its level × a tangent to G. */
  readonly tangents?: readonly (Float64Array | undefined)[];
  /** The certificate's multiplier for each weight constraint, on the scale of the densities. */
  readonly multipliers: readonly { readonly constraintId: ConstraintId; readonly multiplier: number }[];
  /** Likewise for a unit of the budget. */
  readonly budgetMultiplier: number;
  /** Σₖ E[Vₖ Xᵢ] for each asset, plus any tangents. */
  readonly dualPrices: Float64Array;
  /** The largest value of dualPrices · w, less costs, over the allowed weights. */
  readonly y: number;
  /** The extra return at which an asset at its minimum would be bought; negative for one at its cap. */
  readonly reducedCosts: Float64Array;
  /** Empty for the dual method, and where the first bracket was already within the tolerance. */
  readonly steps: readonly BisectionStep[];
}

/**
 * A constraint's value at the weights, and d optimal value / d bound: exactly 0 when the constraint is slack. Where the
 * optimal value has a corner, an inequality's price is the slope on the side that loosens it. Finding that slope takes
 * another solve, which is made when the price is first read.
 */
export interface Priced {
  readonly value: number;
  readonly shadowPrice: number;
}

/** The bracket on the optimal value before the step, and the level tried inside it. */
export interface BisectionStep {
  readonly lower: number;
  readonly upper: number;
  readonly level: number;
  readonly feasible: boolean;
}

/** One stage of a solve, and how things stood after it. Either number is infinite until one has been found. */
export interface StageRecord {
  readonly stage: string;
  /** The best portfolio's value, and the best dual bound. */
  readonly value: number;
  readonly bound: number;
}

export interface NoSolution {
  readonly status: "none";
  readonly cause: Cause;
}

export type Outcome = Solution | NoSolution;

/** Identifies one constraint of a problem. Indices count from 0. */
export type ConstraintId =
  | { readonly kind: "limit" | "rule"; readonly index: number }
  | { readonly kind: "minimum" | "maximum" | KindName | "budget" }
  | { readonly kind: "maxAssets" | "minPosition" | "objective" };

/** A number that works in place of a constraint's own, with everything else as it stands. */
export interface Advice {
  /** As the user states it, and short enough to type. For a constraint on each asset, the same for all. */
  readonly value: number;
  /** Whether it was shown that nothing stricter works, but for the rounding. */
  readonly isTightest: boolean;
}

export type Cause =
  /** An asset's minimum is above its maximum. */
  | { readonly kind: "crossed bounds"; readonly asset: number }
  /** The constraint `constraintId` cannot be met together with `against`, and could be without any one of them. */
  | {
      readonly kind: "unreachable";
      readonly constraintId: ConstraintId;
      readonly against: readonly ConstraintId[];
      /** Absent if no value of this constraint alone was found that works, nor of any in `against`. */
      readonly advice?: Advice;
      /** Set if the other constraints conflict without it too, so that there is no such value. */
      readonly isOneOfSeveral?: boolean;
    }
  /** The objective or a limit needs a mean above `threshold`, and no allowed portfolio has one. */
  | {
      readonly kind: "mean too low";
      readonly constraintId: ConstraintId;
      readonly threshold: number;
      readonly bestMean: number;
    }
  /** Every allowed portfolio loses everything in some scenario, where the measure is not defined. */
  | { readonly kind: "total loss"; readonly constraintId: ConstraintId }
  /** Some allowed portfolio has a gain and none of the risk that the ratio divides by. */
  | { readonly kind: "unbounded"; readonly constraintId: ConstraintId }
  /** Risk parity has nothing to share: some allowed portfolio has no risk. `asset` is set if it is one asset alone. */
  | { readonly kind: "riskless"; readonly asset?: number }
  /** Risk parity must hold this asset, and no allowed portfolio does. */
  | { readonly kind: "unheld"; readonly asset: number }
  /** A floor on a ratio lies below `least`, where the ratio is not quasiconcave. */
  | { readonly kind: "floor too low"; readonly constraintId: ConstraintId; readonly least: number }
  /** Branch and bound found no allowed portfolio in this many nodes, and has not ruled one out. */
  | { readonly kind: "search stopped"; readonly nodes: number }
  /** Neither an allowed portfolio nor a proof that there is none was found. */
  | { readonly kind: "undecided" };

/** How far a limit can usefully move. */
export interface LimitRange {
  readonly status: "range";
  /** The strictest attainable limit; solving at exactly this value succeeds. */
  readonly tightest: number;
  /** Any looser limit leaves the optimum unchanged. Infinite if the free optimum has no finite value of it. */
  readonly stopsBinding: number;
}

export interface FrontierPoint {
  readonly limit: number;
  readonly outcome: Outcome;
}

export interface Frontier {
  readonly status: "frontier";
  /** From the tightest limit to the loosest, or in the order given. */
  readonly points: readonly FrontierPoint[];
}

export interface Contributions {
  readonly value: number;
  /** d value / d weight: a subgradient where the measure has a kink. */
  readonly marginals: Float64Array;
  /**
   * weight × marginal. For an active measure, each asset's marginal is first taken against the benchmark, as if the
   * asset were bought by selling the benchmark, so that the parts of a fully invested portfolio sum to its risk.
   */
  readonly contributions: Float64Array;
  /** d value / d c, where c is added to the portfolio's return in every scenario. */
  readonly perSureReturn: number;
}
