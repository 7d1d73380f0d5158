// Puts the options that change the scenarios in their order. They are read once, and a backtest applies them to each window.
import { badInput } from "../../cells/cell-error";
import { plain, say } from "../../cells/say";
import { alongWithBenchmark, withBenchmarkWeights, withMeansOf } from "../../estimates/benchmark";
import { effectiveScenarios, withHalfLife } from "../../estimates/half-life";
import { simulate } from "../../estimates/rows";
import { shrinkCovariance } from "../../estimates/shrink-covariance";
import type { Measure } from "../../measures/measure";
import type { Criterion, Scenarios } from "../../model/problem";
import type { Table } from "../../table";
import { readChoice, readNumberOption } from "../arguments/option-values";
import type { Options } from "../arguments/options";
import { estimateMessages } from "../messages/estimates";
import { readSimulation } from "./assumptions";
import { expectedReturnsStep, marketStep, percent, readIndexWeights, readRiskFree, shrinkMeansStep } from "./means";
import type { Remarks } from "./step";
import { viewsStep } from "./views";

/** "moments" are a few made-up rows with the exact means and covariance, of no use to any other measure. */
export type RowKind = "history" | "simulated" | "moments";

export interface Estimate {
  readonly scenarios: Scenarios;
  readonly rows: RowKind;
  /** Where shrinkage made up the rows: the history with the same means, for what a covariance cannot tell. */
  readonly unshrunk?: () => Scenarios;
}

export interface Estimator {
  /** Per row. */
  readonly riskFree: number;
  /** Sets the benchmark, where it is a portfolio of the assets. */
  readonly withBenchmark: (scenarios: Scenarios) => Scenarios;
  readonly estimate: (scenarios: Scenarios, remarks: Remarks) => Estimate;
}

/** What the scenarios are for. */
export interface Purpose {
  readonly criteria: readonly Criterion[];
  /** Whether a matrix is to give simulated rows, whatever the criteria. */
  readonly wantsRows?: boolean;
}

/** Risk parity looks at the rows only through the measure that it shares out. */
export const measureOf = ({ measure, inner }: Criterion): Measure => inner?.measure ?? measure;

function aged(data: Scenarios, halfLife: number, { notes, warnings }: Remarks): Scenarios {
  const history = withHalfLife(data, halfLife);
  const effective = effectiveScenarios(history.probabilities);
  const left = `${plain(effective, 3)} effective scenarios of ${history.count}`;
  if (effective < Math.min(10, history.count / 2))
    warnings.push(`half_life leaves only ${left}. It is in rows: neither in years nor a rate of decay.`);
  else notes.push(`A half-life of ${plain(halfLife)} rows leaves ${left}.`);
  return history;
}

export function readEstimator(
  options: Options,
  table: Table,
  given: "history" | "moments",
  purpose: Purpose,
): Estimator {
  const beyondMoments = purpose.criteria.map(measureOf).find(({ moments }) => !moments);
  const halfLife = readNumberOption(options, "half_life");
  const target = readChoice(options, "shrink_covariance");
  if (target && beyondMoments)
    throw badInput("shrink_covariance", say(estimateMessages.shrunkForMoments, { measure: beyondMoments.name }));
  const riskFree = readRiskFree(options, table);
  const expect = given === "history" ? expectedReturnsStep(options, table) : undefined;
  const shrinkMeans = shrinkMeansStep(options, table);
  const market = marketStep(options, table, riskFree);
  const views = viewsStep(options, table);
  const simulationOf = readSimulation(options);
  const benchmark = readIndexWeights(options, "benchmark_weights", table);
  const withBenchmark: Estimator["withBenchmark"] = (rows) =>
    benchmark ? withBenchmarkWeights(rows, benchmark) : rows;
  // Entropy pooling reweighs rows, so they must stand for a distribution.
  const needsRows = (views && !market) || beyondMoments || (given === "moments" && purpose.wantsRows);

  const estimate: Estimator["estimate"] = (data, remarks) => {
    const { notes } = remarks;
    const history = halfLife ? aged(data, halfLife, remarks) : data;
    let [scenarios, rows]: [Scenarios, RowKind] = [history, given];
    if (target) {
      const shrunk = shrinkCovariance(history, target);
      [scenarios, rows] = [shrunk.rows, "moments"];
      notes.push(`Shrank the covariance ${percent(shrunk.share)} of the way to its target, ${target}.`);
    }
    const seen = shrinkMeans && data.probabilities.filter((mass) => mass > 0).length;
    for (const step of [expect, shrinkMeans?.(seen!), market]) scenarios = step?.(scenarios, remarks) ?? scenarios;
    if (rows === "moments" && needsRows) {
      const { count, freedom } = simulationOf(scenarios);
      [scenarios, rows] = [alongWithBenchmark(scenarios, (all) => simulate(all, { count, freedom })), "simulated"];
      const shape = Number.isFinite(freedom) ? `t(${plain(freedom)})` : "normal";
      notes.push(`Simulated ${count} rows from the ${shape} distribution, with exactly these means and covariances.`);
    }
    const estimated = withBenchmark(views?.(scenarios, remarks) ?? scenarios);
    if (rows === "moments") notes.push("Mean and variance are exact, on made-up rows that have those moments.");
    const unshrunk = target && ((): Scenarios => withBenchmark(withMeansOf(history, estimated)));
    return { scenarios: estimated, rows, unshrunk };
  };
  return { riskFree, withBenchmark, estimate };
}
