// Chooses the rows of a history that can serve as scenarios, by what `missing` says of gaps.
import { greatest, pick, rescale, sum } from "../../algebra/vectors";
import { factorsOver, type FactorReturns, type RowSpan } from "../../model/factor-returns";
import { observations, spanOfNumbers, type History } from "../../model/history";
import type { Scenarios } from "../../model/problem";
import { periodsAfterDropping } from "../dates/year";
import { sequence } from "../layout/sheet";

/** The gaps that do not cost a row: none, those before a series starts, or also those after it ends. */
export type Tolerated = "none" | "before the start" | "outside the lifetime";

/** The rows in which no column has a gap, other than a tolerated one, and some column has a number. */
export function usableRows(
  columns: readonly Float64Array[],
  dates: ArrayLike<number> | undefined,
  tolerated: Tolerated,
): number[] {
  const [{ length }] = columns;
  const [isLost, isKnown] = [new Uint8Array(length), new Uint8Array(length)];
  for (const column of columns) {
    const span = spanOfNumbers(column, dates);
    const first = tolerated === "none" ? 0 : span.first;
    const end = tolerated === "outside the lifetime" ? span.end : length;
    for (let row = first; row < end; row++) (Number.isNaN(column[row]) ? isLost : isKnown)[row] = 1;
  }
  return sequence(0, length).filter((row) => isKnown[row] && !isLost[row]);
}

/** Equal probabilities become exactly 1 first, so that not even their rounding tells how many other rows there were. */
function normalised(probabilities: Float64Array): Float64Array {
  const largest = greatest(probabilities);
  for (let row = 0; row < probabilities.length; row++) probabilities[row] /= largest;
  return rescale(probabilities, 1 / sum(probabilities));
}

export interface UsedRows {
  /** A tolerated gap is still NaN here, for an estimator to fill. */
  readonly scenarios: Scenarios;
  /** The row of the history at which each scenario ends. */
  readonly rows: readonly number[];
  /** Beside the scenarios. */
  readonly factors?: FactorReturns;
  /** N: how many of these scenarios make a year. */
  readonly periodsPerYear?: number;
}

/** With prices, a return runs from one usable row to the next, so a dropped row's move is not lost. */
export function scenariosOf(history: History, tolerated: Tolerated): UsedRows {
  const { assets, basis, prices } = history;
  const { columns, dates } = observations(history);
  const usable = usableRows(columns, dates, tolerated);
  const rows = prices ? usable.slice(1).map((row) => row - 1) : usable;
  const count = rows.length;
  const returnsOf = (column: Float64Array): Float64Array => {
    const picked = pick(column, usable);
    if (prices) for (let row = 0; row < count; row++) picked[row] = picked[row + 1] / picked[row] - 1;
    return picked.subarray(0, count);
  };
  const values = new Float64Array(count * assets);
  for (let asset = 0; asset < assets; asset++) values.set(returnsOf(columns[asset]), asset * count);
  const probabilities = normalised(pick(history.probabilities, rows));
  const benchmark = history.benchmark && { benchmark: returnsOf(columns[assets]) };
  const whole = history.periodsPerYear;
  const keepsCalendar = !whole || !dates || count === history.count || usable.length < 2;
  const share = (usable.length - 1) / (usable.at(-1)! - usable[0]);
  const periodsPerYear = keepsCalendar
    ? whole
    : periodsAfterDropping(pick(dates, usable), whole, share, Boolean(prices));
  const covered = (row: number, at: number): RowSpan => ({ first: prices ? usable[at] : row, end: row + 1 });
  const factors = history.factors && factorsOver(history.factors, rows.map(covered), basis);
  return { rows, periodsPerYear, factors, scenarios: { count, assets, values, probabilities, basis, ...benchmark } };
}
