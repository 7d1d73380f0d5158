import { addScaled, dot, greatest, least, sum } from "../../algebra/vectors";
import type { Mandate, Rule } from "../problem/problem";
import { WEIGHT_ALLOWANCE } from "../problem/task";

/** Multipliers: not negative for "<=" and turnover, not positive for ">=". */
export interface MandatePrices {
  readonly rules: Float64Array;
  readonly turnover: number;
}

export function ruleSize({ coefficients }: Rule): number {
  return Math.max(greatest(coefficients), -least(coefficients)) || 1;
}

export function turnoverOf(weights: Float64Array, holdings: Float64Array): number {
  return weights.reduce((total, weight, i) => total + Math.abs(weight - holdings[i]), 0);
}

/** The most that the weights' sizes can add up to. */
export function leverage({ minimum }: Mandate): number {
  return 1 - 2 * Math.min(sum(minimum), 0);
}

export function meets(rule: Rule, weights: Float64Array): boolean {
  const excess = dot(rule.coefficients, weights) - rule.bound;
  const missed = { "<=": excess, ">=": -excess, "=": Math.abs(excess) }[rule.relation];
  return missed <= WEIGHT_ALLOWANCE * ruleSize(rule);
}

/** Whether weights that are within their bounds also meet the budget, the rules and the turnover cap. */
export function allows({ rules, turnover }: Mandate, weights: Float64Array): boolean {
  return (
    Math.abs(sum(weights) - 1) <= 5e-13 &&
    rules.every((rule) => meets(rule, weights)) &&
    (!turnover || turnoverOf(weights, turnover.holdings) <= turnover.cap + WEIGHT_ALLOWANCE)
  );
}

/** What the charges come to on the hair by which weights may break the rules and the turnover cap. */
export function overcharge({ rules, turnover }: Mandate, charges: MandatePrices, weights: Float64Array): number {
  const traded = turnover ? Math.max(turnoverOf(weights, turnover.holdings) - turnover.cap, 0) : 0;
  return rules.reduce(
    (total, { coefficients, bound }, j) => total + Math.max(charges.rules[j] * (dot(coefficients, weights) - bound), 0),
    charges.turnover * traded,
  );
}

export interface Support {
  /** At least the largest value of prices · w over the allowed weights. */
  readonly y: number;
  /** The prices, less what the rules charge for each asset. */
  readonly netPrices: Float64Array;
  /** The net price of the last weight bought. */
  readonly cutoff: number;
}

/**
 * Bounds prices · w over the allowed weights. Charging for the rules and the turnover at any prices of the
 * right sign leaves only bounds and a budget, where buying the best net price first is optimal.
 * With `among`, the other assets stay at their minimum.
 */
export function support(mandate: Mandate, prices: Float64Array, charges: MandatePrices, among?: Int32Array): Support {
  const { minimum, maximum, rules, turnover } = mandate;
  const netPrices = prices.slice();
  rules.forEach((rule, j) => charges.rules[j] !== 0 && addScaled(netPrices, -charges.rules[j], rule.coefficients));
  let y = rules.reduce((total, rule, j) => total + charges.rules[j] * rule.bound, dot(netPrices, minimum));
  if (turnover) y += charges.turnover * (turnover.cap - turnoverOf(minimum, turnover.holdings));

  const offers: { price: number; amount: number }[] = [];
  for (const i of among ?? minimum.keys()) {
    // Up to the holding, buying undoes a sale.
    const kink = turnover ? Math.min(Math.max(turnover.holdings[i], minimum[i]), maximum[i]) : minimum[i];
    if (kink > minimum[i]) offers.push({ price: netPrices[i] + charges.turnover, amount: kink - minimum[i] });
    if (kink < maximum[i]) offers.push({ price: netPrices[i] - charges.turnover, amount: maximum[i] - kink });
  }
  offers.sort((left, right) => right.price - left.price);
  let [left, cutoff] = [1 - sum(minimum), offers[0]?.price ?? greatest(netPrices)];
  for (const { price, amount } of offers) {
    if (left <= 0) break;
    y += price * Math.min(amount, left);
    left -= amount;
    cutoff = price;
  }
  return { y, netPrices, cutoff };
}

/** Below this a weight is rounding noise. */
const DUST = 2e-11;

/** Puts weights on their anchors (NaN for none) and within their bounds, then restores their sum with the others. */
export function tidy({ minimum, maximum }: Mandate, rough: Float64Array, anchors?: Float64Array): Float64Array {
  const rooms = new Float64Array(rough.length);
  const weights = rough.map((weight, i) => {
    const anchor = anchors?.[i] ?? NaN;
    const free = Number.isNaN(anchor) && Math.abs(weight) > (anchors ? 1e-8 : DUST);
    const placed = Math.min(Math.max(free ? weight : anchor || 0, minimum[i]), maximum[i]);
    if (free) rooms[i] = Math.min(placed - minimum[i], maximum[i] - placed, Math.abs(placed));
    return placed;
  });
  const [missing, room] = [1 - sum(weights), sum(rooms)];
  if (Math.abs(missing) >= room) return weights;
  addScaled(weights, missing / room, rooms);
  // The last digit too, so that a lone asset holds exactly 1.
  const roomiest = rooms.indexOf(greatest(rooms));
  weights[roomiest] = 0;
  weights[roomiest] = Math.min(Math.max(1 - sum(weights), minimum[roomiest]), maximum[roomiest]);
  return weights;
}
