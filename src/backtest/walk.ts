// The walk forward: decide on the rows so far, hold through the next, and repeat. It earns only the history's real returns.
import { breakEven } from "../measures/sample";
import { lifetimes, type History, type RowSpan } from "../model/history";

export interface Plan {
  /** The rows that the first decision sees. There must be at least one more. */
  readonly window: number;
  /** The rows before which it rebalances, counted among the rows held. The first is 0. */
  readonly schedule: readonly number[];
  readonly expanding: boolean;
  readonly drift: boolean;
  /** A rebalance trades only if some weight is further than this from its target. */
  readonly band?: number;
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

export type Decide = (window: RowSpan, holdings: Float64Array | undefined) => Decision;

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
  /** What the weights summed to at the start of each row held. */
  readonly invested: Float64Array;
  readonly rebalances: readonly Rebalance[];
  /** The rows held in which an asset had a weight and no return, and which therefore counted it as 0. */
  readonly gaps: readonly { readonly row: number; readonly asset: number }[];
}

/** The status once all wealth is lost, after which nothing is held. */
export const RUINED = "ruined";
/** The status where every weight is within the band. */
export const HELD = "held";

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
function hold({ count, values, basis }: History, row: number, weights: Float64Array, drift: boolean): number {
  const flat = breakEven(basis);
  const returnOf = (asset: number): number => values[asset * count + row] - flat || 0;
  let gain = 0;
  for (let asset = 0; asset < weights.length; asset++) gain += weights[asset] * returnOf(asset);
  for (let asset = 0; drift && asset < weights.length; asset++) weights[asset] *= (1 + returnOf(asset)) / (1 + gain);
  return gain;
}

function withinBand(decision: Decision, held: Float64Array | undefined, band: number | undefined): Decision {
  const { weights } = decision;
  const isWithin = weights && held && band && held.every((weight, asset) => Math.abs(weight - weights[asset]) <= band);
  return isWithin ? { status: HELD } : decision;
}

/** An asset whose data ends keeps its last price, which makes it as good as cash, and is sold at the next rebalance. */
export function walkForward(history: History, plan: Plan, decide: Decide): Walk {
  const { window, schedule, expanding, drift, band, costs } = plan;
  const { count, values } = history;
  const lives = lifetimes(history);
  const [returns, invested] = [new Float64Array(count - window), new Float64Array(count - window)];
  const rebalances: Rebalance[] = [];
  const gaps: Walk["gaps"][number][] = [];
  let held = plan.holdings?.slice();
  let ruined = false;
  schedule.forEach((row, turn) => {
    const seen = { first: expanding ? 0 : row, end: window + row };
    const standing = held?.map((weight, asset) => (seen.end < lives[asset].end ? weight : 0));
    const decision = ruined ? { status: RUINED } : withinBand(decide(seen, standing?.slice()), standing, band);
    const target = decision.weights ?? standing;
    const { turnover, cost } = held && target ? trade(held, target, costs) : { turnover: 0, cost: 0 };
    rebalances.push({
      row,
      status: decision.status,
      turnover,
      cost,
      weights: target ?? new Float64Array(history.assets),
    });
    held = target?.slice();
    for (let at = row; held && at < (schedule[turn + 1] ?? returns.length); at++) {
      for (let asset = 0; asset < held.length; asset++) {
        if (window + at < lives[asset].end) invested[at] += held[asset];
        if (held[asset] && Number.isNaN(values[asset * count + window + at])) gaps.push({ row: at, asset });
      }
      const gain = hold(history, window + at, held, drift);
      returns[at] = Math.max(at === row ? gain - cost * (1 + gain) : gain, -1);
      ruined = returns[at] === -1;
      if (ruined) held = undefined;
    }
  });
  return { returns, invested, rebalances, gaps };
}
