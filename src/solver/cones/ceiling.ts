import { Cone, type Scale, THRESHOLD_PORT } from "./cone";
import { Pairs } from "./pairs";

/** L ≤ threshold in every row. */
export class CeilingCone extends Cone {
  private readonly gaps: Pairs;
  readonly pairs: readonly Pairs[];
  readonly multipliers: Float64Array;
  private readonly residuals = new Float64Array(this.size);
  private readonly thresholdColumn = new Float64Array(this.size);

  constructor(size: number, rows?: Int32Array, vanishing?: Pairs["vanishing"]) {
    super(size);
    this.gaps = new Pairs(size, vanishing, rows);
    this.pairs = [this.gaps];
    this.multipliers = this.gaps.dual;
    this.columns[THRESHOLD_PORT] = this.thresholdColumn;
  }

  start(losses: Float64Array, ports: Float64Array, { reach, price }: Scale): void {
    for (let s = 0; s < this.size; s++) {
      const gap = Math.max(ports[THRESHOLD_PORT] - losses[s], reach);
      this.gaps.begin(s, gap, (price * reach) / (this.size * gap));
    }
  }

  linearise(losses: Float64Array, ports: Float64Array): void {
    const { size, yielding, stiffness, residuals, thresholdColumn } = this;
    const { slack, dual } = this.gaps;
    const threshold = ports[THRESHOLD_PORT];
    let [mass, total, error] = [0, 0, 0];
    for (let s = 0; s < size; s++) {
      residuals[s] = losses[s] - threshold + slack[s];
      stiffness[s] = dual[s] / (slack[s] + yielding * dual[s]);
      thresholdColumn[s] = -stiffness[s];
      mass += dual[s];
      total += stiffness[s];
      error += dual[s] * Math.abs(residuals[s]);
    }
    this.error = error;
    this.slopes[THRESHOLD_PORT] = -mass;
    this.couple(THRESHOLD_PORT, THRESHOLD_PORT, total);
  }

  reduce(): void {
    const { size, stiffness, residuals, pull } = this;
    const { dual, target } = this.gaps;
    let total = 0;
    for (let s = 0; s < size; s++) total += pull[s] = dual[s] + stiffness[s] * (residuals[s] + target[s] / dual[s]);
    this.portPull[THRESHOLD_PORT] = -total;
  }

  expand(lossSteps: Float64Array, portSteps: Float64Array): void {
    const { size, yielding, stiffness, residuals } = this;
    const { dual, target, slackStep, dualStep } = this.gaps;
    const thresholdStep = portSteps[THRESHOLD_PORT];
    for (let s = 0; s < size; s++) {
      const rise = lossSteps[s] - thresholdStep + residuals[s];
      dualStep[s] = stiffness[s] * (rise + target[s] / dual[s]);
      slackStep[s] = yielding * dualStep[s] - rise;
    }
  }
}
