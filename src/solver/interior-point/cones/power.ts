import type { Arena } from "./arena";
import { MULTIPLIER_PORT, ROOM_PORT, type Scale, SCALE_PORT, THRESHOLD_PORT } from "./cone";
import { LinearCone } from "./linear";
import { Pairs } from "./pairs";

/**
 * E[z φ(u / z)] ≤ room, with u ≥ L − threshold and z the scale. The unknown of each scenario is the density
 * q = φ′(u / z), not u: as z falls to 0 the equations then become those of a ceiling, so a huge aversion
 * or a riskless portfolio is no special case.
 */
export class PowerCone extends LinearCone {
  override readonly linear = false;
  /** u − (L − threshold), and V = mass × κ × q. A two-sided cone has no gap, and V has either sign. */
  private readonly gaps = new Pairs(this.arena, this.size);
  /** A positive copy of a scale that varies. */
  private readonly scaleCopy = new Pairs(this.arena, 1);
  override readonly pairs: readonly Pairs[];
  override readonly multipliers = this.gaps.dual;
  private readonly masses: Float64Array;
  private readonly sided: number;
  /** q, q − 1, u / z and its slope in q. */
  private readonly densities = this.vector().fill(1);
  private surpluses = this.vector();
  private readonly places = this.vector();
  private readonly rates = this.vector();
  private readonly residuals = this.vector();
  private readonly gives = this.vector();
  private readonly pushes = this.vector();
  private readonly densitySteps = this.vector();
  /** E[φ(u / z)]. */
  private height = 0;
  private scaleResidual = 0;

  constructor(
    arena: Arena,
    masses: Float64Array,
    private readonly exponent: number,
    twoSided: boolean,
    private readonly scaleVaries: boolean,
  ) {
    super(arena, masses.length);
    this.masses = arena.copy(masses);
    this.sided = +!twoSided;
    this.pairs = [this.spare, ...(twoSided ? [] : [this.gaps]), ...(scaleVaries ? [this.scaleCopy] : [])];
    for (const port of [THRESHOLD_PORT, SCALE_PORT, MULTIPLIER_PORT]) this.columns[port] = this.vector();
  }

  override start(losses: Float64Array, ports: Float64Array, scale: Scale): void {
    const { arena, gaps, masses } = this;
    this.startRoom(ports[ROOM_PORT] + ports[THRESHOLD_PORT] - arena.dot(losses, masses), scale);
    const gap = this.sided * this.spare.slack[0];
    gaps.slack.fill(gap);
    arena.add(gaps.dual, this.multiplier, masses);
    arena.add(gaps.weight, gap, gaps.dual);
    const copy = this.scaleVaries ? Math.max(ports[SCALE_PORT], 1) : ports[SCALE_PORT];
    this.scaleCopy.begin(0, copy, this.scaleVaries ? this.spare.weight[0] / copy : 0);
  }

  override linearise(losses: Float64Array, ports: Float64Array): void {
    const { size, sided, multiplier, masses, densities, places, rates, gaps, columns, scaleCopy } = this;
    const { loops, sums } = this.arena;
    const scale = scaleCopy.slack[0];
    this.height = loops.traceCurve(size, this.exponent, masses, densities, this.surpluses, places, rates);
    this.scaleResidual = this.scaleVaries ? ports[SCALE_PORT] - scale : 0;
    // prettier-ignore
    loops.linearisePower(
      size, sided, ports[THRESHOLD_PORT], scale, multiplier, sided * this.regularisation, losses, masses, densities,
      places, rates, gaps.slack, gaps.dual, this.residuals, this.gives, this.hessian,
      columns[THRESHOLD_PORT], columns[SCALE_PORT], columns[MULTIPLIER_PORT], sums,
    );
    const [mass, moment, error, compliance, total, totalPlace, totalSquare, cross, crossPlace] = sums;
    this.lineariseRoom(ports[ROOM_PORT] - scale * this.height, compliance / multiplier);
    this.slopes[THRESHOLD_PORT] = -mass;
    this.slopes[SCALE_PORT] = multiplier * this.height - moment - scaleCopy.dual[0];
    this.error += error + Math.abs(this.slopes[SCALE_PORT] * this.scaleResidual);
    this.couple(THRESHOLD_PORT, THRESHOLD_PORT, total);
    this.couple(THRESHOLD_PORT, SCALE_PORT, totalPlace);
    this.couple(SCALE_PORT, SCALE_PORT, totalSquare + scaleCopy.dual[0] / scale);
    this.couple(THRESHOLD_PORT, MULTIPLIER_PORT, -cross);
    this.couple(SCALE_PORT, MULTIPLIER_PORT, this.height - crossPlace);
  }

  override reduce(): void {
    super.reduce();
    const { size, sided, scaleResidual, places, gaps, scaleCopy } = this;
    const { loops, sums } = this.arena;
    // prettier-ignore
    loops.reducePower(
      size, sided, scaleResidual, places, gaps.dual, gaps.target, this.residuals, this.hessian,
      this.columns[MULTIPLIER_PORT], this.pushes, this.gradient, sums,
    );
    const [total, moment, used] = sums;
    const copyDrift = (scaleCopy.target[0] - scaleCopy.dual[0] * scaleResidual) / scaleCopy.slack[0];
    this.portGradient[THRESHOLD_PORT] = -total;
    this.portGradient[SCALE_PORT] = this.slopes[SCALE_PORT] - moment - copyDrift;
    this.portGradient[MULTIPLIER_PORT] += used + this.height * scaleResidual;
  }

  override expand(lossSteps: Float64Array, portSteps: Float64Array): void {
    super.expand(lossSteps, portSteps);
    const { size, sided, multiplier, gaps, scaleCopy } = this;
    const growth = portSteps[MULTIPLIER_PORT] / multiplier;
    // prettier-ignore
    this.arena.loops.expandPower(
      size, sided, portSteps[THRESHOLD_PORT], portSteps[SCALE_PORT], multiplier, growth,
      sided * this.regularisation, lossSteps, this.masses, this.densities, this.places, gaps.slack, gaps.dual,
      gaps.target, this.gives, this.pushes, this.densitySteps, gaps.slackStep, gaps.dualStep,
    );
    scaleCopy.slackStep[0] = portSteps[SCALE_PORT] + this.scaleResidual;
    scaleCopy.dualStep[0] = (scaleCopy.target[0] - scaleCopy.dual[0] * scaleCopy.slackStep[0]) / scaleCopy.slack[0];
  }

  override advance(primalLength: number, dualLength: number): void {
    const before = this.multiplier;
    super.advance(primalLength, dualLength);
    // A straight line in V = κq while κ grows, and in q while it shrinks: either way q's change is not magnified.
    this.moveDensities(dualLength * Math.min(before / this.multiplier, 1));
  }

  /** Only the quadratic curve has a flat part, where a density is 0 and not merely small. */
  override bindingMultipliers(): Float64Array {
    return this.exponent === 2 ? super.bindingMultipliers() : this.multipliers;
  }

  override retire(): void {
    super.retire();
    this.surpluses = this.surpluses.slice();
  }

  override blend(earlier: this, cold: number): void {
    super.blend(earlier, cold);
    this.densitySteps.set(earlier.surpluses);
    this.moveDensities(((1 - cold) * earlier.multiplier) / this.multiplier);
  }

  private moveDensities(length: number): void {
    this.arena.loops.moveSlopes(this.size, this.exponent, length, this.densitySteps, this.densities, this.surpluses);
  }
}
