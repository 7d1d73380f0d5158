import type { Cause, NoSolution, Outcome, Solution } from "../../model/solution";
import type { Problem, SolveControls } from "../../model/problem";
import { type Task, taskOf } from "../problem/task";
import { Incumbent, type Portfolio } from "../proof/incumbent";
import { solutionOf } from "../proof/solution";
import { OUT } from "./branch/choices";
import { searchTolerance } from "./branch/relaxations";
import { BranchAndBound, type SearchPlan } from "./branch/tree";
import { Diagnosis, plainFault } from "./conflict/diagnosis";
import { Minimisation, type Start } from "./minimise";
import { parityFault } from "./parity";
import { breakTie } from "./ties";
import { hasRoom, isUsable } from "./work";

export function solveProblem(problem: Problem, { start, onProgress }: SolveControls = {}): Outcome {
  return solveTask(taskOf(problem), { method: problem.method, start: start && { weights: start }, onProgress }).outcome;
}

interface Solved {
  readonly outcome: Outcome;
  /** Where a neighbouring solve may start. */
  readonly start?: Start;
}

const none = (cause: Cause): NoSolution => ({ status: "none", cause });
const UNBOUNDED = none({ kind: "unbounded", demand: { kind: "objective" } });
const UNDECIDED = none({ kind: "undecided" });

const optimise = (task: Task, plan: SearchPlan): Minimisation | BranchAndBound =>
  task.selection ? new BranchAndBound(task, plan) : new Minimisation(task, plan);

export function solveTask(task: Task, plan: SearchPlan): Solved {
  // Advice is tried as the user would try it. Any portfolio shows that a search has an answer, unless it is unbounded.
  const goal = task.selection && task.objective.measure.units !== "ratio" ? Number.MAX_VALUE : undefined;
  const answers = (advised: Task): boolean => {
    const { status } = attempt(advised, { method: plan.method, goal }).outcome;
    return advised.selection ? status !== "none" : status === "optimal";
  };
  return attempt(task, plan, answers);
}

/** Without `answers`, a conflict is not explained. */
function attempt(task: Task, plan: SearchPlan, answers?: (advised: Task) => boolean): Solved {
  const fault = plainFault(task);
  if (fault) return { outcome: none(fault) };
  const work = hasRoom(task.mandate) ? optimise(task, plan) : undefined;
  const diagnosis = work && isUsable(work) ? undefined : new Diagnosis(task, optimise, work);
  const refusal = (): Solved => ({ outcome: answers ? none(diagnosis!.cause(answers)) : UNDECIDED });
  if (!work || diagnosis?.isConflict) return refusal();
  const witness = diagnosis?.witness;
  if (work instanceof Minimisation) return { outcome: convexOutcome(work, witness), start: work.start };
  if (witness) work.tryHoldings(witness);
  if (work.persist().incumbent.lower < Infinity) return { outcome: searchOutcome(work, plan), start: work.start };
  // If the demands can be met, then not with any risk to diversify, or not with every asset that risk parity needs.
  if (witness && task.objective.divisor?.kind === "linear") return { outcome: none({ kind: "riskless" }) };
  const { root } = work.relaxations.holdings;
  const asset = witness?.weights.findIndex((weight, i) => weight === 0 && !(root[i] & OUT));
  if (asset === undefined) return refusal();
  return { outcome: asset < 0 ? UNDECIDED : none({ kind: "unheld", asset }) };
}

function convexOutcome(work: Minimisation, witness?: Start): Outcome {
  const cause = parityFault(work.incumbent);
  if (cause) return none(cause);
  if (witness) work.incumbent.offerWeights(witness.weights);
  const { task, incumbent, effort } = work.persist();
  if (incumbent.unbounded) return UNBOUNDED;
  if (!isUsable(work)) return UNDECIDED;
  // A growth rate can overflow.
  if (task.objective.reporting.value(incumbent.upper) === Infinity) return UNBOUNDED;
  const tie = breakTie(task, incumbent.portfolio!, optimise);
  const proved = tie?.kind === "floor" ? provedByFloor(task) : incumbent;
  if (!proved.certificate) return UNDECIDED;
  if (tie) adopt(proved, tie.portfolio);
  return { ...solutionOf(task, proved, effort), ...(tie && { tie: tie.kind }) };
}

/** No risk is below its floor, whatever the demands: that needs no densities, and gives no demand a price. */
function provedByFloor(task: Task): Incumbent {
  const incumbent = new Incumbent(task);
  const densities = [task.objective, ...task.caps].map(() => new Float64Array(task.market.count));
  incumbent.offerMultipliers({ densities, charges: new Float64Array(task.mandate.restrictions.length) }, 0);
  return incumbent;
}

/** One optimum's proof holds for any other. */
function adopt(incumbent: Incumbent, portfolio: Portfolio): void {
  incumbent.portfolio = portfolio;
  incumbent.lower = incumbent.certificate!.bound(portfolio);
}

/** The bound is the search's. All else is of the convex problem with the chosen assets fixed. */
function searchOutcome(search: BranchAndBound, { method }: SearchPlan): Outcome {
  const { task, relaxations } = search;
  const { portfolio, lower } = search.incumbent;
  if (relaxations.unbounded) return UNBOUNDED;
  if (!portfolio) return search.stopped ? none({ kind: "search stopped", nodes: search.nodes }) : UNDECIDED;
  const tie = breakTie(task, portfolio, optimise);
  const chosen = tie?.portfolio ?? portfolio;
  const fixed = relaxations.taskOf(relaxations.holdings.around(chosen.weights));
  const outcome = convexOutcome(new Minimisation(fixed, { method, start: tie ? chosen : search.start }), chosen);
  if (outcome.status === "none") return outcome;
  const { value, risk } = task.objective.reporting;
  const upper = risk(outcome.value);
  const bound = lower < upper ? value(lower) : outcome.value;
  const status: Solution["status"] = upper - lower <= searchTolerance(task, upper) ? "optimal" : "approximate";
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
