// A step of the weights, brought roughly back within the mandate: a few sweeps over the multipliers, from the last step's.
import { addScaled, rescale, sum } from "../../../algebra/vectors";
import type { ConvexMandate } from "../../problem/mandate";
import { type AbsoluteSum, sumAt } from "../../../model/constraints/constraint";

/** A weight at rest may soon move, so it counts this much toward how a sum answers its multiplier. */
const RESTING = 0.1;

export class Projection {
  /** For each restriction. */
  readonly multipliers: Float64Array;
  /** The budget's multiplier. */
  budgetMultiplier = 0;
  /** For each weight: 1 if it is on no bound or kink. */
  private readonly mobility: Float64Array;

  constructor(private readonly mandate: ConvexMandate) {
    this.multipliers = new Float64Array(mandate.constraints.length);
    this.mobility = new Float64Array(mandate.minimum.length);
  }

  /** About the allowed weights that are nearest to from + length × slopes. */
  after(from: Float64Array, slopes: Float64Array, length: number, sweeps: number): Float64Array {
    const rough = addScaled(from.slice(), length, slopes);
    const weights = this.place(rough, length, new Float64Array(from.length));
    for (let sweep = 0; sweep < sweeps; sweep++) {
      this.budgetMultiplier += (sum(weights) - this.mandate.budget) / (length * sum(this.mobility));
      // Rules are many, and slow to change.
      if (sweep % 2 === 0) this.recharge("linear", this.place(rough, length, weights), length);
      this.recharge("absolute", this.place(rough, length, weights), length);
      this.place(rough, length, weights);
    }
    return weights;
  }

  /** A step of Newton's method for each restriction of this kind, as if it were the only one. */
  private recharge(kind: "linear" | "absolute", weights: Float64Array, length: number): void {
    const { mandate, multipliers, mobility } = this;
    mandate.constraints.forEach(({ sum: own, bound, relation }, j) => {
      if (own.kind !== kind) return;
      const excess = sumAt(own, weights) - bound;
      const side = relation === "<=" ? 1 : relation === ">=" ? -1 : 0;
      if (multipliers[j] === 0 && side * excess < 0) return;
      const answer = length * weightedSquares(own.kind === "linear" ? own.coefficients : own.rates, mobility);
      const next = multipliers[j] + (answer && excess / answer);
      multipliers[j] = side * next < 0 ? 0 : next;
    });
  }

  /** Each weight's own optimum at the present multipliers. */
  private place(rough: Float64Array, length: number, weights: Float64Array): Float64Array {
    const { mandate, multipliers, mobility } = this;
    weights.set(rough);
    rescale(weights, 1, -length * this.budgetMultiplier);
    mobility.fill(1);
    mandate.constraints.forEach(({ sum: own }, j) => {
      if (own.kind === "linear" && multipliers[j] !== 0) addScaled(weights, -length * multipliers[j], own.coefficients);
    });
    mandate.constraints.forEach(({ sum: own }, j) => {
      if (own.kind === "absolute") shrink(weights, mobility, own, length * multipliers[j]);
    });
    clip(weights, mobility, mandate.minimum, mandate.maximum);
    return weights;
  }
}

function weightedSquares(values: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += weights[i] * values[i] ** 2;
  return total;
}

/** Soft thresholding toward the kinks. */
function shrink(
  weights: Float64Array,
  mobility: Float64Array,
  { centres, rates }: AbsoluteSum,
  multiplier: number,
): void {
  for (let i = 0; i < weights.length; i++) {
    const trade = weights[i] - centres[i];
    const left = Math.max(Math.abs(trade) - multiplier * rates[i], 0);
    weights[i] = centres[i] + Math.sign(trade) * left;
    if (left === 0) mobility[i] = RESTING;
  }
}

function clip(weights: Float64Array, mobility: Float64Array, minimum: Float64Array, maximum: Float64Array): void {
  for (let i = 0; i < weights.length; i++) {
    const inside = Math.min(Math.max(weights[i], minimum[i]), maximum[i]);
    if (inside !== weights[i]) mobility[i] = RESTING;
    weights[i] = inside;
  }
}
