import { sense } from "../../measures/measure";
import type { Cause, LimitRange, NoSolution, Solution } from "../problem/outcome";
import type { Criterion, Problem } from "../problem/problem";
import { solveTask, taskOf } from "./solve";
import { aimedAt, riskOf, type Task, type Term, termOf } from "../problem/task";
import { WarmStart } from "../interior-point/warm-start";

export interface Ends extends LimitRange {
  /** The optimum without the varied limit, and that limit's value there. */
  readonly free: Solution;
  readonly atFree: number;
  readonly strictest: Solution;
  /** What those two solves left behind. */
  readonly trails: { readonly free: WarmStart; readonly strictest: WarmStart };
}

/** The range of the varied limit over which it both can be met and matters, given the problem's other limits. */
export function limitRange(problem: Problem, varied: Criterion): LimitRange | NoSolution {
  const task = taskOf(problem);
  const ends = endsOf(task, termOf(task.market, varied), problem.method);
  return ends.status === "none" ? ends : { status: "range", tightest: ends.tightest, stopsBinding: ends.stopsBinding };
}

export function endsOf(task: Task, varied: Term, method: Problem["method"]): Ends | NoSolution {
  const trails = { free: new WarmStart(), strictest: new WarmStart() };
  const free = solveTask(task, method, trails.free);
  if (free.status === "none") return free;
  const strictest = solveTask(aimedAt(task, varied), "auto", trails.strictest);
  if (strictest.status === "none") return { status: "none", cause: blame(strictest.cause, task.caps.length) };
  const sign = sense(varied.measure);
  const atFree = riskOf(varied, task.market.returns(free.weights));
  // A floor on a ratio is met to far fewer digits than its allowance, which is in the units of the returns.
  const spare = varied.measure.units === "ratio" ? 1e-9 * Math.abs(strictest.value) : 0;
  const tightest = sign * strictest.value + spare;
  const highest = varied.duality.highest ?? Infinity;
  const loosest = Math.min(Number.isNaN(atFree) ? Infinity : Math.max(atFree, tightest), highest);
  return {
    status: "range",
    tightest: sign * tightest + 0,
    stopsBinding: sign * loosest + 0,
    free,
    strictest,
    trails,
    atFree: sign * atFree,
  };
}

/** In the solve for the tightest value, the varied limit stood as the objective. */
function blame(cause: Cause, index: number): Cause {
  return "demand" in cause && cause.demand.kind === "objective"
    ? { ...cause, demand: { kind: "limit", index } }
    : cause;
}
