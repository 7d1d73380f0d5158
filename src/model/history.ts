// What happened: the real rows of the data, gaps included. Paths, drawdowns and a backtest's track come only from here.
import { pick } from "../algebra/vectors";
import type { Basis } from "../measures/sample";
import { eachRow, factorsOver, type FactorReturns, type RowSpan } from "./factor-returns";

export type { RowSpan };

/** Rows run oldest first, and every matrix is stored column by column, with NaN for a gap. */
export interface History {
  readonly count: number;
  readonly assets: number;
  /** The assets' returns. Where they come from prices, the return after a gap spans that gap. */
  readonly values: Float64Array;
  readonly benchmark?: Float64Array;
  readonly factors?: FactorReturns;
  /** The prices behind the returns, kept only if some are missing: one row more, and any benchmark as the last column. */
  readonly prices?: Float64Array;
  /** As the user gave them, or else equal. Only their proportions matter. */
  readonly probabilities: Float64Array;
  readonly basis: Basis;
  /** Each row's date or name as the sheet has it, or else its place among the rows of data. */
  readonly labels: readonly (string | number)[];
  /** Serial numbers, NaN where a row has none. A return is dated at the end of its period. */
  readonly dates?: Float64Array;
  /** The date of the first price, where the returns come from dated prices. */
  readonly opening?: number;
  /** How many of these rows make a year. It differs from the scenarios' count where rows with gaps are dropped. */
  readonly periodsPerYear?: number;
}

/** A market may be shut for this many days over a weekend and a holiday. */
export const LONGEST_CLOSURE = 4;

/** From a column's first number to its last. A gap at either end that is no longer than a holiday does not count. */
export function spanOfNumbers(column: Float64Array, dates?: ArrayLike<number>): RowSpan {
  const { length } = column;
  let [first, end] = [0, length];
  while (first < end && Number.isNaN(column[first])) first++;
  while (end > first && Number.isNaN(column[end - 1])) end--;
  if (first === end || !dates) return { first, end };
  return {
    first: dates[first] - dates[0] <= LONGEST_CLOSURE ? 0 : first,
    end: dates[length - 1] - dates[end - 1] <= LONGEST_CLOSURE ? length : end,
  };
}

/** The numbers as they were observed, prices or returns: a column for each asset, and then for any benchmark. */
export function observations(history: History): { columns: Float64Array[]; dates?: Float64Array } {
  const { count, assets, values, benchmark, prices, dates, opening = NaN } = history;
  const split = (matrix: Float64Array, rows: number, length: number): Float64Array[] =>
    Array.from({ length }, (_, column) => matrix.subarray(column * rows, (column + 1) * rows));
  if (!prices) return { columns: [...split(values, count, assets), ...(benchmark ? [benchmark] : [])], dates };
  const priceDates = dates && new Float64Array(count + 1).fill(opening);
  priceDates?.set(dates!, 1);
  return { columns: split(prices, count + 1, benchmark ? assets + 1 : assets), dates: priceDates };
}

/** The rows in which each asset, and then any benchmark, could be held: after its data starts and before it ends. */
export function lifetimes(history: History): RowSpan[] {
  const { columns, dates } = observations(history);
  return columns.map((column) => {
    const { first, end } = spanOfNumbers(column, dates);
    // The last price closes a return, and opens none.
    return { first, end: history.prices ? Math.max(end - 1, first) : end };
  });
}

/** A copy of some rows and assets, so that whatever is handed it cannot reach any other. */
export function partOf(history: History, { first, end }: RowSpan, assets?: readonly number[]): History {
  const { count, values, benchmark, prices, dates } = history;
  const kept = assets ?? Array.from({ length: history.assets }, (_, asset) => asset);
  const cut = (matrix: Float64Array, extra: number, columns: readonly number[]): Float64Array => {
    const [from, to] = [count + extra, end - first + extra];
    const part = new Float64Array(to * columns.length);
    columns.forEach((column, at) => part.set(matrix.subarray(column * from + first).subarray(0, to), at * to));
    return part;
  };
  return {
    ...history,
    count: end - first,
    assets: kept.length,
    values: cut(values, 0, kept),
    benchmark: benchmark?.slice(first, end),
    factors: history.factors && factorsOver(history.factors, eachRow({ first, end }), history.basis),
    prices: prices && cut(prices, 1, benchmark ? [...kept, history.assets] : kept),
    probabilities: history.probabilities.slice(first, end),
    labels: history.labels.slice(first, end),
    dates: dates?.slice(first, end),
    opening: first === 0 || history.opening === undefined ? history.opening : dates![first - 1],
  };
}

/** The labels and dates of some rows. */
export function labelsOf(history: History, rows: readonly number[]): Pick<History, "labels" | "dates"> {
  const { count, labels, dates } = history;
  if (rows.length === count) return { labels, dates };
  return { labels: rows.map((row) => labels[row]), dates: dates && pick(dates, rows) };
}
