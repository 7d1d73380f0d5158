import type { Measure } from "../../src/measures/measure";
import { measures } from "../../src/measures/registry";
import type { Utility } from "../../src/measures/sample";
import type { Criterion, Problem } from "../../src/model/problem";
import { criterion } from "../problems";
import { total } from "../reference/table";
import { yearlyPower } from "../reference/view";
import { listOf, type Random } from "../simulation";
import type { Dice } from "./dice";

const OPTIMISABLE = measures.filter(({ shape }) => shape !== "neither");
const RELEASED = `neg_mean cvar entropic ce_quad ce_log ce_power ce_linex ubsr expectile riskiness evar worst variance
  stdev semidev mad max_drawdown cdar mean sharpe sortino omega starr`
  .split(/\s+/)
  .map((name) => criterion(name).measure);
const OF_WEIGHTS = ["diversification", "risk_parity"];

/** `size` is that of a typical return. */
type Setting = Pick<Problem, "scenarios" | "mandate"> & { readonly size: number };

export function drawCriterion(dice: Dice, setting: Setting, role: "objective" | "limit"): Criterion {
  const { random, adds } = dice;
  const { scenarios, mandate, size } = setting;
  const isLong = mandate.minimum.every((floor) => floor >= 0);
  const plain = (mandate.budget ?? 1) === 1 && isLong;
  const suits = ({ name, moments, duality }: Measure): boolean =>
    (!dice.variances || Boolean(moments && (role === "limit" || duality?.riskTolerance))) &&
    // The functions never pose it beside short sales.
    (isLong || name !== "diversification") &&
    (plain || name !== "risk_parity") &&
    (name !== "risk_parity" || role === "objective") &&
    (name !== "cagr" || scenarios.basis !== "money");
  const measure = random.among(dice.released ? RELEASED : OPTIMISABLE.filter(suits));
  const parameter = drawParameter(random, measure, setting);
  if (dice.released) return { measure, parameter };

  const periodsPerYear = random.among([252, 52, 12]);
  const annual = yearlyPower(measure.name) > 0 && adds("annual", 0.2);
  const active = !!scenarios.benchmark && !OF_WEIGHTS.includes(measure.name) && adds("active", 0.6);
  const centre = scenarios.basis === "gross" && !active && !measure.needsNetReturns ? 1 : 0;
  return {
    measure,
    parameter: measure.parameter?.isRate ? centre + parameter * (annual ? periodsPerYear : 1) : parameter,
    annual,
    active,
    periodsPerYear,
    ...(measure.needs === "utility" && { utility: drawUtility(random, centre, size) }),
    ...(measure.needs === "inner" && drawParity(dice, setting)),
  };
}

function drawParameter(random: Random, { parameter }: Measure, { scenarios, size }: Setting): number {
  const perMoney = scenarios.basis === "money" ? 0.01 / size : 1;
  const choices: Record<string, () => number> = {
    β: () => random.among([0.5, 0.8, 0.9, 0.95, 0.95, 0.99, 0.9999]),
    τ: () => random.among([0.5, 0.6, 0.9, 0.95, 0.99, 0.9999]),
    γ: () => random.magnitude(1e-6, 1e5) * (random.chance(0.7) ? perMoney : 1),
    η: () => (random.chance(0.7) ? random.among([0.5, 1, 2, 5, 10]) : random.magnitude(1e-6, 1e5)),
    λ: () => (random.chance(0.7) ? random.among([1, 2, 5, 10]) : random.magnitude(1e-4, 1e4)) * perMoney,
    b: () => random.among([0, 1, 1, size, 100 * size]),
    "x₀": () => random.among([0.01, size * random.magnitude(0.01, 10)]),
    θ: () => random.among([0, 0, 0.01 * size, -0.05 * size]),
  };
  return parameter ? (choices[parameter.symbol]?.() ?? parameter.defaultValue) : 0;
}

function drawUtility(random: Random, centre: number, size: number): Utility {
  const count = random.among([2, 3, 3, 4, 8, 30]);
  const [spacing, bend] = [(size * random.magnitude(1, 20)) / count, random.magnitude(1.1, 1000) ** (2 / count)];
  const [returns, utilities] = [new Float64Array(count), new Float64Array(count)];
  let slope = random.magnitude(0.01, 100) / size;
  returns[0] = centre - (spacing * count) / 2;
  for (let j = 1; j < count; j++, slope /= bend ** random.uniform(0.1, 1)) {
    returns[j] = returns[j - 1] + spacing * random.uniform(0.3, 1.7);
    utilities[j] = utilities[j - 1] + slope * (returns[j] - returns[j - 1]);
  }
  return { returns, utilities };
}

function drawParity({ random, traits, adds }: Dice, setting: Setting): Partial<Criterion> {
  const { basis, assets } = setting.scenarios;
  // On gross returns a measure that moves with the level is negative, and has no shares to give out.
  const shared = OPTIMISABLE.filter(
    ({ name, kind, shape, homogeneous, monotone, needsNetReturns }) =>
      kind === "risk" &&
      shape === "convex" &&
      homogeneous &&
      name !== "neg_mean" &&
      (basis !== "gross" || !monotone || needsNetReturns),
  );
  const measure = random.chance(0.3) ? criterion("stdev").measure : random.among(shared);
  traits.push(`of ${measure.name}`);
  const inner = { measure, parameter: drawParameter(random, measure, setting) };
  if (!adds("risk_budgets", 0.5)) return { inner };
  const amounts = listOf(assets, () => random.magnitude(0.02, 1));
  return { inner, riskBudgets: Float64Array.from(amounts, (amount) => amount / total(amounts)) };
}
