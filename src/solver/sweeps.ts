import { sense } from "../measures/measure";
import type { Cause, Frontier, FrontierPoint, LimitRange, NoSolution, Outcome } from "./outcome";
import type { Criterion, Problem } from "./problem";
import type { Trail } from "./search";
import { solveTask, taskOf } from "./solve";
import { riskOf, type Task, type Term, termOf } from "./task";

/** The range of the varied limit over which it both can be met and matters, given the problem's other limits. */
export function limitRange(problem: Problem, varied: Criterion): LimitRange | NoSolution {
  const task = taskOf(problem);
  return rangeOf(task, termOf(task.market, varied), problem.method);
}

function rangeOf(task: Task, varied: Term, method: Problem["method"]): LimitRange | NoSolution {
  const free = solveTask(task, method);
  if (free.status === "none") return free;
  const sign = sense(varied.measure);
  const strictest = solveTask({ ...task, objective: varied, tolerance: undefined }, "auto");
  if (strictest.status === "none") return { status: "none", cause: blame(strictest.cause, task.caps.length) };
  const atFree = riskOf(varied, task.market.returns(free.weights));
  const loosest = Math.min(Number.isNaN(atFree) ? Infinity : atFree, varied.duality.highest ?? Infinity);
  // A floor on a ratio is met to far fewer digits than its allowance, which is in the units of the returns.
  const spare = varied.measure.units === "ratio" ? 1e-9 * Math.abs(strictest.value) : 0;
  const tightest = Math.min(sign * strictest.value + spare, loosest);
  return { status: "range", tightest: sign * tightest + 0, stopsBinding: sign * loosest + 0 };
}

/** In the solve for the tightest value, the varied limit stood as the objective. */
function blame(cause: Cause, index: number): Cause {
  return "demand" in cause && cause.demand.kind === "objective"
    ? { ...cause, demand: { kind: "limit", index } }
    : cause;
}

/** The optimum at each of the limits given, or at that many evenly spaced over the limit's range. */
export function traceFrontier(
  problem: Problem,
  varied: Criterion,
  points: number | readonly number[],
  onProgress?: (done: number, total: number) => void,
): Frontier | NoSolution {
  const task = taskOf(problem);
  const term = termOf(task.market, varied);
  const sign = sense(term.measure);
  let limits = points;
  if (typeof limits === "number") {
    const range = rangeOf(task, term, problem.method);
    if (range.status === "none") return range;
    limits = spaced(range, limits, sign * task.market.unit);
  }
  // From the loosest limit, where solving is easiest, each point starts from the one before.
  const order = limits
    .map((limit, index) => ({ limit, index }))
    .sort((left, right) => sign * (right.limit - left.limit));
  const trail: Trail = {};
  const found: FrontierPoint[] = [];
  order.forEach(({ limit, index }, done) => {
    const caps = [...task.caps, { ...term, level: sign * limit }];
    const outcome: Outcome = solveTask({ ...task, caps }, problem.method, trail);
    found[index] = { limit, outcome };
    onProgress?.(done + 1, order.length);
  });
  return { status: "frontier", points: found };
}

/** Where the limit never stops binding, the points run to ten times its tightest size. */
function spaced({ tightest, stopsBinding }: LimitRange, count: number, unit: number): number[] {
  const fallback = tightest + 9 * Math.sign(unit) * Math.max(Math.abs(tightest), Math.abs(unit));
  const last = Number.isFinite(stopsBinding) ? stopsBinding : fallback;
  return Array.from({ length: count }, (_, k) =>
    k > 0 && k === count - 1 ? last : tightest + ((last - tightest) * k) / Math.max(count - 1, 1),
  );
}
