// The fact sheet of given weights.
import { combineColumns } from "../../algebra/columns";
import { rescale, sum } from "../../algebra/vectors";
import { factSheet, momentFigures, net, pathFigures, weightFigures } from "../../backtest/fact-sheet";
import type { FactKey, FactSheet, Figures, Series } from "../../backtest/fact-sheet";
import type { Grid } from "../../cells/cells";
import { say } from "../../cells/say";
import { breakEven } from "../../measures/sample";
import type { Costs, Scenarios } from "../../model/problem";
import type { EstimatedTable } from "../arguments/scenarios";
import { factMessages } from "../messages/estimates";

const NEED_ROWS: readonly FactKey[] = ["compoundReturn", "sortinoRatio", "maximumDrawdown", "cvar95", "worstLoss"];
const NEED_MEANS: readonly FactKey[] = [...NEED_ROWS, "return", "sharpeRatio", "informationRatio"];

/** The gains and losses of given weights, after the cost of reaching them. */
export function seriesOf(scenarios: Scenarios, weights: Float64Array, costs?: Costs): Series {
  const { basis, probabilities, benchmark } = scenarios;
  const cost = costs ? sum(weights.map((weight, at) => costs.rates[at] * Math.abs(weight - costs.holdings[at]))) : 0;
  const returns = rescale(combineColumns(scenarios, weights), 1, -breakEven(basis) * sum(weights) - cost);
  return { returns, probabilities, benchmark: benchmark && net(benchmark, basis) };
}

export function factsOf(table: EstimatedTable, weights: Float64Array, costs?: Costs): FactSheet {
  const { basis } = table.scenarios;
  const conventions = { basis, periodsPerYear: table.periodsPerYear, riskFree: table.riskFree };
  const series = seriesOf(table.scenarios, weights, costs);
  const figures: Figures = {
    ...momentFigures(series, conventions),
    ...pathFigures(table.unshrunk ? seriesOf(table.unshrunk(), weights, costs) : series, conventions),
    ...weightFigures(weights),
  };
  const lacking = { history: [], simulated: ["maximumDrawdown"] as const, moments: NEED_ROWS };
  for (const key of table.hasMeans ? lacking[table.unshrunk ? "history" : table.rows] : NEED_MEANS)
    if (key in figures) figures[key] = NaN;
  // One draw beyond -100% would stand for certain ruin, and tells only of the distribution's tail or the matrix's units.
  if (table.rows === "simulated" && !table.unshrunk && figures.compoundReturn === -1) figures.compoundReturn = NaN;
  return factSheet(figures, conventions);
}

/** A column per portfolio, and the rows of the first. A figure that a later one does not have is blank. */
export function factGrid(columns: readonly { name: string; facts: FactSheet }[], ofMatrix = false): Grid {
  const { heading, facts } = columns[0].facts;
  const why = ofMatrix ? factMessages.noFigureOfMatrix : factMessages.noFigure;
  return [
    [heading, ...columns.map(({ name }) => name)],
    ...facts.map(({ key, label }) => [
      label,
      ...columns.map((column) => {
        const value = column.facts.facts.find((fact) => fact.key === key)?.value ?? "";
        return Number.isNaN(value) ? { code: "#N/A", message: say(why, { label }) } : value;
      }),
    ]),
  ];
}
