// Draws rows from scenarios. The order in which random numbers are used is permanent: saved workbooks depend on it.
import { indicesWhere, isEven, pick, rescale, sum } from "../algebra/vectors";
import { columnOf } from "../estimates/moments";
import { Draws, RESAMPLING } from "../estimates/random";
import type { Scenarios } from "../model/problem";

/** A row with probability 0 counts as no row. */
export const possibleRows = (probabilities: Float64Array): Int32Array =>
  indicesWhere(probabilities.length, (row) => probabilities[row] > 0);

/** Row numbers, each the inverse of the cumulative probabilities at one uniform number. */
export class RowDraws {
  private readonly draws = new Draws(RESAMPLING);
  private readonly cumulative?: Float64Array;
  /** Where the search starts for each of `count` equal parts of (0, 1), which makes it take constant time. */
  private readonly guide?: Int32Array;

  /** With no probabilities, every row is as likely as the next. */
  constructor(
    private readonly count: number,
    probabilities?: Float64Array,
  ) {
    if (!probabilities || isEven(probabilities)) return;
    let [total, row] = [0, 0];
    const cumulative = (this.cumulative = probabilities.map((mass) => (total += mass)));
    cumulative[count - 1] = 1;
    this.guide = new Int32Array(count).map((_, part) => {
      while (cumulative[row] <= part / count) row++;
      return row;
    });
  }

  next(): number {
    const uniform = this.draws.uniform();
    let row = (uniform * this.count) | 0;
    if (!this.cumulative) return row;
    for (row = this.guide![row]; this.cumulative[row] <= uniform;) row++;
    return row;
  }
}

/** These rows in this order, with probabilities in proportion to `masses`. */
function rowsOf(scenarios: Scenarios, rows: Int32Array, masses: Float64Array): Scenarios {
  const { assets, basis, benchmark } = scenarios;
  const count = rows.length;
  const values = new Float64Array(count * assets);
  for (let asset = 0; asset < assets; asset++) {
    const column = columnOf(scenarios, asset);
    for (let at = 0; at < count; at++) values[asset * count + at] = column[rows[at]];
  }
  const probabilities = rescale(masses, 1 / sum(masses));
  return { count, assets, values, probabilities, basis, benchmark: benchmark && pick(benchmark, rows) };
}

/** Gives another sample at each call. */
export type Resampler = () => Scenarios;

/** Samples of independent rows, drawn by their probabilities. A row that is drawn twice is there once, twice as likely. */
export function independentSamples(scenarios: Scenarios, length: number): Resampler {
  const possible = possibleRows(scenarios.probabilities);
  const draws = new RowDraws(possible.length, pick(scenarios.probabilities, possible));
  return () => {
    const times = new Float64Array(scenarios.count);
    for (let drawn = 0; drawn < length; drawn++) times[possible[draws.next()]]++;
    const rows = possibleRows(times);
    return rowsOf(scenarios, rows, pick(times, rows));
  };
}

/**
 * The circular block bootstrap: a block that passes the last row goes on from the first, so that every row is drawn
 * equally often. A block cannot be drawn by the probabilities of all of its rows, so each row takes its own along.
 */
export function blockSamples(scenarios: Scenarios, length: number, block: number): Resampler {
  const possible = possibleRows(scenarios.probabilities);
  const draws = new RowDraws(possible.length);
  return () => {
    let at = 0;
    const rows = new Int32Array(length).map((_, drawn) => {
      at = drawn % block === 0 ? draws.next() : (at + 1) % possible.length;
      return possible[at];
    });
    return rowsOf(scenarios, rows, pick(scenarios.probabilities, rows));
  };
}
