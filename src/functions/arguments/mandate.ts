// Reads the weights that are allowed: bounds, rules and turnover.
import type { Mandate } from "../../solver/problem/problem";
import { badInput } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { mandateMessages } from "../messages/arguments";
import { brief, listed, say } from "../../cells/say";
import type { Table } from "../../table/table";
import type { Options } from "./options";
import { perAsset } from "./per-asset";
import { readRules, type NamedRule } from "./rules";
import { oneCell, toNumber } from "./values";

export interface NamedMandate extends Mandate {
  readonly rules: readonly NamedRule[];
}

export function readWeights(
  argument: Argument,
  table: Table,
  field: string,
  blank: number,
  oneForAll = false,
): Float64Array {
  const cells = perAsset(argument, table.listing.layout, field, oneForAll);
  return Float64Array.from(cells, (cell) => toNumber(cell, field, "decimal") ?? blank);
}

export const total = (weights: Float64Array): number => weights.reduce((sum, weight) => sum + weight, 0);

/** Without short sales a cap of 15 could never bind, so it would pass in silence for the 15% that was meant. */
function refusePercent(value: number, field: string): void {
  if (value > 2 && value < 100)
    throw badInput(field, say(mandateMessages.weightInPercent, { field, value, fraction: value / 100 }));
}

function readTurnover(options: Options, table: Table): Mandate["turnover"] {
  const cap = toNumber(oneCell(options.max_turnover, "max_turnover"), "max_turnover", "decimal");
  if (cap === undefined) {
    if (options.holdings && options.max_turnover === undefined)
      throw badInput("max_turnover", mandateMessages.noTurnover);
    return undefined;
  }
  if (cap < 0) throw badInput("max_turnover", say(mandateMessages.negativeTurnover, { value: cap }));
  if (!options.holdings) throw badInput("holdings", mandateMessages.noHoldings);
  const holdings = readWeights(options.holdings, table, "holdings", 0);
  const sum = total(holdings);
  if (sum > 2) throw badInput("holdings", say(mandateMessages.weightTotal, { field: "holdings", total: sum }));
  if (Math.abs(sum - 1) > 1e-6)
    table.notes.push(say("The holdings sum to {sum}; the difference from 1 counts as turnover.", { sum }));
  return { holdings, cap };
}

export function readMandate(options: Options, table: Table): NamedMandate {
  const { names } = table.listing;
  const minimum = readWeights(options.min_weight, table, "min_weight", 0, true);
  const maximum = readWeights(options.max_weight, table, "max_weight", Infinity, true);
  const rules = options.constraints ? readRules(options.constraints, names) : [];
  const turnover = readTurnover(options, table);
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
  return { minimum, maximum, rules, turnover };
}
