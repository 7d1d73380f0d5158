// Each task takes the measure whose limit varies, and then the arguments of PORTOPT without that limit.
import type { Argument } from "../../cells/cells";
import { toRange } from "../../cells/range";
import { readSweep } from "../../functions/analysis";
import type { Basis } from "../../measures/sample";
import { evaluate, limitRange, solveProblem, traceFrontier } from "../../solver";
import type { Scenarios } from "../../model/problem";
import type { ProgressListener } from "../../worker/messages";
import { sliderStops } from "./stops";

const FRONTIER_POINTS = 20;

/** How far one limit can usefully move, given the rest of the problem. */
export interface Reach {
  readonly basis: Basis;
  readonly stops: readonly number[];
  /** The optimal value without this limit. */
  readonly freeValue?: number;
}

/** The values of the varied measure and of the objective. */
export interface Point {
  readonly varied: number;
  readonly best: number;
}

export interface FrontierPoint extends Point {
  readonly weights: Float64Array;
  /** False where it is only the best that was found, as when a search for the assets to hold is still open. */
  readonly isProved: boolean;
}

export interface Marks {
  readonly portfolio: Point;
  readonly current?: Point;
  readonly assets: readonly (Point & { readonly name: string })[];
}

export function reach([measure, ...args]: Argument[]): Reach | null {
  const { problem, varied } = readSweep(args, measure);
  const range = limitRange(problem, varied);
  if (range.status === "none" || !Number.isFinite(range.tightest)) return null;
  const free = solveProblem(problem);
  return {
    basis: problem.scenarios.basis,
    stops: sliderStops(range.tightest, range.stopsBinding, varied.measure.kind === "risk"),
    freeValue: free.status === "optimal" ? free.value : undefined,
  };
}

/** There is one point alone where the same portfolio is best for both measures. */
export function frontier([measure, ...args]: Argument[], onProgress: ProgressListener): FrontierPoint[] {
  const { problem, varied } = readSweep(args, measure);
  const range = limitRange(problem, varied);
  if (range.status === "none" || !Number.isFinite(range.tightest)) return [];
  const stops = sliderStops(range.tightest, range.stopsBinding, varied.measure.kind === "risk");
  const [tight, loose] = varied.measure.kind === "risk" ? [stops[0], stops.at(-1)!] : [stops.at(-1)!, stops[0]];
  // A frontier bends most at its ends, so the points crowd there.
  const limits = Array.from(
    { length: stops.length > 1 ? FRONTIER_POINTS : 1 },
    (_, index) => tight + (loose - tight) * Math.sin((Math.PI / 2) * (index / (FRONTIER_POINTS - 1))) ** 2,
  );
  const traced = traceFrontier(problem, varied, limits, onProgress);
  return (traced.status === "none" ? [] : traced.points)
    .flatMap(({ outcome }) => {
      if (outcome.status === "none") return [];
      const { limits, value, weights, status } = outcome;
      return [{ varied: limits.at(-1)!.value, best: value, weights, isProved: status === "optimal" }];
    })
    .sort((first, second) => first.varied - second.varied);
}

/** Where the weights in the first argument lie, and each asset alone, and the current holdings. */
export function marks([weights, measure, ...args]: Argument[]): Marks {
  const { table, trading, problem, varied } = readSweep(args, measure);
  const { scenarios, objective, mandate } = problem;
  const at = (held: Float64Array, among: Scenarios = scenarios, costs = mandate.costs): Point => ({
    varied: evaluate(among, held, varied, costs),
    best: evaluate(among, held, objective, costs),
  });
  const { count, values } = scenarios;
  const alone = (asset: number): Scenarios => ({
    ...scenarios,
    assets: 1,
    values: values.subarray(asset * count, (asset + 1) * count),
  });
  const free = { holdings: Float64Array.of(0), rates: Float64Array.of(0) };
  const { holdings } = trading;
  return {
    portfolio: at(toRange(weights, "weights").numbers),
    current: holdings && at(holdings),
    assets: table.names.map((name, asset) => ({ name, ...at(Float64Array.of(1), alone(asset), free) })),
  };
}
