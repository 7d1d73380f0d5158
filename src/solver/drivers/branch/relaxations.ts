import { isSelected } from "../../problem/mandate/selection";
import type { Task } from "../../problem/task";
import { fineTolerance, gapInRisk, statedTolerance } from "../../problem/tolerances";
import type { Certificate } from "../../proof/certificate";
import type { Portfolio } from "../../proof/incumbent";
import { isImpossible } from "../conflict/trials";
import { Minimisation, type Plan, type Start } from "../minimise";
import { risklessFault } from "../parity";
import { isUsable } from "../work";
import { type Choices, Holdings } from "./choices";

/** The convex problem that holds every portfolio of a branch, solved. */
export interface Relaxation {
  readonly task: Task;
  /** Infinite if it is shown to hold no portfolio. */
  readonly bound: number;
  readonly certificate?: Certificate;
  /** Its best weights, unless the bound rules it out or none were found. */
  readonly weights?: Float64Array;
  readonly start?: Start;
}

/** The default tolerance of a search, as a share of the value. */
const RELATIVE = 1e-4;
/** The share of that gap that one relaxation may leave. */
const OF_EACH = 0.05;

/** The gap up to which a search's answer is called optimal, as a risk. */
export function searchTolerance(task: Task, risk: number): number {
  const { market, objective } = task;
  const { reporting, measure } = objective;
  let gap = gapInRisk(objective, risk, RELATIVE * Math.abs(reporting.value(risk)));
  // A gross return is near 1, of which the stake is no part of the value.
  if (market.scenarios.basis === "gross" && measure.units === "return")
    gap = Math.min(gap, RELATIVE * Math.abs(risk + 1));
  return statedTolerance(task, risk) ?? Math.max(gap || 0, fineTolerance(market, objective, risk));
}

/** The start, with how far its returns will move as its weights are brought within the task's bounds. */
function moved({ mandate: { minimum, maximum } }: Task, start: Start): Start {
  const { weights } = start;
  let [outside, whole] = [0, 0];
  for (let i = 0; i < weights.length; i++) {
    outside += Math.max(minimum[i] - weights[i], weights[i] - maximum[i], 0) ** 2;
    whole += weights[i] ** 2;
  }
  return { ...start, distance: Math.max(Math.sqrt(outside / whole) || 0, 0.05) };
}

/** Solves the relaxations of one task, and keeps the best portfolio among them that meets its selection. */
export class Relaxations {
  readonly holdings: Holdings;
  best?: Relaxation & { readonly portfolio: Portfolio };
  solved = 0;
  unbounded = false;
  /** A branch with this bound holds nothing worth finding. */
  cutoff = Infinity;

  constructor(
    readonly task: Task,
    private readonly plan: Plan,
    private readonly onSolved: () => void,
  ) {
    this.holdings = new Holdings(task);
  }

  taskOf(choices: Choices): Task {
    const { task } = this;
    const mandate = { ...task.mandate, ...this.holdings.boundsOf(choices) };
    return { ...task, mandate, selection: undefined, tolerance: undefined };
  }

  /** For choices that have been settled. */
  solve(choices: Choices, start?: Start): Relaxation {
    const { best, cutoff } = this;
    const risk = best?.portfolio.risk ?? NaN;
    const isRough = best !== undefined && this.plan.goal === undefined;
    const slope = Math.abs(this.task.objective.reporting.slope(risk));
    const tolerance = isRough ? OF_EACH * searchTolerance(this.task, risk) * slope : undefined;
    const task = { ...this.taskOf(choices), tolerance };
    const work = new Minimisation(task, { method: this.plan.method, start: start && moved(task, start), cutoff });
    this.solved++;
    this.onSolved();
    if (work.incumbent.lower < cutoff && !isUsable(work) && (isImpossible(work) || risklessFault(task)))
      return { task, bound: Infinity };
    const { portfolio, lower, certificate, latest } = work.persist().incumbent;
    const found = { task, bound: lower, certificate, start: work.start };
    if (portfolio && isUsable(work) && isSelected(this.holdings, portfolio.weights)) {
      this.unbounded ||= work.incumbent.unbounded;
      if (!(portfolio.risk >= risk)) this.keep({ ...found, portfolio, weights: portfolio.weights });
    }
    return lower >= cutoff ? found : { ...found, weights: (portfolio ?? latest)?.weights };
  }

  private keep(best: Relaxation & { portfolio: Portfolio }): void {
    const { risk } = (this.best = best).portfolio;
    const { task, plan } = this;
    // Inside the tolerance, so that the answer passes a check with other rounding.
    const worthwhile = risk - 0.9 * searchTolerance(task, risk);
    // A goal within the tolerance of this portfolio must still be either reached or ruled out.
    const pastGoal = (plan.goal ?? -Infinity) + fineTolerance(task.market, task.objective, risk);
    this.cutoff = Math.min(this.cutoff, risk, Math.max(worthwhile, pastGoal));
  }
}
