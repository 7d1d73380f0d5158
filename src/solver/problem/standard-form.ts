import { rescale } from "../../algebra/vectors";
import { mean } from "../../measures/catalogue/mean";
import type { Condition } from "../../measures/conditions";
import { linearPenalty } from "../../measures/penalty";
import { type ConvexMandate, convexMandate } from "./mandate";
import { type WeightConstraint, sumAt } from "../../model/constraints/constraint";
import { type Selection, selectionOf } from "./selection";
import { ScenarioMatrix } from "./scenario-matrix";
import type { Limit, Problem } from "../../model/problem";
import { type RiskConstraint, type Point, type Term, termOf } from "./term";

/** A convex or quasiconvex problem in the solver's own terms: every measure is a risk, and every limit an upper bound. */
export interface StandardForm {
  readonly data: ScenarioMatrix;
  readonly objective: Term;
  readonly limits: readonly RiskConstraint[];
  readonly mandate: ConvexMandate;
  /** In the units in which the objective is reported. */
  readonly tolerance?: number;
  /** Set once its constraints have been given their allowances. */
  readonly isLoosened?: boolean;
  /** Only branch and bound heeds these. Any other method solves the relaxation. */
  readonly selection?: Selection;
  readonly maxNodes?: number;
}

export function standardFormOf({
  scenarios,
  objective,
  limits: statedLimits,
  mandate: stated,
  tolerance,
  maxNodes,
}: Problem): StandardForm {
  const data = new ScenarioMatrix(scenarios);
  const mandate = convexMandate(stated);
  const limits = statedLimits.map((statedLimit) => riskConstraintOf({ data, mandate }, statedLimit));
  const term = termOf(data, objective, mandate.budget);
  const selection = selectionOf(stated);
  return { data, objective: term, limits, mandate, tolerance, selection, maxNodes };
}

export function riskConstraintOf(
  { data, mandate }: Pick<StandardForm, "data" | "mandate">,
  statedLimit: Limit,
): RiskConstraint {
  const term = termOf(data, statedLimit, mandate.budget);
  return { ...term, level: term.reporting.risk(statedLimit.bound) };
}

export function pointAt({ data, mandate: { costs } }: StandardForm, weights: Float64Array): Point {
  const returns = data.returns(weights);
  return { weights, returns: costs ? rescale(returns, 1, -sumAt(costs, weights)) : returns };
}

/** Equal weights' returns, moved to the level that the budget gives: a first look at the measures. */
export function evenPoint({ data, mandate: { budget } }: StandardForm): Point {
  const { assets, centre, evenReturns } = data;
  const returns = budget === 1 ? evenReturns : rescale(evenReturns.slice(), 1, (budget - 1) * centre);
  return { weights: new Float64Array(assets).fill(budget / assets), returns };
}

/** Those of the objective at this level, then of each limit. With a divisor G, MARGIN also stands for level × G. */
export function conditionsAt({ objective, limits }: StandardForm, level: number): (readonly Condition[])[] {
  return [{ ...objective, level }, ...limits].map((term) =>
    term.duality.conditions(term.divisor ? 0 : term.level, term.sample),
  );
}

/** The same constraints, with another objective. */
export function withObjective(problem: StandardForm, objective: Term): StandardForm {
  return { ...problem, objective, tolerance: undefined };
}

export function meanOf({ data, mandate }: Pick<StandardForm, "data" | "mandate">): Term {
  return termOf(data, { measure: mean, parameter: 0 }, mandate.budget);
}

/**
 * The problem of making one weight constraint's sum as small (side 1) or, if it is linear, as large (side −1) as the other
 * constraints allow. Its objective is reported as the user states that weight constraint.
 */
export function withConstraintAsObjective(problem: StandardForm, index: number, side: 1 | -1 = 1): StandardForm {
  const { data, mandate } = problem;
  const stated = mandate.constraints[index];
  const constraint: WeightConstraint = { ...stated, relation: side > 0 ? "<=" : ">=", bound: 0, elastic: true };
  // In the units of the returns, it has the tolerances of any other risk.
  const factor = (side * data.unit) / stated.size;
  const { value, risk, slope } = stated.reporting;
  const objective: Term = {
    ...meanOf(problem),
    duality: { conditions: () => [], penalty: () => linearPenalty(0) },
    elastic: { constraint, factor },
    reporting: {
      value: (at) => value(at / factor),
      risk: (reported) => factor * risk(reported),
      slope: (at) => slope(at / factor) / factor,
    },
  };
  const constraints = mandate.constraints.map((other) => (other === stated ? constraint : other));
  return withObjective({ ...problem, mandate: { ...mandate, constraints } }, objective);
}
