// The fact sheet of given weights.
import { combineColumns } from "../../algebra/columns";
import { rescale, sum } from "../../algebra/vectors";
import { factSheet, momentFigures, net, pathFigures, weightFigures } from "../../backtest/fact-sheet";
import type { FactKey, FactSheet, Figures, Series, Source } from "../../backtest/fact-sheet";
import type { Grid } from "../../cells/cells";
import { say } from "../../cells/say";
import { withMeansOf } from "../../estimates/benchmark";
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
  const invested = sum(weights);
  const returns = rescale(combineColumns(scenarios, weights), 1, -breakEven(basis) * invested - cost);
  return { returns, probabilities, invested, benchmark: benchmark && net(benchmark, basis) };
}

/** Rows to describe, and how. */
export interface Described extends Pick<EstimatedTable, "scenarios" | "periodsPerYear" | "riskFree"> {
  /** The rows for the tails and the path, where the scenarios stand only for their moments. */
  readonly paths?: Scenarios;
  readonly source: Source;
  /** The figures that these rows cannot give. */
  readonly lacking: readonly FactKey[];
}

/** The scenarios as the solver sees them. Beside a replaced covariance, the earlier rows take the final means. */
export function believed(table: EstimatedTable): Described {
  const { scenarios, sample, rows, assets, hasMeans, history, periodsPerYear, riskFree } = table;
  const lacking = { history: [], simulated: ["maximumDrawdown"] as const, moments: NEED_ROWS };
  return {
    ...{ scenarios, periodsPerYear, riskFree },
    paths: sample && table.withBenchmark(withMeansOf(sample, scenarios), assets),
    source: table.steps.length > 0 || !history ? "estimates" : "scenarios",
    lacking: hasMeans ? lacking[sample ? "history" : rows] : NEED_MEANS,
  };
}

export function factsOn(described: Described, weights: Float64Array, costs?: Costs): FactSheet {
  const { scenarios, paths, lacking } = described;
  const conventions = { ...described, basis: scenarios.basis };
  const series = seriesOf(scenarios, weights, costs);
  const figures: Figures = {
    ...momentFigures(series, conventions),
    ...pathFigures(paths ? seriesOf(paths, weights, costs) : series, conventions),
    ...weightFigures(weights),
  };
  for (const key of lacking) if (key in figures) figures[key] = NaN;
  // In rows that have no path, one draw beyond -100% would stand for certain ruin. It tells only of the distribution's
  // tail, or of the matrix's units.
  if (lacking.includes("maximumDrawdown") && figures.compoundReturn === -1) figures.compoundReturn = NaN;
  return factSheet(figures, conventions);
}

/** The figures of PORTOPT.STATS, which are of the scenarios after every option. */
export const factsOf = (table: EstimatedTable, weights: Float64Array, costs?: Costs): FactSheet =>
  factsOn(believed(table), weights, costs);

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
