import { PortfolioModel } from "../../bench/peers/formulation";
import { runClarabel } from "../../bench/peers/solvers";
import { longOnly, scenariosOf } from "../../bench/problems";
import { priceCeiling } from "../../bench/reference/mandate";
import { referencePenalty } from "../../bench/reference/penalties";
import { inner, Table, total } from "../../bench/reference/table";
import { referenceValue } from "../../bench/reference/values";
import { listOf, Random, simulateReturns } from "../../bench/simulation";
import { everyChoice } from "../../bench/stress/holdings";

// The check's three routes (definition, penalty and conic form) are held against each other, without the solver.
const random = new Random(3);
const rows = simulateReturns(random, 30, 4, 4).map((row) => row.map((value) => value + 0.02));
const scenarios = {
  ...scenariosOf(
    rows,
    listOf(30, () => random.uniform(0.5, 1)),
  ),
  benchmark: Float64Array.from(rows, () => 0.01 * random.normal()),
};
const weights = Float64Array.of(0.4, 0.3, 0.2, 0.1);
const costs = { holdings: Float64Array.of(0, 0, 0.5, 0.5), rates: new Float64Array(4).fill(0.001) };
const fixed = { minimum: weights, maximum: weights, rules: [], costs };
const table = new Table(scenarios, fixed);
const returns = table.returns(weights);

const named = (name, kind, parameter = 0, extra = {}) =>
  ({ measure: { name, kind, shape: "quasiconvex" }, parameter, periodsPerYear: 12, ...extra }) as never;
const utility = { returns: Float64Array.of(-0.1, -0.02, 0.01, 0.1), utilities: Float64Array.of(-5, -1, 0, 1) };
const OF_RETURNS = [
  ["avg_drawdown", "risk"],
  ["ulcer", "risk"],
  ["edar", "risk", 0.5],
  ["lpm", "risk", 0.01],
  ["ce_custom", "risk", 0, { utility }],
  ["mean_variance", "reward", 5, { annual: true }],
  ["cagr", "reward"],
  ["calmar", "reward", 0, { annual: true }],
  ["martin", "reward", 0, { active: true }],
  ["stdev", "risk", 0, { annual: true, active: true }],
] as const;
const OF_WEIGHTS = [
  ["diversification", "reward"],
  ["risk_parity", "risk", 0, { inner: named("mad", "risk"), riskBudgets: Float64Array.of(0.1, 0.2, 0.3, 0.4) }],
] as const;
const casesOf = (list) =>
  list.map((entry) => [entry[0], entry[1] === "risk" ? 1 : -1, named(...(entry as [never, never]))]);

test.each(casesOf([...OF_RETURNS, ...OF_WEIGHTS]))(
  "the conic form of %s is just met at its value",
  (_, sign, criterion) => {
    const value = referenceValue(criterion, returns, table, weights);
    const missAt = (level) => {
      const model = new PortfolioModel(fixed).pose(table, criterion, [], level);
      const { variables } = runClarabel(model, 1e-10);
      return (
        model.cost.constant +
        inner(
          model.cost.factors,
          model.cost.variables.map((j) => variables[j]),
        )
      );
    };
    expect(missAt(value + sign * 1e-4 * Math.abs(value))).toBeLessThan(0);
    expect(missAt(value - sign * 1e-4 * Math.abs(value))).toBeGreaterThan(0);
  },
);

test.each(casesOf(OF_RETURNS))("the penalty of %s is reached at its gradient", (name, sign, criterion) => {
  const valueAt = (row, change) =>
    referenceValue(
      criterion,
      returns.map((value, s) => value + (s === row ? change : 0)),
      table,
    );
  let density = table.probabilities.map((mass, s) => (sign * (valueAt(s, -1e-6) - valueAt(s, 1e-6))) / 2e-6 / mass);
  // Differences are not exact, so the density is moved a little inside the set where its penalty is finite.
  const mean = table.mean(density);
  if (name === "stdev") density = density.map((value) => value - mean);
  else density = density.map((value) => value + 1e-6 * mean);
  const loss = -table.mean(density.map((value, s) => value * returns[s]));
  const penalty = referencePenalty(criterion, density, table, valueAt(0, 0));
  expect((penalty - loss) / table.norm(density)).toBeCloseTo(0, 5);
});

test("the price ceiling is the best price where the charges are right, and above it elsewhere", () => {
  const prices = [0.03, 0.01, 0.02, -0.01];
  const free = { rules: [], turnover: 0, gross: 0, squares: 0 };
  expect(priceCeiling({ ...longOnly(4), costs, budget: 2 }, prices, 1, free)).toBeCloseTo(0.06 - 0.003, 14);
  // With Σw² ≤ 0.26 no bound binds, and the best weights lie 0.1 from equal ones, along the centred prices.
  const spread = Math.hypot(...prices.map((price) => price - total(prices) / 4));
  const ceiling = (squares) =>
    priceCeiling({ ...longOnly(4), minEffectiveAssets: 1 / 0.26 }, prices, 1, { ...free, squares });
  const best = total(prices) / 4 + 0.1 * spread;
  expect(ceiling(spread / 0.2)).toBeCloseTo(best, 14);
  for (const squares of [0, 0.01, 1]) expect(ceiling(squares)).toBeGreaterThan(best);
});

test("enumeration covers every choice of assets and signs", () => {
  expect(everyChoice({ ...longOnly(5), maxAssets: 2 })).toHaveLength(10);
  const minimum = Float64Array.of(-1, -1, 0.1);
  expect(everyChoice({ ...longOnly(3), minimum, minPosition: new Float64Array(3).fill(0.2) })).toHaveLength(9);
});
