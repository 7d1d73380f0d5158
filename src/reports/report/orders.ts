// The trades that lead from the client's positions to the proposal, in shares and money.
import { ordersFor, tradesInWords } from "../../functions/orders";
import { word } from "../cells";
import type { Pack, Solved } from "../pack";
import { plainWords } from "../plain-words";
import { lines, money, number, type Block, type Section } from "./grid";
import { shareCell } from "./holdings";
import { table, type Line } from "./table";

const shares = (count: number): ReturnType<typeof number> =>
  number(count, Number.isInteger(count) ? "#,##0" : "#,##0.0000");

function orderTable({ solved, options }: Pack, { name, analysis }: Solved): Block[] {
  const planned = ordersFor({ ...analysis, options: { ...analysis.options, ...options } });
  if (!planned) return [];
  const { cashHeld, cashLeft, cashWeight, costs, warnings } = planned;
  // Sales come first, since they pay for the purchases.
  const trades = tradesInWords(planned).sort(
    (a, b) => Math.sign(a.trade) - Math.sign(b.trade) || Math.abs(b.amount) - Math.abs(a.amount),
  );
  const total = (sign: number): number => trades.reduce((sum, { amount }) => sum + Math.max(sign * amount, 0), 0);
  const deposit = cashLeft - (cashHeld + total(-1) - total(1) - costs);
  const sum = (label: string, amount: number): Line[] =>
    Math.abs(amount) < 0.005 ? [] : [{ label, cells: [null, null, null, { ...money(amount), style: "label" }] }];
  return table(
    [solved.length > 1 ? name : "Trade in", "Order", "Shares", "Price", "Amount", "Shares after", "Weight after"],
    [
      ...trades.map(({ asset, held, trade, price, amount, weightAfter }) => ({
        label: asset,
        cells: [
          ...[word(trade < 0 ? "Sell" : "Buy"), shares(Math.abs(trade)), number(price, "#,##0.00##")],
          ...[money(Math.abs(amount)), shares(held + trade), shareCell(weightAfter)],
        ],
      })),
      ...sum("Cash before", cashHeld),
      ...sum(deposit < 0 ? "Taken out" : "Paid in", Math.abs(deposit)),
      ...sum("Sales", total(-1)),
      ...sum("Purchases", total(1)),
      ...sum("Trading costs", costs),
      {
        label: "Cash left",
        cells: [null, null, null, { ...money(cashLeft), style: "label" }, null, shareCell(cashWeight)],
      },
    ],
    [
      ...lines(trades.length > 0 ? "" : "There is nothing to trade."),
      ...warnings.flatMap((warning) => lines(plainWords(warning, analysis.names), "caution")),
    ],
  );
}

export const ordersSection = (pack: Pack): Section => ({
  title: "Orders",
  introduction:
    "At the prices shown, which will have moved since. Rounding leaves the weights a little off the proposal.",
  blocks: pack.solved.flatMap((portfolio) => orderTable(pack, portfolio)),
});
