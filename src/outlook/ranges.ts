// Solves one problem again on redrawn histories, and sums up how its weights and its value vary.
import { sum } from "../algebra/vectors";
import { sense } from "../measures/measure";
import type { Limit, Problem, SolveControls } from "../model/problem";
import type { Cause, Solution } from "../model/solution";
import { evaluate, solveProblem } from "../solver";
import { percentile } from "./percentile";
import type { Resampler } from "./resample";

/** A limit is broken if it is missed by over this share of its bound, or by `ROUNDING` where the bound is 0. */
const BREACH = 1e-6;
const ROUNDING = 1e-10;

/** One number for each asset, over the draws that have an answer. */
export interface WeightRanges {
  readonly average: Float64Array;
  /** The 5th and 95th percentiles. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The share of the draws in which the weight is not 0. */
  readonly held: Float64Array;
}

export interface Resolved {
  /** The draws that have an answer. */
  readonly answers: readonly Pick<Solution, "weights" | "value" | "status">[];
  /** Why each of the others has none. */
  readonly causes: readonly Cause[];
}

export function solveDraws(problem: Problem, sample: Resampler, draws: number, controls: SolveControls): Resolved {
  const { start, onProgress } = controls;
  const answers: Resolved["answers"][number][] = [];
  const causes: Cause[] = [];
  for (let draw = 0; draw < draws; draw++) {
    onProgress?.(draw, draws);
    const outcome = solveProblem({ ...problem, scenarios: sample() }, { start });
    if (outcome.status === "none") causes.push(outcome.cause);
    else answers.push({ weights: outcome.weights, value: outcome.value, status: outcome.status });
  }
  onProgress?.(draws, draws);
  return { answers, causes };
}

export function weightRanges({ answers }: Resolved): WeightRanges {
  const assets = answers[0].weights.length;
  const [average, low, high, held] = Array.from({ length: 4 }, () => new Float64Array(assets));
  for (let asset = 0; asset < assets; asset++) {
    const sorted = Float64Array.from(answers, ({ weights }) => weights[asset]).sort();
    // Rounding must not take the average of weights that are all at a bound beyond that bound.
    average[asset] = Math.min(Math.max(sum(sorted) / sorted.length, sorted[0]), sorted.at(-1)!);
    low[asset] = percentile(sorted, 0.05);
    high[asset] = percentile(sorted, 0.95);
    held[asset] = sorted.filter((weight) => weight !== 0).length / sorted.length;
  }
  return { average, low, high, held };
}

/** The limits that these weights break on the problem's own scenarios, each with its place and its value. */
export function brokenLimits(problem: Problem, weights: Float64Array): { index: number; value: number }[] {
  const { scenarios, limits, mandate } = problem;
  const isMet = ({ measure, bound }: Limit, value: number): boolean =>
    sense(measure) * (value - bound) <= (BREACH * Math.abs(bound) || ROUNDING);
  return limits
    .map((limit, index) => ({ index, value: evaluate(scenarios, weights, limit, mandate.costs) }))
    .filter(({ index, value }) => !isMet(limits[index], value));
}
