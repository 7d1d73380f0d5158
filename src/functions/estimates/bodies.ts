// PORTOPT.STATS, ASSETS, COVARIANCE and HRP.
import { badData } from "../../cells/cell-error";
import type { Grid } from "../../cells/cells";
import { brief, say } from "../../cells/say";
import { hierarchicalRiskParity } from "../../estimates/hierarchical-risk-parity";
import { covarianceOf, diagonalOf, meansOf, rowOf, volatilitiesOf } from "../../estimates/moments";
import { breakEven } from "../../measures/sample";
import type { Scenarios } from "../../model/problem";
import type { Call } from "../arguments/bind";
import { readChoice } from "../arguments/option-values";
import { readScenarios, statesMeans } from "../arguments/scenarios";
import { readCosts } from "../arguments/trading";
import { estimateMessages, factMessages } from "../messages/estimates";
import { factGrid, factsOf } from "../results/facts";
import { finiteOr } from "../results/solution";
import { readPortfolios } from "./portfolios";

function stats(call: Call): Grid {
  const table = readScenarios(call, [], { wantsRows: statesMeans(call.options()) });
  const portfolios = readPortfolios(call.given.weights, table);
  const costs = readCosts(call.options(), table);
  const columns = portfolios.map(({ name, weights }) => ({ name, facts: factsOf(table, weights, costs) }));
  const [[heading, ...names], ...rows] = factGrid(columns, !table.history);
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
