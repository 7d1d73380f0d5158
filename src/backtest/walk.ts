// The walk forward: decide on the rows so far, hold through the next, and repeat.
import { greatest, rescale, sum } from "../algebra/vectors";
import { breakEven } from "../measures/sample";
import type { Scenarios } from "../model/problem";

export interface Plan {
  /** The rows that the first decision sees. There must be at least one more. */
  readonly window: number;
  readonly rebalance: number;
  readonly expanding: boolean;
  readonly drift: boolean;
  /** Without any, the first purchase is free. */
  readonly holdings?: Float64Array;
  /** The cost of a trade in each asset, as a fraction of its size. */
  readonly costs?: Float64Array;
}

/** With no weights, the holdings are kept. */
export interface Decision {
  readonly weights?: Float64Array;
  readonly status: string;
}

/** The rows from `first` up to, but not including, `end`. */
export interface Window {
  readonly first: number;
  readonly end: number;
}

export type Decide = (window: Window, holdings: Float64Array | undefined) => Decision;

export interface Rebalance {
  /** The first row held, counted among the rows held. */
  readonly row: number;
  readonly status: string;
  readonly turnover: number;
  /** As a share of wealth. */
  readonly cost: number;
  /** What is held after it. */
  readonly weights: Float64Array;
}

export interface Walk {
  /** Simple returns after costs, one per row held. */
  readonly returns: Float64Array;
  readonly rebalances: readonly Rebalance[];
}

/** The status once all wealth is lost, after which nothing is held. */
export const RUINED = "ruined";

/** A copy of a window's rows, so that whatever is handed it cannot reach a later one. */
export function rowsIn(history: Scenarios, { first, end }: Window): Scenarios {
  const { assets, basis, benchmark } = history;
  const count = end - first;
  const values = new Float64Array(count * assets);
  for (let asset = 0, top = 0; asset < assets; asset++, top += history.count)
    values.set(history.values.subarray(top + first, top + end), asset * count);
  // Equal probabilities become exactly 1 first, so that not even their rounding tells how many rows are to come.
  const probabilities = history.probabilities.slice(first, end);
  const largest = greatest(probabilities);
  for (let row = 0; row < count; row++) probabilities[row] /= largest;
  rescale(probabilities, 1 / sum(probabilities));
  return { count, assets, values, probabilities, basis, benchmark: benchmark?.slice(first, end) };
}

function trade(from: Float64Array, to: Float64Array, costs?: Float64Array): Pick<Rebalance, "turnover" | "cost"> {
  let [turnover, cost] = [0, 0];
  for (let asset = 0; asset < from.length; asset++) {
    const size = Math.abs(to[asset] - from[asset]);
    turnover += size;
    if (costs) cost += costs[asset] * size;
  }
  return { turnover, cost: Math.min(cost, 1) };
}

/** Holds the weights through one row, and gives its return. What they leave over is cash that earns nothing. */
function hold({ count, values, basis }: Scenarios, row: number, weights: Float64Array, drift: boolean): number {
  const flat = breakEven(basis);
  let gain = 0;
  for (let asset = 0; asset < weights.length; asset++) gain += weights[asset] * (values[asset * count + row] - flat);
  for (let asset = 0; drift && asset < weights.length; asset++)
    weights[asset] *= (1 + (values[asset * count + row] - flat)) / (1 + gain);
  return gain;
}

export function walkForward(history: Scenarios, plan: Plan, decide: Decide): Walk {
  const { window, rebalance, expanding, drift, costs } = plan;
  const returns = new Float64Array(history.count - window);
  const rebalances: Rebalance[] = [];
  let held = plan.holdings?.slice();
  let ruined = false;
  for (let row = 0; row < returns.length; row += rebalance) {
    const seen = { first: expanding ? 0 : row, end: window + row };
    const decision: Decision = ruined ? { status: RUINED } : decide(seen, held?.slice());
    const target = decision.weights ?? held;
    const { turnover, cost } = held && target ? trade(held, target, costs) : { turnover: 0, cost: 0 };
    rebalances.push({
      row,
      status: decision.status,
      turnover,
      cost,
      weights: target ?? new Float64Array(history.assets),
    });
    held = target?.slice();
    for (let at = row; held && at < Math.min(row + rebalance, returns.length); at++) {
      const gain = hold(history, window + at, held, drift);
      returns[at] = Math.max(at === row ? gain - cost * (1 + gain) : gain, -1);
      ruined = returns[at] === -1;
      if (ruined) held = undefined;
    }
  }
  return { returns, rebalances };
}
