// A portfolio's fact sheet beside those of the portfolios that it would be compared with.
import type { FactKey, FactSheet } from "../../backtest/fact-sheet";
import type { Costs, Scenarios } from "../../model/problem";
import type { EstimatedTable } from "../arguments/scenarios";
import { factsOf } from "./facts";

export interface Compared {
  readonly name: "Portfolio" | "Equal weights" | "Current" | "Benchmark";
  readonly facts: FactSheet;
}

const OF_WEIGHTS: readonly FactKey[] = ["assetsHeld", "effectiveAssets"];

/** The benchmark's sheet has no rows on its weights, or on how it tracks itself. */
function benchmarkFacts(table: EstimatedTable): FactSheet {
  const alone = ({ benchmark, ...rest }: Scenarios): Scenarios => ({ ...rest, assets: 1, values: benchmark! });
  const { scenarios, unshrunk } = table;
  const own = { ...table, scenarios: alone(scenarios), unshrunk: unshrunk && (() => alone(unshrunk())) };
  const { heading, facts } = factsOf(own, Float64Array.of(1));
  return { heading, facts: facts.filter(({ key }) => !OF_WEIGHTS.includes(key)) };
}

/** The portfolio and equal weights, each after the cost of reaching it; then any holdings, and any benchmark. */
export function compare(
  table: EstimatedTable,
  weights: Float64Array,
  holdings?: Float64Array,
  costs?: Costs,
): Compared[] {
  const columns: Compared[] = [
    { name: "Portfolio", facts: factsOf(table, weights, costs) },
    {
      name: "Equal weights",
      facts: factsOf(
        table,
        weights.map(() => 1 / weights.length),
        costs,
      ),
    },
  ];
  if (holdings) columns.push({ name: "Current", facts: factsOf(table, holdings) });
  if (table.scenarios.benchmark) columns.push({ name: "Benchmark", facts: benchmarkFacts(table) });
  return columns;
}
