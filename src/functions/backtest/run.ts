// A backtest of PORTOPT's arguments.
import { trackOf, type Track } from "../../backtest/track";
import { walkForward, type Rebalance } from "../../backtest/walk";
import type { Argument } from "../../cells/cells";
import { breakEven } from "../../measures/sample";
import { lifetimes } from "../../model/history";
import type { Table } from "../../table";
import { bind, type Call, type Progress } from "../arguments/bind";
import type { Options } from "../arguments/options";
import { rateInHistory } from "../arguments/rate";
import { readIndexWeights, weightsAmong } from "../estimates/index-weights";
import { asWarning } from "../results/notes";
import { readEligible } from "./eligible";
import { follow, type Followed } from "./follow";
import { readPlan, type Planned } from "./plan";
import { equalWeights, readStrategy, spreadOver } from "./strategy";
import { bandWarnings, gapWarnings, optionWarnings } from "./warnings";

export interface NamedTrack extends Track {
  readonly name: "Strategy" | "Equal weights" | "Benchmark";
}

/** Its labels and dates are those of the rows held. */
export interface Backtest
  extends Pick<Table, "names" | "labels" | "dates" | "periodsPerYear">, Pick<Followed, "failure"> {
  /** Each starts "Check:". */
  readonly warnings: readonly string[];
  /** The rule, and when it was applied, in a sentence. */
  readonly statement: string;
  /** The date of the row or price before the first row held, where that is known. */
  readonly opening?: number;
  readonly tracks: readonly NamedTrack[];
  readonly rebalances: readonly Rebalance[];
  readonly notes: readonly string[];
}

/** The benchmark's gains in the rows held. One made of weights is restored in every row, among the assets that exist. */
function benchmarkReturns({ table, plan: { window } }: Planned, options: Options): Float64Array | undefined {
  const { history } = table;
  const { count, values, basis } = history;
  const gain = (value: number): number => value - breakEven(basis) || 0;
  const weights = readIndexWeights(options, "benchmark_weights", table);
  if (!weights) return history.benchmark?.subarray(window).map(gain);
  const lives = lifetimes(history);
  return new Float64Array(count - window).map((_, held) => {
    const row = window + held;
    const assets = [...weights.keys()].filter((asset) => row >= lives[asset].first && row < lives[asset].end);
    return weightsAmong(weights, assets).reduce(
      (total, weight, at) => total + weight * gain(values[assets[at] * count + row]),
      0,
    );
  });
}

export function backtestOf(call: Call): Backtest {
  const strategy = readStrategy(call);
  const planned = readPlan(call, strategy);
  const [options, { table }] = [call.options(), planned];
  const { history, names, notes } = table;
  const eligible = readEligible(options, table);
  const { plan, walk, riskFree, warnings, failure } = follow(call, planned, strategy, eligible);

  const evenWalk = walkForward(history, plan, (window) => {
    const assets = eligible(window);
    return { weights: spreadOver(names.length, assets, equalWeights(assets.length)), status: "equal" };
  });
  const benchmark = benchmarkReturns(planned, options);
  const { basis, periodsPerYear } = history;
  const conventions = {
    basis,
    periodsPerYear,
    riskFree: rateInHistory(table, riskFree),
    source: "history",
  } as const;
  const tracks: NamedTrack[] = [
    { name: "Strategy", ...trackOf(walk, benchmark, conventions) },
    { name: "Equal weights", ...trackOf(evenWalk, benchmark, conventions) },
  ];
  if (benchmark) tracks.push({ name: "Benchmark", ...trackOf({ returns: benchmark }, undefined, conventions) });
  const all = [
    ...optionWarnings(options, strategy),
    ...warnings,
    ...bandWarnings(plan, walk),
    ...gapWarnings(options, planned, strategy, walk, eligible),
    ...table.warnings,
  ];
  return {
    ...{ names, periodsPerYear, tracks, notes: [...new Set(notes)], failure },
    statement: `${strategy.title}, ${planned.description}.`,
    labels: history.labels.slice(plan.window),
    dates: history.dates?.slice(plan.window),
    opening: plan.window ? history.dates?.[plan.window - 1] : history.opening,
    rebalances: walk.rebalances,
    warnings: [...new Set(all)].map(asWarning),
  };
}

export function requireTracks(backtest: Backtest): Backtest {
  if (backtest.failure) throw backtest.failure;
  return backtest;
}

/** For the pane and the terminal. Throws a CellError. To cancel, throw from `onProgress`. */
export const runBacktest = (args: readonly Argument[], onProgress?: Progress): Backtest =>
  requireTracks(backtestOf(bind("PORTOPT.BACKTEST", args, onProgress)));
