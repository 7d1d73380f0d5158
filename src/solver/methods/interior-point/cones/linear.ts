import { Cone, MULTIPLIER_INDEX, COUPLING_COUNT, RHS_INDEX, type Scale } from "./cone";
import { Pairs } from "./pairs";

/** 0 ≤ rhs. The cones that bound an expectation by a right-hand side extend this one, and pass in their slack. */
export class LinearCone extends Cone {
  /** The slack, and the multiplier κ. */
  protected readonly spare = new Pairs(this.arena, 1);
  readonly pairs: readonly Pairs[] = [this.spare];
  readonly multipliers: Float64Array = new Float64Array(0);
  private shortage = 0;

  protected get multiplier(): number {
    return this.spare.dual[0];
  }

  start(_: Float64Array, couplingVariables: Float64Array, scale: Scale): void {
    this.startRhs(couplingVariables[RHS_INDEX], scale);
  }

  linearise(_: Float64Array, couplingVariables: Float64Array): void {
    this.lineariseRhs(couplingVariables[RHS_INDEX], 0);
  }

  reduce(): void {
    this.couplingGradient[RHS_INDEX] = -this.multiplier;
    this.couplingGradient[MULTIPLIER_INDEX] = this.shortage + this.spare.target[0] / this.multiplier;
  }

  expand(_: Float64Array, couplingSteps: Float64Array): void {
    const { slack, target, slackStep, dualStep } = this.spare;
    dualStep[0] = couplingSteps[MULTIPLIER_INDEX];
    slackStep[0] = (target[0] - slack[0] * dualStep[0]) / this.multiplier;
  }

  /** A condition with a large slack starts with a small multiplier. */
  protected startRhs(left: number, { reach, price }: Scale): void {
    const slack = Math.max(left, reach);
    this.spare.begin(0, slack, (price * reach) / slack);
  }

  protected lineariseRhs(left: number, inverseCurvature: number): void {
    this.shortage = this.spare.slack[0] - left;
    this.error = Math.abs(this.shortage) * this.multiplier;
    this.slopes[RHS_INDEX] = -this.multiplier;
    this.couple(RHS_INDEX, MULTIPLIER_INDEX, -1);
    this.coupling[MULTIPLIER_INDEX * (COUPLING_COUNT + 1)] = -inverseCurvature - this.spare.slack[0] / this.multiplier;
  }
}
