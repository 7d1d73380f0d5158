import { columnOf } from "../algebra/columns";
import type { Factored } from "../algebra/factored";
import type { Scenarios } from "./problem";

/**
 * Rows with a factor model's moments. Their `values` are written out only if something reads them. `factored` is not
 * enumerable, so a copy made with `...` is an ordinary table, whose values or probabilities may safely be replaced.
 */
export function factoredScenarios(
  factored: Factored,
  { count, basis, benchmark }: Pick<Scenarios, "count" | "basis" | "benchmark">,
): Scenarios {
  const assets = factored.means.length;
  let values: Float64Array | undefined;
  const scenarios: Scenarios = {
    count,
    assets,
    basis,
    ...(benchmark && { benchmark }),
    probabilities: new Float64Array(count).fill(1 / count),
    get values() {
      if (values) return values;
      values = new Float64Array(count * assets);
      for (let asset = 0; asset < assets; asset++) values.set(columnOf(scenarios, asset), asset * count);
      return values;
    },
  };
  return Object.defineProperty(scenarios, "factored", { value: factored });
}

/** The same rows, still factored if they were, beside another benchmark or none. */
export function withBenchmarkSeries(scenarios: Scenarios, benchmark: Float64Array | undefined): Scenarios {
  const { factored, count, basis } = scenarios;
  return factored ? factoredScenarios(factored, { count, basis, benchmark }) : { ...scenarios, benchmark };
}
