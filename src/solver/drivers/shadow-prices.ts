// Where the optimal value has a corner in some constraint's bound, every slope between those on its two sides is an
// optimal multiplier, and a method may return any of them. A user asks what loosening the constraint would gain.
import { normaliser, sumAt } from "../../model/constraints/constraint";
import type { Priced } from "../../model/solution";
import type { Incumbent } from "../incumbent";
import { Pipeline } from "../pipeline";
import type { StandardForm } from "../problem/standard-form";
import { typicalSize } from "../problem/tolerances";
import { SHADOW_PRICES } from "../settings";

/** The value and shadow price of each limit, and then of each weight constraint. */
export function pricedConstraints(pipeline: Pipeline, { portfolio, sensitivities }: Incumbent): Priced[] {
  const { problem, method, plan, start } = pipeline;
  const { weights, limitRisks, risk } = portfolio!;
  const constraints = [
    ...problem.limits.map(({ reporting, level }, k) => ({ reporting, bound: level, at: limitRisks[k] })),
    ...problem.mandate.constraints.map(({ reporting, bound, sum }) => ({ reporting, bound, at: sumAt(sum, weights) })),
  ];
  return constraints.map(({ reporting, bound, at }, index) => {
    const [value, slope, found] = [reporting.value(at), reporting.slope(bound), sensitivities?.savings[index] ?? 0];
    const priceOf = (saving: number): number =>
      saving === 0 || slope === 0 ? 0 : (-problem.objective.reporting.slope(risk) * saving) / slope + 0;
    if (found === 0 || !plan.reportsPrices || pipeline.isUnique(index)) return { value, shadowPrice: priceOf(found) };
    let saving: number | undefined;
    return {
      value,
      // Most results show few of the prices or none, so the further solve waits until this price is read.
      get shadowPrice() {
        return priceOf((saving ??= savingOfLoosening(problem, index, found, { method, start })));
      },
    };
  });
}

/** The multiplier just past the corner, where it is unique again. It is `found` if that solve fails or agrees. */
function savingOfLoosening(problem: StandardForm, index: number, found: number, plan: Pipeline["plan"]): number {
  const loosened = loosenedAt(problem, index);
  const incumbent = loosened && new Pipeline(loosened, plan).retry().incumbent;
  if (!incumbent?.sensitivities || !(incumbent.upper - incumbent.lower <= incumbent.tolerance)) return found;
  const saving = incumbent.sensitivities.savings[index];
  return Math.abs(saving - found) <= SHADOW_PRICES.agreement * Math.abs(found) ? found : saving;
}

/** Undefined for an equation, and for a floor on a ratio that is already the lowest allowed. */
function loosenedAt(stated: StandardForm, index: number): StandardForm | undefined {
  const problem = { ...stated, tolerance: undefined };
  const { data, limits, mandate } = problem;
  if (index < limits.length) {
    const limit = limits[index];
    const level = limit.level + SHADOW_PRICES.step * typicalSize(data, limit);
    if (level > (limit.duality.highest ?? Infinity)) return undefined;
    return { ...problem, limits: limits.map((own) => (own === limit ? { ...limit, level } : own)) };
  }
  const constraint = mandate.constraints[index - limits.length];
  if (constraint.relation === "=") return undefined;
  const bound = constraint.bound + SHADOW_PRICES.step / normaliser(constraint);
  const constraints = mandate.constraints.map((own) => (own === constraint ? { ...own, bound } : own));
  return { ...problem, mandate: { ...mandate, constraints } };
}
