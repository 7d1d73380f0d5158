import { addScaled, greatest, least } from "../../../algebra/vectors";
import { evenPoint, type StandardForm } from "../../problem/standard-form";
import { centreOf } from "../../problem/origins";
import { marginPerLevel, riskOf, seenBy } from "../../problem/term";
import { INTERIOR_POINT } from "../../settings";

/** The problem's gradients at equal weights, which are used to pick a working set and to scale a cold start. */
export interface Scaling {
  /** For the objective, then each limit: how much each asset lowers its risk. */
  readonly prices: readonly Float64Array[];
  /** How far each term's margin moves between assets, in the data's unit. A mean moves far less than a tail. */
  readonly spreads: readonly number[];
  /** A level for a convex objective. Any gives the same answer, but one near it keeps the numbers small. */
  readonly level: number;
}

export function scalingOf(problem: StandardForm): Scaling {
  const { data, objective, limits } = problem;
  const even = evenPoint(problem);
  const risk = riskOf(objective, even);
  const moderate = objective.divisor
    ? Number.isFinite(risk)
    : Math.abs(risk + centreOf(problem, objective)) < INTERIOR_POINT.farLevel * data.unit;
  // At a low level cash would be best, and its quotient is 0/0.
  const level = objective.divisor?.kind === "linear" ? 100 : moderate ? risk : data.unit;
  const terms = [{ ...objective, level }, ...limits];
  const prices = terms.map((term) => {
    const own = data.prices(term.measure.sensitivity(seenBy(term, even.returns), term.sample));
    return term.divisor?.kind === "linear" ? addScaled(own, riskOf(term, even), term.divisor.coefficients) : own;
  });
  const spreads = terms.map((term, k) => {
    if (term.elastic) return 1;
    const worth = term.divisor ? 1 : marginPerLevel(term, term.level, even);
    const spread = (worth * (greatest(prices[k]) - least(prices[k]))) / data.unit;
    return spread > 0 ? Math.min(Math.max(spread, 0.01), 10) : 1;
  });
  return { prices, spreads, level };
}
