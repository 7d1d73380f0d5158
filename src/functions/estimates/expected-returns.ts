// The options `expected_returns` and `annual_expected_returns`.
import { greatest, least, pick, sum } from "../../algebra/vectors";
import { badInput } from "../../cells/cell-error";
import { packRange } from "../../cells/pack";
import { brief, plain, say } from "../../cells/say";
import { shiftedWithBenchmark } from "../../estimates/benchmark";
import { columnOf, meansOf, withMeans } from "../../estimates/moments";
import { breakEven, type Basis } from "../../measures/sample";
import type { Table } from "../../table";
import type { Options } from "../arguments/options";
import { perAsset, perListedAsset } from "../arguments/per-asset";
import { markForUnits, toNumber, type MarkHint } from "../arguments/values";
import { looksYearly, ratePerRow } from "../arguments/years";
import { mandateMessages } from "../messages/arguments";
import { estimateMessages } from "../messages/estimates";
import type { Estimator } from "./step";

type Assets = Pick<Table, "universe" | "periodsPerYear"> & { readonly hint: MarkHint };

/** A number for every asset in use. */
export function readComplete(
  options: Options,
  field: "volatilities" | "expected_returns" | "annual_expected_returns",
  table: Assets,
): Float64Array {
  const { names, kept } = table.universe;
  const cells = perAsset(options[field], table.universe, field);
  return Float64Array.from(kept, (asset, at) => {
    const value = toNumber(cells[at], field, table.hint);
    if (value !== undefined) return value;
    throw badInput(field, say(mandateMessages.noValueForAsset, { field, asset: brief(names[asset]) }));
  });
}

/** Per row, in the scenarios' basis. A yearly one is a gain, whatever the basis. */
export function readExpectedReturns(options: Options, table: Assets, basis: Basis): Float64Array | undefined {
  if (options.expected_returns) return readComplete(options, "expected_returns", table);
  const field = "annual_expected_returns";
  if (!options[field]) return undefined;
  return readComplete(options, field, table).map((value, at) => {
    const asset = brief(table.universe.names[table.universe.kept[at]]);
    if (basis !== "money" && Math.abs(value) > 2)
      throw badInput(field, say(estimateMessages.yearlyInPercent, { value, asset }));
    return breakEven(basis) + ratePerRow({ value, per: "year" }, options, table, field);
  });
}

/** The same for the column that is the benchmark, where the range has a value for it. */
function readBenchmarkReturn(options: Options, table: Assets, basis: Basis): number | undefined {
  const { universe } = table;
  const field = options.expected_returns ? "expected_returns" : "annual_expected_returns";
  const { benchmark } = universe;
  if (benchmark === undefined) return undefined;
  const cell = perListedAsset(options[field], universe, field)[benchmark];
  // A blank may come as 0.
  if (cell === null || (cell === 0 && !options[field]!.exactBlanks)) return undefined;
  const alone = { ...table, universe: { names: [universe.names[benchmark]], kept: [0], columns: [], width: 1 } };
  return readExpectedReturns({ ...options, [field]: packRange([[cell]], true) }, alone, basis)![0];
}

/** Refuses means per row that no row of the history comes near, and warns of those that were likely meant per year. */
function checkPerRow(expected: Float64Array, table: Table): void {
  const { scenarios, names, warnings, history, periodsPerYear } = table;
  const even = breakEven(scenarios.basis);
  const suspects = names.map((name, at) => {
    const column = columnOf(scenarios, at).filter(Number.isFinite);
    const mean = history ? sum(column) / column.length : even;
    const spread = history ? Math.max(greatest(column) - mean, mean - least(column)) : Infinity;
    const shift = Math.abs(expected[at] - mean);
    if (scenarios.basis !== "money" && shift > Math.max(0.25, 2 * spread)) {
      const words = { value: expected[at], asset: brief(name), example: plain(mean, 4) };
      throw badInput("expected_returns", say(mandateMessages.expectedUnits, words));
    }
    const isYearly = scenarios.basis !== "money" && looksYearly(expected[at] - even, mean - even, periodsPerYear);
    return { isFar: spread > 1e-9 && shift > spread / 2, isYearly };
  });
  if (suspects.some(({ isFar }) => isFar) || 2 * suspects.filter(({ isYearly }) => isYearly).length >= names.length)
    warnings.push(estimateMessages.expectedLooksYearly);
}

/** A matrix's rows are made with these means already, so it needs only the check. */
export const expectedReturnsEstimator: Estimator = ({ options, table }) => {
  const [reading, { basis }] = [{ ...table, hint: markForUnits(table) }, table.scenarios];
  if (!table.history) {
    if (options.expected_returns) checkPerRow(meansOf(table.scenarios), table);
    return undefined;
  }
  const expected = readExpectedReturns(options, reading, basis);
  if (!expected) return undefined;
  if (options.expected_returns) checkPerRow(expected, table);
  const ofBenchmark = readBenchmarkReturn(options, reading, basis);
  return ({ scenarios, assets }) => {
    const means = pick(expected, assets);
    const leftAlone = scenarios.benchmark && ofBenchmark === undefined;
    const sentence = `Shifted each column to its expected return${leftAlone ? ", but not the benchmark" : ""}.`;
    if (ofBenchmark === undefined) return { scenarios: withMeans(scenarios, means), sentence };
    const all = Float64Array.of(...means, ofBenchmark);
    return { scenarios: shiftedWithBenchmark(scenarios, (rows) => withMeans(rows, all)), sentence };
  };
};
