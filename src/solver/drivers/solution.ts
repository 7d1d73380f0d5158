import { combineColumns } from "../../algebra/columns";
import { rescale } from "../../algebra/vectors";
import { sumAt } from "../../model/constraints/constraint";
import type { BisectionStep, Solution } from "../../model/solution";
import { roundingInRisk } from "../certificate/rounding";
import type { Incumbent } from "../incumbent";
import type { Pipeline } from "../pipeline";
import { widestGap } from "../problem/tolerances";
import { budgetSaving, reducedCosts } from "../sensitivity";
import { ROUNDING } from "../settings";
import { pricedConstraints } from "./shadow-prices";

/** Reports an incumbent that has a portfolio and a certificate, in the user's own signs and units. */
export function solutionOf(pipeline: Pipeline, incumbent: Incumbent): Solution {
  const [{ problem }, { method, iterations, steps }] = [pipeline, pipeline.effort];
  const { data, objective, limits, mandate } = problem;
  const { weights, returns, risk } = incumbent.portfolio!;
  const { sensitivities } = incumbent;
  const certificate = incumbent.certificate!;
  const { value: report, slope } = objective.reporting;
  // The gap is widened to cover the rounding in the value itself, but by no more than the whole value.
  const rounding = Math.min(
    ROUNDING.inGap * roundingInRisk(data, objective, { weights, returns }, risk).size,
    Math.abs(risk),
  );
  const lower = Math.min(incumbent.lower, risk - rounding);
  const rawFactor = sensitivities?.factor ?? 1;
  // A certificate proves the same at any positive scale.
  const factor = rawFactor > 0 && rawFactor < Infinity ? rawFactor : 1;
  const priced = pricedConstraints(pipeline, incumbent);
  const ofMandate = mandate.constraints.map(
    ({ constraintId }, j) => [constraintId.kind, priced[limits.length + j]] as const,
  );
  const budgetPrice = sensitivities ? -slope(risk) * budgetSaving(problem, sensitivities) || 0 : 0;
  const reported = ({ lower: low, upper: high, level, feasible }: BisectionStep): BisectionStep => {
    const [from, to] = [report(low), report(high)];
    return { lower: Math.min(from, to), upper: Math.max(from, to), level: report(level), feasible };
  };
  const paid = mandate.costs ? sumAt(mandate.costs, weights) : 0;

  return {
    status: risk - lower <= widestGap(problem, risk) ? "optimal" : "approximate",
    method,
    iterations,
    weights,
    returns: data.count === data.scenarios.count ? returns : rescale(combineColumns(data.scenarios, weights), 1, -paid),
    value: report(risk),
    bound: report(lower),
    gap: Math.abs(report(risk) - report(lower)),
    limits: priced.slice(0, limits.length),
    rules: ofMandate.flatMap(([kind, own]) => (kind === "rule" ? own : [])),
    ...Object.fromEntries(ofMandate.filter(([kind]) => kind !== "rule")),
    budget: { value: mandate.budget, shadowPrice: budgetPrice },
    densities: certificate.densities.map((density) => data.onAllRows(rescale(density.slice(), factor))),
    ...(certificate.tangents?.some(Boolean) && {
      tangents: certificate.tangents.map((tangent) => tangent && rescale(tangent.slice(), factor)),
    }),
    multipliers: mandate.constraints.map(({ constraintId }, j) => ({
      constraintId,
      multiplier: factor * certificate.multipliers[j],
    })),
    budgetMultiplier: factor * certificate.budgetMultiplier,
    dualPrices: rescale(certificate.prices.slice(), factor),
    y: factor * certificate.y,
    reducedCosts: rescale(reducedCosts(mandate, weights, certificate), factor),
    steps: steps.map(reported),
  };
}
