import { dot } from "../../algebra/vectors";
import { MULTIPLIER_PORT, ROOM_PORT, type Scale, SCALE_PORT, THRESHOLD_PORT } from "./cone";
import { LinearCone } from "./linear";
import { Pairs } from "./pairs";
import { PowerCurve } from "./power-curve";

/**
 * E[z φ(u / z)] ≤ room, with u ≥ L − threshold and z the scale. The unknown of each scenario is the density
 * q = φ′(u / z), not u: as z falls to 0 the equations then become those of a ceiling, so a huge aversion
 * or a riskless portfolio is no special case.
 */
export class PowerCone extends LinearCone {
  override readonly linear = false;
  /** u − (L − threshold), and V = mass × κ × q. A two-sided cone has no gap, and V has either sign. */
  private readonly gaps = new Pairs(this.size);
  /** A positive copy of a scale that varies. */
  private readonly scaleCopy = new Pairs(1);
  override readonly pairs: readonly Pairs[];
  override readonly multipliers = this.gaps.dual;
  private readonly curve: PowerCurve;
  private readonly residuals = new Float64Array(this.size);
  private readonly thresholdColumn = new Float64Array(this.size);
  private readonly scaleColumn = new Float64Array(this.size);
  private readonly multiplierColumn = new Float64Array(this.size);
  /** gap / V. */
  private readonly softnesses = new Float64Array(this.size);
  private readonly pushes = new Float64Array(this.size);
  private readonly slopeSteps = new Float64Array(this.size);
  private height = 0;
  private scaleResidual = 0;

  constructor(
    private readonly masses: Float64Array,
    exponent: number,
    private readonly twoSided: boolean,
    private readonly scaleVaries: boolean,
  ) {
    super(masses.length);
    this.curve = new PowerCurve(exponent, masses);
    this.pairs = [this.spare, ...(twoSided ? [] : [this.gaps]), ...(scaleVaries ? [this.scaleCopy] : [])];
    this.columns[THRESHOLD_PORT] = this.thresholdColumn;
    this.columns[MULTIPLIER_PORT] = this.multiplierColumn;
    if (scaleVaries) this.columns[SCALE_PORT] = this.scaleColumn;
  }

  override start(losses: Float64Array, ports: Float64Array, scale: Scale): void {
    this.startRoom(ports[ROOM_PORT] + ports[THRESHOLD_PORT] - dot(losses, this.masses), scale);
    const gap = this.twoSided ? 0 : this.spare.slack[0];
    for (let s = 0; s < this.size; s++) this.gaps.begin(s, gap, this.multiplier * this.masses[s]);
    const copy = this.scaleVaries ? Math.max(ports[SCALE_PORT], 1) : ports[SCALE_PORT];
    this.scaleCopy.begin(0, copy, this.scaleVaries ? this.spare.weight[0] / copy : 0);
  }

  override linearise(losses: Float64Array, ports: Float64Array): void {
    const { size, masses, stiffness, residuals, softnesses, thresholdColumn, scaleColumn, multiplierColumn } = this;
    const { slack: gap, dual } = this.gaps;
    const { slopes, places, rates } = this.curve;
    const [threshold, scale, multiplier] = [ports[THRESHOLD_PORT], this.scaleCopy.slack[0], this.multiplier];
    const oneSided = !this.twoSided;
    this.height = this.curve.trace();
    this.scaleResidual = this.scaleVaries ? ports[SCALE_PORT] - scale : 0;
    let [mass, moment, error, compliance] = [0, 0, 0, 0];
    let [total, totalPlace, totalSquare, cross, crossPlace] = [0, 0, 0, 0, 0];
    for (let s = 0; s < size; s++) {
      const weight = multiplier * masses[s];
      const place = places[s];
      const bending = scale * rates[s];
      const softness = oneSided ? gap[s] / slopes[s] : 0;
      const give = 1 / (bending + softness);
      const stiff = weight * give;
      const column = masses[s] * slopes[s] * bending * give;
      dual[s] = weight * slopes[s];
      residuals[s] = losses[s] - threshold + gap[s] - scale * place;
      softnesses[s] = softness;
      stiffness[s] = stiff;
      thresholdColumn[s] = -stiff;
      scaleColumn[s] = -stiff * place;
      multiplierColumn[s] = column;
      mass += dual[s];
      moment += dual[s] * place;
      error += Math.abs(dual[s] * residuals[s]);
      compliance += column * gap[s];
      total += stiff;
      totalPlace += stiff * place;
      totalSquare += stiff * place * place;
      cross += column;
      crossPlace += column * place;
    }
    this.lineariseRoom(ports[ROOM_PORT] - scale * this.height, compliance / multiplier);
    this.slopes[THRESHOLD_PORT] = -mass;
    this.slopes[SCALE_PORT] = multiplier * this.height - moment - this.scaleCopy.dual[0];
    this.error += error + Math.abs(this.slopes[SCALE_PORT] * this.scaleResidual);
    this.couple(THRESHOLD_PORT, THRESHOLD_PORT, total);
    this.couple(THRESHOLD_PORT, SCALE_PORT, totalPlace);
    this.couple(SCALE_PORT, SCALE_PORT, totalSquare + this.scaleCopy.dual[0] / scale);
    this.couple(THRESHOLD_PORT, MULTIPLIER_PORT, -cross);
    this.couple(SCALE_PORT, MULTIPLIER_PORT, this.height - crossPlace);
  }

  override reduce(): void {
    super.reduce();
    const { size, stiffness, residuals, multiplierColumn, pushes, pull, scaleResidual, scaleCopy } = this;
    const { dual, target } = this.gaps;
    const { places } = this.curve;
    const oneSided = !this.twoSided;
    let [total, moment, used] = [0, 0, 0];
    for (let s = 0; s < size; s++) {
      const push = residuals[s] - places[s] * scaleResidual + (oneSided ? target[s] / dual[s] : 0);
      pushes[s] = push;
      total += pull[s] = dual[s] + stiffness[s] * push;
      moment += stiffness[s] * push * places[s];
      used += multiplierColumn[s] * push;
    }
    const copyDrift = (scaleCopy.target[0] - scaleCopy.dual[0] * scaleResidual) / scaleCopy.slack[0];
    this.portPull[THRESHOLD_PORT] = -total;
    this.portPull[SCALE_PORT] = this.slopes[SCALE_PORT] - moment - copyDrift;
    this.portPull[MULTIPLIER_PORT] += used + this.height * scaleResidual;
  }

  override expand(lossSteps: Float64Array, portSteps: Float64Array): void {
    super.expand(lossSteps, portSteps);
    const { size, masses, softnesses, pushes, slopeSteps, scaleCopy, multiplier } = this;
    const { slack: gap, dual, target, slackStep, dualStep } = this.gaps;
    const { slopes, places, rates } = this.curve;
    const [thresholdStep, scaleStep] = [portSteps[THRESHOLD_PORT], portSteps[SCALE_PORT]];
    const [scale, growth] = [scaleCopy.slack[0], portSteps[MULTIPLIER_PORT] / multiplier];
    const oneSided = !this.twoSided;
    for (let s = 0; s < size; s++) {
      const rise = lossSteps[s] - thresholdStep - places[s] * scaleStep + pushes[s];
      slopeSteps[s] = (rise - gap[s] * growth) / (scale * rates[s] + softnesses[s]);
      dualStep[s] = multiplier * masses[s] * (slopeSteps[s] + slopes[s] * growth);
      if (oneSided) slackStep[s] = (target[s] - gap[s] * dualStep[s]) / dual[s];
    }
    scaleCopy.slackStep[0] = scaleStep + this.scaleResidual;
    scaleCopy.dualStep[0] = (scaleCopy.target[0] - scaleCopy.dual[0] * scaleCopy.slackStep[0]) / scale;
  }

  override advance(primalLength: number, dualLength: number): void {
    const before = this.multiplier;
    super.advance(primalLength, dualLength);
    // A straight line in V = κq while κ grows, and in q while it shrinks: either way q's change is not magnified.
    this.curve.move(dualLength * Math.min(before / this.multiplier, 1), this.slopeSteps);
  }

  override blend(earlier: this, cold: number): void {
    super.blend(earlier, cold);
    this.curve.move(((1 - cold) * earlier.multiplier) / this.multiplier, earlier.curve.surpluses);
  }
}
