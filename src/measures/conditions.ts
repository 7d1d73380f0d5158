import { type Affine, SPREAD, THRESHOLD } from "./affine";
import { entropyBudget } from "./entropy";

/**
 * The convex conditions from which every measure is built. Each bounds the excess u = L − threshold, where L
 * is the loss −Y in each scenario or, with `drawdown`, the depth below the running peak.
 */
export type Condition = LinearCondition | CeilingCondition | HingeCondition | PiecewiseCondition | PowerCondition;

/** room ≥ 0. */
export interface LinearCondition {
  readonly kind: "linear";
  readonly rhs: Affine;
}

/** u ≤ 0 in every scenario. */
export interface CeilingCondition {
  readonly kind: "ceiling";
  readonly threshold: Affine;
  readonly drawdown?: boolean;
}

/** E[u⁺] / tail ≤ rhs. `tail` is at most 1/2, and about the probability of a positive excess. */
export interface HingeCondition {
  readonly kind: "hinge";
  readonly threshold: Affine;
  readonly tail: number;
  readonly rhs: Affine;
  readonly drawdown?: boolean;
}

/** E[Σ rises × (u − kinks)⁺] ≤ rhs: a convex, piecewise-linear loss. The kinks are in rising order. */
export interface PiecewiseCondition {
  readonly kind: "piecewise";
  readonly threshold: Affine;
  readonly kinks: Float64Array;
  readonly rises: Float64Array;
  readonly rhs: Affine;
}

/**
 * E[scale × φ(u / scale)] ≤ rhs, with scale ≥ 0 and φ(x) = ((1 + (e − 1)x)^(e / (e − 1)) − 1) / e for the
 * exponent e. That is x + x²/2 for e = 2, exp(x) − 1 for e = 1, and −log(1 − x) for e = 0.
 * The quadratic is flat to the left of its minimum, unless `twoSided`.
 */
export interface PowerCondition {
  readonly kind: "power";
  readonly exponent: number;
  readonly threshold: Affine;
  readonly scale: Affine;
  readonly rhs: Affine;
  readonly twoSided?: boolean;
  readonly drawdown?: boolean;
}

export function isDrawdown(condition: Condition): boolean {
  return "drawdown" in condition && condition.drawdown === true;
}

/** The mean of the worst `1 − level` of the losses is at most `cap`. */
export function tailMeanAtMost(cap: Affine, level: number): HingeCondition {
  return { kind: "hinge", threshold: THRESHOLD, tail: 1 - level, rhs: cap.minus(THRESHOLD) };
}

/** E[(L − from)⁺] ≤ cap. */
export function meanExcessAtMost(cap: Affine, from: Affine): HingeCondition {
  return { kind: "hinge", threshold: from, tail: 0.5, rhs: cap.times(2) };
}

/** √E[((L − from)⁺)²] ≤ cap, as ‖u‖ is the least of ‖u‖²/2z + z/2 over z > 0. `scale` is that free z. */
export function normAtMost(cap: Affine, from: Affine, scale: Affine = SPREAD): PowerCondition {
  return { kind: "power", exponent: 2, threshold: from.plus(scale), scale, rhs: cap.minus(scale) };
}

/** The entropic value-at-risk at this level is at most `cap`. */
export function entropicTailAtMost(cap: Affine, level: number): PowerCondition {
  return entropicAtMost(cap.minus(SPREAD.times(entropyBudget(level))), SPREAD);
}

/** scale × log E[exp(L / scale)] ≤ cap. */
export function entropicAtMost(cap: Affine, scale: Affine): PowerCondition {
  return { kind: "power", exponent: 1, threshold: THRESHOLD, scale, rhs: cap.minus(THRESHOLD) };
}
