import type { DataSummary } from "../../functions/analysis";
import { type Form, optionValue, withOption, withOptions } from "../form/form";
import { inYears } from "../form/goals";
import { isMatrix } from "../form/options";

/** The options that speak of one table's rows and columns, and would mislead beside another. */
const OF_ONE_TABLE = [
  ...["input", "assets", "exclude", "from", "to", "frequency", "field", "table", "periods_per_year", "benchmark"],
  ...["probabilities", "volatilities", "expected_returns", "window", "rebalance", "unsmooth"],
];

export const withoutTableOptions = (form: Form): Form =>
  withOptions(form, Object.fromEntries(OF_ONE_TABLE.map((name) => [name, ""])));

/** Assumptions are nearly always yearly; history says by its dates. */
export function withInput(form: Form, input: string): Form {
  const changed = withOption(form, "input", input);
  if (isMatrix(changed) === isMatrix(form)) return changed;
  return withOption(changed, "periods_per_year", isMatrix(changed) ? "1" : "");
}

/** Fills in what new data show of themselves: what the numbers are, a column headed Benchmark, and whether years apply. */
export function recognise(form: Form, { looksLike, allNames, periodsPerYear }: DataSummary): Form {
  let known = optionValue(form, "input") ? form : withInput(form, looksLike ?? "");
  const benchmark = allNames.find((name) => /^benchmark\b/i.test(name));
  if (benchmark && !optionValue(form, "benchmark") && !optionValue(form, "benchmark_weights")) {
    known = withOption(known, "benchmark", benchmark);
  }
  return inYears(known, Boolean(periodsPerYear ?? optionValue(known, "periods_per_year")));
}
