import { addScaled, dot } from "../../../../algebra/vectors";
import type { Arena } from "./arena";
import { MULTIPLIER_INDEX, RHS_INDEX, type Scale, SCALE_INDEX, THRESHOLD_INDEX } from "./cone";
import { LinearCone } from "./linear";
import { Pairs } from "./pairs";

/**
 * E[z φ(u / z)] ≤ rhs, with u ≥ L − threshold and z the scale. The unknown of each scenario is the density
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
  private readonly scalings = this.vector();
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
    this.masses = arena.workspace.copyOf(masses);
    this.sided = +!twoSided;
    this.pairs = [this.spare, ...(twoSided ? [] : [this.gaps]), ...(scaleVaries ? [this.scaleCopy] : [])];
    for (const variable of [THRESHOLD_INDEX, SCALE_INDEX, MULTIPLIER_INDEX]) this.columns[variable] = this.vector();
  }

  override start(losses: Float64Array, couplingVariables: Float64Array, scale: Scale): void {
    const { gaps, masses } = this;
    this.startRhs(couplingVariables[RHS_INDEX] + couplingVariables[THRESHOLD_INDEX] - dot(losses, masses), scale);
    const gap = this.sided * this.spare.slack[0];
    gaps.slack.fill(gap);
    addScaled(gaps.dual, this.multiplier, masses);
    addScaled(gaps.weight, gap, gaps.dual);
    const copy = this.scaleVaries ? Math.max(couplingVariables[SCALE_INDEX], 1) : couplingVariables[SCALE_INDEX];
    this.scaleCopy.begin(0, copy, this.scaleVaries ? this.spare.weight[0] / copy : 0);
  }

  override linearise(losses: Float64Array, couplingVariables: Float64Array): void {
    const { size, sided, multiplier, masses, densities, places, rates, gaps, columns, scaleCopy } = this;
    const { loops, sums } = this.arena;
    const scale = scaleCopy.slack[0];
    this.height = loops.traceCurve(size, this.exponent, masses, densities, this.surpluses, places, rates);
    this.scaleResidual = this.scaleVaries ? couplingVariables[SCALE_INDEX] - scale : 0;
    // prettier-ignore
    loops.linearisePower(
      size, sided, couplingVariables[THRESHOLD_INDEX], scale, multiplier, sided * this.regularisation, losses, masses, densities,
      places, rates, gaps.slack, gaps.dual, this.residuals, this.scalings, this.hessian,
      columns[THRESHOLD_INDEX], columns[SCALE_INDEX], columns[MULTIPLIER_INDEX], sums,
    );
    const [mass, moment, error, inverseCurvature, total, totalPlace, totalSquare, cross, crossPlace] = sums;
    this.lineariseRhs(couplingVariables[RHS_INDEX] - scale * this.height, inverseCurvature / multiplier);
    this.slopes[THRESHOLD_INDEX] = -mass;
    this.slopes[SCALE_INDEX] = multiplier * this.height - moment - scaleCopy.dual[0];
    this.error += error + Math.abs(this.slopes[SCALE_INDEX] * this.scaleResidual);
    this.couple(THRESHOLD_INDEX, THRESHOLD_INDEX, total);
    this.couple(THRESHOLD_INDEX, SCALE_INDEX, totalPlace);
    this.couple(SCALE_INDEX, SCALE_INDEX, totalSquare + scaleCopy.dual[0] / scale);
    this.couple(THRESHOLD_INDEX, MULTIPLIER_INDEX, -cross);
    this.couple(SCALE_INDEX, MULTIPLIER_INDEX, this.height - crossPlace);
  }

  override reduce(): void {
    super.reduce();
    const { size, sided, scaleResidual, places, gaps, scaleCopy } = this;
    const { loops, sums } = this.arena;
    // prettier-ignore
    loops.reducePower(
      size, sided, scaleResidual, places, gaps.dual, gaps.target, this.residuals, this.hessian,
      this.columns[MULTIPLIER_INDEX], this.pushes, this.gradient, sums,
    );
    const [total, moment, used] = sums;
    const copyDrift = (scaleCopy.target[0] - scaleCopy.dual[0] * scaleResidual) / scaleCopy.slack[0];
    this.couplingGradient[THRESHOLD_INDEX] = -total;
    this.couplingGradient[SCALE_INDEX] = this.slopes[SCALE_INDEX] - moment - copyDrift;
    this.couplingGradient[MULTIPLIER_INDEX] += used + this.height * scaleResidual;
  }

  override expand(lossSteps: Float64Array, couplingSteps: Float64Array): void {
    super.expand(lossSteps, couplingSteps);
    const { size, sided, multiplier, gaps, scaleCopy } = this;
    const growth = couplingSteps[MULTIPLIER_INDEX] / multiplier;
    // prettier-ignore
    this.arena.loops.expandPower(
      size, sided, couplingSteps[THRESHOLD_INDEX], couplingSteps[SCALE_INDEX], multiplier, growth,
      sided * this.regularisation, lossSteps, this.masses, this.densities, this.places, gaps.slack, gaps.dual,
      gaps.target, this.scalings, this.pushes, this.densitySteps, gaps.slackStep, gaps.dualStep,
    );
    scaleCopy.slackStep[0] = couplingSteps[SCALE_INDEX] + this.scaleResidual;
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
