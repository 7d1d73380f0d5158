// Reduced-cost fixing. A certificate's y lets each asset take the weight that earns most at its prices. A branch that
// forbids that weight earns less by a known reduced cost, and so has a higher bound without being solved.
import { type ConvexMandate, nonlinearTerms, type NonlinearTerms } from "../../problem/mandate";
import { freeBudget } from "../../problem/bounds";
import type { AssetPrices } from "../../problem/nonbasic";
import { type Choices, type Holdings, isUndecided, LONG, OUT, SHORT } from "./choices";

export interface ReducedCostBound {
  /** The least for any portfolio of the branch. */
  readonly total: number;
  /** The same, if this asset must take this option. */
  given(asset: number, option: number): number;
}

/** A proof that also bounds each part of its branch. */
export interface Pricing {
  of(choices: Choices): ReducedCostBound;
  /** The bound on the portfolios with this reduced cost. */
  boundLess(reducedCost: number): number;
}

/** Each asset's reduced cost under each option. */
type OptionCosts = Readonly<Record<"out" | "long" | "short", Float64Array>>;

/** At one budget multiplier: those costs, what the relaxation earns, and each asset's best weight. */
interface Earnings extends OptionCosts {
  readonly relaxed: number;
  readonly best: Float64Array;
}

/** Any budget multiplier gives a valid reduced cost, and this many halvings give a good one. */
const HALVINGS = 14;

export class ReducedCostFixing {
  private readonly kinks: NonlinearTerms["kinks"];
  private readonly curvature: number;
  private readonly free: number;
  private readonly own: Earnings;

  /** `mandate` is the one under which the prices were certified. */
  constructor(
    private readonly holdings: Holdings,
    private readonly mandate: ConvexMandate,
    private readonly prices: AssetPrices,
  ) {
    ({ kinks: this.kinks, curvature: this.curvature } = nonlinearTerms(mandate, prices.multipliers, prices.mass));
    this.free = Math.max(freeBudget(mandate), 0);
    this.own = this.earningsAt(prices.budgetMultiplier);
  }

  /** For choices within the mandate's bounds. */
  of(choices: Choices): ReducedCostBound {
    return this.boundAt(this.own, choices);
  }

  /** If more assets would gain than may be held, those held miss the budget, and another budget multiplier is stronger. */
  greatest(choices: Choices): number {
    let found = this.boundAt(this.own, choices);
    if (!found.isCrowded) return found.total;
    const { netPrices, budgetMultiplier } = this.prices;
    let step =
      2 * this.curvature * this.free +
      netPrices.reduce((most, price) => Math.max(most, Math.abs(price - budgetMultiplier)), 0);
    for (const [{ rates }, multiplier] of this.kinks)
      step += multiplier * rates.reduce((most, rate) => Math.max(most, rate), 0);
    let [most, trial] = [found.total, budgetMultiplier];
    for (let round = 0; round < HALVINGS; round++, step /= 2) {
      trial += found.bought > this.mandate.budget ? step : -step;
      found = this.boundAt(this.earningsAt(trial), choices);
      most = Math.max(most, found.total);
    }
    return most;
  }

  private earned(asset: number, weight: number, budgetMultiplier: number): number {
    let earned = (this.prices.netPrices[asset] - budgetMultiplier - this.curvature * weight) * weight;
    for (const [{ rates, centres }, multiplier] of this.kinks)
      earned -= multiplier * rates[asset] * Math.abs(weight - centres[asset]);
    return earned;
  }

  /** Earnings are concave, so the best weight is where their slope runs out. */
  private bestWeight(asset: number, budgetMultiplier: number, from: number, to: number): number {
    for (let weight = from; ;) {
      let [slope, end] = [this.prices.netPrices[asset] - budgetMultiplier - 2 * this.curvature * weight, to];
      for (const [{ rates, centres }, multiplier] of this.kinks) {
        slope += (centres[asset] > weight ? multiplier : -multiplier) * rates[asset];
        if (centres[asset] > weight) end = Math.min(end, centres[asset]);
      }
      if (!(slope > 0)) return weight;
      const peak = this.curvature > 0 ? weight + slope / (2 * this.curvature) : Infinity;
      if (peak < end || end === to) return Math.min(peak, end);
      weight = end;
    }
  }

  private earningsAt(budgetMultiplier: number): Earnings {
    const { minimum, maximum, budget } = this.mandate;
    const { least } = this.holdings;
    const [best, out, long, short] = [0, 1, 2, 3].map(() => new Float64Array(minimum.length));
    let relaxed = budgetMultiplier * budget;
    for (let i = 0; i < minimum.length; i++) {
      best[i] = this.bestWeight(i, budgetMultiplier, minimum[i], Math.min(maximum[i], minimum[i] + this.free));
      const most = this.earned(i, best[i], budgetMultiplier);
      relaxed += most;
      out[i] = Math.max(most - this.earned(i, 0, budgetMultiplier), 0);
      long[i] = Math.max(most - this.earned(i, Math.max(best[i], least[i]), budgetMultiplier), 0);
      short[i] = Math.max(most - this.earned(i, Math.min(best[i], -least[i]), budgetMultiplier), 0);
    }
    return { relaxed, best, out, long, short };
  }

  private boundAt(earnings: Earnings, choices: Choices): ReducedCostBound & { isCrowded: boolean; bought: number } {
    const found = leastCost(earnings, choices, this.holdings.places(choices), this.own.relaxed - earnings.relaxed);
    return { ...found, bought: found.taken.reduce((total, i) => total + earnings.best[i], 0) };
  }
}

/** The places go to the undecided assets that gain most by being held. `taken` lists all that are then held. */
export function leastCost(
  { out, long, short }: OptionCosts,
  choices: Choices,
  places: number,
  total = 0,
): ReducedCostBound & { isCrowded: boolean; taken: number[] } {
  const held = (i: number): number =>
    Math.min(choices[i] & LONG ? long[i] : Infinity, choices[i] & SHORT ? short[i] : Infinity);
  const gain = (i: number): number => out[i] - held(i);
  const [taken, wanting]: number[][] = [[], []];
  for (let i = 0; i < choices.length; i++) {
    total += choices[i] & OUT ? out[i] : held(i);
    if (!(choices[i] & OUT)) taken.push(i);
    else if (gain(i) > 0) wanting.push(i);
  }
  if (wanting.length >= places) wanting.sort((left, right) => gain(right) - gain(left));
  for (const i of wanting.slice(0, places)) {
    total -= gain(i);
    taken.push(i);
  }
  const [last, next] = [places - 1, places].map((rank) => (rank in wanting ? gain(wanting[rank]) : 0));
  const given = (i: number, option: number): number => {
    const side = option === LONG ? long[i] : short[i];
    if (!isUndecided(choices[i])) return total + (option === OUT ? 0 : side - held(i));
    if (option === OUT) return total + Math.max(gain(i) - next, 0);
    return total + side - held(i) + Math.max(last - gain(i), 0);
  };
  return { total, given, taken, isCrowded: next > 0 };
}
