// Rows for a measure or a view that needs more than the means and covariances that are known.
import { plain } from "../../cells/say";
import { alongWithBenchmark, withMeansOf } from "../../estimates/benchmark";
import { simulate, type Simulation } from "../../estimates/rows";
import type { Scenarios } from "../../model/problem";
import { readSimulation } from "./assumptions";
import type { Estimate, Estimator, Step } from "./step";

/** Rows that stand for a distribution. Undefined where the scenarios already do. */
export function distributionOf(
  { scenarios, rows, sample, sampleFits }: Estimate,
  simulationOf: (source: Scenarios) => Simulation,
): ReturnType<Step> {
  if (rows !== "moments") return undefined;
  if (sampleFits) return { scenarios: withMeansOf(sample!, scenarios), rows: "history", sample: undefined };
  const { count, freedom } = simulationOf(scenarios);
  const shape = Number.isFinite(freedom) ? `t(${plain(freedom)})` : "normal";
  return {
    scenarios: alongWithBenchmark(scenarios, (all) => simulate(all, { count, freedom })),
    rows: "simulated",
    sentence: `Simulated ${count} rows from the ${shape} distribution, with exactly these means and covariances.`,
  };
}

export const simulationEstimator: Estimator = ({ options, needsRows }) => {
  const simulationOf = readSimulation(options);
  return (estimate) => (needsRows ? distributionOf(estimate, simulationOf) : undefined);
};
