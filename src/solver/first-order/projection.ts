// A step of the weights, brought roughly back within the mandate: a few sweeps over the multipliers, from the last step's.
import { addScaled, rescale, sum } from "../../algebra/vectors";
import type { ConvexMandate } from "../problem/mandate/mandate";
import { type AbsoluteSum, sumAt } from "../problem/mandate/restriction";

/** A weight at rest may soon move, so it counts this much toward how a sum answers its multiplier. */
const RESTING = 0.1;

export class Projection {
  /** For each restriction. */
  readonly charges: Float64Array;
  /** The budget's multiplier. */
  cutoff = 0;
  /** For each weight: 1 if it is on no bound or kink. */
  private readonly mobility: Float64Array;

  constructor(private readonly mandate: ConvexMandate) {
    this.charges = new Float64Array(mandate.restrictions.length);
    this.mobility = new Float64Array(mandate.minimum.length);
  }

  /** About the allowed weights that are nearest to from + length × slopes. */
  after(from: Float64Array, slopes: Float64Array, length: number, sweeps: number): Float64Array {
    const rough = addScaled(from.slice(), length, slopes);
    const weights = this.place(rough, length, new Float64Array(from.length));
    for (let sweep = 0; sweep < sweeps; sweep++) {
      this.cutoff += (sum(weights) - this.mandate.budget) / (length * sum(this.mobility));
      // Rules are many, and slow to change.
      if (sweep % 2 === 0) this.recharge("linear", this.place(rough, length, weights), length);
      this.recharge("absolute", this.place(rough, length, weights), length);
      this.place(rough, length, weights);
    }
    return weights;
  }

  /** A step of Newton's method for each restriction of this kind, as if it were the only one. */
  private recharge(kind: "linear" | "absolute", weights: Float64Array, length: number): void {
    const { mandate, charges, mobility } = this;
    mandate.restrictions.forEach(({ sum: own, bound, relation }, j) => {
      if (own.kind !== kind) return;
      const excess = sumAt(own, weights) - bound;
      const side = relation === "<=" ? 1 : relation === ">=" ? -1 : 0;
      if (charges[j] === 0 && side * excess < 0) return;
      const answer = length * weightedSquares(own.kind === "linear" ? own.coefficients : own.rates, mobility);
      const next = charges[j] + (answer && excess / answer);
      charges[j] = side * next < 0 ? 0 : next;
    });
  }

  /** Each weight's own optimum at the present multipliers. */
  private place(rough: Float64Array, length: number, weights: Float64Array): Float64Array {
    const { mandate, charges, mobility } = this;
    weights.set(rough);
    rescale(weights, 1, -length * this.cutoff);
    mobility.fill(1);
    mandate.restrictions.forEach(({ sum: own }, j) => {
      if (own.kind === "linear" && charges[j] !== 0) addScaled(weights, -length * charges[j], own.coefficients);
    });
    mandate.restrictions.forEach(({ sum: own }, j) => {
      if (own.kind === "absolute") shrink(weights, mobility, own, length * charges[j]);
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
function shrink(weights: Float64Array, mobility: Float64Array, { centres, rates }: AbsoluteSum, charge: number): void {
  for (let i = 0; i < weights.length; i++) {
    const trade = weights[i] - centres[i];
    const left = Math.max(Math.abs(trade) - charge * rates[i], 0);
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
