import { addScaled, dot, greatest, least, rescale, sum } from "../../algebra/vectors";
import { linearPenalty, type Penalty } from "../../measures/penalty";
import { deviation } from "../../measures/statistics";
import { tangentOf } from "../problem/divisor";
import { sumAt } from "../../model/constraints/constraint";
import type { StandardForm } from "../problem/standard-form";
import type { Term } from "../problem/term";
import { ROUNDING } from "../settings";
import { lastSafeLevel } from "./divided-bound";
import { cancellation, priceRounding } from "./rounding";
import { support, type Support } from "./support";

/** A guess at the dual solution. Any guess gives a valid bound; a good one gives a tight bound. */
export interface DualPoint {
  /** For the objective, then for each limit. */
  readonly densities: readonly Float64Array[];
  /** For each weight constraint of the mandate. */
  readonly multipliers: Float64Array;
  /** For each term with a divisor, what it adds to each asset's price. */
  readonly tangents?: readonly (Float64Array | undefined)[];
}

export interface Certificate extends DualPoint, Support {
  /**
   * No feasible portfolio has a lower risk. Given a portfolio that exceeds some constraints within their allowances,
   * the bound is lowered to cover every portfolio that exceeds them as much.
   */
  bound(covering?: Covered): number;
  /** The bound on those portfolios that earn at least `reducedCost` less than y at these prices. */
  boundLess(reducedCost: number): number;
  /** The paper's feasibility dual, −α₁(V₁, level) − Σα − y: where it is positive, the level is out of reach. */
  readonly surplus: number;
  /** Whether it shows that no allowed portfolio is within the limits, whatever the objective. */
  readonly infeasible: boolean;
  readonly prices: Float64Array;
  /** The mean of all the densities together. */
  readonly mass: number;
}

export interface Covered {
  readonly weights: Float64Array;
  readonly limitRisks: readonly number[];
}

const NO_PENALTY: Penalty = { at: () => 0, inverse: () => -Infinity };

/**
 * The dual bound β₁(V₁, −y − Σα), from the data and the measures' penalty functions alone: nothing that a
 * method computed is trusted. The multipliers are first projected onto the dual domain, V₁ for `level`.
 */
export function certify(problem: StandardForm, guess: DualPoint, level: number): Certificate {
  const { data, objective, limits, mandate } = problem;
  const { probabilities } = data;
  const densities = guess.densities.map((density) => density.slice());
  const multipliers = guess.multipliers.map((multiplier, j) => {
    const { relation } = mandate.constraints[j];
    return relation === "=" ? multiplier : relation === "<=" ? Math.max(multiplier, 0) : Math.min(multiplier, 0);
  });
  const own = objective.elastic
    ? linearPenalty(multipliers[mandate.constraints.indexOf(objective.elastic.constraint)] / objective.elastic.factor)
    : projectOntoDomain(objective, densities[0], level);
  const limitPenalties = limits.map((limit, k) => projectOntoDomain(limit, densities[k + 1], limit.level));
  const terms = [objective, ...limits];
  // Where ρ(Y) ≤ t G(w) ≤ t g · w, the level's part of the penalty is a price on each asset.
  const guessed = terms.map(({ divisor }, k) => divisor && tangentOf(divisor, guess.tangents?.[k]));
  const rates = [own, ...limitPenalties].map((penalty, k) => (guessed[k] ? penalty.at(1) - penalty.at(0) : 0));
  const tangentAt = (k: number, at: number): Float64Array | undefined =>
    guessed[k] && rescale(guessed[k].slopes.slice(), rates[k] * Math.max(at, 0));
  // The level that each guessed tangent implies. A level above a limit's own gives a valid bound too, and when cash
  // makes the ratio 0/0 only the implied level gives a tight one.
  const implied = guessed.map((tangent, k) => (tangent && rates[k] > 0 ? tangent.size / rates[k] : 0));
  const tangents = terms.map((_, k) => (k === 0 ? undefined : tangentAt(k, Math.max(limits[k - 1].level, implied[k]))));
  const penalties = Float64Array.from(limits, (limit, k) => limitPenalties[k].at(limit.divisor ? 0 : limit.level));
  const total = densities.length === 1 ? densities[0] : new Float64Array(data.count);
  if (densities.length > 1) for (const density of densities) addScaled(total, 1, density);
  const prices = data.prices(total);
  const mass = dot(total, probabilities);
  for (const tangent of tangents) if (tangent) addScaled(prices, 1, tangent);
  const found = support(mandate, prices, multipliers, mass);
  const norms = Float64Array.from(densities, (density) => deviation(density, probabilities, 0));
  const offsets = terms.reduce((all, term, k) => all + offsetPrice(term, densities[k]), 0);
  const { y } = found;
  const dualObjective = offsets - y - sum(penalties) - cancellation(problem, norms, penalties, multipliers);
  // With cash at a ratio's rate the dual objective is exactly 0 at best, so rounding is forgiven. For risk parity it
  // counts against the proof instead, since with cash rounding alone would prove any level.
  const rounding =
    priceRounding(problem, Math.min(sum(norms), ROUNDING.moderateMultipliers * norms[0])) *
    (objective.divisor?.kind === "geometric" ? -1 : 1);
  const lowest = objective.duality.lowest?.(objective.sample) ?? -Infinity;
  const surplusAt = (at: number, from: number): number =>
    objective.divisor
      ? from + y - support(mandate, addScaled(tangentAt(0, at)!, 1, prices), multipliers, mass).y - own.at(0)
      : from - own.at(at);
  const invert = (from: number): number => {
    const proved =
      rates[0] > 0
        ? lastSafeLevel((at) => surplusAt(at, from + rounding), implied[0] || level)
        : own.inverse(from, rounding);
    return proved > lowest ? proved : lowest;
  };
  const exact = invert(dualObjective);
  tangents[0] = tangentAt(0, exact > 0 ? exact : implied[0]);
  const shown = tangents[0] ? addScaled(prices.slice(), 1, tangents[0]) : prices;

  const bound = (covering?: Covered): number => {
    if (!covering) return exact;
    let extra = 0;
    mandate.constraints.forEach(({ sum: own, bound: most, elastic }, j) => {
      if (multipliers[j] !== 0 && !elastic)
        extra += Math.max(multipliers[j] * (sumAt(own, covering.weights) - most), 0);
    });
    covering.limitRisks.forEach((risk, k) => {
      if (!(risk > limits[k].level)) return;
      const tangent = tangents[k + 1];
      extra += tangent
        ? dot(tangent, covering.weights) * (risk / limits[k].level - 1)
        : limitPenalties[k].at(risk) - penalties[k];
    });
    return extra > 0 ? invert(dualObjective - extra) : exact;
  };
  const infeasible = own === NO_PENALTY && dualObjective > priceRounding(problem, sum(norms));
  return {
    ...(shown === prices ? found : support(mandate, shown, multipliers, mass)),
    densities,
    multipliers,
    tangents,
    prices: shown,
    mass,
    bound,
    // With a divisor, the prices themselves move with the bound.
    boundLess: (reducedCost) => (objective.divisor ? exact : invert(dualObjective + reducedCost)),
    infeasible,
    surplus: surplusAt(level, dualObjective),
  };
}

function projectOntoDomain({ measure, duality, sample }: Term, density: Float64Array, level: number): Penalty {
  if (measure.monotone) for (let s = 0; s < density.length; s++) if (density[s] < 0) density[s] = 0;
  if (least(density) === 0 && greatest(density) === 0) return NO_PENALTY;
  duality.projectOntoDomain?.(density, sample, level);
  return duality.penalty(density, sample);
}

/** E[V B], for a term that measures Y − B. */
function offsetPrice({ offset, sample: { probabilities } }: Term, density: Float64Array): number {
  let total = 0;
  if (offset) for (let s = 0; s < offset.length; s++) total += probabilities[s] * density[s] * offset[s];
  return total;
}

/** share × first + (1 − share) × second. */
export function mix(first: DualPoint, second: DualPoint, share: number): DualPoint {
  const between = (left: Float64Array, right: Float64Array): Float64Array =>
    addScaled(rescale(left.slice(), share), 1 - share, right);
  return {
    densities: first.densities.map((density, k) => between(density, second.densities[k])),
    multipliers: between(first.multipliers, second.multipliers),
    tangents: first.tangents?.map((tangent, k) => tangent && between(tangent, second.tangents?.[k] ?? tangent)),
  };
}
