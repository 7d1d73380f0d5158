import { sense } from "../../measures/measure";
import { tuningsAtTightest } from "../settings";
import type { Frontier, FrontierPoint, LimitRange, NoSolution, Outcome, Solution } from "../../model/solution";
import type { Criterion, Problem } from "../../model/problem";
import { type StandardForm, standardFormOf } from "../problem/standard-form";
import { type Term, termOf } from "../problem/term";
import { endsOf } from "./limit-range";
import { WarmStart } from "../methods/interior-point/warm-start";
import type { Start } from "../methods/start";
import { solveStandardForm } from "./solve";

/** The optimum at each of the limits given, or at that many evenly spaced over the limit's range. */
export function traceFrontier(
  stated: Problem,
  varied: Criterion,
  points: number | readonly number[],
  onProgress?: (done: number, total: number) => void,
): Frontier | NoSolution {
  const problem = standardFormOf(stated);
  const term = termOf(problem.data, varied, problem.mandate.budget);
  const sign = sense(term.measure);
  const ends = typeof points === "number" ? endsOf(problem, term, stated.method) : undefined;
  if (ends?.status === "none") return ends;
  const bounds = typeof points === "number" ? spaced(ends!, points, sign * problem.data.unit) : points;

  const hasCurve = (own: Term): boolean => own.duality.conditions(-2, own.sample).some(({ kind }) => kind === "power");
  const curved = ends !== undefined && hasCurve(term) && hasFreedom(problem, ends.strictest.weights);
  const warmStart = new WarmStart();
  let start: Start | undefined = ends?.freeStart;
  const solveAt = (bound: number): Outcome => {
    const limit = { ...term, level: term.reporting.risk(bound) };
    const atFree = ends && term.reporting.value(ends.atFree);
    if (ends && sign * atFree! <= sign * bound) return withSlackLimit(ends.free, atFree!);
    const isTightest = bound === ends?.tightest;
    // The strictest portfolio was found with the limit as its objective, so its multipliers are no use as hints.
    const strictest = ends?.strictestStart;
    const plan = {
      method: stated.method,
      start: isTightest && strictest ? { weights: strictest.weights, gains: strictest.gains } : start,
      warmStart,
      reportsPrices: true,
      tunings: isTightest ? tuningsAtTightest(curved) : undefined,
      allowed: strictest,
    };
    const solved = solveStandardForm({ ...problem, limits: [...problem.limits, limit] }, plan);
    if (solved.outcome.status === "optimal") start = solved.start;
    return solved.outcome;
  };
  // The points run from the loosest limit to the tightest, and each starts from the optimum of the point before.
  const order = [...bounds.keys()].sort((left, right) => sign * (bounds[right] - bounds[left]));
  const found: FrontierPoint[] = [];
  order.forEach((index, done) => {
    found[index] = { limit: bounds[index], outcome: solveAt(bounds[index]) };
    onProgress?.(done + 1, order.length);
  });
  return { status: "frontier", points: found };
}

/** Whether some weights can move against each other. If not, even a smooth risk has its least value at a corner. */
function hasFreedom({ mandate: { minimum, maximum } }: StandardForm, weights: Float64Array): boolean {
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
