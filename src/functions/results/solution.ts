// The layouts of a solution. Each returns new rows, so no caller can reach the cache through them.
import type { Solution } from "../../solver/problem/outcome";
import type { Posed } from "../arguments/problem";
import type { ErrorCell, Grid } from "../../cells/cells";
import { causeMessages } from "../messages/causes";
import { requireSpillable } from "../sanitise";
import { unproved } from "./explain";

export type SolutionLayout = (solution: Solution, posed: Posed) => Grid;

export const finiteOr = (value: number, message: string): number | ErrorCell =>
  Number.isFinite(value) ? value : { code: "#N/A", message };

/** What was read, and which limits are so loose that they may be in the wrong units. */
export function notesOn(solution: Solution, { table, problem }: Posed): string[] {
  const loose = problem.limits.flatMap(({ measure, bound }, index) => {
    const { value } = solution.limits[index];
    const far = measure.kind === "risk" && value > 0 && bound > 3 * value;
    return far ? [`Limit ${index + 1} is far from binding: limits are per row, not annual, and 0.05 is 5%.`] : [];
  });
  return [...table.notes, ...loose];
}

export const report: SolutionLayout = (solution, posed) => [
  ...posed.table.names.map((name, asset) => [name, solution.weights[asset]]),
  ["Optimal value", solution.value],
  ["Dual bound", finiteOr(solution.bound, causeMessages.noBound)],
  ["Duality gap", finiteOr(solution.gap, causeMessages.noBound)],
  ...posed.problem.limits.flatMap((limit, index) => [
    [`Limit ${index + 1}: ${limit.measure.name}`, solution.limits[index].value],
    [`Shadow price ${index + 1}`, solution.limits[index].shadowPrice],
  ]),
  ["Status", solution.status],
  ["Method", solution.method],
  ["Iterations", solution.iterations],
  ["Notes", notesOn(solution, posed).join(" ")],
];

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

export const rules: SolutionLayout = (solution, { problem: { mandate } }) => [
  ["Rule", "Value", "Bound", "Shadow price"],
  ...solution.rules.map(({ value, shadowPrice }, index) => {
    const { name = `Rule ${index + 1}`, bound } = mandate.rules[index];
    return [name, value, bound, shadowPrice];
  }),
  ...(solution.turnover
    ? [["Turnover", solution.turnover.value, mandate.turnover!.cap, solution.turnover.shadowPrice]]
    : []),
];
