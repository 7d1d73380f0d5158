// PORTOPT.MEASURES.
import type { Grid } from "../../cells/cells";
import { measures } from "../../measures/registry";
import { DEFAULT_INNER } from "../arguments/criteria";
import { criterionName, yearlyName, type Modified } from "../arguments/measure-names";

function rowOf(modified: Modified): Grid[number] {
  const { name, kind, parameter, needs, meaning, advice, aliases } = modified.measure;
  const words = modified.active
    ? [
        `The ${name} of the portfolio's return less the benchmark's.`,
        "Pick it where you answer to a benchmark.",
        `active_${name}`,
      ]
    : [meaning, advice, aliases.join(", ")];
  const given = needs === "inner" ? ["measure", DEFAULT_INNER] : [parameter?.name ?? "", parameter?.defaultValue ?? ""];
  return [criterionName(modified), kind, ...given, ...words, yearlyName(modified) ?? ""];
}

/** The measures, and then those that have a name of their own against a benchmark. */
export const measureList = (): Grid => [
  ["Measure", "Kind", "Parameter", "Default", "Meaning", "When to use it", "Also answers to", "Per year"],
  ...measures.map((measure) => rowOf({ measure })),
  ...measures
    .map((measure) => ({ measure, active: true }))
    .filter((each) => !criterionName(each).startsWith("active_"))
    .map(rowOf),
];
