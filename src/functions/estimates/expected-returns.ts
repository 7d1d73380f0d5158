// Reads the means that the user expects, per row or per year.
import { badInput } from "../../cells/cell-error";
import { packRange } from "../../cells/pack";
import { brief, plain, say } from "../../cells/say";
import { columnOf, meansOf } from "../../estimates/moments";
import { breakEven, type Basis } from "../../measures/sample";
import type { Table } from "../../table";
import type { Options } from "../arguments/options";
import { perAsset, perListedAsset } from "../arguments/per-asset";
import { toNumber, type MarkHint } from "../arguments/values";
import { requirePeriodsPerYear } from "../arguments/years";
import { mandateMessages } from "../messages/arguments";
import { estimateMessages } from "../messages/estimates";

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
  const periods = requirePeriodsPerYear(options, table, field);
  return readComplete(options, field, table).map((value, at) => {
    const asset = brief(table.universe.names[table.universe.kept[at]]);
    if (basis !== "money" && Math.abs(value) > 2)
      throw badInput(field, say(estimateMessages.yearlyInPercent, { value, asset }));
    return breakEven(basis) + value / periods;
  });
}

/** The same for the column that is the benchmark, where the range has a value for it. */
export function readBenchmarkReturn(options: Options, table: Assets, basis: Basis): number | undefined {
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

/** Means per row that are far from the history's were likely meant per year, or in percent. */
export function checkAgainstHistory(expected: Float64Array, { scenarios, names, warnings }: Table): void {
  const far = meansOf(scenarios).filter((mean, at) => {
    const spread = columnOf(scenarios, at).reduce((widest, value) => Math.max(widest, Math.abs(value - mean)), 0);
    const words = { value: expected[at], asset: brief(names[at]), example: plain(mean, 4) };
    const shift = Math.abs(expected[at] - mean);
    if (scenarios.basis !== "money" && shift > Math.max(0.25, 2 * spread))
      throw badInput("expected_returns", say(mandateMessages.expectedUnits, words));
    return spread > 1e-9 && shift > spread / 2;
  });
  if (far.length)
    warnings.push(
      "expected_returns moves some means by a lot: they are per row, not annual. For yearly ones use annual_expected_returns.",
    );
}
