import { sense } from "../../src/measures/measure";
import { measures } from "../../src/measures/registry";
import type { Basis } from "../../src/measures/sample";
import { evaluate, limitRange } from "../../src/solver";
import type { Criterion, Limit, Mandate, Problem, Rule } from "../../src/solver/problem/problem";
import { longOnly, scenariosOf } from "../problems";
import { inner } from "../reference/table";
import { listOf, Random, simulateReturns } from "../simulation";

export interface Draw {
  readonly problem: Problem;
  /** What is unusual about it. */
  readonly traits: string[];
  /** Whether it was built around a portfolio that meets every demand. */
  readonly feasible: boolean;
}

const OPTIMISABLE = measures.filter(({ duality }) => duality);

export function draw(seed: number): Draw {
  const random = new Random(Math.imul(seed, 0x9e3779b1));
  const traits: string[] = [];
  const has = (trait: string, probability: number): boolean => random.chance(probability) && traits.push(trait) > 0;

  const { rows, basis, size } = drawTable(random, has);
  const masses = has("probabilities", 0.25) ? drawMasses(random, rows.length) : undefined;
  const scenarios = scenariosOf(rows, masses, basis);
  const { mandate, witness } = drawMandate(random, has, scenarios.assets);
  const criterion = (): Criterion => drawCriterion(random, basis, size);
  const method = has("bisection", 0.15) ? "bisection" : "auto";
  const problem = { scenarios, objective: criterion(), limits: [] as Limit[], mandate, method } as const;

  let feasible = true;
  const count = random.among([0, 1, 1, 1, 1, 2, 2, 3]);
  for (let k = 0; k < count; k++) {
    const varied = criterion();
    const range = limitRange(problem, varied);
    const sign = sense(varied.measure);
    if (range.status === "none") {
      // A ratio with no bound has no range, yet any floor on it can be met.
      const bound = evaluate(scenarios, witness, varied);
      const usable = k === 0 && Number.isFinite(bound) && sign * bound < (varied.measure.duality?.highest ?? Infinity);
      if (usable) problem.limits.push({ ...varied, bound: bound + sign * 1e-6 * Math.abs(bound) });
      break;
    }
    const { tightest, stopsBinding } = range;
    const reach = Math.max(Math.abs(tightest), varied.measure.units === "ratio" ? 0.01 : size * 1e-3);
    const width = Number.isFinite(stopsBinding) ? stopsBinding - tightest : sign * reach;
    let bound = tightest + width * random.uniform(0.02, 1.2);
    if (k === count - 1) {
      if (has("at tightest", 0.08)) bound = tightest;
      else if (has("near tightest", 0.12)) bound = tightest + width * random.magnitude(1e-10, 1e-3);
      else if (has("very loose", 0.04)) bound = tightest + sign * reach * random.magnitude(10, 1e6);
      else if (has("unreachable", 0.08))
        [bound, feasible] = [tightest - sign * reach * random.magnitude(1e-3, 1), false];
    }
    problem.limits.push({
      ...varied,
      bound: sign * Math.min(sign * bound, varied.measure.duality?.highest ?? Infinity),
    });
  }
  return { problem, traits, feasible };
}

type Has = (trait: string, probability: number) => boolean;

function drawTable(random: Random, has: Has): { rows: number[][]; basis: Basis; size: number } {
  let [count, assets] = [Math.round(random.magnitude(15, 400)), Math.round(random.magnitude(2, 20))];
  if (has("one scenario", 0.02)) count = 1;
  else if (has("wide", 0.1)) [count, assets] = [random.integer(2, 12), random.integer(12, 50)];
  else if (has("large", 0.03)) [count, assets] = [random.integer(300, 900), random.integer(37, 70)];
  if (has("one asset", 0.02)) assets = 1;
  const scale = random.among([0.02, 1, 1, 4, 4, 25]);
  let rows = simulateReturns(random, count, assets, scale);
  const addColumn = (make: (row: number[]) => number): void => rows.forEach((row) => row.push(make(row)));
  if (has("rounded", 0.1))
    rows = rows.map((row) => row.map((value) => Math.max(Math.round((value * 200) / scale) * (scale / 200), -1)));
  if (has("total loss", 0.06)) rows[random.integer(0, count - 1)][random.integer(0, assets - 1)] = -1;
  if (has("twin", 0.12)) addColumn((row) => row[0]);
  if (has("blend", 0.05)) addColumn((row) => (row[0] + row[row.length - 1]) / 2);
  if (has("cash", 0.18))
    addColumn(
      (
        (rate) => () =>
          rate
      )(random.among([0, 0.0001 * scale])),
    );
  if (has("gross", 0.08))
    return { rows: rows.map((row) => row.map((value) => 1 + value)), basis: "gross", size: scale / 100 };
  if (!has("money", 0.1)) return { rows, basis: "simple", size: scale / 100 };
  const [stake, kept] = [random.magnitude(1e3, 1e10), random.among([0, 0, 1])];
  return {
    rows: rows.map((row) => row.map((value) => stake * (kept + value))),
    basis: "money",
    size: (stake * scale) / 100,
  };
}

function drawMasses(random: Random, count: number): number[] {
  const halfLife = count * random.magnitude(0.05, 1);
  const mass = random.among([
    (s: number) => 2 ** ((s - count) / halfLife),
    () => random.magnitude(1e-4, 1),
    (s: number) => +(s === 0 || random.chance(0.7)),
  ]);
  return listOf(count, mass);
}

function drawCriterion(random: Random, basis: Basis, size: number): Criterion {
  const measure = random.among(OPTIMISABLE);
  const perMoney = basis === "money" ? 0.01 / size : 1;
  const choices: Record<string, () => number> = {
    β: () => random.among([0.5, 0.8, 0.9, 0.95, 0.95, 0.99, 0.9999]),
    τ: () => random.among([0.5, 0.6, 0.9, 0.95, 0.99, 0.9999]),
    γ: () => random.magnitude(1e-6, 1e5) * (random.chance(0.7) ? perMoney : 1),
    η: () => (random.chance(0.7) ? random.among([0.5, 1, 2, 5, 10]) : random.magnitude(1e-6, 1e5)),
    b: () => random.among([0, 1, 1, size, 100 * size]),
    "x₀": () => random.among([0.01, size * random.magnitude(0.01, 10)]),
    θ: () => random.among([0, 0, 0.01 * size, -0.05 * size]),
  };
  return { measure, parameter: measure.parameter ? choices[measure.parameter.symbol]() : 0 };
}

/** Every demand is placed at or around one portfolio, the witness. */
function drawMandate(random: Random, has: Has, assets: number): { mandate: Mandate; witness: Float64Array } {
  const portfolio = (): Float64Array => {
    const amounts = listOf(assets, (i) => (i > 0 && random.chance(0.2) ? 0 : random.uniform()));
    const total = amounts.reduce((sum, amount) => sum + amount);
    return Float64Array.from(amounts, (amount) => amount / total);
  };
  const witness = portfolio();
  const margin = (): number => (random.chance(0.15) ? 0 : random.uniform(0, 0.3));
  let { minimum, maximum } = longOnly(assets);
  if (has("short sales", 0.15)) minimum = minimum.fill(-random.magnitude(0.02, 2));
  else if (has("floors", 0.15)) minimum = witness.map((weight) => Math.max(weight - margin(), 0));
  if (has("caps", 0.25)) maximum = witness.map((weight) => weight + margin());
  const rules = listOf(has("rules", 0.25) ? random.integer(1, 4) : 0, (): Rule => {
    const exposure = random.chance(0.3) ? random.magnitude(0.1, 1000) : 0;
    const coefficients = witness.map(() => (exposure ? exposure * random.normal() : +random.chance(0.4)));
    const relation = random.among(["<=", "<=", ">=", "="] as const);
    const room = { "<=": 1, ">=": -1, "=": 0 }[relation] * margin() * (exposure || 1);
    return { coefficients, relation, bound: inner(coefficients, witness) + room };
  });
  if (!has("turnover", 0.15)) return { mandate: { minimum, maximum, rules }, witness };
  const holdings = random.chance(0.5) ? witness : portfolio();
  const cap = holdings.reduce((total, held, i) => total + Math.abs(held - witness[i]), margin());
  return { mandate: { minimum, maximum, rules, turnover: { holdings, cap } }, witness };
}
