// Fact sheets for people to read: of what the solver believes and, apart from that, of what happened.
import type { FactKey, FactSheet } from "../../backtest/fact-sheet";
import type { Costs, Scenarios } from "../../model/problem";
import type { EstimatedTable } from "../arguments/scenarios";
import { believed, factsOn, type Described } from "./facts";
import { pastOf } from "./past";

export interface FactSheets {
  /** On the scenarios that the weights were chosen on. Its `source` says whether those are the history. */
  readonly facts: FactSheet;
  /** On the real rows, where the scenarios differ from them. The drawdown and the worst loss are then only here. */
  readonly history?: FactSheet;
}

export interface Compared extends FactSheets {
  readonly name: "Portfolio" | "Equal weights" | "Current" | "Benchmark";
}

const OF_WEIGHTS: readonly FactKey[] = ["assetsHeld", "effectiveAssets"];
/** A reader takes these for events, so they are never given for rows that were shifted, filled or simulated. */
const EVENTS: readonly FactKey[] = ["maximumDrawdown", "worstLoss"];

const without = (sheet: FactSheet, keys: readonly FactKey[]): FactSheet => ({
  ...sheet,
  facts: sheet.facts.filter(({ key }) => !keys.includes(key)),
});

/** The benchmark's sheet has no rows on its weights, or on how it tracks itself. */
export function benchmarkFacts(described: Described): FactSheet {
  const alone = ({ benchmark, ...rest }: Scenarios): Scenarios => ({ ...rest, assets: 1, values: benchmark! });
  const { scenarios, paths } = described;
  const own = { ...described, scenarios: alone(scenarios), paths: paths && alone(paths) };
  return without(factsOn(own, Float64Array.of(1)), OF_WEIGHTS);
}

/** Gives the fact sheets of any weights, after the cost of reaching them; or of the benchmark. */
export function describer(table: EstimatedTable): (weights: Float64Array | "benchmark", costs?: Costs) => FactSheets {
  const past = pastOf(table);
  const scenarios = past?.isBelieved ? past : believed(table);
  return (weights, costs) => {
    const on = (rows: Described): FactSheet =>
      weights === "benchmark" ? benchmarkFacts(rows) : factsOn(rows, weights, costs);
    if (!past || past.isBelieved) return { facts: on(scenarios) };
    return { facts: without(on(scenarios), EVENTS), history: without(on(past), OF_WEIGHTS) };
  };
}

/** The portfolio and equal weights, each after the cost of reaching it; then any holdings, and any benchmark. */
export function compare(
  table: EstimatedTable,
  weights: Float64Array,
  holdings?: Float64Array,
  costs?: Costs,
): Compared[] {
  const describe = describer(table);
  const equal = weights.map(() => 1 / weights.length);
  const columns: Compared[] = [
    { name: "Portfolio", ...describe(weights, costs) },
    { name: "Equal weights", ...describe(equal, costs) },
  ];
  if (holdings) columns.push({ name: "Current", ...describe(holdings) });
  if (table.scenarios.benchmark) columns.push({ name: "Benchmark", ...describe("benchmark") });
  return columns;
}
