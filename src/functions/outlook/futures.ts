// Chooses how a projection draws a portfolio's returns, from what the scenarios are.
import { isEven, pick, rescale } from "../../algebra/vectors";
import type { Series } from "../../backtest/fact-sheet";
import { counted, plain } from "../../cells/say";
import { expectation, standardDeviation } from "../../measures/statistics";
import { lognormalGrowth, resampledGrowth, type Moments, type YearlyGrowth } from "../../outlook/growth";
import { possibleRows } from "../../outlook/resample";
import type { Options } from "../arguments/options";
import type { EstimatedTable } from "../arguments/scenarios";
import { requirePeriodsPerYear } from "../arguments/years";
import { seriesOf } from "../results/facts";
import { readBlock } from "./block";

export interface Futures {
  readonly periodsPerYear: number;
  /** How many draws a path takes in a year. */
  readonly drawsPerYear: number;
  /** The years of history that are drawn from. Absent for a matrix. */
  readonly span?: number;
  /** How the returns are drawn, in a sentence. */
  readonly method: string;
  /** Every portfolio gets the same draws. */
  readonly growthOf: (weights: Float64Array) => YearlyGrowth;
}

const momentsOf = ({ returns, probabilities }: Pick<Series, "returns" | "probabilities">): Moments => ({
  mean: expectation(returns, probabilities),
  deviation: standardDeviation(returns, probabilities),
});

/** Of a row, after every option. */
export const believedMoments = ({ scenarios }: EstimatedTable, weights: Float64Array): Moments =>
  momentsOf(seriesOf(scenarios, weights));

/** Adds to `warnings`. */
export function readFutures(options: Options, table: EstimatedTable, warnings: string[]): Futures {
  const periodsPerYear = requirePeriodsPerYear(options, table, "A projection");
  // Rows that were constructed to have the right moments are no distribution. The rows from before them are one.
  const source = table.rows === "history" ? table.scenarios : table.sample;
  const rows = source && possibleRows(source.probabilities);
  const block = readBlock(options, { count: rows?.length, hasHistory: Boolean(table.history) }, warnings) ?? 1;
  const lognormal = (weights: Float64Array): YearlyGrowth =>
    lognormalGrowth(believedMoments(table, weights), periodsPerYear);
  if (!source || !rows) {
    const method = "Growth is lognormal, with the portfolio's mean and variance.";
    return { periodsPerYear, drawsPerYear: 1, method, growthOf: lognormal };
  }

  const own = pick(source.probabilities, rows);
  const probabilities = block > 1 ? new Float64Array(rows.length).fill(1 / rows.length) : own;
  // Neither the rows behind a replaced covariance, nor blocks that ignore probabilities, have the believed volatility.
  const isRescaled = (source !== table.scenarios && !table.sampleFits) || (block > 1 && !isEven(own));
  function growthOf(weights: Float64Array): YearlyGrowth {
    const returns = pick(seriesOf(source!, weights).returns, rows!);
    const [believed, drawn] = [believedMoments(table, weights), momentsOf({ returns, probabilities })];
    if (isRescaled && drawn.deviation === 0) return lognormal(weights);
    const scale = isRescaled ? believed.deviation / drawn.deviation : 1;
    rescale(returns, scale, believed.mean - scale * drawn.mean);
    return resampledGrowth({ returns, probabilities, mean: believed.mean }, periodsPerYear, block);
  }
  const method = [
    `Each year draws ${plain(periodsPerYear)} of ${counted(rows.length, "row")}`,
    block > 1 ? ` in blocks of ${block}` : "",
    isRescaled ? ", rescaled to the estimated mean and volatility" : "",
    ", with the weights restored in each.",
  ].join("");
  const span = rows.length / periodsPerYear;
  return { periodsPerYear, drawsPerYear: Math.ceil(periodsPerYear), span, method, growthOf };
}
