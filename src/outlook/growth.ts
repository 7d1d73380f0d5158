// What a year multiplies wealth by, on each of many paths. The order in which random numbers are used is permanent.
import { Draws, RESAMPLING } from "../estimates/random";
import { RowDraws } from "./resample";

/** Fills in the next year's growth for every path. Two with the same rows, block and paths see the same draws. */
export type YearlyGrowth = (growth: Float64Array) => void;

/** Of a portfolio's return in one row. */
export interface Moments {
  readonly mean: number;
  readonly deviation: number;
}

/** A product of lognormal rows is lognormal, so a year takes one draw however many rows it has. */
export function lognormalGrowth({ mean, deviation }: Moments, periodsPerYear: number): YearlyGrowth {
  const variance = periodsPerYear * Math.log1p((deviation / (1 + mean)) ** 2);
  const [drift, spread] = [periodsPerYear * Math.log1p(mean) - variance / 2, Math.sqrt(variance)];
  const draws = new Draws(RESAMPLING);
  return (growth) => {
    for (let path = 0; path < growth.length; path++) growth[path] = Math.exp(drift + spread * draws.normal());
  };
}

/** A portfolio's returns, to be drawn from. */
export interface ReturnRows {
  readonly returns: Float64Array;
  /** All above 0. They must be equal if rows are drawn in blocks. */
  readonly probabilities: Float64Array;
  readonly mean: number;
}

/** Rows drawn in circular blocks, which run on over the end of a year. */
export function resampledGrowth(rows: ReturnRows, periodsPerYear: number, block: number): YearlyGrowth {
  const { returns, probabilities, mean } = rows;
  const count = returns.length;
  const whole = returns.map((gain) => Math.max(1 + gain, 0));
  // Where a year is not a whole number of rows, its last row has only that part of a row's growth and variance.
  const steps = Math.ceil(periodsPerYear);
  const part = periodsPerYear - (steps - 1);
  const shortened = (growth: number): number => (1 + mean) ** part * (1 + Math.sqrt(part) * (growth / (1 + mean) - 1));
  const last = part === 1 ? whole : whole.map(shortened);
  const draws = new RowDraws(count, probabilities);
  let latestRows: Int32Array | undefined;
  let leftInBlock = 0;
  return (growth) => {
    const latest = (latestRows ??= new Int32Array(growth.length));
    let left = 0;
    for (let path = 0; path < growth.length; path++) {
      let row = latest[path];
      let product = 1;
      left = leftInBlock;
      for (let step = steps; step > 0; step--, left--) {
        if (left === 0) {
          row = draws.next();
          left = block;
        } else if (++row === count) row = 0;
        product *= step > 1 ? whole[row] : last[row];
      }
      latest[path] = row;
      growth[path] = product;
    }
    leftInBlock = left;
  };
}
