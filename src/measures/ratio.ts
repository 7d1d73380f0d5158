import { rescale } from "../algebra/vectors";
import { type Affine, MARGIN, MEAN, SPREAD } from "./affine";
import type { Condition } from "./conditions";
import type { Measure } from "./measure";
import { flatten } from "./penalty";
import { breakEven, type Sample } from "./sample";
import { expectation } from "./statistics";

/** A reward of the form base + (E[Y] − hurdle) / denominator, with a convex denominator. */
export interface Ratio {
  readonly base: number;
  /** In net returns. */
  hurdle(sample: Sample): number;
  /** Of net returns. */
  denominator(returns: Float64Array, sample: Sample): number;
  denominatorSensitivity(returns: Float64Array, sample: Sample): Float64Array;
  /** That the denominator is at most `cap`. `shift` turns a return as it stands into a net one. */
  denominatorAtMost(cap: Affine, sample: Sample, shift: number): Condition;
  /**
   * A density of mean `mass` proves a quotient of at most q where need ≤ q × allowance.
   * Both must be linear as the density is flattened; when it is flat, need is 0.
   */
  balance(density: Float64Array, mass: number, sample: Sample): readonly Balance[];
}

export interface Balance {
  readonly need: number;
  readonly allowance: number;
  readonly allowanceWhenFlat: number;
}

/** Cash that earns exactly the hurdle makes the exposure equal to the penalty, but for rounding. */
const ROUNDING = 64 * Number.EPSILON;

export function ratioMeasure(ratio: Ratio): Pick<Measure, "risk" | "sensitivity" | "duality"> {
  const hurdle = (sample: Sample): number => ratio.hurdle(sample) + breakEven(sample.basis);
  const quotientAt = (level: number): number => Math.max(-level - ratio.base, 0);
  const net = (returns: Float64Array, { basis }: Sample): Float64Array =>
    basis === "gross" ? rescale(returns.slice(), 1, -1) : returns;
  const excess = (returns: Float64Array, sample: Sample): number =>
    expectation(net(returns, sample), sample.probabilities) - ratio.hurdle(sample);
  const denominator = (returns: Float64Array, sample: Sample): number =>
    Math.max(ratio.denominator(net(returns, sample), sample), 0);

  return {
    risk: (returns, sample) => -ratio.base - excess(returns, sample) / denominator(returns, sample),
    sensitivity(returns, sample) {
      const divisor = denominator(returns, sample);
      const density = ratio.denominatorSensitivity(net(returns, sample), sample);
      return rescale(density, excess(returns, sample) / divisor ** 2, 1 / divisor);
    },
    duality: {
      highest: -ratio.base,
      requires: (sample) => ({ of: "mean", above: hurdle(sample) }),
      // At a ratio of q this is about (1 + q) / denominator, and it stays finite where the denominator alone is 0.
      magnification: (returns, sample, risk) =>
        (1 + Math.abs(risk)) ** 2 / (Math.abs(excess(returns, sample)) + denominator(returns, sample)),
      conditions(level, sample) {
        const quotient = quotientAt(level);
        // Divided by 1 + q, the row and its multiplier stay moderate however large the ratio.
        const surplus = MEAN.minus(hurdle(sample)).minus(SPREAD.times(quotient));
        const row: Condition = { kind: "linear", rhs: surplus.times(1 / (1 + quotient)).plus(MARGIN) };
        return quotient > 0 ? [row, ratio.denominatorAtMost(SPREAD, sample, -breakEven(sample.basis))] : [row];
      },
      marginPerLevel: (level, returns, sample) => denominator(returns, sample) / (1 + quotientAt(level)),
      projectOntoDomain(density, sample, level) {
        const quotient = quotientAt(level);
        const mass = expectation(density, sample.probabilities);
        // No flattening admits a density without a positive mean.
        if (!(mass > 0)) return void density.fill(0);
        for (let index = 0, count = 1; index < count; index++) {
          const balances = ratio.balance(density, mass, sample);
          const { need, allowance, allowanceWhenFlat } = balances[index];
          flatten(density, mass, need - quotient * allowance, -quotient * allowanceWhenFlat);
          count = balances.length;
        }
      },
      penalty(density, sample) {
        const mass = expectation(density, sample.probabilities);
        const penalty = -hurdle(sample) * mass;
        const quotients = ratio
          .balance(density, mass, sample)
          .map(({ need, allowance }) => (allowance > 0 ? need / allowance : Infinity));
        return {
          at: () => penalty,
          inverse: (exposure, noise = 0) =>
            exposure + noise >= penalty - ROUNDING * Math.abs(penalty)
              ? -ratio.base - Math.max(...quotients)
              : -Infinity,
        };
      },
    },
  };
}
