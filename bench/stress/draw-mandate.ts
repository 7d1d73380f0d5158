import type { Mandate, Rule } from "../../src/model/problem";
import { longOnly } from "../problems";
import { inner, total } from "../reference/table";
import { listOf } from "../simulation";
import { boundOf } from "./constraint-bounds";
import type { Dice } from "./dice";

/** Every constraint is placed at or around one portfolio, the witness. `size` is that of a typical return. */
export function drawMandate(dice: Dice, assets: number, size: number): { mandate: Mandate; witness: Float64Array } {
  const { random, has, adds } = dice;
  const budget = adds("budget", 0.1) ? random.among([0, 0, 0.5, 0.95, 1, 1.5, 3]) : undefined;
  const portfolio = (): Float64Array => {
    const long = dice.portfolio(assets);
    if (budget !== 0) return long.map((weight) => weight * (budget ?? 1));
    return dice.portfolio(assets).map((short, i) => long[i] - short);
  };
  const witness = portfolio();
  const margin = (): number => (random.chance(0.15) ? 0 : random.uniform(0, 0.3));
  let { minimum, maximum } = longOnly(assets);
  if (has("short sales", budget === 0 ? 1 : 0.15)) minimum.fill(Math.min(-random.magnitude(0.02, 2), ...witness));
  else if (has("floors", 0.15)) minimum = witness.map((weight) => Math.max(weight - margin(), 0));
  if (has("caps", 0.25)) maximum = witness.map((weight) => weight + margin());
  const rules = listOf(has("rules", 0.25) ? random.integer(1, 4) : 0, (): Rule => {
    const exposure = random.chance(0.3) ? random.magnitude(0.1, 1000) : 0;
    const coefficients = witness.map(() => (exposure ? exposure * random.normal() : +random.chance(0.4)));
    const relation = random.among(["<=", "<=", ">=", "="] as const);
    const room = { "<=": 1, ">=": -1, "=": 0 }[relation] * margin() * (exposure || 1);
    return { coefficients, relation, bound: inner(coefficients, witness) + room };
  });
  let mandate: Mandate = { minimum, maximum, rules, budget };
  if (has("turnover", 0.15)) {
    const holdings = random.chance(0.5) ? witness : portfolio();
    const cap = holdings.reduce((sum, held, i) => sum + Math.abs(held - witness[i]), margin());
    mandate = { ...mandate, turnover: { holdings, cap } };
  }
  if (adds("max_gross", minimum[0] < 0 ? 0.4 : 0.01))
    mandate = { ...mandate, maxGross: total(witness.map(Math.abs)) + 3 * margin() };
  if (witness.some(Boolean) && adds("min_effective_assets", 0.08))
    mandate = { ...mandate, minEffectiveAssets: (1 - 2 * margin()) / inner(witness, witness) };
  if (adds("costs", 0.12)) {
    const holdings = mandate.turnover?.holdings ?? (random.chance(0.8) ? portfolio() : witness.map(() => 0));
    const [rate, even] = [size * random.magnitude(1e-4, 0.3), random.chance(0.5)];
    const rates = witness.map(() => rate * (even ? 1 : random.among([0, 0.5, 1, 3])));
    mandate = { ...mandate, costs: { holdings, rates } };
  }
  return { mandate, witness };
}

/** Demands that the witness need not meet, so that there may be no allowed portfolio. */
export function drawStricter({ random, adds, rare, rarely, variances }: Dice, mandate: Mandate): Mandate {
  const { minimum, maximum, rules, budget = 1 } = mandate;
  const withCap = (cap: (floor: number) => number): Mandate => {
    const asset = rare.integer(0, minimum.length - 1);
    return { ...mandate, maximum: maximum.map((own, i) => (i === asset ? cap(minimum[i]) : own)) };
  };
  if (rarely("crossed bounds", 0.002)) return withCap((floor) => floor - rare.uniform(0.001, 0.1));
  if (rarely("fixed weight", 0.01)) return withCap((floor) => floor);
  if (budget > 0 && rarely("low caps", 0.005)) {
    const cap = (budget * rare.uniform(0.5, 1.5)) / minimum.length;
    return { ...mandate, maximum: minimum.map((floor) => Math.max(floor, cap)) };
  }
  const tightenable = [
    ...rules.map((_, index) => ({ kind: "rule", index })),
    ...["turnover", "gross", "effectiveAssets"].map((kind) => ({ kind })),
  ].filter((constraintId) => boundOf(mandate, constraintId));
  if (tightenable.length > 0 && adds("strict mandate", 0.05)) {
    const constraintId = random.among(tightenable);
    const { value, at } = boundOf(mandate, constraintId)!;
    const factors: Record<string, number> = { rule: random.uniform(-1, 3), effectiveAssets: random.uniform(1, 2) };
    return at(value * (factors[constraintId.kind] ?? random.uniform()));
  }
  // Enumeration solves every choice of assets, and of signs too where positions have a least size.
  const assets = minimum.length;
  if (assets < 2 || assets > 8 || !adds("search", variances ? 0.8 : 0.04)) return mandate;
  const sized = assets <= (minimum[0] < 0 ? 4 : 6) && adds("min_position", 0.6);
  const [least, even] = [random.uniform(0.02, 0.4), random.chance(0.6)];
  return {
    ...mandate,
    minPosition: sized ? minimum.map(() => least * (even ? 1 : random.among([0, 0.5, 1]))) : undefined,
    maxAssets: adds("max_assets", sized ? 0.4 : 1) ? random.integer(1, assets - 1) : undefined,
  };
}
