import { addScaled, dot, least, rescale, sum } from "../../algebra/vectors";
import { contributions as bySensitivity } from "../problem/evaluate";
import { ruleConstraint } from "../../model/constraints/constraint";
import type { Cause, Contributions } from "../../model/solution";
import type { Costs, Criterion, Scenarios } from "../../model/problem";
import { withObjective, withConstraintAsObjective, type StandardForm, standardFormOf } from "../problem/standard-form";
import type { Incumbent } from "../incumbent";
import { Pipeline } from "../pipeline";
import { isSmooth } from "../methods/proximal-parity";
import { ZERO_TOLERANCE } from "../settings";

/** Why a measure with a divisor has no optimum, if an attempt has left that in doubt. */
export function parityFault({ problem, closed, lower, portfolio }: Incumbent): Cause | undefined {
  const { data, objective, mandate } = problem;
  const { divisor, measure } = objective;
  if (divisor?.kind === "linear" && !portfolio) return risklessFault(problem);
  if (divisor?.kind !== "geometric" || (closed && lower > 0)) return undefined;
  const shared = withObjective(problem, { ...objective, measure: { ...measure, shape: "convex" }, divisor: undefined });
  const safest = new Pipeline(shared).retry().incumbent.portfolio;
  // Toward a portfolio without risk the quotient falls without end, and no shares of the risk are ever equal.
  if (safest && safest.risk <= ZERO_TOLERANCE.risk * data.unit) {
    const asset = safest.weights.findIndex((weight) => weight > 0.999 * mandate.budget);
    return { kind: "riskless", asset: asset < 0 ? undefined : asset };
  }
  // Each portfolio found clears every asset that it holds.
  const held = divisor.budgets.map((budget, i) => (budget > 0 ? (portfolio ?? safest)?.weights[i] || 0 : 1));
  for (let asset = 0; safest && asset < held.length; asset++) {
    const most =
      held[asset] > ZERO_TOLERANCE.risk
        ? undefined
        : holdingMost(
            problem,
            held.map((_, i) => +(i === asset)),
          );
    if (most && most[asset] <= ZERO_TOLERANCE.risk) return { kind: "unheld", asset };
    if (most) addScaled(held, 1, most);
  }
  return undefined;
}

/** Diversification is 0/0 if nothing with any risk may be held. */
export function risklessFault(problem: StandardForm): Cause | undefined {
  const { divisor } = problem.objective;
  if (divisor?.kind !== "linear") return undefined;
  const most = holdingMost(problem, divisor.coefficients);
  return most && dot(most, divisor.coefficients) <= ZERO_TOLERANCE.risk * problem.data.unit
    ? { kind: "riskless" }
    : undefined;
}

/** The allowed weights with the largest sum, by these coefficients. */
function holdingMost(problem: StandardForm, coefficients: Float64Array): Float64Array | undefined {
  const { mandate } = problem;
  const own = ruleConstraint({ coefficients, relation: ">=", bound: 0 }, 0);
  const watched = { ...problem, mandate: { ...mandate, constraints: [own, ...mandate.constraints] } };
  return new Pipeline(withConstraintAsObjective(watched, 0, -1)).retry().incumbent.portfolio?.weights;
}

/**
 * The parity of a risk with kinks lies on one, where the marginal risks are not unique. The density that proves that
 * parity is then used, if it is a subgradient at these weights too: it is the one that shows the budgets.
 */
export function contributions(
  scenarios: Scenarios,
  weights: Float64Array,
  criterion: Criterion,
  costs?: Costs,
): Contributions {
  const plain = bySensitivity(scenarios, weights, criterion, costs);
  if (criterion.measure.divisor !== "budgets" || least(weights) < 0 || !(plain.value > 0)) return plain;
  const [minimum, maximum] = [weights.map(() => 0), weights.map(() => Infinity)];
  const mandate = { minimum, maximum, rules: [], budget: sum(weights), costs };
  const problem = standardFormOf({ scenarios, objective: criterion, limits: [], mandate, method: "auto" });
  const { duality, sample, measure } = problem.objective;
  if (isSmooth(problem.objective)) return plain;
  const { certificate, closed, lower } = new Pipeline(problem).incumbent;
  if (!closed || !(lower > 0)) return plain;
  const [density] = certificate!.densities;
  const penalty = duality.penalty(density, sample);
  const proving = rescale(density.slice(), 1 / (penalty.at(1) - penalty.at(0)));
  const inner = { ...criterion.inner!, measure: { ...measure, sensitivity: () => proving } };
  const balanced = bySensitivity(scenarios, weights, { ...criterion, inner }, costs);
  const missed = Math.abs(sum(balanced.contributions) - sum(plain.contributions));
  return missed <= ZERO_TOLERANCE.risk * plain.value ? balanced : plain;
}
