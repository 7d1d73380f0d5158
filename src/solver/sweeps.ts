import { sense } from "../measures/measure";
import { atTightest } from "./approach";
import type { Cause, Frontier, FrontierPoint, LimitRange, NoSolution, Outcome, Solution } from "./outcome";
import type { Criterion, Problem } from "./problem";
import { solveTask, taskOf } from "./solve";
import { aimedAt, riskOf, type Task, type Term, termOf } from "./task";
import { Trail } from "./trail";

interface Ends extends LimitRange {
  /** The optimum without the varied limit, and that limit's value there. */
  readonly free: Solution;
  readonly atFree: number;
  readonly strictest: Solution;
}

/** The range of the varied limit over which it both can be met and matters, given the problem's other limits. */
export function limitRange(problem: Problem, varied: Criterion): LimitRange | NoSolution {
  const task = taskOf(problem);
  const ends = endsOf(task, termOf(task.market, varied), problem.method);
  return ends.status === "none" ? ends : { status: "range", tightest: ends.tightest, stopsBinding: ends.stopsBinding };
}

function endsOf(task: Task, varied: Term, method: Problem["method"]): Ends | NoSolution {
  const free = solveTask(task, method);
  if (free.status === "none") return free;
  const strictest = solveTask(aimedAt(task, varied), "auto");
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
    atFree: sign * atFree,
  };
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
  const ends = typeof points === "number" ? endsOf(task, term, problem.method) : undefined;
  if (ends?.status === "none") return ends;
  const limits = typeof points === "number" ? spaced(ends!, points, sign * task.market.unit) : points;

  const trail = new Trail();
  const solveAt = (limit: number): Outcome => {
    if (ends && sign * ends.atFree <= sign * limit) return withSlackLimit(ends.free, ends.atFree);
    const limited = { ...task, caps: [...task.caps, { ...term, level: sign * limit }] };
    const approaches = limit === ends?.tightest ? atTightest(isCurved(task, term, ends.strictest)) : undefined;
    const outcome = solveTask(limited, problem.method, trail, approaches);
    // Its multipliers dwarf the next point's, so only its working set is worth keeping.
    if (approaches) trail.formulation = undefined;
    return outcome;
  };
  // From the end that holds more assets they mostly drop out, so each point's working set serves the next.
  const held = ({ weights }: Solution): number =>
    weights.filter((weight, i) => weight > task.mandate.minimum[i]).length;
  const direction = ends && held(ends.strictest) > held(ends.free) ? sign : -sign;
  const order = [...limits.keys()].sort((left, right) => direction * (limits[left] - limits[right]));
  const found: FrontierPoint[] = [];
  order.forEach((index, done) => {
    found[index] = { limit: limits[index], outcome: solveAt(limits[index]) };
    onProgress?.(done + 1, order.length);
  });
  return { status: "frontier", points: found };
}

/** Whether the least of a measure lies in a smooth valley, rather than at a corner of it or of the bounds. */
function isCurved({ mandate }: Task, { duality, sample }: Term, { weights }: Solution): boolean {
  const free = weights.filter((weight, i) => weight > mandate.minimum[i] && weight < mandate.maximum[i]);
  return free.length > 1 && duality.conditions(-1, sample).some(({ kind }) => kind === "power");
}

/** An optimum stays one under a further limit that it meets, and its proof stands. */
function withSlackLimit(solution: Solution, value: number): Solution {
  return {
    ...solution,
    limits: [...solution.limits, { value, shadowPrice: 0 }],
    densities: [...solution.densities, new Float64Array(solution.returns.length)],
  };
}

/** Where the limit never stops binding, the points run to ten times its tightest size. */
function spaced({ tightest, stopsBinding }: LimitRange, count: number, unit: number): number[] {
  const fallback = tightest + 9 * Math.sign(unit) * Math.max(Math.abs(tightest), Math.abs(unit));
  const last = Number.isFinite(stopsBinding) ? stopsBinding : fallback;
  return Array.from({ length: count }, (_, k) =>
    k > 0 && k === count - 1 ? last : tightest + ((last - tightest) * k) / Math.max(count - 1, 1),
  );
}
