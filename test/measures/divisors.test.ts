import { Table } from "../../bench/reference/table";
import { referenceValue } from "../../bench/reference/values";
import { contributions, evaluate, solveProblem } from "../../src/solver";
import { criterion, limit, optimum, problemOf, scenariosOf, simulated } from "../solver/support";

const rows = simulated(5);
const scenarios = scenariosOf(rows);
const withCash = scenariosOf(rows.map((row) => [...row, 0.0004]));
const riskBudgets = Float64Array.of(0.3, 0.1, 0.2, 0.05, 0.25, 0.1);
const weights = Float64Array.of(0.3, 0.1, 0.05, 0.25, 0.1, 0.2);
const parity = (name, budgets = riskBudgets) => ({
  ...criterion("risk_parity"),
  inner: criterion(name),
  riskBudgets: budgets,
});
const close = (values, digits) => [...values].map((value) => expect.closeTo(value, digits));
const sharesOf = (table, held, measure) => {
  const found = contributions(table, held, measure);
  return [...found.contributions].map((part) => part / found.value);
};

test.each([criterion("diversification"), parity("cvar")])("$measure.name equals its definition", (measure) => {
  const table = new Table(scenarios);
  const wanted = referenceValue(measure, table.returns(weights), table, weights);
  expect(evaluate(scenarios, weights, measure)).toBeCloseTo(wanted, 12);
});

describe("diversification", () => {
  const measure = criterion("diversification");

  test("has marginals that are its slopes", () => {
    const moved = (i, step) =>
      evaluate(
        scenarios,
        weights.map((weight, j) => weight + (i === j ? step : 0)),
        measure,
      );
    const slopes = [...weights.keys()].map((i) => (moved(i, 1e-6) - moved(i, -1e-6)) / 2e-6);
    expect([...contributions(scenarios, weights, measure).marginals]).toEqual(close(slopes, 7));
  });

  test("is not changed by cash", () => {
    expect(optimum(problemOf(withCash, measure)).value).toBeCloseTo(optimum(problemOf(scenarios, measure)).value, 7);
  });

  test("is unbounded where two assets cancel", () => {
    const hedged = scenariosOf(rows.map((row) => [...row, -2 * row[0]]));
    expect(solveProblem(problemOf(hedged, measure))).toMatchObject({ cause: { kind: "unbounded" } });
  });
});

describe("risk parity", () => {
  test.each("stdev semidev mad cvar evar expectile worst cdar ulcer edar avg_drawdown max_drawdown".split(" "))(
    "of %s gives each asset its budget",
    (name) => {
      const found = optimum(problemOf(scenarios, parity(name)));
      expect(sharesOf(scenarios, found.weights, parity(name))).toEqual(close(riskBudgets, 5));
    },
  );

  test("of the tracking error shares that out", () => {
    const benchmark = Float64Array.from(simulated(6), (row) => row[0]);
    const [table, measure] = [
      { ...scenarios, benchmark },
      { ...parity("stdev"), active: true },
    ];
    expect(sharesOf(table, optimum(problemOf(table, measure)).weights, measure)).toEqual(close(riskBudgets, 9));
  });

  test("gives no risk to an asset with no budget", () => {
    const budgets = Float64Array.of(0.5, 0, 0.2, 0.2, 0.1, 0);
    const found = optimum(problemOf(scenarios, parity("stdev", budgets)));
    expect(sharesOf(scenarios, found.weights, parity("stdev", budgets))).toEqual(close(budgets, 5));
  });

  test("names the asset that has no risk, and holds it at a cap", () => {
    const measure = criterion("risk_parity");
    expect(solveProblem(problemOf(withCash, measure))).toMatchObject({ cause: { kind: "riskless", asset: 6 } });
    const maximum = new Float64Array(7).fill(0.3);
    expect(optimum(problemOf(withCash, measure, [], { maximum })).weights[6]).toBe(0.3);
  });

  test("refuses a tail that can be a gain", () => {
    const gains = scenariosOf(rows.map((row) => row.map((value) => value + 0.5)));
    expect(solveProblem(problemOf(gains, parity("cvar")))).toMatchObject({ cause: { kind: "riskless" } });
  });

  test("names an asset that a cap or a limit shuts out", () => {
    const maximum = Float64Array.of(1, 1, 0, 1, 1, 1);
    expect(solveProblem(problemOf(scenarios, parity("stdev"), [], { maximum }))).toMatchObject({
      cause: { kind: "unheld", asset: 2 },
    });
    const best = optimum(problemOf(scenarios, criterion("mean"))).value;
    expect(solveProblem(problemOf(scenarios, parity("stdev"), [limit("mean", best)]))).toMatchObject({
      cause: { kind: "unheld" },
    });
  });
});
