// An objective that ranks portfolios as variance / 2 − τ × mean does, written as ½wᵀΣw − slopes · w in the data's unit.
import type { Range } from "../../algebra/splitting";
import { addScaled, rescale } from "../../algebra/vectors";
import { expectation, standardDeviation } from "../../measures/statistics";
import type { StandardForm } from "./standard-form";
import { riskOf, type Term } from "./term";

export const isQuadratic = ({ duality, divisor }: Term): boolean => Boolean(duality.riskTolerance) && !divisor;

/** What a unit of each asset earns against half the variance. */
export function slopesOf({ data, objective: { duality, sample, offset } }: StandardForm): Float64Array {
  const slopes = rescale(rescale(data.means.slice(), 1, -data.centre), duality.riskTolerance!(sample));
  const tracked = offset && rescale(offset.slice(), 1, -expectation(offset, data.probabilities));
  return rescale(tracked ? addScaled(slopes, 1, data.prices(tracked)) : slopes, data.unit ** -2);
}

/** The risk, before any costs, of the portfolios at which the quadratic has a given value. */
export function riskByQuadratic({ data, mandate, objective }: StandardForm): (value: number) => number {
  const { measure, duality, sample, offset = new Float64Array(data.count) } = objective;
  const tolerance = duality.riskTolerance!(sample);
  const meanPart = tolerance * (expectation(offset, data.probabilities) - data.centre * mandate.budget);
  const constant = standardDeviation(offset, data.probabilities) ** 2 / 2 + meanPart;
  return (value) => {
    // Two equally likely returns with the same variance / 2 − τ × mean have the same risk.
    const whole = value * data.unit ** 2 + constant;
    const [mean, spread] = tolerance > 0 ? [-whole / tolerance, 0] : [0, Math.sqrt(Math.max(2 * whole, 0))];
    return measure.risk(Float64Array.of(mean + spread, mean - spread), {
      ...sample,
      probabilities: Float64Array.of(0.5, 0.5),
    });
  };
}

/** Each limit and then each weight constraint as a range, or undefined if it is not linear. Costs are left out. */
export function linearRanges({ data, limits, mandate }: StandardForm): (Range | undefined)[] {
  const ofLimits = limits.map((limit) => {
    // Of the measures of mean and variance, only the mean itself rises with every return.
    const isMean = limit.measure.moments && limit.measure.monotone && limit.measure.homogeneous;
    if (!isMean) return undefined;
    // About the centre, the means are not nearly the budget's own row.
    const returns = new Float64Array(data.count).fill(data.centre * mandate.budget);
    const coefficients = data.means.map((mean) => data.centre - mean);
    return { coefficients, from: -Infinity, to: limit.level - riskOf(limit, { weights: coefficients, returns }) };
  });
  const ofMandate = mandate.constraints.map(({ sum, relation, bound }) => {
    const [from, to] = [relation === "<=" ? -Infinity : bound, relation === ">=" ? Infinity : bound];
    return sum.kind === "linear" ? { coefficients: sum.coefficients, from, to } : undefined;
  });
  return [...ofLimits, ...ofMandate];
}

export function budgetRange({ data, mandate: { budget } }: StandardForm): Range {
  return { coefficients: new Float64Array(data.assets).fill(1), from: budget, to: budget };
}
