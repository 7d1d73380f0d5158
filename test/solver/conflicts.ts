// Seeded problems on simulated data whose constraints are drawn without regard to each other, and so mostly conflict.
import { listOf, Random } from "../../bench/simulation";
import { evaluate } from "../../src/solver";
import { criterion, limit, problemOf, scenariosOf, simulated } from "./support";

const OBJECTIVES = ["mean", "cvar", "stdev", "ce_log", "sharpe", "sortino", "omega", "starr", "riskiness"];
const LIMITS = ["mean", "cvar", "stdev", "max_drawdown", "sharpe", "sortino"];

export function drawConflict(seed) {
  const random = new Random(seed);
  const assets = random.integer(4, 7);
  const hasCash = random.chance(0.3);
  const rate = random.among([0, 0.001, 0.003]);
  const rows = simulated(seed, 60, assets).map((row) => (hasCash ? [...row.slice(1), rate] : row));
  const scenarios = scenariosOf(rows);
  const each = (value) => Float64Array.from({ length: assets }, value);
  const percent = (low, high) => random.integer(low, high) / 100;
  const sometimes = (chance, make) => (random.chance(chance) ? make() : undefined);
  const same = (value) => each(() => value);
  const measured = (name) => criterion(name, criterion(name).measure.parameter?.isRate ? rate : undefined);

  const limits = listOf(random.among([0, 1, 1, 1, 2]), () => {
    const { measure, parameter } = measured(random.among(LIMITS));
    const usual = Math.abs(evaluate(scenarios, same(1 / assets), { measure, parameter }));
    const factor = measure.kind === "risk" ? random.uniform(-0.1, 1.2) : random.uniform(0.8, 3);
    return limit(measure.name, usual * factor, parameter);
  });
  const rules = listOf(random.among([0, 0, 1, 3, 5]), () => ({
    coefficients: each(() => +random.chance(0.4)).map((value, i) => (i === seed % assets ? 1 : value)),
    relation: random.among(["<=", "<=", ">=", ">=", "="]),
    bound: percent(10, 70),
  }));
  const hasShorts = random.chance(0.15);
  const name = random.among(hasCash ? OBJECTIVES.filter((other) => other !== "starr" || rate === 0) : OBJECTIVES);
  return problemOf(scenarios, measured(name), limits, {
    minimum: same(hasShorts ? -0.2 : (sometimes(0.2, () => percent(2, 20)) ?? 0)),
    maximum: same(sometimes(0.4, () => percent(15, 60)) ?? Infinity),
    rules,
    turnover: sometimes(0.25, () => ({ holdings: each((_, i) => (i < 2 ? 0.5 : 0)), cap: percent(10, 120) })),
    budget: sometimes(0.1, () => random.among([0.5, 1.5])),
    maxGross: sometimes(hasShorts ? 0.6 : 0, () => percent(90, 160)),
    minEffectiveAssets: sometimes(0.15, () => random.integer(2, 5)),
    maxAssets: sometimes(0.12, () => random.integer(1, 3)),
    minPosition: sometimes(0.08, () => same(percent(10, 40))),
  });
}
