import { measures } from "../src/measures/registry";
import type { Basis } from "../src/measures/sample";
import type { Criterion, Limit, Mandate, Problem, Scenarios } from "../src/model/problem";

export function scenariosOf(rows: number[][], masses?: number[], basis: Basis = "simple"): Scenarios {
  const [count, assets] = [rows.length, rows[0].length];
  const values = new Float64Array(count * assets);
  rows.forEach((row, s) => row.forEach((value, i) => (values[i * count + s] = value)));
  const total = masses?.reduce((sum, mass) => sum + mass) ?? count;
  const probabilities = Float64Array.from(rows, (_, s) => (masses?.[s] ?? 1) / total);
  return { count, assets, values, probabilities, basis };
}

const KINKED_UTILITY = {
  returns: Float64Array.of(-0.08, -0.02, 0, 0.03, 0.08),
  utilities: Float64Array.of(-0.3, -0.04, 0, 0.03, 0.055),
};

/** With whatever else the measure needs, as suits weekly returns. */
export function criterion(name: string, parameter?: number): Criterion {
  const measure = measures.find((candidate) => candidate.name === name);
  if (!measure) throw new RangeError(`There is no measure called ${name}.`);
  return {
    measure,
    parameter: parameter ?? measure.parameter?.defaultValue ?? 0,
    ...(measure.needs === "periodsPerYear" && { periodsPerYear: 52 }),
    ...(measure.needs === "utility" && { utility: KINKED_UTILITY }),
    ...(measure.needs === "inner" && { inner: criterion("stdev") }),
  };
}

export function longOnly(assets: number): Mandate {
  return { minimum: new Float64Array(assets), maximum: new Float64Array(assets).fill(Infinity), rules: [] };
}

export function problemOf(
  scenarios: Scenarios,
  objective: Criterion,
  limits: Limit[] = [],
  mandate: Partial<Mandate> = {},
): Problem {
  return { scenarios, objective, limits, mandate: { ...longOnly(scenarios.assets), ...mandate }, method: "auto" };
}
