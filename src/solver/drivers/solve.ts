import type { Cause, NoSolution, Outcome, Solution } from "../../model/solution";
import type { Problem, SolveControls } from "../../model/problem";
import { type StandardForm, standardFormOf } from "../problem/standard-form";
import type { Portfolio } from "../certificate/feasibility";
import { marginPerLevel } from "../problem/term";
import { Incumbent } from "../incumbent";
import { scaled } from "../sensitivity";
import { solutionOf } from "./solution";
import { OUT } from "./branch/choices";
import { searchTolerance } from "./branch/relaxations";
import { BranchAndBound, type SearchPlan } from "./branch/tree";
import { Diagnosis, plainFault } from "./conflict/diagnosis";
import { Pipeline, type Start, traceStage } from "../pipeline";
import { parityFault } from "./parity";
import { breakTie } from "./ties";
import { canMeetBudget, isUsable } from "./solver-state";

export function solveProblem(stated: Problem, { start, ...callbacks }: SolveControls = {}): Outcome {
  return solveStandardForm(standardFormOf(stated), {
    method: stated.method,
    start: start && { weights: start },
    reportsPrices: true,
    ...callbacks,
  }).outcome;
}

interface Solved {
  readonly outcome: Outcome;
  /** Where a neighbouring solve may start. */
  readonly start?: Start;
}

const none = (cause: Cause): NoSolution => ({ status: "none", cause });
const UNBOUNDED = none({ kind: "unbounded", constraintId: { kind: "objective" } });
const UNDECIDED = none({ kind: "undecided" });

const optimise = (problem: StandardForm, plan: SearchPlan): Pipeline | BranchAndBound =>
  problem.selection ? new BranchAndBound(problem, plan) : new Pipeline(problem, plan);

export function solveStandardForm(problem: StandardForm, plan: SearchPlan): Solved {
  // Advice is tried as the user would try it. Any portfolio shows that a search has an answer, unless it is unbounded.
  const goal = problem.selection && problem.objective.measure.units !== "ratio" ? Number.MAX_VALUE : undefined;
  const answers = (advised: StandardForm): boolean => {
    const { status } = attempt(advised, { method: plan.method, goal }).outcome;
    return advised.selection ? status !== "none" : status === "optimal";
  };
  return attempt(problem, plan, answers);
}

/** Without `answers`, a conflict is not explained. */
function attempt(problem: StandardForm, plan: SearchPlan, answers?: (advised: StandardForm) => boolean): Solved {
  const fault = plainFault(problem);
  if (fault) return { outcome: none(fault) };
  const state = canMeetBudget(problem.mandate) ? optimise(problem, plan) : undefined;
  const diagnosis = state && isUsable(state) ? undefined : new Diagnosis(problem, optimise, state);
  if (diagnosis) traceStage(problem, plan, "conflict analysis", state?.incumbent);
  const refusal = (): Solved => ({ outcome: answers ? none(diagnosis!.cause(answers)) : UNDECIDED });
  if (!state || diagnosis?.isConflict) return refusal();
  const witness = diagnosis?.witness;
  if (state instanceof Pipeline) return { outcome: convexOutcome(state, witness), start: state.start };
  if (witness) state.tryHoldings(witness);
  traceStage(problem, plan, "branch and bound", state.retry().incumbent);
  if (state.incumbent.lower < Infinity) return { outcome: searchOutcome(state, plan), start: state.start };
  // If the constraints can be met, then not with any risk to diversify, or not with every asset that risk parity needs.
  if (witness && problem.objective.divisor?.kind === "linear") return { outcome: none({ kind: "riskless" }) };
  const { root } = state.relaxations.holdings;
  const needed = root.filter((options) => !(options & OUT)).length;
  if (witness && needed > problem.selection!.most) {
    const works = answers?.({ ...problem, selection: { ...problem.selection!, most: needed } });
    const advice = works ? { value: needed, isTightest: true } : undefined;
    return {
      outcome: none({
        kind: "unreachable",
        constraintId: { kind: "maxAssets" },
        against: [{ kind: "objective" }],
        advice,
      }),
    };
  }
  const asset = witness?.weights.findIndex((weight, i) => weight === 0 && !(root[i] & OUT));
  if (asset === undefined) return refusal();
  return { outcome: asset < 0 ? UNDECIDED : none({ kind: "unheld", asset }) };
}

function convexOutcome(state: Pipeline, witness?: Start): Outcome {
  const cause = parityFault(state.incumbent);
  if (cause) return none(cause);
  if (witness) state.incumbent.offerWeights(witness.weights);
  const { problem, incumbent } = state.retry();
  if (incumbent.unbounded) return UNBOUNDED;
  if (!isUsable(state)) return UNDECIDED;
  // A growth rate can overflow.
  if (problem.objective.reporting.value(incumbent.upper) === Infinity) return UNBOUNDED;
  const tie = breakTie(problem, incumbent.portfolio!, optimise);
  const floor = problem.objective.divisor ? undefined : problem.objective.duality.lowest?.(problem.objective.sample);
  const isAtFloor = tie?.kind === "floor" || incumbent.upper - floor! <= incumbent.aim;
  const proved = isAtFloor ? provedByFloor(problem) : incumbent;
  if (!proved.certificate) return UNDECIDED;
  if (tie || isAtFloor) adopt(proved, (tie ?? incumbent).portfolio!);
  if (tie) traceStage(problem, state.plan, "tie broken by the mean", proved);
  return { ...solutionOf(state, proved), ...(tie && { tie: tie.kind }) };
}

/** No risk is below its floor, whatever the constraints: that needs no densities, and gives no constraint a price. */
function provedByFloor(problem: StandardForm): Incumbent {
  const incumbent = new Incumbent(problem);
  const densities = [problem.objective, ...problem.limits].map(() => new Float64Array(problem.data.count));
  incumbent.offerDual({ densities, multipliers: new Float64Array(problem.mandate.constraints.length) }, 0);
  return incumbent;
}

/** One optimum's proof holds for any other. */
function adopt(incumbent: Incumbent, portfolio: Portfolio): void {
  incumbent.portfolio = portfolio;
  incumbent.lower = incumbent.certificate!.bound(portfolio);
  // Larger bets have a larger denominator, so a ratio gains less from the same change in its numerator.
  const { problem, sensitivities } = incumbent;
  if (!sensitivities) return;
  const margin = marginPerLevel(problem.objective, sensitivities.level, portfolio);
  incumbent.sensitivities = { ...scaled(sensitivities, sensitivities.margin / margin), margin };
}

/** The bound is the search's. All else is of the convex problem with the chosen assets fixed. */
function searchOutcome(search: BranchAndBound, { method, reportsPrices, onStage }: SearchPlan): Outcome {
  const { problem, relaxations } = search;
  const { portfolio, lower } = search.incumbent;
  if (relaxations.unbounded) return UNBOUNDED;
  if (!portfolio) return search.stopped ? none({ kind: "search stopped", nodes: search.nodes }) : UNDECIDED;
  const tie = breakTie(problem, portfolio, optimise);
  const chosen = tie?.portfolio ?? portfolio;
  const fixed = relaxations.standardFormOf(relaxations.holdings.around(chosen.weights));
  const outcome = convexOutcome(
    new Pipeline(fixed, { method, reportsPrices, onStage, start: tie ? chosen : search.start }),
    chosen,
  );
  if (outcome.status === "none") return outcome;
  const { value, risk } = problem.objective.reporting;
  const upper = risk(outcome.value);
  const bound = lower < upper ? value(lower) : outcome.value;
  const status: Solution["status"] = upper - lower <= searchTolerance(problem, upper) ? "optimal" : "approximate";
  const gap = Math.abs(outcome.value - bound);
  return {
    ...outcome,
    status,
    method: "branch",
    iterations: search.nodes,
    bound,
    gap,
    steps: [],
    ...(tie && { tie: tie.kind }),
  };
}
