import { dot, rescale, sum } from "../../algebra/vectors";
import { costSum } from "./mandate/costs";
import { slopeAt, sumAt } from "./mandate/restriction";
import { Market } from "./market";
import type { Contributions } from "../../model/solution";
import type { Costs, Criterion, Scenarios } from "../../model/problem";
import { dividedBy, type Gauge, gaugeOf, type Point, riskOf, seenBy } from "./term";

function measured(
  scenarios: Scenarios,
  weights: Float64Array,
  criterion: Criterion,
  costs?: Costs,
): { market: Market; gauge: Gauge; point: Point } {
  const market = new Market(scenarios);
  const paid = costSum(costs);
  const returns = rescale(market.returns(weights), 1, paid ? -sumAt(paid, weights) : 0);
  return { market, gauge: gaugeOf(market, criterion, sum(weights)), point: { weights, returns } };
}

/** A search counts a negative divisor as the worst of all. A report shows it as it is. */
function signedRisk(gauge: Gauge, point: Point): number {
  return riskOf({ ...gauge, divisor: undefined }, point) / dividedBy(gauge, point.weights);
}

/** A measure of any weights, as it is reported. Infinite or NaN where it is not defined. */
export function evaluate(scenarios: Scenarios, weights: Float64Array, criterion: Criterion, costs?: Costs): number {
  const { gauge, point } = measured(scenarios, weights, criterion, costs);
  return gauge.reporting.value(signedRisk(gauge, point));
}

/** Those of risk parity are of the risk that it shares out. */
export function contributions(
  scenarios: Scenarios,
  weights: Float64Array,
  criterion: Criterion,
  costs?: Costs,
): Contributions {
  const { market, gauge: whole, point } = measured(scenarios, weights, criterion, costs);
  const gauge = whole.divisor?.kind === "geometric" ? { ...whole, divisor: undefined } : whole;
  const { measure, sample, reporting, divisor } = gauge;
  const { probabilities, benchmark } = market;
  const risk = signedRisk(gauge, point);
  const density = measure.sensitivity(seenBy(gauge, point.returns), sample);
  const mass = dot(density, probabilities);
  const isActive = criterion.active || criterion.inner?.active;
  // A gross return includes the stake of 1, which a measure of gains and losses takes off each unit invested.
  const stake = scenarios.basis === "gross" && (isActive || measure.needsNetReturns) ? mass : 0;
  const benchmarkPrice = isActive
    ? density.reduce((total, each, s) => total + each * probabilities[s] * benchmark![s], 0) - stake
    : 0;
  const paid = costSum(costs);
  const [size, slopes] = [dividedBy(gauge, weights), divisor?.kind === "linear" ? divisor.coefficients : undefined];
  const scale = reporting.slope(risk) / size;
  const marginals = market.prices(density).map((price, i) => {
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
