// What a backtest's track may hide: hindsight in its options, and gaps in its data.
import { HELD, type Plan, type Walk } from "../../backtest/walk";
import { brief, counted, listed, say } from "../../cells/say";
import { lifetimes } from "../../model/history";
import { readChoice } from "../arguments/option-values";
import type { Options } from "../arguments/options";
import { backtestMessages } from "../messages/estimates";
import { rowLabel } from "../results/past";
import type { Eligible } from "./eligible";
import type { Planned } from "./plan";
import type { Strategy } from "./strategy";

/** They are the same in every window, though they may have been chosen with the whole history in view. */
const HINDSIGHT = ["expected_returns", "annual_expected_returns", "market_weights", "views", "probabilities"] as const;
const ESTIMATES = [...HINDSIGHT, "unsmooth", "half_life", "shrink_covariance", "shrink_means", "risk_model"] as const;

export function optionWarnings(options: Options, { needsRows, fixedWeights }: Strategy): string[] {
  if (!needsRows) {
    const unused = listed(ESTIMATES.filter((name) => options[name]?.shared === false));
    return unused
      ? [say(backtestMessages.unusedEstimates, { objective: fixedWeights ? "fixed" : "equal", options: unused })]
      : [];
  }
  const same = listed(HINDSIGHT.filter((name) => options[name]));
  return same
    ? [`Every window uses the same ${same}. Unless that was known at the start, the backtest sees the future.`]
    : [];
}

/** A band of 0.5 that was meant as 0.5% gives a portfolio that is never rebalanced. */
export function bandWarnings({ band }: Plan, { rebalances }: Walk): string[] {
  const isIdle = band && rebalances.length > 1 && rebalances.slice(1).every(({ status }) => status === HELD);
  return isIdle ? [say(backtestMessages.bandNeverLeft, { band: 100 * band })] : [];
}

export function gapWarnings(
  options: Options,
  { table, plan }: Planned,
  strategy: Strategy,
  walk: Walk,
  eligible: Eligible,
): string[] {
  const { history, names } = table;
  const { window, schedule, expanding } = plan;
  const named = (assets: Iterable<number>): string => listed([...new Set(assets)].map((asset) => brief(names[asset])));
  const where = (rows: readonly number[]): { rows: string; row: string } => ({
    rows: counted(new Set(rows).size, "row"),
    row: rowLabel(history, window + rows[0]),
  });
  const lives = lifetimes(history);
  // Under "backfill" and "available" the user expects assets to end, and to be sold when they do.
  const expectsEnds = readChoice(options, "missing") !== "drop";
  const gaps = walk.gaps.filter(({ row, asset }) => !expectsEnds || window + row < lives[asset].end);
  const benchmarkGaps = [...walk.returns.keys()].filter((row) => Number.isNaN(history.benchmark?.[window + row]));
  const turns = new Int32Array(names.length);
  for (const row of schedule)
    for (const asset of eligible({ first: expanding ? 0 : row, end: window + row })) turns[asset]++;
  const weights = strategy.fixedWeights?.(table);
  const absent = [...names.keys()].filter((asset) => weights?.[asset] !== 0 && turns[asset] === 0);
  const late = [...names.keys()].filter(
    (asset) => weights?.[asset] && turns[asset] > 0 && turns[asset] < schedule.length,
  );
  return [
    gaps.length &&
      say(backtestMessages.gapHeld, {
        assets: named(gaps.map(({ asset }) => asset)),
        ...where(gaps.map(({ row }) => row)),
      }),
    benchmarkGaps.length && say(backtestMessages.benchmarkGap, where(benchmarkGaps)),
    late.length && say(backtestMessages.scaledUp, { assets: named(late) }),
    absent.length &&
      say(weights ? backtestMessages.neverBought : backtestMessages.neverHeld, { assets: named(absent) }),
  ].filter((warning) => typeof warning === "string");
}
