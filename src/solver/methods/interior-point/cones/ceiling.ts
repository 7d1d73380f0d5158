import type { Arena } from "./arena";
import { Cone, type Scale, THRESHOLD_INDEX } from "./cone";
import { Pairs } from "./pairs";

/** L ≤ threshold in every row. */
export class CeilingCone extends Cone {
  readonly gaps: Pairs;
  readonly pairs: readonly Pairs[];
  readonly multipliers: Float64Array;
  private readonly residuals = this.vector();

  constructor(arena: Arena, size: number, rows?: Int32Array, vanishing?: "slack" | "dual") {
    super(arena, size);
    this.gaps = new Pairs(arena, size, vanishing, rows);
    this.pairs = [this.gaps];
    this.multipliers = this.gaps.dual;
    this.columns[THRESHOLD_INDEX] = this.vector();
  }

  start(losses: Float64Array, couplingVariables: Float64Array, { reach, price }: Scale): void {
    for (let s = 0; s < this.size; s++) {
      const gap = Math.max(couplingVariables[THRESHOLD_INDEX] - losses[s], reach);
      this.gaps.begin(s, gap, (price * reach) / (this.size * gap));
    }
  }

  linearise(losses: Float64Array, couplingVariables: Float64Array): void {
    const { size, regularisation, gaps, residuals, hessian, columns } = this;
    const { loops, sums } = this.arena;
    // prettier-ignore
    loops.lineariseCeiling(
      size, couplingVariables[THRESHOLD_INDEX], regularisation, losses, gaps.slack, gaps.dual,
      residuals, hessian, columns[THRESHOLD_INDEX], sums,
    );
    const [mass, total, error] = sums;
    this.error = error;
    this.slopes[THRESHOLD_INDEX] = -mass;
    this.couple(THRESHOLD_INDEX, THRESHOLD_INDEX, total);
  }

  reduce(): void {
    const { size, gaps, residuals, hessian, gradient } = this;
    const total = this.arena.loops.reduceCeiling(size, gaps.dual, gaps.target, residuals, hessian, gradient);
    this.couplingGradient[THRESHOLD_INDEX] = -total;
  }

  expand(lossSteps: Float64Array, couplingSteps: Float64Array): void {
    const { size, regularisation, gaps, residuals, hessian } = this;
    // prettier-ignore
    this.arena.loops.expandCeiling(
      size, couplingSteps[THRESHOLD_INDEX], regularisation, lossSteps, gaps.dual, gaps.target, residuals, hessian,
      gaps.slackStep, gaps.dualStep,
    );
  }
}
