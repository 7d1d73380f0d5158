import type { Basis } from "../../src/measures/sample";
import type { Mandate, Scenarios } from "../../src/model/problem";
import { listOf } from "../simulation";

/** The scenarios that can happen, as plain arrays. The reference code shares nothing with the solver. */
export class Table {
  readonly rows: number[][];
  readonly probabilities: number[];
  readonly basis: Basis;
  /** The rows' numbers among all the scenarios. */
  readonly kept: number[];
  readonly benchmark?: number[];
  readonly budget: number;
  readonly columns: number[][];
  readonly rootMeanSquare: number;
  /** The size of a typical return: that of the entries about their common mean, if they differ at all. */
  readonly spread: number;
  private readonly costs: Mandate["costs"];

  constructor({ count, assets, values, probabilities, basis, benchmark }: Scenarios, mandate?: Mandate) {
    this.kept = listOf(count, (s) => s).filter((s) => probabilities[s] > 0);
    this.rows = this.kept.map((s) => listOf(assets, (i) => values[i * count + s]));
    this.probabilities = this.kept.map((s) => probabilities[s]);
    this.basis = basis;
    this.benchmark = benchmark && this.kept.map((s) => benchmark[s]);
    this.budget = mandate?.budget ?? 1;
    this.costs = mandate?.costs;
    this.columns = listOf(assets, (i) => this.rows.map((row) => row[i]));
    this.rootMeanSquare = Math.sqrt(this.mean(this.rows.map((row) => inner(row, row) / assets)));
    const centre = this.mean(this.rows.map((row) => total(row) / assets));
    const squares = this.columns.map((column) => this.norm(column, (value) => value - centre) ** 2);
    const spread = Math.sqrt(total(squares) / assets);
    this.spread = spread > 1e-9 * this.rootMeanSquare ? spread : this.rootMeanSquare || 1;
  }

  mean(values: number[], transform: (value: number) => number = (value) => value): number {
    const about = (origin: number): number =>
      values.reduce((sum, value, s) => sum + this.probabilities[s] * (transform(value) - origin), 0) + origin;
    // About the first value a constant is exact, but a first value that dwarfs the mean takes digits from it.
    const first = transform(values[0]);
    const rough = about(Math.abs(first) < 1e3 ? first : 0);
    return Math.abs(first) < 1e3 && Math.abs(first) > 8 * Math.abs(rough) ? about(rough) : rough;
  }

  norm(values: number[], transform: (value: number) => number = (value) => value): number {
    return Math.sqrt(values.reduce((sum, value, s) => sum + this.probabilities[s] * transform(value) ** 2, 0));
  }

  deviation(values: number[]): number {
    const mean = this.mean(values);
    return this.norm(values, (value) => value - mean);
  }

  /** Net of costs. */
  returns(weights: ArrayLike<number>): number[] {
    const { costs } = this;
    const paid = costs?.rates.reduce((sum, rate, i) => sum + rate * Math.abs(weights[i] - costs.holdings[i]), 0) ?? 0;
    return this.rows.map((row) => inner(row, weights) - paid);
  }

  /** E[density × X] for each asset. */
  prices(density: number[]): number[] {
    const masses = density.map((value, s) => value * this.probabilities[s]);
    return this.columns.map((column) => inner(masses, column));
  }
}

export function inner(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < left.length; i++) sum += left[i] * right[i];
  return sum;
}

export const total = (values: ArrayLike<number>): number => Array.from(values).reduce((sum, value) => sum + value, 0);
export const smallest = (values: number[]): number => values.reduce((left, right) => Math.min(left, right));
export const largest = (values: number[]): number => values.reduce((left, right) => Math.max(left, right));

/** Where `isAbove` turns from false to true, by halving. */
export function crossing(isAbove: (point: number) => boolean, low: number, high: number): number {
  for (let round = 0; round < 80; round++) {
    const middle = (low + high) / 2;
    if (isAbove(middle)) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

/** The least value of a function with one valley in [low, high], by cutting off thirds. */
export function valley(at: (point: number) => number, low: number, high: number): number {
  for (let round = 0; round < 75; round++) {
    const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
    if (at(left) <= at(right)) high = right;
    else low = left;
  }
  return at((low + high) / 2);
}
