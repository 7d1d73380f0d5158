// The measure max_drawdown adds returns up, so that it can be optimised. A fact sheet compounds them, and may show more.
import { pick } from "../../algebra/vectors";
import { deepestFall } from "../../backtest/fact-sheet";
import { plain, say } from "../../cells/say";
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { solveProblem } from "../../solver";
import type { ParsedProblem } from "../arguments/problem";
import { warningMessages } from "../messages/arguments";
import { seriesOf } from "./facts";

/** The share of the limit by which the compounded drawdown may exceed it without a warning. */
const TOLERATED = 0.02;
/** Each try at a tighter limit costs a solve. */
const MOST_TRIES = 4;

function compounded({ scenarios, mandate }: Problem, weights: Float64Array): number {
  const { returns, probabilities } = seriesOf(scenarios, weights, mandate.costs);
  const possible = [...returns.keys()].filter((row) => probabilities[row] > 0);
  return deepestFall(pick(returns, possible), scenarios.basis);
}

/** A limit, short enough to type, at which the optimum's compounded drawdown was seen to hold the user's. */
function tighterLimit(problem: Problem, at: number, solution: Solution): number | undefined {
  const wanted = problem.limits[at].bound;
  let last = solution;
  for (let tries = 1; tries <= MOST_TRIES; tries++) {
    // Aiming a little further with each try makes up for a drawdown that falls more slowly than its limit.
    const aim = ((1 - 0.002 * tries ** 2) * last.limits[at].value * wanted) / compounded(problem, last.weights);
    const bound = Number(aim.toPrecision(3));
    const limits = problem.limits.map((limit, index) => (index === at ? { ...limit, bound } : limit));
    const outcome = solveProblem({ ...problem, limits });
    if (outcome.status === "none") return undefined;
    if (compounded(problem, outcome.weights) <= wanted) return bound;
    last = outcome;
  }
  return undefined;
}

/** Formulas that share a solve share the search for a tighter limit too. */
const found = new WeakMap<Solution, string>();

export function drawdownWarning(solution: Solution, { problem }: ParsedProblem): string | undefined {
  const at = problem.limits.findIndex(({ measure, active }) => measure.name === "max_drawdown" && !active);
  if (at < 0 || found.has(solution)) return found.get(solution);
  const [{ bound }, fall] = [problem.limits[at], compounded(problem, solution.weights)];
  if (!(bound > 0 && fall > (1 + TOLERATED) * bound)) return undefined;
  const tighter = tighterLimit(problem, at, solution);
  const remedy = tighter
    ? `A limit of ${tighter} holds that to ${plain(bound)}.`
    : "No tighter limit was found that holds it.";
  found.set(
    solution,
    say(warningMessages.compoundedDrawdown, { index: at + 1, bound, compounded: plain(fall, 3), remedy }),
  );
  return found.get(solution);
}
