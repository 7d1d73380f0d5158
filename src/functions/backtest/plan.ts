// Reads when a backtest solves, and on which rows.
import type { Plan } from "../../backtest/walk";
import { badInput } from "../../cells/cell-error";
import { counted, say } from "../../cells/say";
import type { Table } from "../../table";
import type { Call } from "../arguments/bind";
import { readNumberOption, readSwitch } from "../arguments/option-values";
import { matrixInput, readHistory } from "../arguments/scenarios";
import { assumptionMessages, backtestMessages, estimateMessages } from "../messages/estimates";

const MOST_REBALANCES = 5_000;

export const countSolves = (rows: number, { window, rebalance }: Plan): number =>
  Math.ceil((rows - window) / rebalance);

export function readPlan(call: Call): { table: Table; plan: Plan } {
  const options = call.options();
  const window = readNumberOption(options, "window");
  if (window === undefined) throw badInput("window", backtestMessages.noWindow);
  const input = matrixInput(options);
  if (input) throw badInput("input", say(assumptionMessages.needsHistory, { subject: "A backtest", input }));
  const table = readHistory(call, true);
  if (table.input === "pnl") throw badInput("input", say(estimateMessages.notForMoney, { subject: "A backtest" }));
  const rows = table.scenarios.count;
  if (window >= rows)
    throw badInput("window", say(backtestMessages.longWindow, { window, rows: counted(rows, "row") }));
  const rebalance = readNumberOption(options, "rebalance") ?? Math.max(Math.round((table.periodsPerYear ?? 0) / 12), 1);
  const plan = { window, rebalance, expanding: readSwitch(options, "expanding"), drift: readSwitch(options, "drift") };
  const solves = countSolves(rows, plan);
  if (solves > MOST_REBALANCES) {
    const least = Math.ceil((rows - window) / MOST_REBALANCES);
    throw badInput("rebalance", say(backtestMessages.tooManyRebalances, { count: solves, least }));
  }
  return { table, plan };
}

export function describePlan({ window, rebalance, expanding }: Plan, held: number): string {
  const seen = expanding ? `all earlier rows (${window} at first)` : `the ${counted(window, "row")} before`;
  return `chosen every ${rebalance > 1 ? `${rebalance} rows` : "row"} on ${seen}, and held for ${counted(held, "row")} in all`;
}
