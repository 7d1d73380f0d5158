// A backtest of PORTOPT's arguments.
import { net } from "../../backtest/fact-sheet";
import { trackOf, type Track } from "../../backtest/track";
import { rowsIn, RUINED, walkForward, type Decide, type Rebalance, type Window } from "../../backtest/walk";
import { badInput, CellError } from "../../cells/cell-error";
import type { Argument } from "../../cells/cells";
import { counted, listed, say } from "../../cells/say";
import type { Scenarios } from "../../solver/problem/problem";
import type { Table } from "../../table";
import { bind, type Call, type Progress } from "../arguments/bind";
import type { Options } from "../arguments/options";
import { readEstimator } from "../estimates/estimator";
import type { Remarks } from "../estimates/step";
import { backtestMessages } from "../messages/estimates";
import { asWarning } from "../results/notes";
import { describePlan, readPlan } from "./plan";
import { equalWeights, readStrategy } from "./strategy";

export interface NamedTrack extends Track {
  readonly name: "Strategy" | "Equal weights" | "Benchmark";
}

export interface Backtest {
  /** The rule, and when it was applied, in a sentence. */
  readonly statement: string;
  readonly names: readonly string[];
  /** Of the rows held. */
  readonly labels: Table["labels"];
  readonly dates?: Float64Array;
  readonly periodsPerYear?: number;
  readonly tracks: readonly NamedTrack[];
  readonly rebalances: readonly Rebalance[];
  /** Each starts "Check:". */
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** Set where no window had an answer and nothing was held, so that there is no track to speak of. */
  readonly failure?: CellError;
}

/** They are the same in every window, though they may have been chosen with the whole history in view. */
const HINDSIGHT = ["expected_returns", "annual_expected_returns", "market_weights", "views", "probabilities"] as const;

function hindsightIn(options: Options): string[] {
  const fixed = HINDSIGHT.filter((name) => options[name]);
  if (fixed.length === 0) return [];
  return [
    `Every window uses the same ${listed(fixed)}. Unless that was known at the start, the backtest sees the future.`,
  ];
}

function outcomeWarnings(rebalances: readonly Rebalance[], failures: readonly CellError[]): string[] {
  const among = (count: number): string => `${count} of ${counted(rebalances.length, "solve")}`;
  const unproved = rebalances.filter(({ status }) => status === "approximate").length;
  return [
    failures.length &&
      `${among(failures.length)} had no answer, and kept the holdings. The first: ${failures[0].message}`,
    unproved && `${among(unproved)} ended without a proof, and used the best weights found.`,
  ].filter((warning) => typeof warning === "string");
}

export function backtestOf(call: Call): Backtest {
  const strategy = readStrategy(call);
  const { table, plan: calendar, solves } = readPlan(call);
  const options = call.options();
  const { estimate, riskFree, withBenchmark } = readEstimator(options, table, "history", strategy);
  const { scenarios: history, periodsPerYear } = table;
  const { window } = calendar;
  const seenIn = (rows: Window): Scenarios => {
    const seen = rowsIn(history, rows);
    if (Number.isNaN(seen.probabilities[0])) throw badInput("probabilities", backtestMessages.emptyWindow);
    return seen;
  };
  const { trading, choose } = strategy.begin({
    ...table,
    scenarios: withBenchmark(rowsIn(history, { first: 0, end: window })),
    labels: table.labels.slice(0, window),
    dates: table.dates?.slice(0, window),
    rows: "history",
    hasMeans: true,
    riskFree,
  });

  const failures: CellError[] = [];
  const doubts: string[][] = [];
  let done = 0;
  const decide: Decide = (rows, holdings) => {
    call.onProgress?.(done++, solves);
    const remarks: Remarks = { notes: [], warnings: [] };
    try {
      return choose(estimate(seenIn(rows), remarks).scenarios, holdings);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      failures.push(error);
      return { status: `No answer: ${error.message}` };
    } finally {
      if (remarks.warnings.length) doubts.push(remarks.warnings);
    }
  };
  const plan = { ...calendar, holdings: trading.holdings, costs: trading.costs };
  const walk = walkForward(history, plan, decide);
  call.onProgress?.(solves, solves);
  const evenly = { weights: equalWeights(history.assets), status: "equal" };

  const whole = withBenchmark(history).benchmark;
  const benchmark = whole && net(whole.subarray(window), history.basis);
  const conventions = { basis: history.basis, periodsPerYear, riskFree };
  const tracks: NamedTrack[] = [
    { name: "Strategy", ...trackOf(walk, benchmark, conventions) },
    {
      name: "Equal weights",
      ...trackOf(
        walkForward(history, plan, () => evenly),
        benchmark,
        conventions,
      ),
    },
  ];
  if (benchmark) tracks.push({ name: "Benchmark", ...trackOf({ returns: benchmark }, undefined, conventions) });
  const warnings = [
    ...hindsightIn(options),
    ...outcomeWarnings(walk.rebalances, failures),
    ...(walk.returns.includes(-1) ? [`The strategy lost everything, and is ${RUINED} from then on.`] : []),
    ...(doubts[0] ?? []).map((doubt) => `In ${counted(doubts.length, "window")}, of which this is the first: ${doubt}`),
    ...table.warnings,
  ];
  const [first] = failures;
  const isEmpty = failures.length === solves && !trading.holdings;
  return {
    statement: `${strategy.title}, ${describePlan(calendar, walk.returns.length)}.`,
    names: table.names,
    labels: table.labels.slice(window),
    dates: table.dates?.slice(window),
    periodsPerYear,
    tracks,
    rebalances: walk.rebalances,
    warnings: warnings.map(asWarning),
    notes: table.notes,
    failure: isEmpty
      ? new CellError(first.code, say(backtestMessages.neverSolved, { reason: first.message }), first.field)
      : undefined,
  };
}

export function requireTracks(backtest: Backtest): Backtest {
  if (backtest.failure) throw backtest.failure;
  return backtest;
}

/** For the pane and the terminal. Throws a CellError. To cancel, throw from `onProgress`. */
export const runBacktest = (args: readonly Argument[], onProgress?: Progress): Backtest =>
  requireTracks(backtestOf(bind("PORTOPT.BACKTEST", args, onProgress)));
