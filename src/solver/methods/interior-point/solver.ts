import { withWorkspace } from "../../../algebra/workspace";
import { INTERIOR_POINT, TUNINGS } from "../../settings";
import { type Certificate, certify } from "../../certificate/certificate";
import { Formulation } from "./formulation";
import { Incumbent } from "../../incumbent";
import { InteriorPoint } from "./method";
import { type Scaling, scalingOf } from "./scaling";
import { marginPerLevel } from "../../problem/term";
import { candidateOf, limitPrice } from "./iterate";
import { conditionsAt, type StandardForm } from "../../problem/standard-form";
import { WarmStart } from "./warm-start";
import { reviseSet } from "./revision";
import { firstSet, wholeSet, type WorkingSet } from "./working-set";

/** The share of a cold start that is mixed in after the working set changes. */
const COLD_AFTER_REVISION = 0.3;
/** The working set is first checked at this distance from the optimum, in the objective's spread. */
const FIRST_CHECK = 0.15;
/** After this many revisions the working set only grows, so the revising ends. */
const PRUNINGS = 3;
const MOST_STEPS = 300;
/** The limits' multipliers are tried as a proof of infeasibility each time that they have grown by this factor. */
const PRICE_GROWTH = 8;
/** A method that polishes holds the gap at this share of the accuracy for a few steps, then lets it fall, and so on. */
const FIRST_GAP = 0.3;
const POLISHING_STEPS = 3;
const GAP_FALL = 6;

type Ending = { readonly revised: WorkingSet } | { readonly certificate: Certificate };

/** For each level asked, minimises the margin by which the objective misses it, and offers the results to one incumbent. */
export class InteriorPointSolver {
  readonly incumbent: Incumbent;
  /** Newton steps so far. */
  iterations = 0;
  tuning = TUNINGS[0];
  private uniqueMultipliers: boolean[] = [];

  constructor(
    readonly problem: StandardForm,
    private readonly warmStart: WarmStart = new WarmStart(),
    private readonly testsUniqueness: boolean = false,
  ) {
    this.incumbent = new Incumbent(problem);
  }

  isUnique(index: number): boolean {
    return this.uniqueMultipliers[index] ?? false;
  }

  get scaling(): Scaling {
    return (this.warmStart.scaling ??= scalingOf(this.problem));
  }

  /** Runs until the incumbent closes or, for a level being tested, until it is known whether it can be reached. */
  solveAt(level: number, testing: boolean): Certificate {
    const { problem, tuning, warmStart, incumbent, scaling } = this;
    const conditions = conditionsAt(problem, level);
    const done = (): boolean => incumbent.closed || (testing && (incumbent.upper <= level || incumbent.lower >= level));
    let set = tuning.workingSets
      ? (warmStart.nextSet(problem) ?? firstSet(problem, conditions, scaling))
      : wholeSet(problem, conditions);
    for (let round = 0; ; round++) {
      const ending = withWorkspace((workspace) => {
        const formulation = new Formulation(problem, conditions, level, set, scaling.spreads, tuning, workspace);
        const ended = this.run(formulation, level, done, round);
        formulation.retire();
        return ended;
      });
      if ("certificate" in ending) return ending.certificate;
      set = ending.revised;
    }
  }

  private run(formulation: Formulation, level: number, done: () => boolean, round: number): Ending {
    const { problem, incumbent, tuning, warmStart } = this;
    const earlier = tuning.workingSets && tuning.multiplierScale === 1 ? warmStart.formulation : undefined;
    const cold = round > 0 ? COLD_AFTER_REVISION : warmStart.cold;
    const warm = earlier && formulation.resembles(earlier) ? formulation.warmFrom(earlier, cold) : undefined;
    const method = new InteriorPoint(formulation.program, tuning, warm);
    const revise = (): WorkingSet | undefined => reviseSet(problem, formulation, round < PRUNINGS);
    // A neighbouring solve's set is seldom wrong, and checking it costs several steps.
    let checkpoint = warm && round === 0 ? 0 : FIRST_CHECK * this.scaling.spreads[0] * tuning.multiplierScale;
    let suspicion = INTERIOR_POINT.checkFactor * Math.max(method.gap, 1);
    // A limit that is only just slack looks binding until the gap is far smaller than the tolerance.
    let spareSteps = 6;
    warmStart.formulation = formulation;

    let [gapShare, polished] = [tuning.polishing ? FIRST_GAP : 0, 0];
    let dearest = PRICE_GROWTH * Math.max(limitPrice(formulation), 1);

    for (let step = 1; step <= MOST_STEPS && !method.stalled && method.distance < INTERIOR_POINT.diverged; step++) {
      const accuracy = this.accuracy(level);
      if (!method.step(gapShare * accuracy)) break;
      this.iterations++;
      const { distance } = method;
      // Large multipliers magnify the rounding in the residuals, which may then never seem small.
      const polishing = method.gap < 2 * gapShare * accuracy && distance < INTERIOR_POINT.polishingFrom;
      if (distance < accuracy || polishing) {
        if (polishing && ++polished % POLISHING_STEPS === 0) gapShare /= GAP_FALL;
        if (tuning.polishing) incumbent.offer(candidateOf(formulation, problem.data, true), level);
        // Snapping the weights this far would break a binding limit, and one more step costs less than finding that out.
        if (
          problem.limits.length > 0 &&
          distance > INTERIOR_POINT.converged &&
          formulation.mandate.distanceToBounds(formulation.program.unknowns) > INTERIOR_POINT.mostSnapped
        )
          continue;
        const certificate = incumbent.offer(candidateOf(formulation, problem.data), level);
        if (done() && (!incumbent.closed || !incumbent.doubtful || spareSteps-- === 0)) {
          warmStart.arrive(formulation, incumbent, warm && round === 0 ? step : undefined);
          if (this.testsUniqueness && incumbent.sensitivities?.savings.some(Boolean))
            this.uniqueMultipliers = method.haveUniqueMultipliers(formulation.constraintCones());
          return { certificate };
        }
      } else if (distance > suspicion) {
        suspicion = INTERIOR_POINT.checkFactor * distance;
        if (this.provesInfeasible(formulation, level)) break;
      } else if (distance < checkpoint) checkpoint = distance / INTERIOR_POINT.checkFactor;
      else if (limitPrice(formulation) > dearest) {
        dearest = PRICE_GROWTH * limitPrice(formulation);
        if (this.provesInfeasible(formulation, level)) break;
        continue;
      } else continue;
      const revised = revise();
      // A point that is running off is no place to start from.
      if (revised && distance > Math.max(this.scaling.spreads[0], 1)) warmStart.formulation = undefined;
      if (revised) return { revised };
    }

    warmStart.formulation = undefined;
    const revised = incumbent.infeasibility && !incumbent.portfolio ? undefined : revise();
    if (revised) return { revised };
    const certificate = incumbent.offer(candidateOf(formulation, problem.data), level);
    return { certificate: done() ? certificate : incumbent.offer(candidateOf(formulation, problem.data, true), level) };
  }

  /** Whether the constraints' multipliers, without the objective's, show that no portfolio meets them. */
  private provesInfeasible(formulation: Formulation, level: number): boolean {
    const { problem, incumbent } = this;
    if (incumbent.portfolio) return false;
    const dual = candidateOf(formulation, problem.data, true);
    dual.densities[0].fill(0);
    const certificate = certify(problem, dual, level);
    if (certificate.infeasible) incumbent.infeasibility = certificate;
    return certificate.infeasible;
  }

  /** The distance from the optimum, in the solver's units, below which the incumbent may close. */
  accuracy(level: number): number {
    const { data, objective } = this.problem;
    const { portfolio } = this.incumbent;
    const worth = portfolio ? marginPerLevel(objective, level, portfolio) : 1;
    return Math.min(
      Math.max((this.incumbent.aim * worth) / data.unit || 0, INTERIOR_POINT.finestAccuracy),
      INTERIOR_POINT.coarsestAccuracy,
    );
  }
}
