// The options that replace or shrink the means.
import { sum } from "../../algebra/vectors";
import { badInput } from "../../cells/cell-error";
import { brief, listed, plain, say } from "../../cells/say";
import { alongWithBenchmark } from "../../estimates/benchmark";
import { withMarketMeans } from "../../estimates/black-litterman";
import { volatilitiesOf, withMeans } from "../../estimates/moments";
import { bayesSteinShare, shrinkMeans } from "../../estimates/shrink-means";
import type { Table } from "../../table";
import { readNumberOption, readNumberOrWord } from "../arguments/option-values";
import type { Options } from "../arguments/options";
import { markForUnits } from "../arguments/values";
import { readWeights } from "../arguments/weights";
import { requirePeriodsPerYear } from "../arguments/years";
import { mandateMessages } from "../messages/arguments";
import { estimateMessages } from "../messages/estimates";
import { checkAgainstHistory, readBenchmarkReturn, readExpectedReturns } from "./expected-returns";
import type { Step } from "./step";

export const percent = (share: number): string => `${plain(100 * share, 3)}%`;

/** Per row. */
export function readRiskFree(options: Options, table: Table): number {
  const value = readNumberOption(options, "risk_free");
  if (Math.abs(value) >= 1 && table.input !== "pnl")
    throw badInput("risk_free", say(estimateMessages.rateInPercent, { value }));
  return value && value / requirePeriodsPerYear(options, table, "risk_free");
}

/** Weights that stand for a whole market. */
export function readIndexWeights(
  options: Options,
  field: "market_weights" | "benchmark_weights",
  table: Table,
): Float64Array | undefined {
  if (!options[field]) return undefined;
  const weights = readWeights(options[field], table, field);
  const total = sum(weights);
  if (table.input === "pnl") return weights;
  if (total > 2) throw badInput(field, say(mandateMessages.weightTotal, { field, total }));
  if (Math.abs(total - 1) > 0.005) table.warnings.push(`${field} sums to ${plain(total)}, and was taken as it stands.`);
  return weights;
}

export function expectedReturnsStep(options: Options, table: Table): Step | undefined {
  const [assets, { basis }] = [{ ...table, hint: markForUnits(table) }, table.scenarios];
  const expected = readExpectedReturns(options, assets, basis);
  if (!expected) return undefined;
  if (options.expected_returns) checkAgainstHistory(expected, table);
  const ofBenchmark = readBenchmarkReturn(options, assets, basis);
  return (scenarios, { notes }) => {
    const leftAlone = scenarios.benchmark && ofBenchmark === undefined;
    notes.push(`Shifted each column to its expected return${leftAlone ? ", but not the benchmark" : ""}.`);
    if (ofBenchmark === undefined) return withMeans(scenarios, expected);
    return alongWithBenchmark(scenarios, (all) => withMeans(all, Float64Array.of(...expected, ofBenchmark)));
  };
}

/** `rows` is how many rows of history the means came from. */
export function shrinkMeansStep(options: Options, { names }: Table): ((rows: number) => Step) | undefined {
  const given = readNumberOrWord(options, "shrink_means");
  if (!given) return undefined;
  return (rows) =>
    (scenarios, { notes, warnings }) => {
      if (given === "bayes_stein" && rows <= names.length && !options.shrink_covariance)
        throw badInput("shrink_means", say(estimateMessages.tooFewRows, { rows, assets: names.length }));
      const share = given === "bayes_stein" ? bayesSteinShare(scenarios, rows) : given;
      notes.push(`Shrank the means ${percent(share)} of the way to their average.`);
      const volatilities = volatilitiesOf(scenarios);
      const riskless = names.filter((_, asset) => volatilities[asset] === 0).map(brief);
      if (riskless.length) warnings.push(`shrink_means also moved the mean of ${listed(riskless)}, which has no risk.`);
      return shrinkMeans(scenarios, share);
    };
}

export function marketStep(options: Options, table: Table, riskFree: number): Step | undefined {
  const field = "market_weights";
  const weights = readIndexWeights(options, field, table);
  if (!weights) return undefined;
  if (table.input === "pnl") throw badInput(field, say(estimateMessages.notForMoney, { subject: field }));
  const idle = (["expected_returns", "annual_expected_returns", "shrink_means"] as const).filter(
    (name) => options[name],
  );
  if (idle.length) table.warnings.push(`market_weights replaces the means, which undoes ${listed(idle)}.`);
  const market = { weights, riskFree, aversion: readNumberOption(options, "market_aversion") };
  return (scenarios, { notes }) => {
    notes.push(`Took the means that market_weights implies at an aversion of ${plain(market.aversion)}.`);
    return alongWithBenchmark(scenarios, (all) => withMarketMeans(all, market));
  };
}
