import { figuresOf, type Figures } from "../../backtest/fact-sheet";
import type { Track } from "../../backtest/track";
import { isoDate } from "../../cells/text/date";
import { backtestOf, requireTracks, type Backtest } from "../backtest/run";
import { callFor } from "./request";
import type { OptionKeys, SolveRequest } from "./types";

/** As for `solve`. The objective may also be "equal", "fixed" or "hrp"; only the first two need no `window`. */
export interface BacktestRequest extends SolveRequest, OptionKeys<"backtest"> {
  /** Called before each solve, and at the end. Throw from it to cancel. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface BacktestTrack {
  /** After costs, for each row held. */
  returns: number[];
  /** After each row held, from 1 before the first. */
  wealth: number[];
  /** The figures of PORTOPT.BACKTEST that have a value. */
  facts: Figures;
}

export interface BacktestRebalance {
  /** The first row that it holds, as an index into a track's returns. */
  row: number;
  status: string;
  turnover: number;
  cost: number;
  weights: number[];
}

export interface BacktestResult {
  names: string[];
  /** Of the rows held, as yyyy-mm-dd, where the rows are dated. */
  dates?: (string | null)[];
  strategy: BacktestTrack;
  equalWeights: BacktestTrack;
  benchmark?: BacktestTrack;
  rebalances: BacktestRebalance[];
  /** The rows in a year, if they are known. The facts are then yearly. */
  periodsPerYear?: number;
  warnings: string[];
  /** The warnings, and then what was read and done. */
  notes: string[];
}

const plainTrack = ({ returns, wealth, facts }: Track): BacktestTrack => ({
  returns: [...returns],
  wealth: [...wealth],
  facts: figuresOf(facts),
});

/** In lists and objects alone, which is also what the terminal prints as JSON. */
export function plainBacktest({
  names,
  dates,
  tracks,
  rebalances,
  periodsPerYear,
  warnings,
  notes,
}: Backtest): BacktestResult {
  const [strategy, equalWeights, benchmark] = tracks.map(plainTrack);
  return {
    names: [...names],
    ...(dates && { dates: Array.from(dates, (date) => (Number.isNaN(date) ? null : isoDate(date))) }),
    strategy,
    equalWeights,
    ...(benchmark && { benchmark }),
    rebalances: rebalances.map((rebalance) => ({ ...rebalance, weights: [...rebalance.weights] })),
    ...(periodsPerYear && { periodsPerYear }),
    warnings: [...warnings],
    notes: [...warnings, ...notes],
  };
}

/** How a rule would have done out of sample. Throws as `solve` does, "#N/A" meaning that no window has an answer. */
export const backtest = ({ onProgress, ...request }: BacktestRequest): BacktestResult =>
  plainBacktest(requireTracks(backtestOf({ ...callFor("PORTOPT.BACKTEST", request), onProgress })));
