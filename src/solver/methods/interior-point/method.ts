import { sum } from "../../../algebra/vectors";
import { jitter } from "../active-set/perturbation";
import type { Pairs, StepLengths } from "./cones/pairs";
import type { ConicProgram } from "./program";
import { INTERIOR_POINT, SHADOW_PRICES, type Tuning } from "../../settings";
import type { Cone } from "./cones/cone";
import { NewtonSystem } from "./newton-system";

/** A predictor that goes this far needs no correction. */
const SKIP = 0.99;
/** A step that is not long enough is corrected up to this often, each time aiming this much further. */
const [LONG_ENOUGH, CORRECTIONS, FURTHER] = [0.9, 2, 0.3];

/** Mehrotra's predictor-corrector method, from a point that need not meet the equations. */
export class InteriorPoint {
  /** Σ slack × multiplier. */
  gap = 0;
  /** The residuals, priced by their multipliers. */
  private error = 0;
  private closest = Infinity;
  private stepsSinceCloser = 0;
  private shortSteps = 0;
  private readonly system: NewtonSystem;
  private readonly pairs: Pairs[];
  private readonly linear: boolean;
  private readonly totalWeight: number;

  /** `warm` moves the cones' cold start toward an earlier solution. */
  constructor(
    private readonly program: ConicProgram,
    private readonly tuning: Tuning,
    warm?: () => void,
  ) {
    this.system = new NewtonSystem(program);
    this.pairs = program.blocks.flatMap(({ cone }) => cone.pairs);
    this.linear = program.blocks.every(({ cone }) => cone.linear);
    this.system.visit(({ cone, scale }, losses, couplingVariables) => cone.start(losses, couplingVariables, scale));
    this.totalWeight = this.pairs.reduce((total, { weight }) => total + sum(weight), 0);
    warm?.();
    this.linearise();
  }

  /** An estimate of how far the objective is from its optimum. */
  get distance(): number {
    return this.gap + this.error;
  }

  /** Whether rounding has put an end to progress. */
  get stalled(): boolean {
    return (
      this.gap < INTERIOR_POINT.leastGap ||
      this.shortSteps > 4 ||
      (this.stepsSinceCloser > 8 && this.closest < INTERIOR_POINT.coarsestAccuracy)
    );
  }

  /**
   * Aims no lower than `leastGap`. Returns false, leaving the point as it was, if rounding has left no usable
   * direction.
   */
  step(leastGap: number = 0): boolean {
    const { system, tuning, program } = this;
    system.factor(tuning.diagonalShift);
    const predictor = this.direction(0, 0, 1);
    const [primalAffine, dualAffine] = this.lengths(predictor, 1, 1);
    const reached =
      this.gap +
      primalAffine * predictor.primal +
      dualAffine * predictor.dualOnly +
      primalAffine * dualAffine * predictor.both;
    const centring = Math.min(
      Math.max(
        (reached / this.gap) ** 3,
        tuning.centring,
        leastGap / this.gap,
        (tuning.gapPerError * (this.error - INTERIOR_POINT.residualFloor)) / this.gap,
      ),
      1,
    );
    const affineLength = Math.min(primalAffine, dualAffine);
    // Aiming further and stepping shorter by the same factor removes only this share of the residuals.
    const pace = program.paced && tuning.pacing ? Math.max(1 - centring, 0.05) : 1;
    const centre = (centring * this.gap) / this.totalWeight;
    // The predictor's second-order term is only a fair guess at the path's when the predictor went some way.
    let lengths =
      affineLength > SKIP && centring < INTERIOR_POINT.fastCentring
        ? predictor
        : this.direction(centre, Math.min(1, 4 * affineLength), pace);
    const isDear = program.weightCount >= INTERIOR_POINT.correctedFrom;
    if (isDear && lengths !== predictor && this.linear && pace === 1) lengths = this.corrected(lengths, centre);
    if (!Number.isFinite(lengths.both + sum(system.step))) return false;

    const [primal, dual] = this.lengths(
      lengths,
      Math.max(tuning.stepFraction, 1 - Math.max(100 * centring, INTERIOR_POINT.shortestStep)),
      pace,
    );
    const isMultiplier = new Set(program.equations.map(({ index }) => index));
    system.step.forEach((change, i) => (program.unknowns[i] += (isMultiplier.has(i) ? dual : primal) * change));
    for (const { cone } of program.blocks) cone.advance(primal, dual);
    this.linearise();
    this.shortSteps = Math.min(primal, dual) < INTERIOR_POINT.shortestStep * pace ? this.shortSteps + 1 : 0;
    if (this.distance < this.closest / 2) [this.closest, this.stepsSinceCloser] = [this.distance, 0];
    else this.stepsSinceCloser++;
    return true;
  }

  /**
   * At the optimum, whether the multipliers of each group of cones are unique. The test finds the Newton direction toward
   * complementarity products that differ from the present ones by arbitrary factors. Where a multiplier is unique, its
   * slack takes the whole change. Where a range of multipliers is optimal, the multiplier moves within that range.
   */
  haveUniqueMultipliers(groups: readonly (readonly Cone[])[]): boolean[] {
    this.system.factor(this.tuning.diagonalShift);
    this.pairs.forEach(({ size, target, slack, dual }, j) => {
      for (let i = 0; i < size; i++) target[i] = (jitter(j) - 1) * slack[i] * dual[i];
    });
    this.system.solve();
    const isStill = ({ dual, dualStep }: Pairs): boolean =>
      Math.abs(sum(dualStep)) <= SHADOW_PRICES.uniqueWithin * sum(dual);
    return groups.map((cones) => cones.every(({ pairs }) => isStill(pairs[0])));
  }

  private linearise(): void {
    this.error = 0;
    this.system.visit(({ cone }, losses, couplingVariables) => {
      cone.linearise(losses, couplingVariables);
      this.error += cone.error;
    });
    this.gap = this.pairs.reduce((total, { gap }) => total + gap, 0);
  }

  private direction(centre: number, secondOrder: number, pace: number): StepLengths {
    for (const pairs of this.pairs) pairs.aim(centre, secondOrder, 1 / pace);
    return this.solved();
  }

  /** Gondzio's corrections, which lengthen the step with the same factors. One that shortens it is taken back. */
  private corrected(lengths: StepLengths, centre: number, left: number = CORRECTIONS): StepLengths {
    const [primal, dual] = this.lengths(lengths, 1, 1);
    if (left === 0 || Math.min(primal, dual) > LONG_ENOUGH) return lengths;
    const targets = this.pairs.map(({ target }) => target.slice());
    for (const pairs of this.pairs) pairs.recentre(Math.min(primal + FURTHER, 1), Math.min(dual + FURTHER, 1), centre);
    const next = this.solved();
    const [nextPrimal, nextDual] = this.lengths(next, 1, 1);
    if (nextPrimal + nextDual > primal + dual) return this.corrected(next, centre, left - 1);
    this.pairs.forEach(({ target }, k) => target.set(targets[k]));
    return this.solved();
  }

  private solved(): StepLengths {
    this.system.solve();
    const lengths: StepLengths = { primalRate: 0, dualRate: 0, primal: 0, dualOnly: 0, both: 0 };
    for (const pairs of this.pairs) pairs.measureStep(lengths);
    return lengths;
  }

  /** Only in a linear program may the two sides step by different lengths. */
  private lengths({ primalRate, dualRate }: StepLengths, stepFraction: number, longest: number): [number, number] {
    const shared = this.linear ? 0 : Math.max(primalRate, dualRate);
    return [
      Math.min(stepFraction / Math.max(primalRate, shared), longest),
      Math.min(stepFraction / Math.max(dualRate, shared), longest),
    ];
  }
}
