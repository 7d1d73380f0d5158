import * as portopt from "../../../src";
import { clean, dated, day, each, iso, names, rows, withCell } from "../tables";

const { solve, worksheet } = portopt;

test("the package exports three things", () =>
  expect(Object.keys(portopt).sort()).toEqual(["backtest", "solve", "worksheet"]));

test("solve gives what PORTOPT gives, as plain data", async () => {
  const holdings = [0.2, 0.2, 0.2, 0.2, 0.2];
  const result = solve({
    returns: rows,
    names,
    objective: { measure: "entropic", parameter: 10 },
    limits: [
      { measure: "cvar", parameter: 0.9, limit: 0.05 },
      { measure: "mean", limit: 0 },
    ],
    minWeight: 0.01,
    maxWeight: [0.3, Infinity, 0.3, 0.3, 0.3],
    constraints: [{ coefficients: [1, 1, 0, 0, 0], relation: ">=", bound: 0.45 }],
    holdings,
    maxTurnover: 0.3,
  });
  const report = await worksheet.PORTOPT(
    ...[clean, "entropic(10)", null, [["cvar(0.9)", "mean"]], [[0.05, 0]], "min_weight", 0.01],
    ...["max_weight", [[0.3, null, 0.3, 0.3, 0.3]], "constraints", [[1, 1, 0, 0, 0, ">=", 0.45]]],
    ...["holdings", [holdings], "max_turnover", 0.3],
  );
  expect(report.slice(0, 6)).toEqual([
    ...result.names.map((name, i) => [name, result.weights[i]]),
    ["Optimal value", result.value],
  ]);
  expect([result.status, result.limits.length, result.constraints.length, result.dual.densities.length]).toEqual([
    "optimal",
    2,
    1,
    3,
  ]);
  expect(JSON.parse(JSON.stringify(result)).dual).toEqual(
    expect.objectContaining({ y: result.dual.y, prices: result.dual.prices }),
  );
});

test("every row and column is data, and every zero is real", () => {
  const result = solve({
    returns: [
      [1, 0],
      [2, 0],
      [3, 0],
      [0, 0],
    ],
    names: ["Date", "7203"],
    objective: "mean",
    input: "pnl",
  });
  expect(result).toMatchObject({ names: ["Date", "7203"], weights: [1, 0], value: 1.5 });
  expect(solve({ returns: rows.map((row) => Float64Array.from(row)), objective: "mad" }).names[4]).toBe("Asset 5");
});

test.each([
  [{ returns: withCell(NaN), names }, "#VALUE!", /Ash.*row 41/],
  [{ returns: rows.with(3, [0.1]) }, "#VALUE!", /blank in row 4/],
  [{ returns: each((value) => 100 * value) }, "#VALUE!", /percent/],
  [{ returns: [] }, "#VALUE!", /no rows/],
  [{ names: ["Oak"] }, "#VALUE!", /1 name.*5 assets/],
  [{ objective: undefined }, "#VALUE!", /objective is missing/],
  [{ maxWieght: 0.3 }, "#VALUE!", /Did you mean "max_weight"/],
  [{ limits: [{ measure: "cvar", limit: 0 }] }, "#N/A", /tightest/],
])("refusal %#", (change, code, message) => {
  const error = expect.objectContaining({ code, message: expect.stringMatching(message) });
  expect(() => solve({ returns: rows, objective: "mad", ...change })).toThrow(error);
});

test("every option is a key, in each of its forms", async () => {
  const result = solve({
    returns: rows,
    names,
    dates: rows.map((_, at) => day(at)),
    objective: { measure: "risk_parity", parameter: "annual_vol" },
    limits: [{ measure: "annual_tracking_error", limit: 0.4 }],
    from: day(10),
    benchmark: "Yew",
    riskBudgets: Float64Array.of(2, 1, 1, 1),
    groups: { Oak: "Equity", Elm: ["Equity", "Abroad"] },
    constraints: ["Equity <= 50%", { coefficients: [0, 0, 1, 0], relation: ">=", bound: 0.3 }],
    maxWeight: { Fir: 0.25, Oak: Infinity },
    budget: 1,
    exclude: [],
  });
  const report = await worksheet.PORTOPT(
    dated(iso).toSpliced(1, 10),
    "risk_parity(annual_vol)",
    null,
    "annual_tracking_error",
    0.4,
    "benchmark",
    "Yew",
    "risk_budgets",
    [[2, 1, 1, 1]],
    "constraints",
    [["Oak + Elm <= 0.5"], ["Ash >= 0.3"]],
    "max_weight",
    [["Fir", 0.25]],
  );
  expect(result.names.map((name, asset) => [name, result.weights[asset]])).toEqual(report.slice(0, 4));
  expect(result).toMatchObject({ periodsPerYear: 52, warnings: [], budget: { value: expect.closeTo(1, 12) } });
  expect(result.facts.trackingError).toBeCloseTo(result.limits[0].value, 12);
});
