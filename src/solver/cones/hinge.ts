import { MULTIPLIER_PORT, ROOM_PORT, type Scale, THRESHOLD_PORT } from "./cone";
import { LinearCone } from "./linear";
import { Pairs } from "./pairs";

/**
 * Σ masses × u / tail ≤ room, with u ≥ 0 and u ≥ L − threshold. The multipliers of those two, W and V, sum to
 * κ × mass / tail.
 */
export class HingeCone extends LinearCone {
  /** u − (L − threshold), and V. */
  private readonly gaps: Pairs;
  /** u, and W. */
  private readonly excesses: Pairs;
  override readonly pairs: readonly Pairs[];
  override readonly multipliers: Float64Array;
  private readonly residuals = new Float64Array(this.size);
  private readonly thresholdColumn = new Float64Array(this.size);
  private readonly multiplierColumn = new Float64Array(this.size);
  /** u / W. */
  private readonly compliances = new Float64Array(this.size);
  /** The step of V, and that of u, when nothing else moves. */
  private readonly drifts = new Float64Array(this.size);

  constructor(
    private readonly masses: Float64Array,
    private readonly tail: number,
    rows?: Int32Array,
  ) {
    super(masses.length);
    this.gaps = new Pairs(this.size, "dual", rows);
    this.excesses = new Pairs(this.size, "slack", rows);
    this.pairs = [this.spare, this.gaps, this.excesses];
    this.multipliers = this.gaps.dual;
    this.columns[THRESHOLD_PORT] = this.thresholdColumn;
    this.columns[MULTIPLIER_PORT] = this.multiplierColumn;
  }

  override start(losses: Float64Array, ports: Float64Array, scale: Scale): void {
    const { size, masses, tail } = this;
    let [used, mass] = [0, 0];
    for (let s = 0; s < size; s++) {
      used += (masses[s] * Math.max(losses[s] - ports[THRESHOLD_PORT], 0)) / tail;
      mass += masses[s];
    }
    this.startRoom(ports[ROOM_PORT] - used, scale);
    const gap = this.spare.slack[0];
    const even = (this.multiplier * Math.max(mass, 1)) / size;
    for (let s = 0; s < size; s++) {
      const cap = (this.multiplier * masses[s]) / tail;
      const inner = Math.min(even, cap / 2);
      const odds = cap / inner - 1;
      this.gaps.begin(s, gap, inner);
      // Weighting the pairs by these odds centres the smoothed hinge on the tail's edge, which saves many steps.
      this.excesses.begin(s, (gap * Math.min(odds, 12)) / odds, cap - inner);
    }
  }

  override linearise(losses: Float64Array, ports: Float64Array): void {
    const { size, yielding, masses, stiffness, residuals, compliances, thresholdColumn, multiplierColumn } = this;
    const { slack: gap, dual: inner } = this.gaps;
    const { slack: excess, dual: outer } = this.excesses;
    const [threshold, perTail] = [ports[THRESHOLD_PORT], 1 / this.tail];
    let [used, mass, error, total, cross, compliance] = [0, 0, 0, 0, 0, 0];
    for (let s = 0; s < size; s++) {
      const cap = masses[s] * perTail;
      const softness = gap[s] / inner[s] + yielding;
      residuals[s] = losses[s] - threshold + gap[s] - excess[s];
      compliances[s] = excess[s] / outer[s];
      stiffness[s] = 1 / (compliances[s] + softness);
      thresholdColumn[s] = -stiffness[s];
      multiplierColumn[s] = cap * compliances[s] * stiffness[s];
      used += cap * excess[s];
      mass += inner[s];
      error += inner[s] * Math.abs(residuals[s]);
      total += stiffness[s];
      cross += multiplierColumn[s];
      compliance += multiplierColumn[s] * cap * softness;
    }
    this.lineariseRoom(ports[ROOM_PORT] - used, compliance);
    this.error += error;
    this.slopes[THRESHOLD_PORT] = -mass;
    this.couple(THRESHOLD_PORT, THRESHOLD_PORT, total);
    this.couple(THRESHOLD_PORT, MULTIPLIER_PORT, -cross);
  }

  override reduce(): void {
    super.reduce();
    const { size, yielding, masses, stiffness, residuals, compliances, drifts, pull } = this;
    const { slack: gap, dual: inner, target: gapTarget } = this.gaps;
    const { dual: outer, target: excessTarget } = this.excesses;
    const [perTail, multiplier] = [1 / this.tail, this.multiplier];
    let [total, used] = [0, 0];
    for (let s = 0; s < size; s++) {
      const cap = masses[s] * perTail;
      // With dκ = 0: du = lift + (u / W) dV, and du = dL − dthreshold + push − (gap / V) dV.
      const lift = excessTarget[s] / outer[s] - compliances[s] * (multiplier * cap - inner[s] - outer[s]);
      const push = residuals[s] + gapTarget[s] / inner[s];
      drifts[s] = stiffness[s] * (push - lift);
      total += pull[s] = inner[s] + drifts[s];
      used += cap * stiffness[s] * (compliances[s] * push + lift * (gap[s] / inner[s] + yielding));
    }
    this.portPull[THRESHOLD_PORT] = -total;
    this.portPull[MULTIPLIER_PORT] += used;
  }

  override expand(lossSteps: Float64Array, portSteps: Float64Array): void {
    super.expand(lossSteps, portSteps);
    const { size, yielding, masses, stiffness, residuals, drifts, multiplierColumn } = this;
    const { slack: gap, dual: inner, target: gapTarget, slackStep: gapStep, dualStep: innerStep } = this.gaps;
    const { slack: excess, dual: outer, target, slackStep: excessStep, dualStep: outerStep } = this.excesses;
    const [thresholdStep, multiplierStep] = [portSteps[THRESHOLD_PORT], portSteps[MULTIPLIER_PORT]];
    const [perTail, multiplier] = [1 / this.tail, this.multiplier];
    for (let s = 0; s < size; s++) {
      const cap = masses[s] * perTail;
      const rise = lossSteps[s] - thresholdStep;
      const capStep = multiplier * cap - inner[s] - outer[s] + multiplierStep * cap;
      innerStep[s] = drifts[s] + stiffness[s] * rise + multiplierColumn[s] * multiplierStep;
      const stretch = rise + residuals[s] - yielding * innerStep[s];
      outerStep[s] = capStep - innerStep[s];
      // Dividing only by the larger multiplier keeps the smaller one's rounding from being magnified.
      if (inner[s] > outer[s]) {
        gapStep[s] = (gapTarget[s] - gap[s] * innerStep[s]) / inner[s];
        excessStep[s] = stretch + gapStep[s];
      } else {
        excessStep[s] = (target[s] - excess[s] * outerStep[s]) / outer[s];
        gapStep[s] = excessStep[s] - stretch;
      }
    }
  }
}
