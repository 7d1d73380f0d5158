// A backtest of PORTOPT's arguments.
import { net } from "../../backtest/fact-sheet";
import { trackOf, type Track } from "../../backtest/track";
import { walkForward, type Rebalance } from "../../backtest/walk";
import type { Argument } from "../../cells/cells";
import { listed } from "../../cells/say";
import type { Table } from "../../table";
import { bind, type Call, type Progress } from "../arguments/bind";
import type { Options } from "../arguments/options";
import { readEstimator } from "../estimates/estimator";
import { asWarning } from "../results/notes";
import { follow, type Followed } from "./follow";
import { describePlan, readPlan } from "./plan";
import { equalWeights, readStrategy } from "./strategy";

export interface NamedTrack extends Track {
  readonly name: "Strategy" | "Equal weights" | "Benchmark";
}

/** Its labels and dates are those of the rows held. */
export interface Backtest
  extends Pick<Table, "names" | "labels" | "dates" | "periodsPerYear">, Pick<Followed, "warnings" | "failure"> {
  /** The rule, and when it was applied, in a sentence. */
  readonly statement: string;
  readonly tracks: readonly NamedTrack[];
  readonly rebalances: readonly Rebalance[];
  readonly notes: readonly string[];
}

/** They are the same in every window, though they may have been chosen with the whole history in view. */
const HINDSIGHT = ["expected_returns", "annual_expected_returns", "market_weights", "views", "probabilities"] as const;

function hindsightIn(options: Options): string[] {
  const fixed = listed(HINDSIGHT.filter((name) => options[name]));
  const warning = `Every window uses the same ${fixed}. Unless that was known at the start, the backtest sees the future.`;
  return fixed ? [asWarning(warning)] : [];
}

export function backtestOf(call: Call): Backtest {
  const strategy = readStrategy(call);
  const { table, plan: calendar } = readPlan(call);
  const estimator = readEstimator(call.options(), table, "history", strategy);
  const { plan, walk, warnings, failure } = follow(call, table, calendar, strategy, estimator);

  const { scenarios: history, periodsPerYear, names, notes } = table;
  const evenly = { weights: equalWeights(history.assets), status: "equal" };
  const evenWalk = walkForward(history, plan, () => evenly);
  const whole = estimator.withBenchmark(history).benchmark;
  const benchmark = whole && net(whole.subarray(plan.window), history.basis);
  const conventions = { basis: history.basis, periodsPerYear, riskFree: estimator.riskFree };
  const tracks: NamedTrack[] = [
    { name: "Strategy", ...trackOf(walk, benchmark, conventions) },
    { name: "Equal weights", ...trackOf(evenWalk, benchmark, conventions) },
  ];
  if (benchmark) tracks.push({ name: "Benchmark", ...trackOf({ returns: benchmark }, undefined, conventions) });
  return {
    ...{ names, periodsPerYear, tracks, notes, failure },
    statement: `${strategy.title}, ${describePlan(plan, walk.returns.length)}.`,
    labels: table.labels.slice(plan.window),
    dates: table.dates?.slice(plan.window),
    rebalances: walk.rebalances,
    warnings: [...hindsightIn(call.options()), ...warnings, ...table.warnings.map(asWarning)],
  };
}

export function requireTracks(backtest: Backtest): Backtest {
  if (backtest.failure) throw backtest.failure;
  return backtest;
}

/** For the pane and the terminal. Throws a CellError. To cancel, throw from `onProgress`. */
export const runBacktest = (args: readonly Argument[], onProgress?: Progress): Backtest =>
  requireTracks(backtestOf(bind("PORTOPT.BACKTEST", args, onProgress)));
