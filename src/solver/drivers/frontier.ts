import { sense } from "../../measures/measure";
import { atTightest } from "../interior-point/settings";
import { WarmStart } from "../interior-point/warm-start";
import type { Frontier, FrontierPoint, LimitRange, NoSolution, Outcome, Solution } from "../problem/outcome";
import type { Criterion, Problem } from "../problem/problem";
import { type Task, taskOf } from "../problem/task";
import { type Term, termOf } from "../problem/term";
import { type Ends, endsOf } from "./limit-range";
import { solveTask } from "./solve";

/** The optimum at each of the limits given, or at that many evenly spaced over the limit's range. */
export function traceFrontier(
  problem: Problem,
  varied: Criterion,
  points: number | readonly number[],
  onProgress?: (done: number, total: number) => void,
): Frontier | NoSolution {
  const task = taskOf(problem);
  const term = termOf(task.market, varied, task.mandate.budget);
  const sign = sense(term.measure);
  const ends = typeof points === "number" ? endsOf(task, term, problem.method) : undefined;
  if (ends?.status === "none") return ends;
  const limits = typeof points === "number" ? spaced(ends!, points, sign * task.market.unit) : points;

  const warmStart = new WarmStart();
  const solveAt = (limit: number): Outcome => {
    const cap = { ...term, level: term.reporting.risk(limit) };
    const atFree = ends && term.reporting.value(ends.atFree);
    if (ends && sign * atFree! <= sign * limit) return withSlackLimit(ends.free, atFree!);
    const settings = limit === ends?.tightest ? atTightest(isCurved(task, term, ends)) : undefined;
    return solveTask({ ...task, caps: [...task.caps, cap] }, { method: problem.method, warmStart, settings }).outcome;
  };
  // The tightest point is the hardest, and so comes last, when its forecast is best.
  const order = [...limits.keys()].sort((left, right) => sign * (limits[right] - limits[left]));
  const found: FrontierPoint[] = [];
  order.forEach((index, done) => {
    found[index] = { limit: limits[index], outcome: solveAt(limits[index]) };
    onProgress?.(done + 1, order.length);
  });
  return { status: "frontier", points: found };
}

/** Whether the varied risk is a smooth valley around its least value. */
function isCurved({ mandate }: Task, { duality, sample }: Term, { strictest }: Ends): boolean {
  const unbound = strictest.weights.filter((weight, i) => weight > mandate.minimum[i] && weight < mandate.maximum[i]);
  return unbound.length > 1 && duality.conditions(-1, sample).some(({ kind }) => kind === "power");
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
