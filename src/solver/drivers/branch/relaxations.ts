import { isSelected } from "../../problem/selection";
import type { StandardForm } from "../../problem/standard-form";
import { fineTolerance, gapInRisk, statedTolerance } from "../../problem/tolerances";
import type { Certificate } from "../../certificate/certificate";
import type { Portfolio } from "../../certificate/feasibility";
import { isImpossible } from "../conflict/oracle";
import { Pipeline, type Plan, type Start } from "../../pipeline";
import { risklessFault } from "../parity";
import { isUsable } from "../solver-state";
import { type Choices, Holdings } from "./choices";
import { BRANCHING } from "../../settings";

/** The convex problem that holds every portfolio of a branch, solved. */
export interface Relaxation {
  readonly problem: StandardForm;
  /** Infinite if it is shown to hold no portfolio. */
  readonly bound: number;
  readonly certificate?: Certificate;
  /** Its best weights, unless the bound rules it out or none were found. */
  readonly weights?: Float64Array;
  readonly start?: Start;
}

/** The gap up to which a search's answer is called optimal, as a risk. */
export function searchTolerance(problem: StandardForm, risk: number): number {
  const { data, objective } = problem;
  const { reporting, measure } = objective;
  let gap = gapInRisk(objective, risk, BRANCHING.relativeGap * Math.abs(reporting.value(risk)));
  // A gross return is near 1, of which the stake is no part of the value.
  if (data.scenarios.basis === "gross" && measure.units === "return")
    gap = Math.min(gap, BRANCHING.relativeGap * Math.abs(risk + 1));
  return statedTolerance(problem, risk) ?? Math.max(gap || 0, fineTolerance(data, objective, risk));
}

/** The start, with how far its returns will move as its weights are brought within the problem's bounds. */
function moved({ mandate: { minimum, maximum } }: StandardForm, start: Start): Start {
  const { weights } = start;
  let [outside, whole] = [0, 0];
  for (let i = 0; i < weights.length; i++) {
    outside += Math.max(minimum[i] - weights[i], weights[i] - maximum[i], 0) ** 2;
    whole += weights[i] ** 2;
  }
  return { ...start, distance: Math.max(Math.sqrt(outside / whole) || 0, 0.05) };
}

/** Solves the relaxations of one problem, and keeps the best portfolio among them that meets its selection. */
export class Relaxations {
  readonly holdings: Holdings;
  best?: Relaxation & { readonly portfolio: Portfolio };
  solved = 0;
  unbounded = false;
  /** A branch with this bound holds nothing worth finding. */
  cutoff = Infinity;

  constructor(
    readonly problem: StandardForm,
    private readonly plan: Plan,
    private readonly onSolved: () => void,
  ) {
    this.holdings = new Holdings(problem);
  }

  standardFormOf(choices: Choices): StandardForm {
    const { problem } = this;
    const mandate = { ...problem.mandate, ...this.holdings.boundsOf(choices) };
    return { ...problem, mandate, selection: undefined, tolerance: undefined };
  }

  /** For choices that have been settled. */
  solve(choices: Choices, start?: Start): Relaxation {
    const { best, cutoff } = this;
    const risk = best?.portfolio.risk ?? NaN;
    const isRough = best !== undefined && this.plan.goal === undefined;
    const slope = Math.abs(this.problem.objective.reporting.slope(risk));
    const tolerance = isRough ? BRANCHING.relaxationShare * searchTolerance(this.problem, risk) * slope : undefined;
    const problem = { ...this.standardFormOf(choices), tolerance };
    const state = new Pipeline(problem, { method: this.plan.method, start: start && moved(problem, start), cutoff });
    this.countNode();
    if (state.incumbent.lower < cutoff && !isUsable(state) && (isImpossible(state) || risklessFault(problem)))
      return { problem, bound: Infinity };
    const { portfolio, lower, certificate, latest } = state.retry().incumbent;
    const found = { problem, bound: lower, certificate, start: state.start };
    if (portfolio && isUsable(state) && isSelected(this.holdings, portfolio.weights)) {
      this.unbounded ||= state.incumbent.unbounded;
      if (!(portfolio.risk >= risk)) this.keep({ ...found, portfolio, weights: portfolio.weights });
    }
    return lower >= cutoff ? found : { ...found, weights: (portfolio ?? latest)?.weights };
  }

  countNode(): void {
    this.solved++;
    this.onSolved();
  }

  private keep(best: Relaxation & { portfolio: Portfolio }): void {
    const { risk } = (this.best = best).portfolio;
    const { problem, plan } = this;
    // Inside the tolerance, so that the answer passes a check with other rounding.
    const worthwhile = risk - BRANCHING.aim * searchTolerance(problem, risk);
    // A goal within the tolerance of this portfolio must still be either reached or ruled out.
    const pastGoal = (plan.goal ?? -Infinity) + fineTolerance(problem.data, problem.objective, risk);
    this.cutoff = Math.min(this.cutoff, risk, Math.max(worthwhile, pastGoal));
  }
}
