// The estimators, in the order in which they change the scenarios.
import { meansOf } from "../../estimates/moments";
import type { Measure } from "../../measures/measure";
import type { Criterion } from "../../model/problem";
import type { Table } from "../../table";
import type { Options } from "../arguments/options";
import { readRate } from "../arguments/rate";
import { loadingsEstimator } from "../exposures/factors";
import { backfillEstimator } from "./backfill";
import { expectedReturnsEstimator } from "./expected-returns";
import { halfLifeEstimator } from "./half-life";
import { readBenchmarkWeights, type WithBenchmark } from "./index-weights";
import { marketEstimator } from "./market";
import { riskModelEstimator } from "./risk-model";
import { shrinkCovarianceEstimator } from "./shrink-covariance";
import { shrinkMeansEstimator } from "./shrink-means";
import { simulationEstimator } from "./simulation";
import type { Estimate, Estimator, Remarks } from "./step";
import { unsmoothEstimator } from "./unsmooth";
import { blackLittermanEstimator, entropyPoolingEstimator } from "./views";

const ESTIMATORS: readonly Estimator[] = [
  unsmoothEstimator,
  halfLifeEstimator,
  loadingsEstimator,
  backfillEstimator,
  riskModelEstimator,
  shrinkCovarianceEstimator,
  expectedReturnsEstimator,
  shrinkMeansEstimator,
  marketEstimator,
  blackLittermanEstimator,
  simulationEstimator,
  entropyPoolingEstimator,
];

/** What the scenarios are for. */
export interface Purpose {
  readonly criteria: readonly Criterion[];
  /** Whether a matrix is to give simulated rows, whatever the criteria. */
  readonly wantsRows?: boolean;
}

export interface Estimation {
  /** The one rate, per row. */
  readonly riskFree: number;
  /** Sets the benchmark, where it is a portfolio of the assets. */
  readonly withBenchmark: WithBenchmark;
  /** `assets` has the place among the table's assets of each column, unless they are all there. */
  readonly estimate: (
    rows: Pick<Estimate, "scenarios" | "factors">,
    remarks: Remarks,
    assets?: readonly number[],
  ) => Estimate;
}

/** Risk parity looks at the rows only through the measure that it shares out. */
export const measureOf = ({ measure, inner }: Criterion): Measure => inner?.measure ?? measure;

export function readEstimation(options: Options, table: Table, { criteria, wantsRows }: Purpose): Estimation {
  const beyondMoments = criteria.map(measureOf).find(({ moments }) => !moments);
  // Views without market weights are met by reweighting the rows.
  const poolsViews = options.views && !options.market_weights;
  const needsRows = Boolean(poolsViews || beyondMoments || (wantsRows && !table.history));
  const riskFree = readRate(options, table, criteria);
  const steps = ESTIMATORS.flatMap((read) => read({ options, table, riskFree, beyondMoments, needsRows }) ?? []);
  const withBenchmark = readBenchmarkWeights(options, table);

  const estimate: Estimation["estimate"] = ({ scenarios, factors }, remarks, assets = [...table.names.keys()]) => {
    let current: Estimate = { scenarios, factors, rows: table.history ? "history" : "moments", assets, steps: [] };
    for (const step of steps) {
      const taken = step(current, remarks);
      if (!taken) continue;
      const { sentence, details, ...changed } = taken;
      if (sentence) remarks.notes.push(sentence);
      if (changed.rows) changed.sampleFits ??= false;
      const told = sentence ? [{ sentence, details, meansBefore: meansOf(current.scenarios) }] : [];
      current = { ...current, ...changed, steps: [...current.steps, ...told] };
    }
    if (current.rows === "moments") remarks.notes.push("Only means and covariances are used, and they are exact.");
    return { ...current, scenarios: withBenchmark(current.scenarios, assets) };
  };
  return { riskFree, withBenchmark, estimate };
}
