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
  const { count, assets } = problem.data;
  const isLarge = count * assets > SHADOW_PRICES.mostCellsToConfirm || assets > SHADOW_PRICES.mostAssetsToConfirm;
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

/** The optimum with one constraint a step looser. All three numbers are risk saved per unit of the constraint's bound. */
interface Loosened {
  /** The constraint's multiplier there, which has many digits but no proof. */
  readonly multiplier: number;
  /** The change in the optimum over the step, which is proved to within `tolerance`. */
  readonly secant: number;
  readonly tolerance: number;
}

const differ = (first: number, second: number, share: number): boolean =>
  Math.abs(first - second) > share * Math.abs(second);

/** Whether the multiplier accounts for the whole gain, so that the step passed no further corner. */
const isStraight = ({ multiplier, secant, tolerance }: Loosened): boolean =>
  Math.abs(secant) <= SHADOW_PRICES.straightGain * Math.abs(multiplier) + tolerance;

const isConfirmed = ({ multiplier, secant }: Loosened): boolean =>
  !differ(secant, multiplier, SHADOW_PRICES.confirmation);

/** The risk saved per unit of loosening, given the multiplier `found` and the optimal `risk` without any. */
function savingOfLoosening(constraint: Adjustable, index: number, found: number, risk: number, plan: Plan): number {
  const { bound, loosening } = constraint;
  const after = (share: number): Loosened | undefined => {
    const step = share * loosening;
    const problem = constraint.withBound(bound + step);
    if (!problem) return undefined;
    const { upper, lower, tolerance, portfolio, sensitivities } = new Pipeline(problem, plan).retry().incumbent;
    if (!(upper - lower <= tolerance)) return undefined;
    const isSlack = (constraint.valueAt(portfolio!) - bound) / step < 1 / 2;
    const multiplier = isSlack ? 0 : (sensitivities?.savings[index] ?? 0);
    return { multiplier, secant: (risk - upper) / step, tolerance: tolerance / Math.abs(step) };
  };
  const near = after(SHADOW_PRICES.step);
  if (!near) return found;
  const isSame = !differ(near.multiplier, found, SHADOW_PRICES.agreement);
  const saving = isSame ? found : slopePastCorner(found, near, () => after(SHADOW_PRICES.shortStep));
  if (saving * loosening < 0 || (saving === 0 && found === 0)) return 0;
  if (Math.abs(saving) > near.tolerance || (saving !== 0 && isConfirmed(near))) return saving;
  // A gain this small is within the tolerance, so its multiplier may be the method's own error. A longer step tells.
  const far = after(SHADOW_PRICES.longStep);
  if (!far) return saving;
  if (Math.abs(far.secant) <= GAP.aim * far.tolerance) return 0;
  return saving === 0 && isConfirmed(far) ? far.multiplier : saving;
}

/** For a multiplier that changes over the step to `near`. At a corner it jumps at once, and on a curve `found` is right. */
function slopePastCorner(found: number, near: Loosened, solveNearer: () => Loosened | undefined): number {
  // A slope that stayed near `found` for more than this step would have added more than `excess` to the secant.
  const reach = isConfirmed(near) ? SHADOW_PRICES.atCorner : SHADOW_PRICES.shortStep / 4;
  const excess = (Math.abs(near.multiplier - found) * reach) / SHADOW_PRICES.step;
  if (isStraight(near) && Math.abs(near.secant - near.multiplier) < excess) return near.multiplier;
  // A solve may stop short of so small a gain, and leave slack a constraint that still binds further on.
  const nearer = [solveNearer()].find((step) => step?.multiplier !== 0 || near.multiplier === 0);
  if (nearer) {
    const { multiplier, secant } = nearer;
    const change = Math.abs(multiplier - found);
    // On a curve the secant is midway between the multipliers at the two ends. After a jump it equals the second.
    const hasJumped = differ(multiplier, found, SHADOW_PRICES.agreement) && Math.abs(secant - multiplier) < change / 4;
    if (hasJumped && isConfirmed(nearer)) return multiplier;
    if (change < Math.abs(near.multiplier - found) / 2) return found;
  }
  return [near, nearer].find((step) => step && isStraight(step))?.multiplier ?? found;
}
