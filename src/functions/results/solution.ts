// The layouts of a solution. Each returns new rows, so no caller can reach the cache through them.
import type { Solution } from "../../model/solution";
import type { ParsedProblem } from "../arguments/problem";
import { criterionName } from "../arguments/measure-names";
import { CellError } from "../../cells/cell-error";
import type { ErrorCell, Grid } from "../../cells/cells";
import { causeMessages } from "../messages/causes";
import { requireSpillable } from "../sanitise";
import { notesOn } from "./notes";
import { pricedRules } from "./prices";

export type SolutionLayout = (solution: Solution, parsed: ParsedProblem) => Grid;

export const finiteOr = (value: number, message: string): number | ErrorCell =>
  Number.isFinite(value) ? value : { code: "#N/A", message };

export const report: SolutionLayout = (solution, parsed) => [
  ...parsed.table.names.map((name, asset) => [name, solution.weights[asset]]),
  ["Optimal value", solution.value],
  ["Dual bound", finiteOr(solution.bound, causeMessages.noBound)],
  ["Duality gap", finiteOr(solution.gap, causeMessages.noBound)],
  ...parsed.problem.limits.flatMap((limit, index) => [
    [`Limit ${index + 1}: ${criterionName(limit)}`, solution.limits[index].value],
    [`Shadow price ${index + 1}`, solution.limits[index].shadowPrice],
  ]),
  ["Status", solution.status],
  ["Method", solution.method],
  ["Iterations", solution.iterations],
  ["Notes", notesOn(solution, parsed).notes.join(" ")],
];

/**
 * The error for a result that has no Status row to warn with, where the gap is too wide to pass over. A search that
 * was cut short is no failure: it gives the best that it found.
 */
export function unproved({ status, method, gap, value, returns }: Solution): CellError | undefined {
  if (status === "optimal" || method === "branch") return undefined;
  const typical = Math.sqrt(returns.reduce((sum, outcome) => sum + outcome ** 2, 0) / returns.length);
  return gap <= 1e-6 * Math.max(Math.abs(value), typical) ? undefined : new CellError("#N/A", causeMessages.unproved);
}

function requireProved(solution: Solution): Solution {
  const error = unproved(solution);
  if (error) throw error;
  return solution;
}

export const weights: SolutionLayout = (solution) => Array.from(requireProved(solution).weights, (weight) => [weight]);

export const value: SolutionLayout = (solution) => [[requireProved(solution).value]];

export const dual: SolutionLayout = ({ weights, dualPrices, y, reducedCosts }, { table }) => [
  ["Asset", "Weight", "Dual price", "y", "Reduced cost"],
  ...table.names.map((name, asset) => [name, weights[asset], dualPrices[asset], y, reducedCosts[asset]]),
];

export const scenarios: SolutionLayout = ({ returns, densities }, { table }) => {
  requireSpillable(returns.length + 1, densities.length + 3);
  return [
    ["Scenario", "Probability", "Return", ...densities.map((_, index) => `V${index + 1}`)],
    ...table.labels.map((label, scenario) => [
      label,
      table.scenarios.probabilities[scenario],
      returns[scenario],
      ...densities.map((density) => density[scenario]),
    ]),
  ];
};

export const bisection: SolutionLayout = ({ steps }) => [
  ["Step", "Lower", "Upper", "Level", "Feasible"],
  ...steps.map(({ lower, upper, level, feasible }, index) => [index + 1, lower, upper, level, feasible]),
];

export const rules: SolutionLayout = (solution, { problem }) => [
  ["Rule", "Value", "Bound", "Shadow price"],
  ...pricedRules(solution, problem.mandate).map(({ label, value, bound, shadowPrice }) => [
    label,
    value,
    bound,
    shadowPrice,
  ]),
];
