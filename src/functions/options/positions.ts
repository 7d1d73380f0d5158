// The options about a client's list of positions, and the orders that lead from it to the target.
import type { Declarations } from "./option";

export const positionOptions = {
  others: {
    label: "Positions not in the data",
    help: "What to do with positions that are not in the data: error, sell (they count as cash) or ignore (the rest is rescaled).",
    topic: "positions",
    shape: "word",
    default: "error",
    choices: { error: [], sell: ["sold", "cash"], ignore: ["ignored", "keep"] },
  },
  prices: {
    label: "Prices",
    help: "Names and prices, for what the list of positions has no price for.",
    topic: "orders",
    shape: "per asset",
  },
  deposit: {
    label: "Deposit",
    help: "Money paid in, or if negative taken out.",
    topic: "orders",
    shape: "number",
    default: 0,
  },
  lot: {
    label: "Lot",
    help: "Shares trade in multiples of this. 0 allows fractions.",
    aliases: ["lot_size"],
    topic: "orders",
    shape: "number",
    default: 1,
    allowed: { least: 0 },
  },
  min_trade: {
    label: "Minimum trade",
    help: "The least trade, in money.",
    aliases: ["minimum_trade"],
    topic: "orders",
    shape: "number",
    allowed: { least: 0 },
  },
} as const satisfies Declarations;
