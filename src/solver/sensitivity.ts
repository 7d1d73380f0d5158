// From a method's multipliers to shadow prices and reduced costs. The certificate proves neither.
import { dot } from "../algebra/vectors";
import type { Candidate } from "./certificate/candidate";
import type { Certificate } from "./certificate/certificate";
import type { Portfolio } from "./certificate/feasibility";
import { roundingInRisk } from "./certificate/rounding";
import type { ConvexMandate } from "./problem/mandate";
import { kinksOf, reducedCostsAt } from "./problem/nonbasic";
import type { StandardForm } from "./problem/standard-form";
import { marginPerLevel, seenBy } from "./problem/term";
import { SHADOW_PRICES } from "./settings";

export interface Sensitivities {
  /** For each limit and then each weight constraint: the objective's risk that is saved by a unit rise in its bound. */
  readonly savings: readonly number[];
  /** The certificate that came with the savings. `factor` brings its multipliers to the units of the risk. */
  readonly certificate: Certificate;
  readonly factor: number;
  /** The level of the objective at which the multipliers were found. */
  readonly level: number;
  /** The objective's margin per unit of that level, at the portfolio that they were found with. */
  readonly margin: number;
}

/**
 * Each limit's slack over its multiplier. At the optimum one of the two is 0, so above 1 the limit is taken to be
 * slack.
 */
export function slackRatios({ data, limits }: StandardForm, candidate: Candidate, portfolio: Portfolio): number[] {
  return limits.map((limit, k) => {
    const slack = limit.level - portfolio.limitRisks[k];
    if (slack === Infinity) return Infinity;
    return (slack * marginPerLevel(limit, limit.level, portfolio)) / data.unit / candidate.limitPrices[k];
  });
}

/** For a candidate that was found for this level of the objective. Undefined where a ratio, and so each price, is 0/0. */
export function sensitivitiesOf(
  problem: StandardForm,
  candidate: Candidate,
  portfolio: Portfolio,
  level: number,
  certificate: Certificate,
): Sensitivities | undefined {
  const { data, objective, limits } = problem;
  // The multiplier of a unit of each term's level. For some measures the density gives it more exactly than the margin.
  const [own, ...ofLimits] = [{ ...objective, level }, ...limits].map((term, k) => {
    const mean = term.duality.meanSensitivity?.(term.level, seenBy(term, portfolio.returns), term.sample);
    if (mean !== undefined) return mean && dot(candidate.densities[k], data.probabilities) / mean;
    return (k === 0 ? 1 : candidate.limitPrices[k - 1]) * marginPerLevel(term, term.level, portfolio);
  });
  const [factor, rounding] = [1 / own, roundingInRisk(data, objective, portfolio, level)];
  if (!Number.isFinite(factor) || (rounding.isCancelled && rounding.size >= SHADOW_PRICES.mostRounding))
    return undefined;
  const binding = slackRatios(problem, candidate, portfolio).map((ratio, k) => (ratio > 1 ? 0 : ofLimits[k]));
  const savings = [...binding, ...(candidate.bindingMultipliers ?? certificate.multipliers)];
  const margin = marginPerLevel(objective, level, portfolio);
  return { savings: savings.map((multiplier) => multiplier * factor || 0), certificate, factor, level, margin };
}

export function scaled(sensitivities: Sensitivities, scale: number): Sensitivities {
  const { savings, factor } = sensitivities;
  return { ...sensitivities, savings: savings.map((saving) => scale * saving), factor: scale * factor };
}

/** The risk saved by a unit more of budget. A term that sees gross returns net of their stake gains that much less. */
export function budgetSaving(
  { data, objective, limits }: StandardForm,
  { certificate, factor }: Sensitivities,
): number {
  let saving = certificate.budgetMultiplier;
  [objective, ...limits].forEach(({ measure, sample }, k) => {
    const isNet = data.scenarios.basis === "gross" && (measure.needsNetReturns || sample.basis !== "gross");
    if (isNet) saving -= dot(certificate.densities[k], data.probabilities);
  });
  return saving * factor || 0;
}

/** As they are reported: that of selling at a cap, that of buying at a floor or a kink, and 0 for a free weight. */
export function reducedCosts(mandate: ConvexMandate, weights: Float64Array, certificate: Certificate): Float64Array {
  const { minimum, maximum } = mandate;
  const [cost, kinks] = [reducedCostsAt(mandate, weights, certificate), kinksOf(mandate)];
  return weights.map((weight, i) => {
    if (weight === maximum[i] && weight > minimum[i]) return Math.min(cost(i, -1), 0);
    return weight === minimum[i] || kinks.some((centres) => centres[i] === weight) ? cost(i, 1) : 0;
  });
}
