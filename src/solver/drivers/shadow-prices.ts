// Where the optimal value has a corner in some constraint's bound, every slope between those on its two sides is an
// optimal multiplier, and a method may return any of them. A user asks what loosening the constraint would gain, so the
// problem is solved again with the bound a little looser, where the multiplier is unique.
import type { Reporting } from "../../measures/reporting";
import { normaliser, sumAt } from "../../model/constraints/constraint";
import type { Priced } from "../../model/solution";
import type { Portfolio } from "../certificate/feasibility";
import type { Incumbent } from "../incumbent";
import { Pipeline, type Plan } from "../pipeline";
import type { StandardForm } from "../problem/standard-form";
import { typicalSize } from "../problem/tolerances";
import { SHADOW_PRICES } from "../settings";

/** A limit or a weight constraint, in the solver's units. */
interface Adjustable {
  readonly bound: number;
  readonly reporting: Reporting;
  /** A typical change in the bound, with the sign that loosens it. It is 0 for an equation. */
  readonly loosening: number;
  valueAt(portfolio: Portfolio): number;
  withBound(bound: number): StandardForm | undefined;
}

function constraintsOf(stated: StandardForm): Adjustable[] {
  const problem = { ...stated, tolerance: undefined };
  const { data, limits, mandate } = problem;
  const ofLimits = limits.map((limit, k): Adjustable => ({
    bound: limit.level,
    reporting: limit.reporting,
    loosening: Math.max(typicalSize(data, limit), limit.measure.units === "return" ? 0 : Math.abs(limit.level)),
    valueAt: ({ limitRisks }) => limitRisks[k],
    withBound: (level) =>
      level > (limit.duality.highest ?? Infinity)
        ? undefined
        : { ...problem, limits: limits.map((own) => (own === limit ? { ...own, level } : own)) },
  }));
  const ofMandate = mandate.constraints.map((constraint): Adjustable => ({
    ...constraint,
    loosening: constraint.relation === "=" ? 0 : 1 / normaliser(constraint),
    valueAt: ({ weights }) => sumAt(constraint.sum, weights),
    withBound(bound) {
      const constraints = mandate.constraints.map((own) => (own === constraint ? { ...own, bound } : own));
      return { ...problem, mandate: { ...mandate, constraints } };
    },
  }));
  return [...ofLimits, ...ofMandate];
}

/** The value and shadow price of each limit, and then of each weight constraint. */
export function pricedConstraints(pipeline: Pipeline, { portfolio, sensitivities }: Incumbent): Priced[] {
  const { problem, method, plan, start } = pipeline;
  const { risk } = portfolio!;
  const isLarge = problem.data.count * problem.data.assets > SHADOW_PRICES.mostCellsToConfirm;
  return constraintsOf(problem).map((constraint, index) => {
    const { bound, reporting, loosening } = constraint;
    const [at, slope, found] = [
      constraint.valueAt(portfolio!),
      reporting.slope(bound),
      sensitivities?.savings[index] ?? 0,
    ];
    const value = reporting.value(at);
    const priceOf = (saving: number): number =>
      saving === 0 || slope === 0 ? 0 : (-problem.objective.reporting.slope(risk) * saving) / slope + 0;
    if (loosening !== 0 && (bound - at) / loosening > SHADOW_PRICES.step) return { value, shadowPrice: 0 };
    const isTrusted = loosening === 0 || !sensitivities || (isLarge && (found === 0 || pipeline.isUnique(index)));
    if (isTrusted || !plan.reportsPrices) return { value, shadowPrice: priceOf(found) };
    let saving: number | undefined;
    return {
      value,
      // Most results show few of the prices or none, so the further solve waits until this price is read.
      get shadowPrice() {
        saving ??= savingOfLoosening(constraint, index, risk, { method, start }) ?? found;
        return priceOf(Math.abs(saving - found) <= SHADOW_PRICES.agreement * Math.abs(found) ? found : saving);
      },
    };
  });
}

/** The risk saved per unit of a small loosening, where `risk` is the optimum without it. Undefined if that solve fails. */
function savingOfLoosening(constraint: Adjustable, index: number, risk: number, plan: Plan): number | undefined {
  const { bound, loosening } = constraint;
  const solvedAt = (step: number): Incumbent | undefined => {
    const problem = constraint.withBound(bound + step * loosening);
    const incumbent = problem && new Pipeline(problem, plan).retry().incumbent;
    return incumbent && incumbent.upper - incumbent.lower <= incumbent.tolerance ? incumbent : undefined;
  };
  const near = solvedAt(SHADOW_PRICES.step);
  if (!near) return undefined;
  const step = SHADOW_PRICES.step * loosening;
  const isSlack = (constraint.valueAt(near.portfolio!) - bound) / step < 1 / 2;
  const [saving, gain] = [isSlack ? 0 : (near.sensitivities?.savings[index] ?? 0), risk - near.upper];
  // The multiplier has more digits than the gain, but only the gain is proved. They differ if the step passed a corner.
  if (Math.abs(gain - saving * step) > near.tolerance + SHADOW_PRICES.agreement * gain) {
    return gain > near.tolerance ? gain / step : 0;
  }
  if (saving === 0 || saving * step > near.tolerance) return saving;
  // A multiplier this small may be the method's own error. It is 0 if a longer step gains nothing either.
  const far = solvedAt(SHADOW_PRICES.longStep);
  return far && (risk - far.upper <= far.aim || saving * step < 0) ? 0 : saving;
}
