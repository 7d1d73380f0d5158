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
} as const satisfies Declarations;
