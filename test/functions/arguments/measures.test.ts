import { readProblem, readSweep } from "../../../src/functions/analysis";
import { spelledOut } from "../../../src/functions/arguments/measure-names";
import { worksheet } from "../../../src/functions/functions";
import { packRange } from "../../../src/cells/pack";
import { clean, column, dated, each, expectRefusal, headed, iso, rows } from "../tables";

const weekly = dated(iso);
const _ = null;
const objective = (name, parameter = _, ...options) =>
  readProblem([weekly, name, parameter, _, _, ...options]).problem.objective;
const equal = ["benchmark_weights", "equal"];
const kinked = [
  [-0.1, -0.3],
  [0, 0],
  [0.1, 0.1],
];

test.each([
  ["Annual vol", "annual_stdev"],
  ["annualised Sharpe ratio (2%)", "annual_sharpe(0.02)"],
  ["active_annual_stdev", "annual_tracking_error"],
  ["Information ratio", "information_ratio(0)"],
  ["active CVaR 90", "active_cvar(0.9)"],
  ["annual_cagr", "cagr"],
  ["risk_parity(lpm)", "risk_parity(lpm(0))"],
  ["risk parity", "risk_parity(stdev)"],
  ["risk_parity(CVaR(level=90%))", "risk_parity(cvar(0.9))"],
])("%s is %s, and is read back", (name, spelled) => {
  expect(spelledOut(objective(name, _, ...equal))).toBe(spelled);
  expect(objective(spelled, _, ...equal)).toEqual(objective(name, _, ...equal));
});

test("the rows in a year come from the option, or else the dates, for every measure that needs them", () => {
  expect(objective("annual_mean").periodsPerYear).toBe(52);
  expect(objective("cagr", _, "periods_per_year", 50).periodsPerYear).toBe(50);
  expect(objective("risk_parity", "annual_vol").inner.periodsPerYear).toBe(52);
  expect(readSweep([weekly, "mean"], "annual_vol").varied.periodsPerYear).toBe(52);
});

test("a yearly limit is labelled, valued and priced in years", async () => {
  const report = async (...args) => Object.fromEntries(await worksheet.PORTOPT(weekly, ...args));
  const yearly = await report("annual_mean", _, "annual_vol", 0.16);
  const perRow = await report("mean", _, "stdev", 0.16 / Math.sqrt(52));
  expect(yearly["Limit 1: annual_stdev"]).toBeCloseTo(0.16, 7);
  expect(yearly["Shadow price 1"]).toBeCloseTo(perRow["Shadow price 1"] * Math.sqrt(52), 4);
});

test("given weights are measured in years, against a benchmark and after costs", async () => {
  const args = [weekly, [[1, 0, 0, 0, 0]], "annual_active_mean", _, "benchmark", "Yew"].with(1, [["Oak", 1]]);
  const lead = (52 * rows.reduce((sum, row) => sum + row[0] - row[4], 0)) / rows.length;
  expect(await worksheet["PORTOPT.RISK"](...args)).toEqual([[expect.closeTo(lead, 12)]]);
  expect(await worksheet["PORTOPT.RISK"](...args, "costs", "20 bp", "holdings", "equal")).toEqual([
    [expect.closeTo(lead - 0.002 * 1.5, 12)],
  ]);
});

test("risk budgets are rescaled, and are the answer's shares of the risk", async () => {
  const budgets = ["risk_budgets", column([4, 2, 2, 1, 1])];
  const answer = await worksheet.PORTOPT(clean, "risk_parity", "mad", _, _, ...budgets);
  const parts = await worksheet["PORTOPT.CONTRIB"](clean, answer, "risk_parity", "mad", ...budgets);
  expect(parts.slice(1).map((row) => row[3])).toEqual(
    [0.4, 0.2, 0.2, 0.1, 0.1].map((share) => expect.closeTo(share, 4)),
  );
});

test.each([
  ["under a heading", [["Return", "Utility"], ...kinked]],
  [
    "in rows",
    [
      [-0.1, 0, 0.1],
      [-0.3, 0, 0.1],
    ],
  ],
  ["best first", kinked.toReversed()],
  ["above blanks that came as zeros", [...kinked, [0, 0], [0, 0]]],
])("a utility %s", (_label, points) => {
  expect(objective("ce_custom", _, "utility", points).utility).toEqual({
    returns: Float64Array.of(-0.1, 0, 0.1),
    utilities: Float64Array.of(-0.3, 0, 0.1),
  });
});

test("a utility may end at zero", () => {
  expect(objective("ce_custom", _, "utility", [[-0.2, -0.9], ...kinked.slice(0, 2)]).utility.returns).toHaveLength(3);
});

test("a 0 that the measure cannot take is a blank, unless it is known to be real", () => {
  expect(objective("cvar", [[0]]).parameter).toBe(0.95);
  expect(() => objective("cvar", packRange([[0]], true))).toThrow(/level/);
});

test.each([
  [[clean, "annual_vol"], /"annual_stdev".*"periods_per_year"/],
  [[weekly, "annual_cvar"], /no yearly form.*"frequency"/],
  [[weekly, "anual_sharpe"], /Did you mean "annual_sharpe"/],
  [[weekly, "tracking_eror"], /Did you mean "tracking_error"/],
  [[weekly, "mean", _, "tracking_error", 0.01], /"tracking_error" needs a benchmark/],
  [[weekly, "active_diversification"], /against a benchmark/],
  [[headed(each((value) => 1 + value)), "annual_mean"], /input is gross/],
  [[weekly, "cagr", _, _, _, "input", "pnl"], /input is pnl/],
  [[clean, "risk_parity", "variance"], /cannot share out "variance"/],
  [[clean, "risk_parity", "lpm(1%)"], /cannot share out "lpm"/],
  [[clean, "risk_parity", 0.95], /cannot share out "0.95"/],
  [[clean, "risk_parity(mad)", "cvar"], /Keep one/],
  [[clean, "risk_parity", _, _, _, "risk_budgets", [[1, 1, 0, 1, 1]]], /not for Ash/],
  [[clean, "risk_parity", _, _, _, "max_assets", 4], /"risk_parity".*max_assets/],
  [[clean, "risk_parity", _, _, _, "budget", 0, "min_weight", -1], /"risk_parity".*budget/],
  [[clean, "mean", _, "diversification", 1.1, "min_weight", -1], /"diversification".*min_weight/],
  [[clean, "cvar", _, _, _, "risk_budgets", "equal"], /risk_budgets is for the measure "risk_parity"/],
  [[clean, "cvar", _, _, _, "utility", kinked], /utility is for the measure "ce_custom"/],
  [[clean, "ce_custom"], /Add "utility"/],
  [[clean, "ce_custom", _, _, _, "utility", [[0, 1]]], /2 to 200 rows/],
  [[clean, "ce_custom", _, _, _, "utility", [...kinked, [0.2, 0.1]]], /must rise.*point 4/],
  [[clean, "ce_custom", _, _, _, "utility", [...kinked, [0.2, 0.3]]], /not concave at point 3.*from 1 to 2/],
  [[clean, "ce_custom", _, _, _, "utility", [...kinked, [0.1, 0.2]]], /0.1 twice/],
])("refusal %#", (args, pattern) => expectRefusal(() => readProblem(args), pattern));
