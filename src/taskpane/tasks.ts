import { shareSheets } from "../reports";
import type { Basis } from "../measures/sample";
import { limitRange, solveProblem, traceFrontier } from "../solver";
import type { Criterion, Problem } from "../solver/problem/problem";
import type { ProgressListener } from "../worker/messages";
import { analyse, describeData, readProblem } from "../functions/analysis";
import type { Argument } from "../cells/cells";
import { readCriterion } from "./form/readers";
import { portfolioOf } from "./preview/portfolio";
import { sliderStops } from "./preview/stops";

const FRONTIER_POINTS = 20;

/** How far one limit can usefully move, given the rest of the problem. */
export interface Reach {
  readonly basis: Basis;
  readonly stops: readonly number[];
  /** The optimal value without this limit. */
  readonly freeValue?: number;
}

export interface CurvePoint {
  readonly limit: number;
  readonly value: number;
}

/** The arguments are the varied measure, its parameter, and then those of PORTOPT without that limit. */
function readSweep([name, parameter, ...args]: Argument[]): { problem: Problem; varied: Criterion } {
  const varied = readCriterion(String(name), typeof parameter === "number" ? parameter : null);
  return { problem: readProblem(args).problem, varied };
}

function reach(args: Argument[]): Reach | null {
  const { problem, varied } = readSweep(args);
  const range = limitRange(problem, varied);
  if (range.status === "none" || !Number.isFinite(range.tightest)) return null;
  const free = solveProblem(problem);
  return {
    basis: problem.scenarios.basis,
    stops: sliderStops(range.tightest, range.stopsBinding, varied.measure.kind === "risk"),
    freeValue: free.status === "optimal" ? free.value : undefined,
  };
}

/** The optimal value at limits spread between the first two arguments. Only proved points are kept. */
function frontier([low, high, ...args]: Argument[], onProgress: ProgressListener): CurvePoint[] {
  const { problem, varied } = readSweep(args);
  const [tight, loose] = (varied.measure.kind === "risk" ? [low, high] : [high, low]).map(Number);
  // The curve bends most at its tight end, so the points crowd there.
  const limits = Array.from(
    { length: FRONTIER_POINTS },
    (_, index) => tight + (loose - tight) * (index / (FRONTIER_POINTS - 1)) ** 1.5,
  );
  const traced = traceFrontier(problem, varied, limits, onProgress);
  return (traced.status === "none" ? [] : traced.points)
    .flatMap(({ limit, outcome }) => (outcome.status === "optimal" ? [{ limit, value: outcome.value }] : []))
    .sort((first, second) => first.limit - second.limit);
}

/** What the pane runs in the worker. */
export const paneTasks = {
  describe: (args: Argument[]) => describeData(args),
  portfolio: (args: Argument[]) => portfolioOf(analyse(args)),
  share: (args: Argument[]) => shareSheets(analyse(args)),
  reach,
  frontier,
};
