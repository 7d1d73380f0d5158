import { rescale } from "../../algebra/vectors";
import { mean } from "../../measures/catalogue/mean";
import type { Condition } from "../../measures/conditions";
import { linearPenalty } from "../../measures/penalty";
import { type ConvexMandate, convexMandate } from "./mandate/mandate";
import { type Restriction, sumAt } from "./mandate/restriction";
import { type Selection, selectionOf } from "./mandate/selection";
import { Market } from "./market";
import type { Limit, Problem } from "../../model/problem";
import { type Cap, type Point, type Term, termOf } from "./term";

/** A convex or quasiconvex problem in the solver's own terms: every measure a risk, every limit a cap. */
export interface Task {
  readonly market: Market;
  readonly objective: Term;
  readonly caps: readonly Cap[];
  readonly mandate: ConvexMandate;
  /** In the units in which the objective is reported. */
  readonly tolerance?: number;
  /** Set once its demands have been given their allowances. */
  readonly isLoosened?: boolean;
  /** Only branch and bound heeds these. Any other method solves the relaxation. */
  readonly selection?: Selection;
  readonly maxNodes?: number;
}

export function taskOf({ scenarios, objective, limits, mandate: stated, tolerance, maxNodes }: Problem): Task {
  const market = new Market(scenarios);
  const mandate = convexMandate(stated);
  const caps = limits.map((limit) => capOf({ market, mandate }, limit));
  const term = termOf(market, objective, mandate.budget);
  const selection = selectionOf(stated);
  return { market, objective: term, caps, mandate, tolerance, selection, maxNodes };
}

export function capOf({ market, mandate }: Pick<Task, "market" | "mandate">, limit: Limit): Cap {
  const term = termOf(market, limit, mandate.budget);
  return { ...term, level: term.reporting.risk(limit.bound) };
}

export function pointAt({ market, mandate: { costs } }: Task, weights: Float64Array): Point {
  const returns = market.returns(weights);
  return { weights, returns: costs ? rescale(returns, 1, -sumAt(costs, weights)) : returns };
}

/** Equal weights' returns, moved to the level that the budget gives: a first look at the measures. */
export function evenPoint({ market, mandate: { budget } }: Task): Point {
  const { assets, centre, evenReturns } = market;
  const returns = budget === 1 ? evenReturns : rescale(evenReturns.slice(), 1, (budget - 1) * centre);
  return { weights: new Float64Array(assets).fill(budget / assets), returns };
}

/** Those of the objective at this level, then of each cap. With a divisor G, MARGIN also stands for level × G. */
export function conditionsAt({ objective, caps }: Task, level: number): (readonly Condition[])[] {
  return [{ ...objective, level }, ...caps].map((term) =>
    term.duality.conditions(term.divisor ? 0 : term.level, term.sample),
  );
}

/** The same demands, with another objective. */
export function aimedAt(task: Task, objective: Term): Task {
  return { ...task, objective, tolerance: undefined };
}

export function meanOf({ market, mandate }: Pick<Task, "market" | "mandate">): Term {
  return termOf(market, { measure: mean, parameter: 0 }, mandate.budget);
}

/**
 * The task of making one restriction's sum as small (side 1) or, if it is linear, as large (side −1) as the other
 * demands allow. Its objective is reported as the user states that restriction.
 */
export function aimedAtRestriction(task: Task, index: number, side: 1 | -1 = 1): Task {
  const { market, mandate } = task;
  const stated = mandate.restrictions[index];
  const restriction: Restriction = { ...stated, relation: side > 0 ? "<=" : ">=", bound: 0, elastic: true };
  // In the units of the returns, it has the tolerances of any other risk.
  const factor = (side * market.unit) / stated.size;
  const { value, risk, slope } = stated.reporting;
  const objective: Term = {
    ...meanOf(task),
    duality: { conditions: () => [], penalty: () => linearPenalty(0) },
    elastic: { restriction, factor },
    reporting: {
      value: (at) => value(at / factor),
      risk: (reported) => factor * risk(reported),
      slope: (at) => slope(at / factor) / factor,
    },
  };
  const restrictions = mandate.restrictions.map((other) => (other === stated ? restriction : other));
  return aimedAt({ ...task, mandate: { ...mandate, restrictions } }, objective);
}
