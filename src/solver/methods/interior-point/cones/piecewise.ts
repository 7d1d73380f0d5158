import { sum } from "../../../../algebra/vectors";
import { RHS_INDEX, type Scale, THRESHOLD_INDEX } from "./cone";
import { HingeCone } from "./hinge";

/** A cold start rounds the kinks off by this many times its slack. At 1, 200 kinks take five times the steps. */
const SMOOTHING = 20;

/**
 * The hinges of a piecewise-linear loss. Most are far from their kinks, and which are kept changes from one solve to the
 * next, so each starts on the central path for its own loss.
 */
export class PiecewiseCone extends HingeCone {
  private smoothing = 0;

  override start(losses: Float64Array, couplingVariables: Float64Array, scale: Scale): void {
    const { size, caps, gaps, excesses } = this;
    let used = 0;
    for (let s = 0; s < size; s++) {
      const excess = losses[s] - couplingVariables[THRESHOLD_INDEX];
      [excesses.slack[s], gaps.slack[s]] = [excess, 0];
      used += caps[s] * Math.max(excess, 0);
    }
    this.startRhs(couplingVariables[RHS_INDEX] - used, scale);
    this.smoothing = (SMOOTHING * this.spare.slack[0]) / sum(caps);
    this.centre(this.smoothing);
    for (let s = 0; s < size; s++) gaps.weight[s] = excesses.weight[s] = gaps.slack[s] * gaps.dual[s];
  }

  override blend(earlier: this, cold: number): void {
    const before = this.multiplier;
    this.spare.blend(earlier.spare, cold);
    this.centre((cold * this.smoothing * before) / this.multiplier);
  }

  /** Keeps each u − gap, and makes both products the smoothing times the hinge's cap. */
  private centre(smoothing: number): void {
    const { size, caps, gaps, excesses, multiplier } = this;
    for (let s = 0; s < size; s++) {
      const loss = excesses.slack[s] - gaps.slack[s];
      const near = smoothing + (2 * smoothing ** 2) / (Math.abs(loss) + Math.hypot(loss, 2 * smoothing));
      gaps.slack[s] = near + Math.max(-loss, 0);
      excesses.slack[s] = near + Math.max(loss, 0);
      gaps.dual[s] = (multiplier * caps[s] * smoothing) / gaps.slack[s];
      excesses.dual[s] = (multiplier * caps[s] * smoothing) / excesses.slack[s];
    }
  }
}
