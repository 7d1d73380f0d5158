import { sense } from "../../measures/measure";
import { atTightest } from "../interior-point/settings";
import { WarmStart } from "../interior-point/warm-start";
import type { Frontier, FrontierPoint, LimitRange, NoSolution, Outcome, Solution } from "../../model/solution";
import type { Criterion, Problem } from "../../model/problem";
import { type Task, taskOf } from "../problem/task";
import { type Term, termOf } from "../problem/term";
import { loosestLevel } from "../problem/tolerances";
import { endsOf } from "./limit-range";
import { Predictor } from "./predictor";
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

  const hasCurve = (own: Term): boolean => own.duality.conditions(-2, own.sample).some(({ kind }) => kind === "power");
  const curved = ends !== undefined && hasCurve(term) && hasFreedom(task, ends.strictest.weights);
  const predictor = new Predictor(
    hasCurve(term) || hasCurve(task.objective),
    ends && {
      free: ends.freeStart,
      loosest: ends.atFree,
      strictest: ends.strictestStart,
      tightest: term.reporting.risk(ends.strictest.value),
      curved,
    },
  );
  const warmStart = new WarmStart();
  const solveAt = (limit: number): Outcome => {
    const cap = { ...term, level: term.reporting.risk(limit) };
    const atFree = ends && term.reporting.value(ends.atFree);
    if (ends && sign * atFree! <= sign * limit) return withSlackLimit(ends.free, atFree!);
    const settings = limit === ends?.tightest ? atTightest(curved) : undefined;
    const level = settings?.[0].loosened ? loosestLevel(task.market, cap) : cap.level;
    const plan = {
      method: problem.method,
      start: predictor.predict(level),
      warmStart,
      settings,
      allowed: ends?.strictestStart,
    };
    const { outcome, start } = solveTask({ ...task, caps: [...task.caps, cap] }, plan);
    if (outcome.status === "optimal" && start) predictor.pass(level, start);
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

/** Whether some weights can move against each other. If not, even a smooth risk has its least value at a corner. */
function hasFreedom({ mandate: { minimum, maximum } }: Task, weights: Float64Array): boolean {
  return weights.filter((weight, i) => weight > minimum[i] && weight < maximum[i]).length > 1;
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
