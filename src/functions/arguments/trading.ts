// Reads what is held, and what it costs to change that.
import { badInput } from "../../cells/cell-error";
import { say } from "../../cells/say";
import type { Mandate } from "../../model/problem";
import type { Table } from "../../table";
import { findList, readPositions } from "../../table/assets";
import { mandateMessages } from "../messages/arguments";
import { readNumberOption } from "./option-values";
import type { Options } from "./options";
import { listedPrices, type Assets } from "./positions";
import { readPerAsset, readWeights, total, withoutReport } from "./weights";

export interface Trading {
  readonly holdings?: Float64Array;
  readonly maxTurnover?: number;
  /** The cost of a trade in each asset, as a fraction of its size. */
  readonly costs?: Float64Array;
  /** The rows over which a cost is spread. */
  readonly holdingPeriod: number;
}

function readHoldings(options: Options, table: Table): Float64Array | undefined {
  if (!options.holdings) return undefined;
  const holdings = readWeights(options.holdings, table, "holdings", true);
  const sum = total(holdings);
  const budget = readNumberOption(options, "budget");
  if (sum > 2 * Math.max(1, budget))
    throw badInput("holdings", say(mandateMessages.weightTotal, { field: "holdings", total: sum }));
  if (Math.abs(sum - budget) > 1e-6)
    table.notes.push(
      say("The holdings sum to {sum}; the difference from {budget} counts as turnover.", { sum, budget }),
    );
  return holdings;
}

/** Whether `holdings` is a list with numbers of shares, from which orders can be made. */
export function hasQuantities({ holdings }: Options, { universe, input, lastPrices }: Table): boolean {
  const list = holdings && input !== "pnl" && findList(withoutReport(holdings, "holdings"), universe.names);
  const context = { field: "holdings", wantsMoney: true, lastPrices: listedPrices({ universe, lastPrices }) };
  const positions = list ? readPositions(list, context) : undefined;
  return positions?.unit === "money" && positions.held.some(({ quantity }) => quantity);
}

/** The cost of a trade in each asset in use, as a fraction of its size. */
export function readRates(options: Options, table: Assets): Float64Array | undefined {
  const costs = readPerAsset(options, "costs", table, 0);
  const value = costs?.find((cost) => cost >= 1);
  if (value && table.input !== "pnl") throw badInput("costs", say(mandateMessages.costInPercent, { value }));
  return costs;
}

export function readTrading(options: Options, table: Table): Trading {
  const costs = readRates(options, table);
  return {
    holdings: readHoldings(options, table),
    maxTurnover: readNumberOption(options, "max_turnover"),
    costs: costs?.some(Boolean) ? costs : undefined,
    holdingPeriod: (costs && (readNumberOption(options, "holding_period") ?? table.periodsPerYear)) ?? 1,
  };
}

/** The turnover cap and the costs, starting from these holdings. */
export const tradingFrom = (
  { maxTurnover: cap, costs, holdingPeriod }: Trading,
  holdings: Float64Array | undefined,
): Pick<Mandate, "turnover" | "costs"> => ({
  turnover: holdings && cap !== undefined ? { holdings, cap } : undefined,
  costs: holdings && costs && { holdings, rates: costs.map((cost) => cost / holdingPeriod) },
});

/** The costs per row of reaching given weights. With no holdings, everything is bought. */
export function readCosts(options: Options, table: Table): Mandate["costs"] {
  if (!options.costs) return undefined;
  const trading = readTrading(options, table);
  return tradingFrom(trading, trading.holdings ?? new Float64Array(table.names.length)).costs;
}
