// Reads a number per asset, and a portfolio.
import { badInput } from "../../cells/cell-error";
import type { Argument, PackedRange } from "../../cells/cells";
import { packRange } from "../../cells/pack";
import { cellAt, columnOf, firstCell, isWord, rowOf, textOf, toRange, type Value } from "../../cells/range";
import { brief, say } from "../../cells/say";
import type { Table, Universe } from "../../table";
import { mandateMessages } from "../messages/arguments";
import { declaredOptions, type OptionOf } from "../options";
import { markOfOption, requireAllowed } from "./option-values";
import type { Options } from "./options";
import { perAsset, perListedAsset } from "./per-asset";
import { refuseError, toNumber } from "./values";

export const total = (weights: Float64Array): number => weights.reduce((sum, weight) => sum + weight, 0);

export const isLong = (weights: Float64Array): boolean => weights.every((weight) => weight >= 0);

/** A number for each asset, with `blank` where there is none. Undefined if the option is not set. */
export function readPerAsset(
  options: Options,
  name: OptionOf<"per asset">,
  table: Pick<Table, "universe">,
  blank: number,
): Float64Array | undefined {
  const range = options[name];
  if (!range) return undefined;
  const read = (cell: Value): number => {
    const value = toNumber(cell, name, markOfOption(name));
    return value === undefined ? blank : requireAllowed(name, value);
  };
  if (declaredOptions[name].oneForAll && range.numbers.length === 1)
    return new Float64Array(table.universe.kept.length).fill(read(firstCell(range)));
  return new Float64Array(perAsset(range, table.universe, name).map(read));
}

/** The assets' rows of what PORTOPT spills. Any other range comes back as it is. */
export function withoutReport(range: PackedRange, field: string): PackedRange {
  if (range.columns !== 2 || range.rows === 0) return range;
  refuseError(firstCell(range), field);
  const end = columnOf(range, 0).lastIndexOf("Optimal value");
  if (end < 1 || end + 1 === range.rows || cellAt(range, end + 1, 0) !== "Dual bound") return range;
  return packRange(
    Array.from({ length: end }, (_, row) => rowOf(range, row)),
    true,
  );
}

export const isEqualWeights = (range: PackedRange): boolean =>
  range.numbers.length === 1 && /^equal(?:[ _-]?weights?)?$/i.test(textOf(firstCell(range)));

/** Without that asset's returns, it would be some other portfolio that is measured, tracked or traded from. */
function refuseLeftOut(cells: readonly Value[], { names, kept }: Universe, field: string): void {
  const inUse = new Set(kept);
  cells.forEach((cell, asset) => {
    if (inUse.has(asset) || isWord(cell) || !toNumber(cell, field, "decimal")) return;
    const message = field === "weights" ? mandateMessages.weightLeftOut : mandateMessages.optionLeftOut;
    throw badInput(field, say(message, { field, asset: brief(names[asset]) }));
  });
}

/** A portfolio: a weight per asset, "equal", or the spill of PORTOPT. A blank is 0. */
export function readWeights(
  argument: Argument,
  table: Pick<Table, "universe">,
  field: string,
  mayBeEmpty = false,
): Float64Array {
  const range = toRange(argument, field);
  const assets = table.universe.kept.length;
  if (isEqualWeights(range)) return new Float64Array(assets).fill(1 / assets);
  const cells = perListedAsset(withoutReport(range, field), table.universe, field);
  // Risk budgets are rescaled, so the rest of them still stand.
  if (field !== "risk_budgets") refuseLeftOut(cells, table.universe, field);
  const weights = Float64Array.from(table.universe.kept, (asset) => toNumber(cells[asset], field, "decimal") ?? 0);
  if (!mayBeEmpty && weights.every((weight) => weight === 0))
    throw badInput(field, say(mandateMessages.blankWeights, { field }));
  return weights;
}
