// Assumptions in place of history: a covariance or correlation matrix, as rows with exactly its moments.
import { Cholesky } from "../../algebra/cholesky";
import { greatest, least } from "../../algebra/vectors";
import { MOST } from "../../cells/capacity";
import { badData, badInput } from "../../cells/cell-error";
import { brief, listed, plain, say } from "../../cells/say";
import { lastAsBenchmark } from "../../estimates/benchmark";
import { correlationOf, diagonalOf, rowOf, scaledBy } from "../../estimates/moments";
import { isSemidefinite, LARGEST_REPAIR, repair } from "../../estimates/repair";
import { fewestSimulated, rowsWithMoments, type Simulation } from "../../estimates/rows";
import type { Scenarios } from "../../model/problem";
import { readMatrix, type MatrixInput, type Table } from "../../table";
import { publishedMessages } from "../../table/assets";
import type { Call } from "../arguments/bind";
import { readCell, readNumberOption } from "../arguments/option-values";
import type { Options } from "../arguments/options";
import { tableOptions } from "../arguments/table-options";
import { assumptionMessages } from "../messages/estimates";
import { readComplete, readExpectedReturns } from "./expected-returns";

/** As fractions, larger figures would be over 200% and 100%. */
const LIKELY_PERCENT = { volatility: 2, mean: 1 };
const USUAL_SCENARIOS = 10_000;

/** A matrix's assets, with any benchmark as the last. */
type Assets = Pick<Table, "universe" | "names" | "warnings"> & { readonly hint: "decimal" };

function fromCorrelations(correlation: Float64Array, options: Options, assets: Assets): Float64Array {
  diagonalOf(correlation, assets.names.length).forEach((value, at) => {
    if (Math.abs(value - 1) > 1e-6)
      throw badData(say(assumptionMessages.badDiagonal, { asset: brief(assets.names[at]), value }));
  });
  if (!options.volatilities) throw badInput("volatilities", assumptionMessages.noVolatilities);
  const volatilities = readComplete(options, "volatilities", assets);
  const value = least(volatilities);
  if (value < 0) throw badInput("volatilities", say(assumptionMessages.negativeVolatility, { value }));
  return scaledBy(correlation, volatilities);
}

function checkVariances(covariance: Float64Array, { names, warnings }: Assets): Float64Array {
  const variances = diagonalOf(covariance, names.length);
  variances.forEach((value, at) => {
    if (
      value <= 0 &&
      rowOf(covariance, names.length, at).some((entry) => Math.abs(entry) > 1e-14 * greatest(variances))
    )
      throw badData(say(assumptionMessages.badVariance, { asset: brief(names[at]), value }));
  });
  if (names.length > 1 && variances.every((variance) => variance === 1))
    warnings.push('Every variance is 1. If these are correlations, use "input", "correlation" with "volatilities".');
  return covariance;
}

function factored(covariance: Float64Array, { names, warnings }: Assets): Cholesky {
  const size = names.length;
  const factors = new Cholesky(covariance, size);
  if (isSemidefinite(factors)) return factors;
  const repaired = repair(correlationOf(covariance, size), size);
  const assets = listed(repaired.atOdds.slice(0, 3).map((at) => brief(names[at])));
  const moved = plain(repaired.moved, 2);
  if (repaired.moved > LARGEST_REPAIR) throw badData(say(assumptionMessages.notSemidefinite, { moved, assets }));
  warnings.push(
    `The matrix was not positive semidefinite, and was repaired: correlations moved by up to ${moved}, most for ${assets}.`,
  );
  const volatilities = diagonalOf(covariance, size).map((variance) => Math.sqrt(Math.max(variance, 0)));
  return new Cholesky(scaledBy(repaired.correlation, volatilities), size);
}

/** Warns of a percentage beside a fraction, as 7 beside 0.16, and of percentages without their signs. */
function checkScales(means: Float64Array, covariance: Float64Array, input: MatrixInput, { warnings }: Assets): void {
  const mean = greatest(means.map(Math.abs));
  const volatility = Math.sqrt(greatest(diagonalOf(covariance, means.length)));
  if (mean > 1 ? mean > 10 * volatility : mean > 0 && volatility > 2 && volatility > 100 * mean)
    warnings.push(
      `The largest mean is ${plain(mean, 3)} and the largest volatility ${plain(volatility, 3)}. Are both in the same units?`,
    );
  const doubt = (field: string, value: number): void => {
    warnings.push(say(publishedMessages.inPercent, { field, value, whole: 100 * value, fraction: value / 100 }));
  };
  if (input === "correlation" && volatility > LIKELY_PERCENT.volatility) doubt("volatilities", volatility);
  if (mean > LIKELY_PERCENT.mean)
    doubt(
      "expected_returns",
      means.find((value) => Math.abs(value) === mean)!,
    );
}

function requireYearly(options: Options): 1 {
  const value = readNumberOption(options, "periods_per_year") ?? 1;
  if (value !== 1) throw badInput("periods_per_year", say(publishedMessages.notYearly, { value }));
  return value;
}

/** Without expected returns, the rows' means are 0. */
export function readAssumptions(call: Pick<Call, "data" | "names" | "options">, input: MatrixInput): Table {
  const options = call.options();
  const { values, figures, ...matrix } = readMatrix(call.data, input, {
    ...tableOptions(options),
    names: call.names,
  });
  const { universe } = matrix;
  const { benchmark } = universe;
  const kept = benchmark === undefined ? universe.kept : [...universe.kept, benchmark];
  const names = kept.map((at) => universe.names[at]);
  const assets: Assets = { universe: { ...universe, kept }, names, hint: "decimal", warnings: matrix.warnings };
  const given = new Float64Array(names.length ** 2);
  values.forEach((row, at) => given.set(row, at * names.length));
  const covariance = figures
    ? scaledBy(given, Float64Array.from(figures.volatilities))
    : input === "correlation"
      ? fromCorrelations(given, options, assets)
      : checkVariances(given, assets);
  const periodsPerYear = figures && requireYearly(options);
  const expected = readExpectedReturns(options, { ...assets, periodsPerYear }, "simple");
  if (expected && figures) matrix.notes.push("The expected returns replace the table's means.");
  const means = expected ?? (figures ? Float64Array.from(figures.means) : new Float64Array(names.length));
  checkScales(means, covariance, input, assets);
  const rows = rowsWithMoments(means, factored(covariance, assets), "simple");
  return {
    ...matrix,
    periodsPerYear,
    input: "returns",
    scenarios: benchmark === undefined ? rows : lastAsBenchmark(rows),
    labels: [],
  };
}

export function readFreedom(options: Options): number {
  const text = String(readCell(options, "distribution")).trim();
  if (/^(?:normal|gaussian)$/i.test(text)) return Infinity;
  const student = /^(?:student(?:'s)?[ _-]?)?t\s*(?:\(\s*([\d.]{1,12})\s*\))?$/i.exec(text);
  const freedom = student ? Number(student[1] ?? 5) : NaN;
  if (freedom > 2) return freedom;
  throw badInput("distribution", say(assumptionMessages.badDistribution, { text: brief(text) }));
}

/** Reads the options at once, and settles the count when the rows to be matched are known. */
export function readSimulation(options: Options): (source: Scenarios) => Simulation {
  const freedom = readFreedom(options);
  const given = options.scenarios ? readNumberOption(options, "scenarios") : undefined;
  return (source) => {
    const [fewest, most] = [fewestSimulated(source), Math.floor(MOST.cells / source.assets)];
    const count = given ?? Math.min(USUAL_SCENARIOS, most);
    if (count >= fewest && count <= most) return { count, freedom };
    throw badInput("scenarios", say(assumptionMessages.scenarioCount, { count, fewest, most }));
  };
}
