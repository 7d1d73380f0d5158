import { dot, rescale, sum } from "../../algebra/vectors";
import { costSum } from "../../model/constraints/costs";
import { slopeAt, sumAt } from "../../model/constraints/constraint";
import { ScenarioMatrix } from "./scenario-matrix";
import type { Contributions } from "../../model/solution";
import type { Costs, Criterion, Scenarios } from "../../model/problem";
import { dividedBy, type ConfiguredMeasure, configure, type Point, riskOf, seenBy } from "./term";

function measured(
  scenarios: Scenarios,
  weights: Float64Array,
  criterion: Criterion,
  costs?: Costs,
): { data: ScenarioMatrix; configured: ConfiguredMeasure; point: Point } {
  const data = new ScenarioMatrix(scenarios);
  const paid = costSum(costs);
  const returns = rescale(data.returns(weights), 1, paid ? -sumAt(paid, weights) : 0);
  return { data, configured: configure(data, criterion, sum(weights)), point: { weights, returns } };
}

/** The solver treats a negative divisor as an infinite risk, but a report shows the quotient as it is. */
function signedRisk(configured: ConfiguredMeasure, point: Point): number {
  return riskOf({ ...configured, divisor: undefined }, point) / dividedBy(configured, point.weights);
}

/** A measure of any weights, as it is reported. Infinite or NaN where it is not defined. */
export function evaluate(scenarios: Scenarios, weights: Float64Array, criterion: Criterion, costs?: Costs): number {
  const { configured, point } = measured(scenarios, weights, criterion, costs);
  return configured.reporting.value(signedRisk(configured, point));
}

/** Those of risk parity are of the risk that it shares out. */
export function contributions(
  scenarios: Scenarios,
  weights: Float64Array,
  criterion: Criterion,
  costs?: Costs,
): Contributions {
  const { data, configured: whole, point } = measured(scenarios, weights, criterion, costs);
  const configured = whole.divisor?.kind === "geometric" ? { ...whole, divisor: undefined } : whole;
  const { measure, sample, reporting, divisor } = configured;
  const { probabilities, benchmark } = data;
  const risk = signedRisk(configured, point);
  const density = measure.sensitivity(seenBy(configured, point.returns), sample);
  const mass = dot(density, probabilities);
  const isActive = criterion.active || criterion.inner?.active;
  // A gross return includes the stake of 1, which a measure of gains and losses takes off each unit invested.
  const stake = scenarios.basis === "gross" && (isActive || measure.needsNetReturns) ? mass : 0;
  const benchmarkPrice = isActive
    ? density.reduce((total, each, s) => total + each * probabilities[s] * benchmark![s], 0) - stake
    : 0;
  const paid = costSum(costs);
  const [size, slopes] = [
    dividedBy(configured, weights),
    divisor?.kind === "linear" ? divisor.coefficients : undefined,
  ];
  const scale = reporting.slope(risk) / size;
  const marginals = data.prices(density).map((price, i) => {
    const cost = paid ? (slopeAt(paid, i, weights[i], 1) + slopeAt(paid, i, weights[i], -1)) / 2 : 0;
    return scale * (stake + mass * cost - price - (slopes ? risk * slopes[i] : 0)) + 0;
  });
  return {
    value: reporting.value(risk),
    marginals,
    contributions: marginals.map((marginal, i) => (marginal + scale * benchmarkPrice) * weights[i] + 0),
    perSureReturn: -scale * mass,
  };
}
