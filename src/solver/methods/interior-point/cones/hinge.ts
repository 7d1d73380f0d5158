import { rescale, sum } from "../../../../algebra/vectors";
import type { Arena } from "./arena";
import { MULTIPLIER_INDEX, RHS_INDEX, type Scale, THRESHOLD_INDEX } from "./cone";
import { LinearCone } from "./linear";
import { Pairs } from "./pairs";

/**
 * Σ masses × u / tail ≤ rhs, with u ≥ L − threshold and u ≥ 0. The multipliers of those two, V and W, sum to
 * κ × mass / tail.
 */
export class HingeCone extends LinearCone {
  /** u − (L − threshold), and V. */
  readonly gaps: Pairs;
  /** u, and W. */
  readonly excesses: Pairs;
  override readonly pairs: readonly Pairs[];
  override readonly multipliers: Float64Array;
  /** mass / tail. */
  readonly caps: Float64Array;
  private readonly mass: number;
  private readonly residuals = this.vector();
  /** u / W. */
  private readonly inverseCurvatures = this.vector();
  /** The step of V when nothing else moves. */
  private readonly drifts = this.vector();

  constructor(arena: Arena, masses: Float64Array, tail: number, rows?: Int32Array) {
    super(arena, masses.length);
    this.mass = sum(masses);
    this.caps = rescale(arena.workspace.copyOf(masses), 1 / tail);
    this.gaps = new Pairs(arena, this.size, "dual", rows);
    this.excesses = new Pairs(arena, this.size, "slack", rows);
    this.pairs = [this.spare, this.gaps, this.excesses];
    this.multipliers = this.gaps.dual;
    this.columns[THRESHOLD_INDEX] = this.vector();
    this.columns[MULTIPLIER_INDEX] = this.vector();
  }

  override start(losses: Float64Array, couplingVariables: Float64Array, scale: Scale): void {
    const { size, caps } = this;
    let used = 0;
    for (let s = 0; s < size; s++) used += caps[s] * Math.max(losses[s] - couplingVariables[THRESHOLD_INDEX], 0);
    this.startRhs(couplingVariables[RHS_INDEX] - used, scale);
    const { multiplier } = this;
    const gap = this.spare.slack[0];
    const even = (multiplier * Math.max(this.mass, 1)) / size;
    for (let s = 0; s < size; s++) {
      const cap = multiplier * caps[s];
      const inner = Math.min(even, cap / 2);
      const odds = cap / inner - 1;
      this.gaps.begin(s, gap, inner);
      // Weighting the pairs by these odds centres the smoothed hinge on the tail's edge, which saves many steps.
      this.excesses.begin(s, (gap * Math.min(odds, 12)) / odds, cap - inner);
    }
  }

  override linearise(losses: Float64Array, couplingVariables: Float64Array): void {
    const { size, regularisation, caps, gaps, excesses, residuals, inverseCurvatures, hessian, columns } = this;
    const { loops, sums } = this.arena;
    // prettier-ignore
    loops.lineariseHinge(
      size, couplingVariables[THRESHOLD_INDEX], regularisation, losses, caps, gaps.slack, gaps.dual, excesses.slack, excesses.dual,
      residuals, inverseCurvatures, hessian, columns[THRESHOLD_INDEX], columns[MULTIPLIER_INDEX], sums,
    );
    const [used, mass, error, total, cross, scaling] = sums;
    this.lineariseRhs(couplingVariables[RHS_INDEX] - used, scaling);
    this.error += error;
    this.slopes[THRESHOLD_INDEX] = -mass;
    this.couple(THRESHOLD_INDEX, THRESHOLD_INDEX, total);
    this.couple(THRESHOLD_INDEX, MULTIPLIER_INDEX, -cross);
  }

  override reduce(): void {
    super.reduce();
    const { size, multiplier, regularisation, caps, gaps, excesses } = this;
    const { residuals, inverseCurvatures, hessian, drifts, gradient } = this;
    const { loops, sums } = this.arena;
    // prettier-ignore
    loops.reduceHinge(
      size, multiplier, regularisation, caps, gaps.slack, gaps.dual, excesses.dual, gaps.target, excesses.target,
      residuals, inverseCurvatures, hessian, drifts, gradient, sums,
    );
    const [total, used] = sums;
    this.couplingGradient[THRESHOLD_INDEX] = -total;
    this.couplingGradient[MULTIPLIER_INDEX] += used;
  }

  override expand(lossSteps: Float64Array, couplingSteps: Float64Array): void {
    super.expand(lossSteps, couplingSteps);
    const { size, multiplier, regularisation, caps, gaps, excesses, residuals, hessian, drifts, columns } = this;
    // prettier-ignore
    this.arena.loops.expandHinge(
      size, couplingSteps[THRESHOLD_INDEX], multiplier, couplingSteps[MULTIPLIER_INDEX], regularisation, lossSteps, caps,
      gaps.slack, gaps.dual, excesses.slack, excesses.dual, gaps.target, excesses.target,
      residuals, hessian, drifts, columns[MULTIPLIER_INDEX],
      gaps.slackStep, gaps.dualStep, excesses.slackStep, excesses.dualStep,
    );
  }
}
