// PORTOPT.BACKTEST, PATH, REBALANCES and YEARS, which share one walk.
import { MOST } from "../../cells/capacity";
import { badData } from "../../cells/cell-error";
import type { Grid } from "../../cells/cells";
import { say } from "../../cells/say";
import type { Call } from "../arguments/bind";
import { backtestMessages } from "../messages/estimates";
import { factGrid } from "../results/facts";
import { calendarYearGrid } from "./calendar-years";
import { remembering } from "./memory";
import { backtestOf, requireTracks, type Backtest } from "./run";

/** A formula has nowhere else to warn, so warnings take a last row. */
export function summaryGrid({ tracks, warnings }: Backtest): Grid {
  return [...factGrid(tracks), ...(warnings.length ? [["Notes", warnings.join(" ")]] : [])];
}

export function pathGrid({ labels, tracks: [strategy, ...others] }: Backtest): Grid {
  if (labels.length >= MOST.resultRows) throw badData(say(backtestMessages.longPath, { rows: labels.length }));
  return [
    ["Date", "Return", "Wealth", ...others.map(({ name }) => name)],
    ...labels.map((label, row) => [
      label,
      strategy.returns[row],
      strategy.wealth[row],
      ...others.map(({ wealth }) => wealth[row]),
    ]),
  ];
}

export const rebalanceGrid = ({ names, labels, rebalances }: Backtest): Grid => [
  ["Date", "Status", "Turnover", "Cost", ...names],
  ...rebalances.map(({ row, status, turnover, cost, weights }) => [labels[row], status, turnover, cost, ...weights]),
];

function yearGrid(backtest: Backtest): Grid {
  const grid = calendarYearGrid(backtest);
  if (grid.length === 1) throw badData(backtestMessages.yearsNeedDates);
  return grid;
}

const shared = remembering(backtestOf);

export const backtestBodies = {
  "PORTOPT.BACKTEST": (call: Call): Grid => summaryGrid(requireTracks(shared(call))),
  "PORTOPT.PATH": (call: Call): Grid => pathGrid(requireTracks(shared(call))),
  "PORTOPT.REBALANCES": (call: Call): Grid => rebalanceGrid(shared(call)),
  "PORTOPT.YEARS": (call: Call): Grid => yearGrid(requireTracks(shared(call))),
};
