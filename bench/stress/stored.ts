// Problems as data files, so that a regression stays the same when the generator or the solver changes.
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Measure } from "../../src/measures/measure";
import { factoredScenarios } from "../../src/model/factored-scenarios";
import type { Problem, Scenarios } from "../../src/model/problem";
import { criterion } from "../problems";

/** JSON has no typed arrays and no infinity. A measure is stored by its name. */
function encoded(key: string, value: unknown): unknown {
  if (key === "measure") return (value as Measure).name;
  if (key === "scenarios") return { ...(value as Scenarios), factored: (value as Scenarios).factored };
  if (value instanceof Float64Array) return { float64: [...value] };
  return value === Infinity ? "Infinity" : value;
}

function decoded(key: string, value: unknown): unknown {
  if (key === "measure") return criterion(value as string).measure;
  const scenarios = key === "scenarios" ? (value as Scenarios) : undefined;
  if (scenarios?.factored) return factoredScenarios(scenarios.factored, scenarios);
  if (value && typeof value === "object" && "float64" in value) return Float64Array.from(value.float64 as number[]);
  return value === "Infinity" ? Infinity : value;
}

const pathOf = (name: string): string => `test/regressions/${name}.json.gz`;

export function storeProblem(name: string, problem: Problem): void {
  writeFileSync(pathOf(name), gzipSync(JSON.stringify(problem, encoded)));
}

export const storedProblem = (name: string): Problem =>
  JSON.parse(gunzipSync(readFileSync(pathOf(name))).toString(), decoded);
