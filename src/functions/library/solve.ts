import { figuresOf } from "../../backtest/fact-sheet";
import { releaseArray } from "../../cells/spare";
import { solveProblem } from "../../solver";
import { parseProblem } from "../arguments/problem";
import { compareExposures, figuresByName } from "../exposures/compare";
import { requireSolution } from "../results/explain";
import { factsOf } from "../results/facts";
import { notesOn } from "../results/notes";
import { mandatePrices, priced, rulePrices } from "../results/prices";
import { callFor } from "./request";
import type { SolveRequest, SolveResult } from "./types";

/** Several times as quick as spreading. */
function listOf(numbers: Float64Array): number[] {
  const list = new Array<number>(numbers.length);
  for (let at = 0; at < numbers.length; at++) list[at] = numbers[at];
  return list;
}

/** The optimal portfolio. Throws an Error whose `code` is "#VALUE!" for bad input and "#N/A" for no solution. */
export function solve(request: SolveRequest): SolveResult {
  const parsed = parseProblem(callFor("PORTOPT", request));
  const { table, problem } = parsed;
  const solution = requireSolution(solveProblem(problem), parsed);
  const { value, bound, gap, status, method, iterations } = solution;
  const result = {
    names: [...table.names],
    weights: listOf(solution.weights),
    ...{ value, bound, gap, status, method, iterations },
    limits: solution.limits.map(priced),
    constraints: rulePrices(solution, problem.mandate),
    ...mandatePrices(solution, problem.mandate),
    facts: figuresOf(factsOf(table, solution.weights, problem.mandate.costs)),
    ...(table.periodsPerYear && { periodsPerYear: table.periodsPerYear }),
    ...figuresByName(compareExposures(parsed, solution.weights)),
    returns: listOf(solution.returns),
    dual: {
      densities: solution.densities.map(listOf),
      prices: listOf(solution.dualPrices),
      y: solution.y,
      reducedCosts: listOf(solution.reducedCosts),
    },
    ...notesOn(solution, parsed),
  };
  if (!problem.scenarios.factored) releaseArray(problem.scenarios.values);
  return result;
}
