// The orders that lead from a list of positions to target weights.
import { badInput } from "../../cells/cell-error";
import type { PackedRange } from "../../cells/cells";
import { brief, say } from "../../cells/say";
import type { Universe } from "../../table";
import { findList, isCash, type Position, type Positions } from "../../table/assets";
import { readChoice, readNumberOption } from "../arguments/option-values";
import type { Options } from "../arguments/options";
import { perAsset } from "../arguments/per-asset";
import { namesOf } from "../arguments/positions";
import { readRates } from "../arguments/trading";
import { toNumber } from "../arguments/values";
import { orderMessages } from "./messages";
import { roundTrades, type Line } from "./round";

export interface Order {
  readonly asset: string;
  /** Shares, as is `trade`, where negative sells. */
  readonly held: number;
  readonly trade: number;
  /** NaN for an asset that is neither held nor wanted, and has none. */
  readonly price: number;
  /** The trade times the price, before costs. */
  readonly amount: number;
  readonly weightAfter: number;
}

export interface Orders {
  /** One for each asset of the target, traded or not, and then for each other position. */
  readonly orders: readonly Order[];
  /** In the list, before any deposit. */
  readonly cashHeld: number;
  readonly cashLeft: number;
  readonly cashWeight: number;
  readonly costs: number;
  readonly warnings: readonly string[];
}

export interface OrderRequest {
  /** What the positions were matched to. The assets in use are those with a target. */
  readonly universe: Universe;
  readonly targets: Float64Array;
  readonly positions: Positions;
  /** The argument or option that holds them. */
  readonly field: string;
  readonly options: Options;
  /** For each asset in use, where neither the list nor the option `prices` has one. */
  readonly lastPrices?: Float64Array;
}

/** Prices further apart than this factor are in different units, or are index levels. */
const SAME_PRICE = 1.25;

type NamedLine = Line & { readonly name: string };

/** Everything that may be traded, as a universe for the options that have a value per asset. */
function withOthers(universe: Universe, others: readonly Position[]): Universe {
  const names = [...universe.names];
  const kept = [...universe.kept, ...others.map(({ name, asset }) => asset ?? names.push(name) - 1)];
  return { ...universe, names, kept };
}

function readPrices({ prices }: Options, universe: Universe): number[] {
  return (prices ? perAsset(prices, universe, "prices") : []).map((cell, at) => {
    const value = toNumber(cell, "prices") || NaN;
    if (value < 0)
      throw badInput("prices", say(orderMessages.badPrice, { value, name: brief(universe.names[universe.kept[at]]) }));
    return value;
  });
}

function linesOf(
  { universe, targets, positions, field, options, lastPrices }: OrderRequest,
  warnings: string[],
): NamedLine[] {
  const owned = new Map(positions.held.map((position) => [position.asset, position]));
  const inUse = new Set(universe.kept);
  const isSold = readChoice(options, "others") !== "ignore";
  const others = positions.held.filter(({ asset, size }) => isSold && !inUse.has(asset!) && size !== 0);
  const all = withOthers(universe, others);
  // A line of numbers with no names is for the assets with a target; names, or one number, may reach the others too.
  const reach = (range?: PackedRange | null): Universe =>
    range && range.numbers.length > 1 && !findList(range, all.names) ? universe : all;
  const given = readPrices(options, reach(options.prices));
  const costs = readRates(options, { universe: reach(options.costs) });
  const held = [...universe.kept.map((asset) => owned.get(asset)), ...others];
  const lines = held.map((position, at): NamedLine => {
    const price = position?.price || given[at] || (lastPrices?.[at] ?? NaN);
    const shares = !position || position.size === 0 ? 0 : position.quantity || position.size / price;
    return { name: all.names[all.kept[at]], held: shares, price, target: targets[at] ?? 0, cost: costs?.[at] ?? 0 };
  });
  const fromData = lines.filter(({ target }, at) => target && !held[at]?.price && !given[at]);
  const unlike = lines.findIndex(
    ({ price }, at) => Math.abs(Math.log(price / (lastPrices?.[at] ?? NaN))) > Math.log(SAME_PRICE),
  );
  if (fromData.length > 0 && unlike >= 0) {
    const { name, price: own } = lines[unlike];
    warnings.push(
      say(orderMessages.pricesDiffer, {
        name: brief(name),
        last: lastPrices![unlike],
        field,
        own,
        names: namesOf(fromData),
      }),
    );
  }
  return lines;
}

export function planOrders(request: OrderRequest): Orders {
  const { positions, field, options } = request;
  if (positions.unit === "weight") throw badInput(field, say(orderMessages.onlyWeights, { field }));
  const warnings: string[] = [];
  const listed = linesOf(request, warnings);
  // A target for an asset named Cash, which has no price, is met by holding cash.
  const cashLines = listed.filter(({ name, price }) => isCash(name) && !price);
  const cashInLines = positions.held.filter(({ name, price }) => isCash(name) && !price);
  const cashHeld = cashInLines.reduce((sum, { size, quantity }) => sum + (size || quantity || 0), positions.cash);
  const lines = listed.filter((line) => !cashLines.includes(line));
  const uncounted = lines.filter(({ held }) => Number.isNaN(held));
  if (uncounted.length > 0)
    throw badInput(field, say(orderMessages.noQuantities, { field, names: namesOf(uncounted) }));
  const unpriced = lines.filter(({ held, target, price }) => (held || target) && !(price > 0));
  if (unpriced.length > 0) throw badInput("prices", say(orderMessages.noPrice, { field, names: namesOf(unpriced) }));

  const priced = lines.map((line) => ({ ...line, price: line.price || 0 }));
  const deposit = readNumberOption(options, "deposit");
  const worth = priced.reduce((sum, { held, price }) => sum + held * price, cashHeld);
  if (!(worth + deposit > 0)) throw badInput("deposit", say(orderMessages.tooLittle, { worth, deposit }));
  const rules = { lot: readNumberOption(options, "lot"), minTrade: readNumberOption(options, "min_trade") ?? 0 };
  const rounded = roundTrades(priced, cashHeld + deposit, rules);
  if (!rounded) throw badInput("deposit", orderMessages.cannotPay);
  const { trades, left } = rounded;
  const costs = priced.reduce((sum, { price, cost }, at) => sum + cost * price * Math.abs(trades[at]), 0);
  const after = worth + deposit - costs;
  const orders = priced.map(({ name, held, price }, at) => {
    // Adding 0 turns -0 into 0.
    const trade = trades[at] + 0;
    return {
      asset: name,
      held,
      trade,
      price: price || NaN,
      amount: trade * price,
      weightAfter: ((held + trade) * price) / after,
    };
  });
  return { orders, cashHeld, cashLeft: left, cashWeight: left / after, costs, warnings };
}

/** "Sell 120 Oak". Sales come first, since they pay for the purchases. */
export const tradesInWords = ({ orders }: Orders): (Order & { readonly text: string })[] =>
  [...orders.filter(({ trade }) => trade < 0), ...orders.filter(({ trade }) => trade > 0)].map((order) => {
    const shares = Math.abs(order.trade).toLocaleString("en-US", { maximumFractionDigits: 6 });
    return { ...order, text: `${order.trade < 0 ? "Sell" : "Buy"} ${shares} ${order.asset}` };
  });
