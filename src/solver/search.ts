import { withWorkspace, type Workspace } from "../algebra/workspace";
import type { Condition } from "../measures/conditions";
import type { Certificate } from "./certificate";
import { Formulation } from "./formulation";
import { Ledger } from "./ledger";
import { type Gait, InteriorPoint } from "./newton/interior-point";
import { read } from "./reading";
import { allowance, type Task } from "./task";
import { firstSet, nextSet, wholeSet, type WorkingSet } from "./working-set";

/** One way to go about a solve. */
export interface Approach extends Gait {
  /** Whether to use working sets and warm starts. */
  readonly shortcuts: boolean;
  /** The share of its allowance that each cap is loosened by, to open a feasible set that is a single point. */
  readonly loosening: number;
  readonly steps: number;
}

export const BRISK: Approach = { centring: 0, stride: 0.99, shortcuts: true, loosening: 0, steps: 60 };

/** Where one solve ended, for a neighbouring one to start from. */
export interface Trail {
  formulation?: Formulation;
  /** The level that a convex objective's margin is measured from. */
  level?: number;
}

const COLD = Number(globalThis.process?.env.COLD ?? 0.03);
const CHECK = Number(globalThis.process?.env.CHECK ?? 0.03);
/** A gap this much above the first means multipliers running off to prove that nothing is feasible. */
const DIVERGED = 1e11;

/** Solves the convex problems "miss this level by least" of one task, and keeps the best of all they yield. */
export class Search {
  readonly ledger: Ledger;
  /** Newton steps so far. */
  iterations = 0;
  approach = BRISK;
  /** The returns of equal weights. */
  readonly evenReturns: () => Float64Array;

  constructor(
    readonly task: Task,
    readonly trail: Trail = {},
  ) {
    this.ledger = new Ledger(task);
    let returns: Float64Array | undefined;
    const { market } = task;
    this.evenReturns = () => (returns ??= market.returns(new Float64Array(market.assets).fill(1 / market.assets)));
  }

  /** Runs until the ledger closes or, for a level being tested, until it is known whether it can be reached. */
  solveAt(level: number, testing: boolean): Certificate | undefined {
    const { task, approach, trail } = this;
    const conditions: Condition[][] = [
      task.objective.duality.conditions(level, task.objective.sample),
      ...task.caps.map((cap) =>
        cap.duality.conditions(cap.level + approach.loosening * allowance(task.market, cap), cap.sample),
      ),
    ];
    let set = !approach.shortcuts
      ? wholeSet(task)
      : (trail.formulation?.set ?? firstSet(task, conditions, this.evenReturns()));
    for (let round = 0; ; round++) {
      const ending = withWorkspace((workspace) => {
        const formulation = new Formulation(task, conditions, set, workspace);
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
    if (globalThis.process?.env.TRACE) console.log("run", level, formulation.set.assets.length, formulation.set.scenarios.map((r) => r?.length), !!warm);
    const method = new InteriorPoint(formulation.program, workspace, approach, warm);
    const done = (): boolean => ledger.closed || (testing && (ledger.upper <= level || ledger.lower >= level));
    const widen = (): WorkingSet | undefined => nextSet(task, formulation, read(formulation, task.market), prune);
    let [checkpoint, suspicion] = [CHECK, 1e3];
    let certificate: Certificate | undefined;
    let [best, sinceBest] = [Infinity, 0];
    trail.formulation = formulation;

    for (let step = 0; step < approach.steps && method.step(); step++) {
      this.iterations++;
      const distance = method.gap + method.error;
      if (distance < this.accuracy(level)) {
        certificate = ledger.offer(read(formulation, task.market), level);
        if (globalThis.process?.env.TRACE) console.log("offer", ledger.upper, ledger.lower, ledger.upper - ledger.lower, ledger.aim);
        if (done()) return { certificate };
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
      if (distance > DIVERGED || method.gap < 1e-17 || (++sinceBest > 8 && best < 1e-7)) break;
    }

    const wider = widen();
    const reading = read(formulation, task.market);
    trail.formulation = undefined;
    if (wider) return wider;
    certificate = ledger.offer(reading, level);
    if (!done()) certificate = ledger.offer(reading, level, true);
    if (globalThis.process?.env.TRACE) console.log("last", ledger.upper, ledger.lower, ledger.upper - ledger.lower, ledger.aim);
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
