import { withWorkspace, type Workspace } from "../algebra/workspace";
import { APPROACHES } from "./approach";
import type { Condition } from "../measures/conditions";
import type { Certificate } from "./certificate";
import { Formulation } from "./formulation";
import { Ledger } from "./ledger";
import { InteriorPoint } from "./newton/interior-point";
import { type Outlook, outlookOf } from "./outlook";
import { read } from "./reading";
import type { Task } from "./task";
import { firstSet, nextSet, wholeSet, type WorkingSet } from "./working-set";

/** Where one solve ended, for a neighbouring one to start from. */
export interface Trail {
  formulation?: Formulation;
  outlook?: Outlook;
}

const COLD = 0.1;
const CHECK = 0.15;
/** A gap this much above the first means multipliers running off to prove that nothing is feasible. */
const MOST_STEPS = 200;
const DIVERGED = 1e11;

/** Solves the convex problems "miss this level by least" of one task, and keeps the best of all they yield. */
export class Search {
  readonly ledger: Ledger;
  /** Newton steps so far. */
  iterations = 0;
  approach = APPROACHES[0];

  constructor(
    readonly task: Task,
    readonly trail: Trail = {},
  ) {
    this.ledger = new Ledger(task);
  }

  outlook(): Outlook {
    return (this.trail.outlook ??= outlookOf(this.task));
  }

  /** Runs until the ledger closes or, for a level being tested, until it is known whether it can be reached. */
  solveAt(level: number, testing: boolean): Certificate | undefined {
    const { task, approach, trail } = this;
    const conditions: Condition[][] = [
      task.objective.duality.conditions(level, task.objective.sample),
      ...task.caps.map((cap) => cap.duality.conditions(cap.level, cap.sample)),
    ];
    let set = !approach.shortcuts
      ? wholeSet(task)
      : (trail.formulation?.set ?? firstSet(task, conditions, this.outlook()));
    for (let round = 0; ; round++) {
      const ending = withWorkspace((workspace) => {
        const formulation = new Formulation(task, conditions, set, this.outlook().spreads, approach, workspace);
        return this.run(formulation, workspace, level, testing, round < 3);
      });
      if (!("assets" in ending)) return ending.certificate;
      set = ending;
    }
  }

  private run(
    formulation: Formulation,
    workspace: Workspace,
    level: number,
    testing: boolean,
    prune: boolean,
  ): WorkingSet | { certificate?: Certificate } {
    const { task, ledger, approach, trail } = this;
    const earlier = approach.shortcuts ? trail.formulation : undefined;
    const warm = earlier && formulation.resembles(earlier) ? formulation.warmFrom(earlier, COLD) : undefined;
    const method = new InteriorPoint(formulation.program, workspace, approach, warm);
    const done = (): boolean => ledger.closed || (testing && (ledger.upper <= level || ledger.lower >= level));
    const widen = (): WorkingSet | undefined => nextSet(task, formulation, read(formulation, task.market), prune);
    let [checkpoint, suspicion] = [CHECK * this.outlook().spreads[0], 1e3 * method.gap];
    let certificate: Certificate | undefined;
    let [best, sinceBest, spareSteps, crawls] = [Infinity, 0, 0, 0];
    trail.formulation = formulation;

    for (let step = 0; step < MOST_STEPS && method.step(); step++) {
      this.iterations++;
      const distance = method.gap + method.error;
      if (distance < this.accuracy(level)) {
        certificate = ledger.offer(read(formulation, task.market), level);
        if (done() && (!ledger.closed || !ledger.doubtful || ++spareSteps > 2)) return { certificate };
        const wider = widen();
        if (wider) return wider;
      } else if (distance < checkpoint || distance > suspicion) {
        if (distance > suspicion) suspicion = distance * 1e3;
        else checkpoint = distance * 1e-3;
        const wider = widen();
        if (wider && distance > 1) trail.formulation = undefined;
        if (wider) return wider;
      }
      if (distance < best / 2) [best, sinceBest] = [distance, 0];
      crawls = method.length < 1e-4 ? crawls + 1 : 0;
      if (crawls > 4 || distance > DIVERGED || method.gap < 1e-17 || (++sinceBest > 8 && best < 1e-7)) break;
    }

    const wider = widen();
    const reading = read(formulation, task.market);
    trail.formulation = undefined;
    if (wider) return wider;
    certificate = ledger.offer(reading, level);
    if (!done()) certificate = ledger.offer(reading, level, true);
    return { certificate };
  }

  /** The distance from the optimum, in the solver's units, below which the ledger may close. */
  private accuracy(level: number): number {
    const { market, objective } = this.task;
    const returns = this.ledger.portfolio?.returns;
    const worth = (returns && objective.duality.marginPerLevel?.(level, returns, objective.sample)) ?? 1;
    return Math.min(Math.max((this.ledger.aim * worth) / market.unit || 0, 1e-9), 1e-7);
  }
}
