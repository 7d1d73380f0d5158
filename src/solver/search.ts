import { withWorkspace } from "../algebra/workspace";
import { APPROACHES } from "./approach";
import type { Certificate } from "./certificate";
import { Formulation } from "./formulation";
import { Ledger } from "./ledger";
import { InteriorPoint } from "./newton/interior-point";
import { type Outlook, outlookOf } from "./outlook";
import { read } from "./reading";
import { conditionsAt, type Task } from "./task";
import { Trail } from "./trail";
import { firstSet, reviseSet, wholeSet, type WorkingSet } from "./working-set";

/** The share of a cold start that is mixed in after the working set changes. */
const COLD_AFTER_REVISION = 0.1;
/** The working set is first checked at this distance from the optimum, in the objective's spread. */
const FIRST_CHECK = 0.15;
/** After this many revisions the working set only grows, so the revising ends. */
const PRUNINGS = 3;
const MOST_STEPS = 300;
/** At this distance, the multipliers are running off to prove that nothing is feasible. */
const DIVERGED = 1e11;

type Ending = { readonly revised: WorkingSet } | { readonly certificate: Certificate };

/** Solves the convex problems "miss this level by least" of one task, and keeps the best of all they yield. */
export class Search {
  readonly ledger: Ledger;
  /** Newton steps so far. */
  iterations = 0;
  approach = APPROACHES[0];

  constructor(
    readonly task: Task,
    private readonly trail: Trail = new Trail(),
  ) {
    this.ledger = new Ledger(task);
  }

  get outlook(): Outlook {
    return (this.trail.outlook ??= outlookOf(this.task));
  }

  /** Runs until the ledger closes or, for a level being tested, until it is known whether it can be reached. */
  solveAt(level: number, testing: boolean): Certificate {
    const { task, approach, trail, ledger, outlook } = this;
    const conditions = conditionsAt(task, level);
    const done = (): boolean => ledger.closed || (testing && (ledger.upper <= level || ledger.lower >= level));
    let set = approach.shortcuts ? (trail.nextSet(task) ?? firstSet(task, conditions, outlook)) : wholeSet(task);
    for (let round = 0; ; round++) {
      const ending = withWorkspace((workspace) => {
        const formulation = new Formulation(task, conditions, set, outlook.spreads, approach, workspace);
        const ended = this.run(formulation, level, done, round);
        formulation.retire();
        return ended;
      });
      if ("certificate" in ending) return ending.certificate;
      set = ending.revised;
    }
  }

  private run(formulation: Formulation, level: number, done: () => boolean, round: number): Ending {
    const { task, ledger, approach, trail } = this;
    const earlier = approach.shortcuts && approach.pressure === 1 ? trail.formulation : undefined;
    const cold = round > 0 ? COLD_AFTER_REVISION : trail.cold;
    const warm = earlier && formulation.resembles(earlier) ? formulation.warmFrom(earlier, cold) : undefined;
    const method = new InteriorPoint(formulation.program, approach, warm);
    const revise = (): WorkingSet | undefined => reviseSet(task, formulation, round < PRUNINGS);
    // A neighbouring solve's set is seldom wrong, and checking it costs several steps.
    let checkpoint = warm && round === 0 ? 0 : FIRST_CHECK * this.outlook.spreads[0] * approach.pressure;
    let suspicion = 1e3 * Math.max(method.gap, 1);
    // A cap that is slack by a hair looks binding until the gap is far smaller than the tolerance.
    let spareSteps = 6;
    trail.formulation = formulation;

    for (let step = 1; step <= MOST_STEPS && !method.stalled && method.distance < DIVERGED && method.step(); step++) {
      this.iterations++;
      const { distance } = method;
      if (distance < this.accuracy(level)) {
        // Sweeping up this much would break a binding cap, and one more step costs less than finding that out.
        if (task.caps.length > 0 && distance > 1e-12 && formulation.mandate.dust(formulation.program.unknowns) > 1e-9)
          continue;
        const certificate = ledger.offer(read(formulation, task.market), level);
        if (done() && (!ledger.closed || !ledger.doubtful || spareSteps-- === 0)) {
          trail.arrive(formulation, ledger, warm && round === 0 ? step : undefined);
          return { certificate };
        }
      } else if (distance > suspicion) suspicion = 1e3 * distance;
      else if (distance < checkpoint) checkpoint = 1e-3 * distance;
      else continue;
      const revised = revise();
      // A point that is running off is no place to start from.
      if (revised && distance > Math.max(this.outlook.spreads[0], 1)) trail.formulation = undefined;
      if (revised) return { revised };
    }

    trail.formulation = undefined;
    const revised = revise();
    if (revised) return { revised };
    const reading = read(formulation, task.market);
    const certificate = ledger.offer(reading, level);
    return { certificate: done() ? certificate : ledger.offer(reading, level, true) };
  }

  /** The distance from the optimum, in the solver's units, below which the ledger may close. */
  accuracy(level: number): number {
    const { market, objective } = this.task;
    const returns = this.ledger.portfolio?.returns;
    const worth = (returns && objective.duality.marginPerLevel?.(level, returns, objective.sample)) ?? 1;
    return Math.min(Math.max((this.ledger.aim * worth) / market.unit || 0, 1e-9), 1e-7);
  }
}
