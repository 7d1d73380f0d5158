import type { Mandate } from "../../src/model/problem";
import { crossing, inner, largest, smallest, total } from "./table";

/** By how much the weights miss the constraints other than their bounds and budget. */
export function breach(mandate: Mandate, weights: Float64Array): number {
  const { rules, turnover, maxGross = Infinity, minEffectiveAssets, maxAssets = Infinity, minPosition } = mandate;
  const misses = rules.map(({ coefficients, relation, bound }) => {
    const excess = (inner(coefficients, weights) - bound) / Math.max(...coefficients.map(Math.abs), 1);
    return { "<=": excess, ">=": -excess, "=": Math.abs(excess) }[relation];
  });
  misses.push(total(weights.map(Math.abs)) - maxGross, weights.filter(Boolean).length - maxAssets);
  if (turnover) misses.push(total(weights.map((weight, i) => Math.abs(weight - turnover.holdings[i]))) - turnover.cap);
  if (minEffectiveAssets) misses.push(inner(weights, weights) - 1 / minEffectiveAssets);
  if (minPosition) misses.push(...weights.map((weight, i) => weight && minPosition[i] - Math.abs(weight)));
  return Math.max(0, ...misses);
}

/** The most that Σ|w| can be. */
export function leverage({ minimum, budget = 1, maxGross = Infinity }: Mandate): number {
  return Math.min(Math.abs(budget) + 2 * total(minimum.map((floor) => Math.max(-floor, 0))), maxGross);
}

/** A price for each unit by which a constraint is exceeded. Only those of rules may be negative. */
export interface Charges {
  /** On coefficients · w − bound. */
  readonly rules: number[];
  readonly turnover: number;
  readonly gross: number;
  /** On Σw². */
  readonly squares: number;
}

/**
 * The Lagrangian's maximum over the bounds and the budget. Whatever the charges, no allowed weights have a larger
 * prices · w − mass × their cost of trading.
 */
export function priceCeiling(mandate: Mandate, prices: number[], mass: number, charges: Charges): number {
  const { minimum, maximum, rules, turnover, costs, budget = 1, maxGross = 0, minEffectiveAssets } = mandate;
  const { squares } = charges;
  const spare = Math.max(budget - total(minimum), 0);
  const onRules = rules.map(({ relation }, j) =>
    (relation === "<=" ? 1 : relation === ">=" ? -1 : 0) * charges.rules[j] < 0 ? 0 : charges.rules[j],
  );
  // Gross returns put every price near the same large number, which is best taken out first.
  const origin = prices[0];
  let ceiling =
    origin * budget +
    inner(
      onRules,
      rules.map(({ bound }) => bound),
    );
  ceiling += charges.turnover * (turnover?.cap ?? 0) + charges.gross * maxGross + squares / (minEffectiveAssets ?? 1);

  const stretches = prices.flatMap((price, i) => {
    const net =
      price -
      origin -
      inner(
        onRules,
        rules.map(({ coefficients }) => coefficients[i]),
      );
    const kinks = [
      { at: 0, charge: charges.gross },
      { at: turnover?.holdings[i] ?? 0, charge: charges.turnover },
      { at: costs?.holdings[i] ?? 0, charge: mass * (costs?.rates[i] ?? 0) },
    ].filter(({ charge }) => charge > 0);
    const [low, high] = [minimum[i], Math.min(maximum[i], minimum[i] + spare)];
    ceiling += (net - squares * low) * low - total(kinks.map(({ at, charge }) => charge * Math.abs(low - at)));
    const inside = kinks.map(({ at }) => at).filter((at) => at > low && at < high);
    const ends = [low, ...inside.sort((left, right) => left - right), high];
    return ends.slice(1).map((to, k) => ({
      from: ends[k],
      to,
      slope: net - total(kinks.map(({ at, charge }) => (ends[k] >= at ? charge : -charge))),
    }));
  });

  const bought = ({ from, to, slope }: (typeof stretches)[number], cutoff: number): number =>
    slope - cutoff <= 2 * squares * from ? 0 : Math.min((slope - cutoff) / (2 * squares), to) - from;
  const cutoff = crossing(
    (trial) => stretches.reduce((sum, stretch) => sum + bought(stretch, trial), 0) <= spare,
    smallest(stretches.map(({ slope, to }) => slope - 2 * squares * to)),
    largest(stretches.map(({ slope, from }) => slope - 2 * squares * from)),
  );
  const gains = stretches.map((stretch) => {
    const amount = bought(stretch, cutoff);
    return amount * (stretch.slope - cutoff - squares * (2 * stretch.from + amount));
  });
  return ceiling + cutoff * spare + total(gains);
}
