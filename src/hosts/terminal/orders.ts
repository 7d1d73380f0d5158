// The orders that `solve` prints where the holdings have quantities.
import { badInput, CellError } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { say } from "../../cells/say";
import type { Analysis } from "../../functions/analysis";
import { ordersFor, tradesInWords, type Orders } from "../../functions/orders";
import { orderMessages } from "../../functions/orders/messages";
import { aligned } from "./terminal";

/** Orders that were not asked for by a flag never cost the user the portfolio: their refusal becomes a warning. */
export function findOrders(
  analysis: Analysis,
  options: readonly Argument[],
): { orders?: Orders; warnings: readonly string[] } {
  try {
    const orders = ordersFor(analysis, options);
    if (!orders && options.length > 0)
      throw badInput("holdings", say(orderMessages.needsPositions, { option: `"${options[0]}"` }));
    return { orders, warnings: orders?.warnings ?? [] };
  } catch (error) {
    if (options.length > 0 || !(error instanceof CellError)) throw error;
    return { warnings: [`No orders were made. ${error.message}`] };
  }
}

const figure = (value: number, most: number): string =>
  value.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: most });

export function orderLines(orders: Orders): string[] {
  const trades = tradesInWords(orders).map(
    ({ text, price, amount }) => [text, `at ${figure(price, 6)} for ${figure(Math.abs(amount), 2)}`] as const,
  );
  return aligned([
    ["Orders", trades.length ? "" : "none"],
    ...trades,
    ...(orders.costs ? [["Costs", figure(orders.costs, 2)] as const] : []),
    ["Cash left", figure(orders.cashLeft, 2)],
  ]);
}
