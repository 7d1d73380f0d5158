// The option "missing", "backfill".
import { Cholesky } from "../../algebra/cholesky";
import { badInput } from "../../cells/cell-error";
import { brief, counted, listed, say } from "../../cells/say";
import { backfill, startsOf } from "../../estimates/backfill";
import { benchmarkAsLast, lastAsBenchmark } from "../../estimates/benchmark";
import { meansOf } from "../../estimates/moments";
import { rowsWithMoments } from "../../estimates/rows";
import type { Scenarios } from "../../model/problem";
import { readChoice } from "../arguments/option-values";
import { estimateMessages } from "../messages/estimates";
import type { Estimator } from "./step";

/** A regression on fewer rows than this says nothing of an asset. */
export const FEWEST_TO_BACKFILL = 6;

export const backfillEstimator: Estimator = ({ options, table }) => {
  if (readChoice(options, "missing") !== "backfill" || !table.history) return undefined;
  return ({ scenarios, assets }, { warnings }) => {
    const all = benchmarkAsLast(scenarios);
    const nameOf = (column: number): string =>
      column < assets.length ? brief(table.names[assets[column]]) : "the benchmark";
    const starts = startsOf(all);
    const late = [...starts.keys()].filter((column) => starts[column] !== 0);
    if (late.length === 0) return undefined;
    const rowsOf = (column: number): number =>
      starts[column] < 0 ? 0 : all.probabilities.subarray(starts[column]).filter(Boolean).length;
    const short = late.filter((column) => rowsOf(column) < FEWEST_TO_BACKFILL);
    if (short.length)
      throw badInput(
        "missing",
        say(estimateMessages.tooYoung, { assets: listed(short.map(nameOf)), rows: FEWEST_TO_BACKFILL }),
      );

    const { filled, covariance, reduced } = backfill(all);
    if (reduced.length) warnings.push(say(estimateMessages.fewRegressors, { assets: listed(reduced.map(nameOf)) }));
    const restored = (rows: Scenarios): Scenarios => (scenarios.benchmark ? lastAsBenchmark(rows) : rows);
    const said = {
      sentence: `Estimated the early rows of ${listed(late.map(nameOf))} from the longer series, by Stambaugh's method.`,
      details: late.map(
        (column) => `${nameOf(column)}: ${starts[column]} of ${counted(all.count, "row")} are estimated.`,
      ),
    };
    // The filled rows have only nearly the maximum-likelihood covariance, so later estimators are given the exact one.
    const exact = rowsWithMoments(meansOf(filled), new Cholesky(covariance(), all.assets), all.basis);
    return { ...said, scenarios: restored(exact), rows: "moments", sample: restored(filled), sampleFits: true };
  };
};
