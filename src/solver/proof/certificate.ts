import { addScaled, greatest, least, rescale, sum } from "../../algebra/vectors";
import type { Penalty } from "../../measures/penalty";
import { deviation } from "../../measures/statistics";
import { leverage, type MandatePrices, overcharge, ruleSize, support, type Support } from "../mandate/mandate";
import type { Task, Term } from "../problem/task";

/** A guess at the dual solution. Any guess gives a valid bound; a good one gives a tight bound. */
export interface Multipliers {
  /** For the objective, then for each cap. */
  readonly densities: readonly Float64Array[];
  readonly charges: MandatePrices;
}

export interface Certificate extends Multipliers, Support {
  /**
   * No allowed portfolio within the caps has a lower risk. Given a portfolio that is a hair outside, the bound
   * also covers every other that is as far outside, so that proving the caps unreachable proves nothing of it.
   */
  bound(covering?: Covered): number;
  /** The paper's feasibility dual, −α₁(V₁, level) − Σα − y: where it is positive, the level is out of reach. */
  readonly surplus: number;
  readonly prices: Float64Array;
}

export interface Covered {
  readonly weights: Float64Array;
  readonly capRisks: readonly number[];
}

const NO_PENALTY: Penalty = { at: () => 0, inverse: () => -Infinity };

/**
 * The dual bound β₁(V₁, −y − Σα), from the data and the measures' penalty functions alone: nothing that the
 * solver computed is trusted. The densities are first made exactly admissible, V₁ for `level`.
 */
export function certify(task: Task, guess: Multipliers, level: number): Certificate {
  const { market, objective, caps, mandate } = task;
  const densities = guess.densities.map((density) => density.slice());
  const own = admit(objective, densities[0], level);
  const capPenalties = caps.map((cap, k) => admit(cap, densities[k + 1], cap.level));
  const penalties = Float64Array.from(caps, (cap, k) => capPenalties[k].at(cap.level));
  const total = densities.reduce<Float64Array>(
    (all, density) => addScaled(all, 1, density),
    new Float64Array(market.count),
  );
  const prices = market.prices(total);
  const { charges } = guess;
  const found = support(mandate, prices, charges);
  const exposure = -found.y - sum(penalties) - rounding(task, densities, penalties, charges);
  // Cash at a ratio's hurdle leaves its proof no margin, and short sales magnify the prices' rounding.
  const noise =
    64 * Number.EPSILON * leverage(mandate) * market.unit * deviation(densities[0], market.probabilities, 0);
  const lowest = objective.duality.lowest?.(objective.sample) ?? -Infinity;
  const invert = (at: number): number => {
    const proved = own.inverse(at, noise);
    return proved > lowest ? proved : lowest;
  };
  const exact = invert(exposure);

  const bound = (covering?: Covered): number => {
    if (!covering) return exact;
    let extra = overcharge(mandate, charges, covering.weights);
    covering.capRisks.forEach((risk, k) => {
      if (risk > caps[k].level) extra += capPenalties[k].at(risk) - penalties[k];
    });
    return extra > 0 ? invert(exposure - extra) : exact;
  };
  return { ...found, densities, charges, prices, bound, surplus: exposure - own.at(level) };
}

/** Huge multipliers cancel in y + Σα, and must not prove anything by their rounding alone. */
function rounding(task: Task, densities: Float64Array[], penalties: Float64Array, charges: MandatePrices): number {
  const { market, mandate } = task;
  let size = charges.turnover;
  mandate.rules.forEach((rule, j) => (size += Math.abs(charges.rules[j]) * ruleSize(rule)));
  const [own, ...others] = densities.map(
    (density) => deviation(density, market.probabilities, 0) * market.rootMeanSquare,
  );
  others.forEach((other, k) => (size += other + Math.abs(penalties[k])));
  // Rounding on the objective's own scale is far inside any tolerance, and a ratio's proof can have no margin.
  return 2 * Number.EPSILON * Math.max(size - 1000 * own, 0);
}

function admit({ measure, duality, sample }: Term, density: Float64Array, level: number): Penalty {
  if (measure.monotone) for (let s = 0; s < density.length; s++) if (density[s] < 0) density[s] = 0;
  if (least(density) === 0 && greatest(density) === 0) return NO_PENALTY;
  duality.admit?.(density, sample, level);
  return duality.penalty(density, sample);
}

/** share × first + (1 − share) × second. */
export function mix(first: Multipliers, second: Multipliers, share: number): Multipliers {
  const between = (left: Float64Array, right: Float64Array): Float64Array =>
    addScaled(rescale(left.slice(), share), 1 - share, right);
  return {
    densities: first.densities.map((density, k) => between(density, second.densities[k])),
    charges: {
      rules: between(first.charges.rules, second.charges.rules),
      turnover: share * first.charges.turnover + (1 - share) * second.charges.turnover,
    },
  };
}
