// PORTOPT.STATS, ASSETS, COVARIANCE and HRP.
import type { FactSheet } from "../../backtest/fact-sheet";
import { badData, badInput } from "../../cells/cell-error";
import type { Grid } from "../../cells/cells";
import { firstCell, textOf, toRange } from "../../cells/range";
import { brief, say } from "../../cells/say";
import { hierarchicalRiskParity } from "../../estimates/hierarchical-risk-parity";
import { covarianceOf, diagonalOf, meansOf, rowOf, volatilitiesOf } from "../../estimates/moments";
import { breakEven } from "../../measures/sample";
import type { Scenarios } from "../../model/problem";
import type { Call } from "../arguments/bind";
import { readChoice } from "../arguments/option-values";
import { readScenarios, statesMeans, type EstimatedTable } from "../arguments/scenarios";
import { readCosts } from "../arguments/trading";
import { estimateMessages, factMessages } from "../messages/estimates";
import { benchmarkFacts } from "../results/comparison";
import { believed, factGrid, factsOf } from "../results/facts";
import { finiteOr } from "../results/solution";
import { readPortfolios } from "./portfolios";

/** The word "benchmark" in place of weights stands for the benchmark itself. */
function columnsOf(call: Call, table: EstimatedTable): { name: string; facts: FactSheet }[] {
  const given = toRange(call.given.weights, "weights");
  if (given.numbers.length === 1 && /^benchmark$/i.test(textOf(firstCell(given)))) {
    if (!table.scenarios.benchmark) throw badInput("weights", factMessages.noBenchmark);
    return [{ name: "Benchmark", facts: benchmarkFacts(believed(table)) }];
  }
  const portfolios = readPortfolios(given, table);
  const costs = readCosts(call.options(), table);
  return portfolios.map(({ name, weights }) => ({ name, facts: factsOf(table, weights, costs) }));
}

function stats(call: Call): Grid {
  const table = readScenarios(call, [], { wantsRows: statesMeans(call.options()) });
  const [[heading, ...names], ...rows] = factGrid(columnsOf(call, table), !table.history);
  // A drawdown or a worst loss in rows that were filled or unsmoothed never happened, and must not pass for history.
  const isRewritten = call.options().unsmooth || readChoice(call.options(), "missing") === "backfill";
  return [[isRewritten ? `${heading}, estimated` : heading, ...names], ...rows];
}

function assets(call: Call): Grid {
  const { names, scenarios, hasMeans, periodsPerYear: periods = NaN } = readScenarios(call, []);
  const [means, volatilities] = [meansOf(scenarios), volatilitiesOf(scenarios)];
  const ifMeans = (cell: Grid[number][number]): Grid[number][number] =>
    hasMeans ? cell : { code: "#N/A", message: factMessages.noAssetMeans };
  return [
    ["Asset", "Mean", "Volatility", "Annual mean", "Annual volatility"],
    ...names.map((name, at) => [
      name,
      ifMeans(means[at]),
      volatilities[at],
      ifMeans(finiteOr(periods * (means[at] - breakEven(scenarios.basis)), factMessages.noYears)),
      finiteOr(Math.sqrt(periods) * volatilities[at], factMessages.noYears),
    ]),
  ];
}

function covariance(call: Call): Grid {
  const { names, scenarios } = readScenarios(call, []);
  const matrix = covarianceOf(scenarios);
  return [["", ...names], ...names.map((name, at) => [name, ...rowOf(matrix, names.length, at)])];
}

export function hierarchicalWeights(scenarios: Scenarios, names: readonly string[]): Float64Array {
  const matrix = covarianceOf(scenarios);
  const riskless = diagonalOf(matrix, names.length).indexOf(0);
  if (riskless >= 0) throw badData(say(estimateMessages.noRisk, { asset: brief(names[riskless]) }));
  return hierarchicalRiskParity(matrix, names.length);
}

function hrp(call: Call): Grid {
  const { names, scenarios } = readScenarios(call, []);
  return Array.from(hierarchicalWeights(scenarios, names), (weight, at) => [names[at], weight]);
}

export const estimateBodies = {
  "PORTOPT.STATS": stats,
  "PORTOPT.ASSETS": assets,
  "PORTOPT.COVARIANCE": covariance,
  "PORTOPT.HRP": hrp,
};
