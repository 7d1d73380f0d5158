// Which assets a backtest may hold after each window, where their histories differ in length.
import { lifetimes, type RowSpan } from "../../model/history";
import type { HistoryTable } from "../../table";
import { readChoice } from "../arguments/option-values";
import type { Options } from "../arguments/options";
import { requirePeriodsPerYear } from "../arguments/years";
import { FEWEST_TO_BACKFILL } from "../estimates/backfill";

/** The places of the assets that may be held from the row after a window. */
export type Eligible = (window: RowSpan) => number[];

/** An asset needs a whole window under "available", and a year of rows under "backfill". It must not have ended. */
export function readEligible(options: Options, table: HistoryTable): Eligible {
  const lives = lifetimes(table.history).slice(0, table.names.length);
  const missing = readChoice(options, "missing");
  const isBackfilled = missing === "backfill" && options.window && lives.some(({ first }) => first > 0);
  const year = isBackfilled ? requirePeriodsPerYear(options, table, '"missing", "backfill" in a backtest') : Infinity;
  const needed = (rows: number): number =>
    missing === "drop" ? 0 : Math.min(rows, Math.max(year, FEWEST_TO_BACKFILL));
  return ({ first, end }) =>
    [...lives.keys()].filter((asset) => end < lives[asset].end && end - lives[asset].first >= needed(end - first));
}
