import { dot, rescale } from "../../algebra/vectors";
import { sense } from "../../measures/measure";
import { breakEven } from "../../measures/sample";
import { Market } from "./market";
import type { Contributions } from "./outcome";
import type { Costs, Criterion, Scenarios } from "./problem";

/** A measure of any weights, in its natural sign. Infinite or NaN where it is not defined. */
export function evaluate(scenarios: Scenarios, weights: Float64Array, criterion: Criterion, costs?: Costs): number {
  void costs;
  const market = new Market(scenarios);
  return sense(criterion.measure) * criterion.measure.risk(market.returns(weights), market.sample(criterion)) + 0;
}

export function contributions(
  scenarios: Scenarios,
  weights: Float64Array,
  criterion: Criterion,
  costs?: Costs,
): Contributions {
  void costs;
  const { measure } = criterion;
  const market = new Market(scenarios);
  const [returns, sample] = [market.returns(weights), market.sample(criterion)];
  const density = measure.sensitivity(returns, sample);
  // A measure of net returns sees each asset's return less 1, which keeps Euler's sum exact.
  const stake = measure.needsNetReturns ? breakEven(sample.basis) * dot(density, sample.probabilities) : 0;
  const marginals = rescale(market.prices(density), -sense(measure), sense(measure) * stake);
  return {
    value: sense(measure) * measure.risk(returns, sample) + 0,
    marginals,
    contributions: marginals.map((marginal, i) => marginal * weights[i] + 0),
  };
}
