import { combineColumns } from "../algebra/columns";
import { rescale, sum } from "../algebra/vectors";
import { breakEven } from "../measures/sample";
import { expectation } from "../measures/statistics";
import { withBenchmarkSeries } from "../model/factored-scenarios";
import type { Scenarios } from "../model/problem";
import { columnOf, meansOf, withMeans } from "./moments";

/** The benchmark as a portfolio of the assets. What its weights leave over earns nothing. */
export function withBenchmarkWeights(scenarios: Scenarios, weights: Float64Array): Scenarios {
  const rest = breakEven(scenarios.basis) * (1 - sum(weights));
  return withBenchmarkSeries(scenarios, rescale(combineColumns(scenarios, weights), 1, rest));
}

export function lastAsBenchmark(scenarios: Scenarios): Scenarios {
  const assets = scenarios.assets - 1;
  const values = scenarios.values.subarray(0, assets * scenarios.count);
  return { ...scenarios, assets, values, benchmark: columnOf(scenarios, assets).slice() };
}

export function benchmarkAsLast(scenarios: Scenarios): Scenarios {
  if (!scenarios.benchmark) return scenarios;
  const { benchmark, ...rest } = scenarios;
  const values = new Float64Array(rest.values.length + rest.count);
  values.set(rest.values);
  values.set(benchmark, rest.values.length);
  return { ...rest, assets: rest.assets + 1, values };
}

/** Takes a step with the benchmark, if there is one, as one more asset after the others. */
export function alongWithBenchmark(scenarios: Scenarios, step: (scenarios: Scenarios) => Scenarios): Scenarios {
  const stepped = step(benchmarkAsLast(scenarios));
  return scenarios.benchmark ? lastAsBenchmark(stepped) : stepped;
}

/** Shifts the assets and any benchmark to the means that they have in other scenarios. */
export function withMeansOf(scenarios: Scenarios, other: Scenarios): Scenarios {
  const { benchmark, probabilities } = scenarios;
  const shifted = withMeans(scenarios, meansOf(other));
  if (!benchmark) return shifted;
  const shift = expectation(other.benchmark!, other.probabilities) - expectation(benchmark, probabilities);
  return withBenchmarkSeries(shifted, rescale(benchmark.slice(), 1, shift));
}

/** As `alongWithBenchmark`, for a step that moves only the means. Rows in factored form stay so. */
export function shiftedWithBenchmark(scenarios: Scenarios, step: (scenarios: Scenarios) => Scenarios): Scenarios {
  const stepped = alongWithBenchmark(scenarios, step);
  return scenarios.factored ? withMeansOf(scenarios, stepped) : stepped;
}
