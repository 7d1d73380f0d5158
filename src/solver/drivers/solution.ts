import { combineColumns } from "../../algebra/columns";
import { dot, rescale } from "../../algebra/vectors";
import type { ConvexMandate } from "../problem/mandate";
import { kinksOf } from "../problem/nonbasic";
import { slopeAt, sumAt } from "../../model/constraints/constraint";
import { roundingInRisk } from "../problem/noise";
import type { BisectionStep, Priced, Solution } from "../../model/solution";
import type { StandardForm } from "../problem/standard-form";
import { widestGap } from "../problem/tolerances";
import type { Certificate } from "../certificate/certificate";
import type { Incumbent, Sensitivities } from "../incumbent";

/** No gap is claimed that is less than this many times the rounding in the value itself. */
const SAFETY = 10;

/** How an incumbent was reached. The steps' levels are risks. */
export type Effort = Pick<Solution, "method" | "iterations" | "steps">;

/** Reports an incumbent that has a portfolio and a certificate, in the terms in which `problem` was stated. */
export function solutionOf(
  problem: StandardForm,
  incumbent: Incumbent,
  { method, iterations, steps }: Effort,
): Solution {
  const { data, objective, limits, mandate } = problem;
  const { weights, returns, risk, limitRisks } = incumbent.portfolio!;
  const { sensitivities } = incumbent;
  const certificate = incumbent.certificate!;
  const { value: report, slope } = objective.reporting;
  // Rounding can leave the bound a hair above the risk, and any lower number is a bound too. Near its floor a risk of
  // rounding alone is no further from the truth than from that floor.
  const rounding = Math.min(SAFETY * roundingInRisk(data, objective, { weights, returns }, risk).size, Math.abs(risk));
  const lower = Math.min(incumbent.lower, risk - rounding);
  const rawFactor = sensitivities?.factor ?? 1;
  // A certificate proves the same at any positive scale.
  const factor = rawFactor > 0 && rawFactor < Infinity ? rawFactor : 1;
  /** From the risk saved by a unit more of some sum or risk, to the slope of the value in what the user states. */
  const price = (saving: number, statedSlope: number): number =>
    saving === 0 || statedSlope === 0 ? 0 : (-slope(risk) * saving) / statedSlope + 0;
  const constraints = mandate.constraints.map(({ demand, sum, bound, reporting }, j) => ({
    demand,
    value: reporting.value(sumAt(sum, weights)),
    shadowPrice: price(
      sensitivities?.multipliers[j] ? sensitivities.multipliers[j] * rawFactor : 0,
      reporting.slope(bound),
    ),
  }));
  const pricedOf = (kind: string): Priced[] =>
    constraints.filter(({ demand }) => demand.kind === kind).map(({ value, shadowPrice }) => ({ value, shadowPrice }));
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
    limits: limits.map(({ reporting, level }, k) => ({
      value: reporting.value(limitRisks[k]),
      shadowPrice: price(sensitivities?.limits[k] ?? 0, reporting.slope(level)),
    })),
    rules: pricedOf("rule"),
    turnover: pricedOf("turnover")[0],
    gross: pricedOf("gross")[0],
    effectiveAssets: pricedOf("effectiveAssets")[0],
    budget: { value: mandate.budget, shadowPrice: price(sensitivities ? budgetSaving(problem, sensitivities) : 0, 1) },
    densities: certificate.densities.map((density) => data.onAllRows(rescale(density.slice(), factor))),
    ...(certificate.tangents?.some(Boolean) && {
      tangents: certificate.tangents.map((tangent) => tangent && rescale(tangent.slice(), factor)),
    }),
    multipliers: mandate.constraints.map(({ demand }, j) => ({
      demand,
      multiplier: factor * certificate.multipliers[j],
    })),
    budgetMultiplier: factor * certificate.budgetMultiplier,
    dualPrices: rescale(certificate.prices.slice(), factor),
    y: factor * certificate.y,
    reducedCosts: rescale(reducedCosts(mandate, weights, certificate), factor),
    steps: steps.map(reported),
  };
}

/** The last weight bought earns the cutoff, but a term that sees gross returns net of their stake does not count that. */
function budgetSaving({ data, objective, limits }: StandardForm, { certificate, factor }: Sensitivities): number {
  let saving = certificate.budgetMultiplier;
  [objective, ...limits].forEach(({ measure, sample }, k) => {
    const isNet = data.scenarios.basis === "gross" && (measure.needsNetReturns || sample.basis !== "gross");
    if (isNet) saving -= dot(certificate.densities[k], data.probabilities);
  });
  return saving * factor || 0;
}

/** By how much less than the cutoff an asset earns, after every charge, as its weight rises (side 1) or falls. */
export function priceShortfalls(
  { constraints, costs }: ConvexMandate,
  weights: Float64Array,
  { netPrices, budgetMultiplier, multipliers, mass }: Certificate,
): (asset: number, side: 1 | -1) => number {
  const penalised = constraints.flatMap(({ sum }, j) =>
    sum.kind === "linear" ? [] : [{ sum, multiplier: multipliers[j] }],
  );
  if (costs) penalised.push({ sum: costs, multiplier: Math.max(mass, 0) });
  return (i, side) =>
    penalised.reduce(
      (total, { sum, multiplier }) => total + multiplier * slopeAt(sum, i, weights[i], side),
      budgetMultiplier - netPrices[i],
    );
}

function reducedCosts(mandate: ConvexMandate, weights: Float64Array, certificate: Certificate): Float64Array {
  const { minimum, maximum } = mandate;
  const shortfall = priceShortfalls(mandate, weights, certificate);
  const kinks = kinksOf(mandate);
  return weights.map((weight, i) => {
    if (weight === maximum[i] && weight > minimum[i]) return Math.min(shortfall(i, -1), 0);
    const atKink = kinks.some((centres) => centres[i] === weight);
    return weight === minimum[i] || atKink ? shortfall(i, 1) : 0;
  });
}
