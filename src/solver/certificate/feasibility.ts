import { allows } from "../problem/mandate";
import type { StandardForm } from "../problem/standard-form";
import { type Point, riskOf } from "../problem/term";
import { allowance } from "../problem/tolerances";
import { FEASIBILITY } from "../settings";
import type { Covered } from "./certificate";
import { isNearRuin, roundingAtLimit, roundingInRisk } from "./rounding";

/** Weights with their returns and risks, all computed from the data. */
export interface Portfolio extends Point, Covered {
  readonly risk: number;
}

export function portfolioAt({ objective, limits }: StandardForm, point: Point): Portfolio {
  const limitRisks = limits.map((limit) => riskOf(limit, point));
  return { weights: point.weights, returns: point.returns, risk: riskOf(objective, point), limitRisks };
}

/**
 * Whether a portfolio meets every constraint, and has a risk that can be trusted. It is a "limit point" if all that it
 * fails is a floor on a ratio that is 0/0 there, as for cash at the ratio's rate: feasible portfolios then come
 * arbitrarily near it.
 */
export function feasibilityOf(problem: StandardForm, portfolio: Portfolio): "feasible" | "limit point" | "infeasible" {
  const { data, mandate, objective, limits } = problem;
  const { weights, risk, limitRisks } = portfolio;
  const unmet = limits.flatMap((limit, k) => {
    const rounding = roundingAtLimit(data, limit, portfolio, limitRisks[k]);
    const excess = limitRisks[k] + rounding.size - limit.level;
    return excess <= FEASIBILITY.roundingShare * allowance(data, limit) ? [] : rounding;
  });
  const isInfeasible =
    unmet.some(({ size, isCancelled }) => !isCancelled || size < 1) ||
    !allows(mandate, weights) ||
    !(risk < Infinity) ||
    roundingInRisk(data, objective, portfolio, Number.isFinite(risk) ? risk : 0).isCancelled ||
    [objective, ...limits].some((term) => isNearRuin(data, term, portfolio));
  return isInfeasible ? "infeasible" : unmet.length > 0 ? "limit point" : "feasible";
}
