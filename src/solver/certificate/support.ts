// y, the support function of the mandate: a bound on what the allowed weights can earn at given prices. With a multiplier
// of the right sign for each weight constraint, and any multiplier for the budget, the Lagrangian separates by asset.
import { weightedQuantile } from "../../algebra/quantile";
import { addScaled, greatest } from "../../algebra/vectors";
import { freeBudget } from "../problem/bounds";
import { type ConvexMandate, nonlinearTerms, type NonlinearTerms } from "../problem/mandate";
import { CERTIFICATE } from "../settings";

export interface Support {
  /** At least the largest value of prices · w, less costs, over the allowed weights. */
  readonly y: number;
  /** The prices, less each linear constraint's multiplier times its coefficients. */
  readonly netPrices: Float64Array;
  /** The net price of the last weight bought: the budget's multiplier. */
  readonly budgetMultiplier: number;
}

/** The Lagrangian as a function of each weight alone: concave, and linear between kinks except for a term in its square. */
class AssetLagrangian {
  /** Each asset's stretches, `most` to an asset: where each ends, and its slope. Spare ones have no length. */
  readonly ends: Float64Array;
  readonly slopes: Float64Array;
  readonly most: number;
  /** What the minimums earn. */
  readonly base: number = 0;

  constructor(
    private readonly minimum: Float64Array,
    maximum: Float64Array,
    netPrices: Float64Array,
    kinks: NonlinearTerms["kinks"],
    private readonly curvature: number,
  ) {
    const most = (this.most = kinks.length + 1);
    const ends = (this.ends = new Float64Array(most * minimum.length));
    const slopes = (this.slopes = new Float64Array(ends.length));
    let base = 0;
    for (let i = 0; i < minimum.length; i++) {
      let from = minimum[i];
      base += (netPrices[i] - curvature * from) * from;
      for (let k = 0; k < kinks.length; k++) {
        base -= kinks[k][1] * kinks[k][0].rates[i] * Math.abs(from - kinks[k][0].centres[i]);
      }
      for (let at = i * most; at < (i + 1) * most; at++) {
        let end = maximum[i];
        let slope = netPrices[i];
        for (let k = 0; k < kinks.length; k++) {
          const centre = kinks[k][0].centres[i];
          const multiplier = kinks[k][1] * kinks[k][0].rates[i];
          slope += centre > from ? multiplier : -multiplier;
          if (centre > from && centre < end) end = centre;
        }
        ends[at] = from = end;
        slopes[at] = slope;
      }
    }
    this.base = base;
  }

  /**
   * At this budget multiplier: the weight bought above the minimums, what it adds, and how fast that weight falls with
   * it.
   */
  buy(budgetMultiplier: number, longest: number): { amount: number; surplus: number; elasticity: number } {
    const { minimum, ends, slopes, most, curvature } = this;
    let amount = 0;
    let surplus = 0;
    let elasticity = 0;
    for (let i = 0; i < minimum.length; i++) {
      for (let at = i * most, from = minimum[i]; at < (i + 1) * most; from = ends[at++]) {
        const edge = slopes[at] - budgetMultiplier - (curvature > 0 ? 2 * curvature * from : 0);
        if (!(edge > 0)) break;
        const length = Math.min(ends[at], minimum[i] + longest) - from;
        if (!(length > 0)) break;
        const bought = curvature > 0 ? Math.min(edge / (2 * curvature), length) : length;
        amount += bought;
        surplus += (edge - curvature * bought) * bought;
        if (bought < length) elasticity += 1 / (2 * curvature);
      }
    }
    return { amount, surplus, elasticity };
  }

  /** Without curvature: the slope of the stretch on which the budget runs out, buying the steepest first. */
  marginalSlope(free: number): number {
    const { minimum, ends, slopes, most } = this;
    const costs = new Float64Array(ends.length);
    const lengths = new Float64Array(ends.length);
    let count = 0;
    for (let i = 0; i < minimum.length; i++) {
      for (let at = i * most, from = minimum[i]; at < (i + 1) * most && ends[at] > from; from = ends[at++]) {
        costs[count] = -slopes[at];
        lengths[count++] = Math.min(ends[at] - from, free + 1);
      }
    }
    if (count === 0) return greatest(slopes);
    return -weightedQuantile(costs.subarray(0, count), lengths, Math.max(free - CERTIFICATE.budgetShort, 0));
  }

  /** With curvature: the multiplier at which exactly the budget is bought, by Newton's method inside a bracket. */
  solveForBudget(free: number): number {
    const { minimum, curvature } = this;
    const reach = 2 * curvature * (free + minimum.reduce((most, floor) => Math.max(most, Math.abs(floor)), 0));
    let budgetMultiplier = this.marginalSlope(free);
    let [low, high] = [budgetMultiplier - reach, budgetMultiplier + reach];
    for (let round = 0; round < 100; round++) {
      const { amount, elasticity } = this.buy(budgetMultiplier, free);
      if (Math.abs(amount - free) <= CERTIFICATE.budgetRoot * (1 + free)) break;
      if (amount > free) low = budgetMultiplier;
      else high = budgetMultiplier;
      const next = budgetMultiplier + (amount - free) / elasticity;
      budgetMultiplier = next > low && next < high ? next : (low + high) / 2;
      if (budgetMultiplier === low || budgetMultiplier === high) break;
    }
    return budgetMultiplier;
  }
}

/**
 * `multipliers` has one entry for each weight constraint: not negative for "<=", not positive for ">=".
 * `mass` is the mean of the densities behind the prices, and so what a unit of costs is worth.
 */
export function support(
  mandate: ConvexMandate,
  prices: Float64Array,
  multipliers: Float64Array,
  mass: number,
): Support {
  const { minimum, maximum, constraints } = mandate;
  const netPrices = prices.slice();
  const { kinks, curvature } = nonlinearTerms(mandate, multipliers, mass);
  let boundTerms = 0;
  constraints.forEach(({ sum, bound }, j) => {
    if (multipliers[j] === 0) return;
    boundTerms += multipliers[j] * bound;
    if (sum.kind === "linear") addScaled(netPrices, -multipliers[j], sum.coefficients);
  });
  const lagrangian = new AssetLagrangian(minimum, maximum, netPrices, kinks, curvature);
  const free = Math.max(freeBudget(mandate), 0);
  const budgetMultiplier = curvature > 0 ? lagrangian.solveForBudget(free) : lagrangian.marginalSlope(free);
  return {
    y: boundTerms + lagrangian.base + budgetMultiplier * free + lagrangian.buy(budgetMultiplier, free).surplus,
    netPrices,
    budgetMultiplier,
  };
}
