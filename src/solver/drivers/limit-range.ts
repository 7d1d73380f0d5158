import { sumAt } from "../../model/constraints/constraint";
import type { Cause, ConstraintId, LimitRange, NoSolution, Solution } from "../../model/solution";
import type { Criterion, Problem } from "../../model/problem";
import { withObjective, pointAt, type StandardForm, standardFormOf } from "../problem/standard-form";
import { type RiskConstraint, riskOf, type Term, termOf } from "../problem/term";
import { needOf } from "./conflict/members";
import type { Start } from "../pipeline";
import { solveStandardForm } from "./solve";
import { CONFLICT } from "../settings";

export interface Ends extends LimitRange {
  /** The optimum without the varied limit, and that limit's risk there. */
  readonly free: Solution;
  readonly atFree: number;
  readonly strictest: Solution;
  /** Where those two solves ended, for the points between them to start from. */
  readonly freeStart?: Start;
  readonly strictestStart?: Start;
}

/** The range of the varied limit over which it both can be met and matters, given the problem's other limits. */
export function limitRange(stated: Problem, varied: Criterion): LimitRange | NoSolution {
  const problem = standardFormOf(stated);
  const ends = endsOf(problem, termOf(problem.data, varied, problem.mandate.budget), stated.method);
  return ends.status === "none" ? ends : { status: "range", tightest: ends.tightest, stopsBinding: ends.stopsBinding };
}

export function endsOf(problem: StandardForm, varied: Term, method: Problem["method"]): Ends | NoSolution {
  const { outcome: free, start: freeStart } = solveStandardForm(problem, { method, reportsPrices: true });
  if (free.status === "none") return free;
  const { outcome: strictest, start: strictestStart } = solveStandardForm(withObjective(problem, varied), {});
  if (strictest.status === "none") return { status: "none", cause: blame(strictest.cause, problem.limits.length) };
  const [least, atFree] = [strictest, free].map(({ weights }) => riskOf(varied, pointAt(problem, weights)));
  // A floor on a ratio is met to far fewer digits than its allowance, which is in the units of the returns.
  const attained =
    least +
    boughtBy(problem, varied, strictest) +
    (varied.measure.units === "ratio" ? CONFLICT.ratioMargin * Math.abs(least) : 0);
  const tightest = meetsNeed(problem, strictest.weights)
    ? attained
    : workable(problem, { ...varied, level: attained }, method);
  const highest = varied.duality.highest ?? Infinity;
  const loosest = Math.min(Number.isNaN(atFree) ? Infinity : Math.max(atFree, tightest), highest);
  const { value } = varied.reporting;
  return {
    status: "range",
    tightest: value(tightest),
    stopsBinding: value(loosest),
    free,
    strictest,
    atFree,
    freeStart,
    strictestStart,
  };
}

/** The risk that an optimum has saved by breaking constraints within their allowances. Another solve may not do so. */
function boughtBy(problem: StandardForm, varied: Term, { weights, limits, multipliers, value }: Solution): number {
  const perRisk = varied.reporting.slope(varied.reporting.risk(value));
  const ofLimits = problem.limits.map(
    ({ level, reporting }, k) => (limits[k].shadowPrice * (reporting.value(level) - limits[k].value)) / perRisk,
  );
  const ofMandate = problem.mandate.constraints.map(
    ({ sum, bound }, j) => multipliers[j].multiplier * (sumAt(sum, weights) - bound),
  );
  return [...ofLimits, ...ofMandate].reduce((total, saved) => total + (saved > 0 && saved < Infinity ? saved : 0), 0);
}

/** Whether these weights have what the objective needs, such as a mean above a ratio's rate. */
function meetsNeed(problem: StandardForm, weights: Float64Array): boolean {
  return needOf(problem, problem.objective, { kind: "objective" })?.isMet(pointAt(problem, weights)) ?? true;
}

/** The limit's own level if the problem has an answer there, and otherwise the level that its refusal advises. */
function workable(problem: StandardForm, limit: RiskConstraint, method: Problem["method"]): number {
  const { outcome } = solveStandardForm({ ...problem, limits: [...problem.limits, limit] }, { method });
  if (outcome.status !== "none" || outcome.cause.kind !== "unreachable") return limit.level;
  const { constraintId, advice } = outcome.cause;
  const isOwn = constraintId.kind === "limit" && constraintId.index === problem.limits.length;
  return isOwn && advice ? limit.reporting.risk(advice.value) : limit.level;
}

/** In the solve for the tightest value, the varied limit stood as the objective. */
function blame(cause: Cause, index: number): Cause {
  const renamed = (constraintId: ConstraintId): ConstraintId =>
    constraintId.kind === "objective" ? { kind: "limit", index } : constraintId;
  if (cause.kind === "unreachable")
    return { ...cause, constraintId: renamed(cause.constraintId), against: cause.against.map(renamed) };
  return "constraintId" in cause ? { ...cause, constraintId: renamed(cause.constraintId) } : cause;
}
