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
import { GAP, SHADOW_PRICES } from "../settings";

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
        return priceOf((saving ??= savingOfLoosening(constraint, index, found, risk, { method, start })));
      },
    };
  });
}

/** The optimum with one constraint a step looser. */
interface Loosened {
  /** The constraint's multiplier there, and the risk saved by the step. */
  readonly saving: number;
  readonly gain: number;
  readonly tolerance: number;
  /** Whether that multiplier accounts for the whole gain, so that the step passed no further corner. */
  readonly isStraight: boolean;
}

/** The risk saved per unit of loosening, given the multiplier `found` and the optimal `risk` without any. */
function savingOfLoosening(constraint: Adjustable, index: number, found: number, risk: number, plan: Plan): number {
  const { bound, loosening } = constraint;
  const after = (share: number): Loosened | undefined => {
    const problem = constraint.withBound(bound + share * loosening);
    if (!problem) return undefined;
    const { upper, lower, tolerance, portfolio, sensitivities } = new Pipeline(problem, plan).retry().incumbent;
    if (!(upper - lower <= tolerance)) return undefined;
    const isSlack = (constraint.valueAt(portfolio!) - bound) / loosening < share / 2;
    const [saving, gain] = [isSlack ? 0 : (sensitivities?.savings[index] ?? 0), risk - upper];
    return {
      saving,
      gain,
      tolerance,
      isStraight: gain <= SHADOW_PRICES.straightGain * saving * share * loosening + tolerance,
    };
  };
  const near = after(SHADOW_PRICES.step);
  if (!near) return found;
  const change = Math.abs(near.saving - found);
  let saving = found;
  if (change > SHADOW_PRICES.agreement * Math.abs(found)) {
    // At a corner the multiplier jumps at once. If a far shorter step leaves it near `found`, the curve is only bending.
    const nearer = after(SHADOW_PRICES.shortStep);
    const isBending = nearer && Math.abs(nearer.saving - found) < change / 2;
    if (!isBending) saving = [near, nearer].find((step) => step?.isStraight)?.saving ?? found;
  }
  if (saving === 0 || saving * loosening * SHADOW_PRICES.step > near.tolerance) return saving;
  // A multiplier this small may be the method's own error. It is 0 if a longer step gains nothing either.
  const far = after(SHADOW_PRICES.longStep);
  return saving * loosening < 0 || (far && far.gain <= GAP.aim * far.tolerance) ? 0 : saving;
}
