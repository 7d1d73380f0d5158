import type { Cause, LimitRange, NoSolution, Solution } from "../problem/outcome";
import type { Criterion, Problem } from "../problem/problem";
import { aimedAt, pointAt, type Task, taskOf } from "../problem/task";
import { riskOf, type Term, termOf } from "../problem/term";
import type { Start } from "./minimise";
import { solveTask } from "./solve";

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
export function limitRange(problem: Problem, varied: Criterion): LimitRange | NoSolution {
  const task = taskOf(problem);
  const ends = endsOf(task, termOf(task.market, varied, task.mandate.budget), problem.method);
  return ends.status === "none" ? ends : { status: "range", tightest: ends.tightest, stopsBinding: ends.stopsBinding };
}

export function endsOf(task: Task, varied: Term, method: Problem["method"]): Ends | NoSolution {
  const { outcome: free, start: freeStart } = solveTask(task, { method });
  if (free.status === "none") return free;
  const { outcome: strictest, start: strictestStart } = solveTask(aimedAt(task, varied), {});
  if (strictest.status === "none") return { status: "none", cause: blame(strictest.cause, task.caps.length) };
  const [least, atFree] = [strictest, free].map(({ weights }) => riskOf(varied, pointAt(task, weights)));
  // A floor on a ratio is met to far fewer digits than its allowance, which is in the units of the returns.
  const tightest = least + (varied.measure.units === "ratio" ? 1e-9 * Math.abs(least) : 0);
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

/** In the solve for the tightest value, the varied limit stood as the objective. */
function blame(cause: Cause, index: number): Cause {
  return "demand" in cause && cause.demand.kind === "objective"
    ? { ...cause, demand: { kind: "limit", index } }
    : cause;
}
