import { greatest, least } from "../../algebra/vectors";
import { riskOf, type Task } from "../problem/task";

/** How a task looks from equal weights: enough to pick a working set and to scale a cold start. */
export interface Scaling {
  /** For the objective, then each cap: how much each asset lowers its risk. */
  readonly prices: readonly Float64Array[];
  /** How far each one's margin moves between assets, in the market's unit. A mean moves far less than a tail. */
  readonly spreads: readonly number[];
  /** A level for a convex objective. Any gives the same answer, but one near it keeps the numbers small. */
  readonly level: number;
}

export function scalingOf({ market, objective, caps }: Task): Scaling {
  const returns = market.evenReturns;
  const risk = riskOf(objective, returns);
  const level = Math.abs(risk + market.centre) < 1e3 * market.unit ? risk : market.unit;
  const terms = [{ ...objective, level }, ...caps];
  const prices = terms.map(({ measure, sample }) => market.prices(measure.sensitivity(returns, sample)));
  const spreads = terms.map(({ duality, sample, level: own }, k) => {
    const worth = duality.marginPerLevel?.(own, returns, sample) ?? 1;
    const spread = (worth * (greatest(prices[k]) - least(prices[k]))) / market.unit;
    return spread > 0 ? Math.min(Math.max(spread, 0.01), 10) : 1;
  });
  return { prices, spreads, level };
}
