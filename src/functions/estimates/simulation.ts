// Rows for a measure or a view that needs more than the means and covariances that are known.
import { plain } from "../../cells/say";
import { alongWithBenchmark, withMeansOf } from "../../estimates/benchmark";
import { simulate } from "../../estimates/rows";
import { readSimulation } from "./assumptions";
import type { Estimator } from "./step";

export const simulationEstimator: Estimator = ({ options, needsRows }) => {
  const simulationOf = readSimulation(options);
  return ({ scenarios, rows, sample, sampleFits }) => {
    if (rows !== "moments" || !needsRows) return undefined;
    if (sampleFits) return { scenarios: withMeansOf(sample!, scenarios), rows: "history", sample: undefined };
    const { count, freedom } = simulationOf(scenarios);
    const shape = Number.isFinite(freedom) ? `t(${plain(freedom)})` : "normal";
    return {
      scenarios: alongWithBenchmark(scenarios, (all) => simulate(all, { count, freedom })),
      rows: "simulated",
      sentence: `Simulated ${count} rows from the ${shape} distribution, with exactly these means and covariances.`,
    };
  };
};
