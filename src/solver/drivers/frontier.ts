import { sense } from "../../measures/measure";
import { atTightest } from "../interior-point/settings";
import { Predictor, type CourseEnds } from "./predictor";
import { type Ends, endsOf } from "./limit-range";
import type { Frontier, FrontierPoint, LimitRange, NoSolution, Outcome, Solution } from "../problem/outcome";
import type { Criterion, Problem } from "../problem/problem";
import { solveTask, taskOf } from "./solve";
import { loosestLevel, type Task, type Term, termOf } from "../problem/task";
import { WarmStart } from "../interior-point/warm-start";

/** After this many forecasts in a row have led nowhere, no more are made. */
const MOST_MISSES = 3;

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

  const courseEnds = ends && courseEndsOf(task, term, ends);
  const [predictor, warmStart] = [new Predictor(task.market, courseEnds), new WarmStart()];
  let misses = 0;
  const solveAt = (limit: number): Outcome => {
    if (ends && sign * ends.atFree <= sign * limit) return withSlackLimit(ends.free, ends.atFree);
    const cap = { ...term, level: sign * limit };
    const approaches = limit === ends?.tightest ? atTightest(courseEnds!.bottom === "valley") : undefined;
    const level = approaches?.[0].loosened ? loosestLevel(task.market, cap) : cap.level;
    warmStart.expect(misses < MOST_MISSES ? predictor.forecast(level) : undefined);
    const outcome = solveTask({ ...task, caps: [...task.caps, cap] }, problem.method, warmStart, approaches);
    if (warmStart.forecast) misses = warmStart.followed ? 0 : misses + 1;
    const footing = outcome.status === "optimal" && warmStart.footing();
    if (footing) predictor.pass(level, footing);
    return outcome;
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

function courseEndsOf({ mandate }: Task, { measure, duality, sample }: Term, ends: Ends): CourseEnds {
  const unbound = ends.strictest.weights.filter(
    (weight, i) => weight > mandate.minimum[i] && weight < mandate.maximum[i],
  );
  const kinds = duality.conditions(-1, sample).map(({ kind }) => kind);
  const straight = unbound.length <= 1 || kinds.every((kind) => kind === "linear");
  return {
    free: ends.trails.free.footing(),
    loosest: sense(measure) * ends.atFree,
    strictest: ends.trails.strictest.footing(),
    tightest: sense(measure) * ends.strictest.value,
    bottom: straight ? "point" : kinds.includes("power") ? "valley" : "facets",
  };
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
