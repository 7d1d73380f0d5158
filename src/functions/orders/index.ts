// Orders for a formula, and for a problem that has been solved.
import { badInput } from "../../cells/cell-error";
import type { Argument, Grid } from "../../cells/cells";
import { toRange } from "../../cells/range";
import { say } from "../../cells/say";
import type { Solution } from "../../model/solution";
import { findList, isCash, readPositions, type Positions } from "../../table/assets";
import type { Call } from "../arguments/bind";
import { readOptions } from "../arguments/options";
import { listedPrices } from "../arguments/positions";
import type { ParsedProblem } from "../arguments/problem";
import { hasQuantities } from "../arguments/trading";
import { isEqualWeights, withoutReport } from "../arguments/weights";
import { declaredOptions, everyOption } from "../options";
import { isBlank, namesIn, readFractions } from "../results/trades";
import { orderMessages } from "./messages";
import { planOrders, type Orders } from "./orders";

export { tradesInWords, type Order, type Orders } from "./orders";

/**
 * The orders from the option `holdings` to the optimal weights. Undefined unless the holdings have quantities.
 * `more` is the options of PORTOPT.ORDERS, as names and values in turn. Throws a CellError, as for a missing price.
 */
export function ordersFor(
  { table, options, solution }: ParsedProblem & { readonly solution: Pick<Solution, "weights"> },
  more: readonly Argument[] = [],
): Orders | undefined {
  if (!hasQuantities(options, table)) return undefined;
  const { universe, lastPrices } = table;
  const field = "holdings";
  const list = findList(options.holdings!, universe.names)!;
  const positions = readPositions(list, { field, wantsMoney: true, lastPrices: listedPrices(table) });
  const all = { ...options, ...readOptions(more) };
  return planOrders({ universe, targets: solution.weights, positions, field, options: all, lastPrices });
}

const NOTHING_HELD: Positions = { unit: "money", held: [], cash: 0, notes: [], warnings: [] };

/** PORTOPT.ORDERS. It has no data, so the assets are those that the weights name. */
export function orders(call: Call): Grid {
  const field = "positions";
  const options = call.options();
  if (options.holdings && !options.holdings.shared) throw badInput("holdings", orderMessages.notForOrders);
  const weights = withoutReport(toRange(call.data, "weights"), "weights");
  const held = withoutReport(toRange(call.given.positions, field), field);
  const names = isEqualWeights(weights)
    ? namesIn(held, field).filter((name) => !isCash(name))
    : namesIn(weights, "weights");
  const list = findList(held, names);
  const nameless = !list && !isBlank(held) ? field : names.length === 0 && "weights";
  if (nameless) throw badInput(nameless, say(orderMessages.noNames, { field: nameless }));
  const universe = { names, kept: [...names.keys()], columns: [], width: 0 };
  const targets = readFractions(weights, universe, "weights");
  const positions = list ? readPositions(list, { field, wantsMoney: true }) : NOTHING_HELD;
  // A spill has no notes to warn in, and orders from a list that does not add up would be wrong.
  if (positions.discrepancy) throw badInput(field, positions.discrepancy);
  const plan = planOrders({ universe, targets, positions, field, options });
  return [
    ["Asset", "Held", "Trade", "Price", "Amount", "Weight after"],
    ...plan.orders.map((order) => [
      order.asset,
      order.held,
      order.trade,
      order.price || "",
      order.amount,
      order.weightAfter,
    ]),
    ["Cash", plan.cashHeld, "", "", plan.cashLeft, plan.cashWeight],
  ];
}

const ORDER_OPTIONS: readonly Argument[] = everyOption.filter((name) => declaredOptions[name].topic === "orders");

/** Separates the options of orders, each with its value, from PORTOPT's arguments, which may not include them. */
export function splitOrderOptions(
  args: readonly Argument[],
  firstOption = 5,
): [problem: Argument[], orders: Argument[]] {
  const isForOrders = (at: number): boolean =>
    at >= firstOption && ORDER_OPTIONS.includes(args[at - ((at - firstOption) % 2)]);
  return [args.filter((_, at) => !isForOrders(at)), args.filter((_, at) => isForOrders(at))];
}
