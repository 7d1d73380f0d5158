import { expectNear, momentsOf, scenariosOf } from "../../estimates/scenarios";
import { clean, names } from "../tables";
import { call, covariance, expectRefused, means, notesOf, only, square, statsOf } from "./calls";

const matrix = square(covariance);
const bare = ["input", "covariance"];
const assumed = [...bare, "expected_returns", [means]];
const volatilities = covariance.map((row, at) => Math.sqrt(row[at]));
const correlations = square(
  covariance.map((row, i) => row.map((entry, j) => entry / volatilities[i] / volatilities[j])),
);
const trio = (first, second, third) => [
  square(
    [
      [1, first, second],
      [first, 1, third],
      [second, third, 1],
    ],
    names.slice(0, 3),
  ),
  ...only("stdev"),
  ...["input", "correlation", "volatilities", [[0.1, 0.2, 0.3]]],
];

test.each([
  [only("stdev")],
  [only("sharpe")],
  [["mean", null, "variance", 0.0005]],
  [[...only("stdev"), "exclude", "Elm"]],
  [[...only("information_ratio"), "benchmark", "Oak"]],
  [["mean", null, "tracking_error", 0.002, "benchmark_weights", "equal"]],
  [[...only("sharpe"), "benchmark", "Yew", "market_weights", "equal", "views", "Oak = 1%"]],
])("a matrix gives what the history behind it does: %j", async (problem) => {
  const wanted = await call("WEIGHTS", clean, ...problem);
  expectNear(await call("WEIGHTS", matrix, ...problem, ...assumed), wanted, 1e-5);
  const stated = ["input", "correlation", "volatilities", [volatilities], "expected_returns", [means]];
  expectNear(await call("WEIGHTS", correlations, ...problem, ...stated), wanted, 1e-5);
});

test("other measures run on the rows that PORTOPT.RETURNS spills, which have the moments given", async () => {
  const options = [...assumed, "scenarios", 501, "distribution", "t(4)"];
  const spill = await call("RETURNS", matrix, ...options);
  const drawn = momentsOf(scenariosOf(spill.slice(1)));
  expect([spill[0], spill.length]).toEqual([names, 502]);
  expectNear(drawn.means, means, 1e-15);
  expectNear(drawn.covariance, covariance, 1e-16);
  expectNear(await call("VALUE", matrix, ...only("cvar"), ...options), await call("VALUE", spill, "cvar"), 1e-12);
  expect(await notesOf(matrix, ...only("cvar"), ...options)).toMatch(/Simulated 501 rows from the t\(4\)/);
  expect((await statsOf(matrix, "equal", ...options))["CVaR 95%"]).toBeCloseTo(
    (await call("RISK", spill, "equal", "cvar"))[0][0],
    14,
  );
});

test("without means, a deviation can still be had, and a fact sheet leaves out what needs them", async () => {
  expectNear(
    await call("VALUE", matrix, ...only("mad"), ...bare),
    await call("VALUE", matrix, ...only("mad"), ...assumed),
    1e-9,
  );
  const stats = await statsOf(matrix, "equal", ...bare);
  const given = Object.keys(stats).filter((label) => typeof stats[label] === "number");
  expect(given).toEqual(["Volatility", "Assets held", "Effective assets"]);
  expect((await statsOf(matrix, "equal", ...assumed))["Maximum drawdown"]).toMatchObject({ code: "#N/A" });
});

test("correlations are repaired by up to 0.01, with a warning, and refused beyond", async () => {
  expect(await notesOf(...trio(0.9, 0.9, 0.62))).not.toMatch(/Check:/);
  expect(await notesOf(...trio(0.9, 0.9, 0.61))).toMatch(/^Check: .*repaired/);
  await expectRefused(call("VALUE", ...trio(0.9, 0.9, 0.5)), "returns", /Oak/, /0\.01/);
});

test("the refusal of a larger matrix names the assets at odds, and no others", async () => {
  const wrong = { "13": 0.9, "34": 0.9, "14": -0.5 };
  const body = names.map((_, i) =>
    names.map((_, j) => (i === j ? 1 : (wrong[`${i}${j}`] ?? wrong[`${j}${i}`] ?? 0.1))),
  );
  const refusal = call("ASSETS", square(body), "input", "correlation", "volatilities", [volatilities]);
  await expectRefused(refusal, "returns", /Elm/, /Fir/, /Yew/);
});

test("percentages beside fractions are warned of", async () => {
  const inPercent = [...bare, "expected_returns", [[3, 4, 5, 6, 7]]];
  expect(await notesOf(matrix, ...only("sharpe"), ...inPercent)).toMatch(/^Check: .*same units/);
});

test.each([
  [matrix, "cvar", bare, "expected_returns", /cvar needs means/],
  [matrix, "stdev", [...bare, "views", "Oak = 1%"], "expected_returns", /views needs means/],
  [matrix, "cdar", assumed, "input", /order/],
  [matrix, "stdev", [...bare, "half_life", 20], "half_life", /history/],
  [matrix, "stdev", [...assumed, "shrink_means", "bayes_stein"], "shrink_means", /history/],
  [matrix, "cvar", [...assumed, "scenarios", 5], "scenarios", /from 14 to 2000000/],
  [matrix, "cvar", [...assumed, "scenarios", 3e6], "scenarios", /from 14 to 2000000/],
  [matrix, "cvar", [...assumed, "distribution", "t(2)"], "distribution", /above 2/],
  [matrix, "stdev", ["input", "correlation", "volatilities", [volatilities]], "returns", /Oak with itself/],
  [matrix, "stdev", [...bare, "volatilities", [volatilities]], "volatilities", /correlation/],
  [correlations, "stdev", ["input", "correlation"], "volatilities", /Add "volatilities"/],
  [correlations, "stdev", ["input", "correlation", "volatilities", [[1, 1, -1, 1, 1]]], "volatilities", /-1/],
  [
    square(
      [
        [0, 0.1],
        [0.1, 1],
      ],
      ["Oak", "Elm"],
    ),
    "stdev",
    bare,
    "returns",
    /variance of Oak/,
  ],
  [clean, "cvar", ["scenarios", 500], "scenarios", /only for a matrix/],
])("refusal %#", (data, objective, options, field, pattern) =>
  expectRefused(call("VALUE", data, ...only(objective), ...options), field, pattern),
);

test("PORTOPT.RETURNS of history makes no estimates, and refuses one that is typed in it", async () => {
  await expectRefused(call("RETURNS", clean, "input", "returns", "half_life", 20), "half_life", /history/);
  expect(await call("RETURNS", clean, "input", "returns", [["half_life", 20]])).toEqual(clean);
});

test("a matrix in percent has a return, but no compound one", async () => {
  const inPercent = [
    "input",
    "correlation",
    "volatilities",
    [[15, 20, 10, 25, 12]],
    "expected_returns",
    [[6, 8, 4, 9, 3]],
  ];
  const stats = await statsOf(correlations, "equal", ...inPercent, "scenarios", 200);
  expect(stats.Return).toBeCloseTo(6, 10);
  expect(stats["Compound return"]).toMatchObject({ code: "#N/A" });
});
