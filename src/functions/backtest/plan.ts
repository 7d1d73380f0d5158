// Reads when a backtest rebalances, and on which rows.
import type { Plan } from "../../backtest/walk";
import { badInput } from "../../cells/cell-error";
import { counted, say } from "../../cells/say";
import { lifetimes, partOf, type History } from "../../model/history";
import { periodNumber, type HistoryTable, type Period } from "../../table";
import type { Call } from "../arguments/bind";
import { readChoice, readNumberOption, readNumberOrWord, readSwitch } from "../arguments/option-values";
import type { Options } from "../arguments/options";
import { matrixInput, readHistory } from "../arguments/scenarios";
import { assumptionMessages, backtestMessages, estimateMessages } from "../messages/estimates";
import type { Strategy } from "./strategy";

const MOST_REBALANCES = 5_000;

const CALENDAR = {
  monthly: { period: "month", perYear: 12 },
  quarterly: { period: "quarter", perYear: 4 },
  yearly: { period: "year", perYear: 1 },
} as const satisfies Record<string, { period: Period; perYear: number }>;

/** The rows between rebalances, or a word for when they are. */
type Interval = number | keyof typeof CALENDAR | "never";

/** About a month of rows. */
export const defaultInterval = (periodsPerYear = 0): number => Math.max(Math.round(periodsPerYear / 12), 1);

function scheduleOf(interval: Interval, { count, dates, periodsPerYear }: History, window: number): number[] {
  const held = count - window;
  if (interval === "never") return [0];
  if (typeof interval === "number")
    return Array.from({ length: Math.ceil(held / interval) }, (_, turn) => turn * interval);
  const { period, perYear } = CALENDAR[interval];
  const isDated = dates && !dates.includes(NaN);
  if (!isDated && !periodsPerYear)
    throw badInput("rebalance", say(backtestMessages.rebalanceNeedsDates, { period: interval }));
  const periodOf = (row: number): number =>
    isDated ? periodNumber(dates[window + row], period) : Math.floor((row * perYear) / periodsPerYear!);
  return [...Array(held).keys()].filter((row) => row === 0 || periodOf(row) !== periodOf(row - 1));
}

function readBand(options: Options, interval: Interval): number | undefined {
  const band = readNumberOption(options, "band");
  if (band && band >= 1) throw badInput("band", say(backtestMessages.bandInPercent, { value: band }));
  const stated = [
    band && "band",
    interval === "never" && '"rebalance", "never"',
    !readSwitch(options, "drift") && '"drift", FALSE',
  ];
  const [option, other] = stated.filter((text) => typeof text === "string");
  if (other) throw badInput(band ? "band" : "drift", say(backtestMessages.contradictory, { option, other }));
  return band;
}

/**
 * Without the rows that come before the benchmark, or under "drop" before the youngest asset that may be held. A start
 * early in the first window costs that window some rows, and so leaves the history whole.
 */
function fromFirstUsable(table: HistoryTable, options: Options, window: number, weights?: Float64Array): History {
  const { history, notes } = table;
  const isNeeded = (column: number): boolean =>
    column === history.assets || (readChoice(options, "missing") === "drop" && weights?.[column] !== 0);
  const first = lifetimes(history).reduce(
    (latest, life, column) => Math.max(latest, isNeeded(column) ? life.first : 0),
    0,
  );
  if (2 * first <= window) return history;
  notes.push(`The backtest starts ${counted(first, "row")} into the data, where every series has begun.`);
  return partOf(history, { first, end: history.count });
}

export interface Planned {
  /** Its history is the part that the backtest walks through. */
  readonly table: HistoryTable;
  readonly plan: Plan;
  /** When it rebalances, and on which rows: the end of a sentence. */
  readonly description: string;
}

function describe({ window, expanding, band }: Plan, interval: Interval, held: number): string {
  const every = typeof interval === "number" ? `every ${interval > 1 ? `${interval} rows` : "row"}` : interval;
  const seen = expanding ? `all earlier rows (${window} at first)` : `the ${counted(window, "row")} before`;
  const when = window
    ? `chosen ${interval === "never" ? "once" : every} on ${seen}`
    : interval === "never"
      ? "never rebalanced"
      : `rebalanced ${every}`;
  const outside = band ? say(" if a weight is over {band}% from its target", { band: 100 * band }) : "";
  return `${when}${outside}, and held for ${counted(held, "row")} in all`;
}

export function readPlan(call: Call, strategy: Strategy): Planned {
  const options = call.options();
  const window = readNumberOption(options, "window") ?? 0;
  if (!window && strategy.needsRows) throw badInput("window", backtestMessages.noWindow);
  const input = matrixInput(options);
  if (input) throw badInput("input", say(assumptionMessages.needsHistory, { subject: "A backtest", input }));
  const whole = readHistory(call, { orderMatters: true, keepsEveryAsset: true });
  if (whole.input === "pnl") throw badInput("input", say(estimateMessages.notForMoney, { subject: "A backtest" }));
  const history = fromFirstUsable(whole, options, window, strategy.fixedWeights?.(whole));
  const rows = history.count;
  if (window >= rows)
    throw badInput("window", say(backtestMessages.longWindow, { window, rows: counted(rows, "row") }));
  const interval = readNumberOrWord(options, "rebalance") ?? defaultInterval(history.periodsPerYear);
  const schedule = scheduleOf(interval, history, window);
  // Rebalancing to given weights solves nothing, so that it may be done in every row of any history.
  if (schedule.length > MOST_REBALANCES && strategy.needsRows) {
    const least = Math.ceil((rows - window) / MOST_REBALANCES);
    throw badInput("rebalance", say(backtestMessages.tooManyRebalances, { count: schedule.length, least }));
  }
  const [expanding, drift] = [readSwitch(options, "expanding"), readSwitch(options, "drift")];
  const plan = { window, schedule, expanding, drift, band: readBand(options, interval) };
  return { table: { ...whole, history }, plan, description: describe(plan, interval, rows - window) };
}
