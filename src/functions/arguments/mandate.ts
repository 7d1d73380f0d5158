// Reads the weights that are allowed.
import type { Mandate } from "../../solver/problem/problem";
import { badInput } from "../../cells/cell-error";
import { mandateMessages } from "../messages/arguments";
import { brief, listed, say } from "../../cells/say";
import type { Table } from "../../table";
import { readNumberOption } from "./option-values";
import type { Options } from "./options";
import { readRules, type NamedRule } from "./rules";
import { tradingFrom, type Trading } from "./trading";
import { readPerAsset } from "./weights";

export interface NamedMandate extends Mandate {
  readonly rules: readonly NamedRule[];
}

/** Without short sales a cap of 15 could never bind, so it would pass in silence for the 15% that was meant. */
function refusePercent(value: number, field: string): void {
  if (value > 2 && value < 100)
    throw badInput(field, say(mandateMessages.weightInPercent, { field, value, fraction: value / 100 }));
}

export function readMandate(options: Options, table: Table, trading: Trading): NamedMandate {
  const { names } = table;
  const everywhere = (value: number): Float64Array => new Float64Array(names.length).fill(value);
  const minimum = readPerAsset(options, "min_weight", table, 0) ?? everywhere(0);
  const maximum = readPerAsset(options, "max_weight", table, Infinity) ?? everywhere(Infinity);
  const rules = readRules(options, table);
  const { turnover, costs } = tradingFrom(trading, trading.holdings ?? (options.costs ? everywhere(0) : undefined));
  if (minimum.every((weight) => weight >= 0)) {
    for (const cap of maximum) refusePercent(cap, "max_weight");
    if (turnover?.holdings.every((weight) => weight >= 0)) refusePercent(turnover.cap, "max_turnover");
    for (const { coefficients, bound } of rules) {
      if (coefficients.every((coefficient) => coefficient === 0 || coefficient === 1))
        refusePercent(bound, "constraints");
    }
  }
  const barred = names.filter((_, asset) => maximum[asset] === 0);
  if (barred.length) table.notes.push(`max_weight is 0 for ${listed(barred.map(brief))}.`);
  return {
    minimum,
    maximum,
    rules,
    turnover,
    costs,
    budget: options.budget ? readNumberOption(options, "budget") : undefined,
    maxGross: readNumberOption(options, "max_gross"),
    minEffectiveAssets: readNumberOption(options, "min_effective_assets"),
    maxAssets: readNumberOption(options, "max_assets"),
    minPosition: readPerAsset(options, "min_position", table, 0),
  };
}
