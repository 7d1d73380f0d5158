import { analyse } from "../../../src/functions/analysis";
import { projectAnalysis, runProjection } from "../../../src/functions/outlook";
import { outlookSentence } from "../../../src/functions/outlook/sentence";
import { call, covariance, expectRefused, only, square, statsOf, under } from "../estimates/calls";
import { clean, column, each, headed, names, rows } from "../tables";

const monthly = ["periods_per_year", 12];
const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const sure = (gain) => [["Cash"], ...Array(30).fill([gain])];
const medians = async (data, years, ...options) =>
  under(await call("PROJECT", data, "equal", years, "input", "returns", "paths", 5, ...options), "Median");
const projected = (weights, ...options) => runProjection([clean, weights, 10, ...monthly, "paths", 200, ...options]);
const warningsOf = (...args) => projected(...args).warnings.join(" ");

test("a sure return compounds, with each cash flow at the year's end", async () => {
  const plan = ["periods_per_year", 1, "wealth", 100];
  expect(await medians(sure(0.1), 2, ...plan, "cash_flow", -10, "inflation", 0.5)).toEqual(near([100, 100, 95]));
  expect(await medians(sure(0.1), 3, ...plan, "cash_flow", column(["Flow", 5, null, -20]))).toEqual(
    near([100, 115, 126.5, 119.15]),
  );
  expect(await medians(sure(0.1), 2, ...plan, "costs", 0.01)).toEqual(near([100, 108.9, 119.79]));
  expect(await medians(sure(0.1), 1, ...plan, "costs", 0.01, "holdings", 0.5)).toEqual(near([100, 109.45]));
});

test("ruin is for good, but a saver may start with nothing", async () => {
  const spill = await call(
    "PROJECT",
    sure(0.1),
    "equal",
    2,
    "periods_per_year",
    1,
    "wealth",
    10,
    "cash_flow",
    [[-12, 50]],
    "goal",
    10,
  );
  expect(spill).toEqual([
    ["Year", "5th", "25th", "Median", "75th", "95th", "Mean", "Ruin", "Above goal"],
    [0, 10, 10, 10, 10, 10, 10, 0, 1],
    [1, 0, 0, 0, 0, 0, 0, 1, 0],
    [2, 0, 0, 0, 0, 0, 0, 1, 0],
  ]);
  expect(await medians(sure(0.1), 2, "periods_per_year", 1, "wealth", 0, "cash_flow", 10)).toEqual(near([0, 10, 21]));
});

test("two leveraged losses beyond everything do not make a gain", () => {
  const { outlooks } = runProjection([[["Bet"], [-0.6], [0.6]], 2, 1, "periods_per_year", 2]);
  expect(outlooks[0].years[1].ruin).toBeCloseTo(0.75, 1);
});

test.each([0.5, 2.5, 52.18])("a year of %d rows has their growth, and about their variance", async (periods) => {
  expect((await medians(sure(0.002), 3, "periods_per_year", periods))[3]).toBeCloseTo(1.002 ** (3 * periods), 12);
  const { p5, p95 } = runProjection([clean, "equal", 20, "periods_per_year", periods]).outlooks[0].years[20];
  const { Volatility } = await statsOf(clean, "equal", "periods_per_year", periods);
  expect(Math.log(p95 / p5) / (2 * 1.645 * Volatility * Math.sqrt(20))).toBeCloseTo(1, 1);
});

const young = headed(each((value, row, asset) => (asset === 2 && row < 60 ? null : value)));
const expected = ["annual_expected_returns", [[0.02, 0.03, 0.04, 0.05, 0.06]]];

test.each([
  ["history", clean, []],
  ["gross returns", headed(each((value) => 1 + value)), ["input", "gross"]],
  ["a half-life", clean, ["half_life", 8]],
  ["a half-life in blocks", clean, ["half_life", 8, "block", 2]],
  ["a view", clean, ["views", "Oak = -20% a year"]],
  ["a shrunk covariance", clean, ["shrink_covariance", "ledoit_wolf", ...expected]],
  ["a factor model", clean, ["risk_model", "pca(1)"]],
  ["backfilled rows", young, ["missing", "backfill", ...expected]],
  ["a matrix", square(covariance), ["input", "covariance", ...expected]],
])("a year from %s has the fact sheet's mean and volatility", async (_, data, options) => {
  const [weights, { block, ...shared }] = [
    [[0.6, 0, 0.4, 0, 0]],
    Object.fromEntries(options.flatMap((name, at) => (at % 2 ? [] : [[name, options[at + 1]]]))),
  ];
  const facts = await statsOf(data, weights, ...monthly, ...Object.entries(shared).flat());
  const { mean, p5, p95 } = runProjection([data, weights, 1, ...monthly, "paths", 40_000, ...options]).outlooks[0]
    .years[1];
  expect(Math.abs(mean - (1 + facts.Return / 12) ** 12)).toBeLessThan(0.002);
  // Blocks keep the correlation of neighbouring rows, which the fact sheet leaves out.
  expect(Math.abs(Math.log(p95 / p5) / (2 * 1.645 * facts.Volatility) - 1)).toBeLessThan(block ? 0.12 : 0.04);
});

test("several portfolios see the same draws, and more years leave the earlier ones as they were", async () => {
  const both = [["", "Even", "Bold"], ...names.map((name, at) => [name, 0.2, Number(at === 4)])];
  const spill = (weights, years) => call("PROJECT", clean, weights, years, ...monthly, "paths", 300, "block", 5);
  const [[header, ...even], [, ...bold]] = [await spill("equal", 2), await spill([[0, 0, 0, 0, 1]], 4)];
  expect(await spill(both, 2)).toEqual([
    [...header, "Portfolio"],
    ...even.map((row) => [...row, "Even"]),
    ...bold.slice(0, 3).map((row) => [...row, "Bold"]),
  ]);
});

test("an optimum on its own history is warned of, in a last column", async () => {
  const problem = [clean, ...only("sharpe")];
  const report = await call("", ...problem);
  const spill = await call("PROJECT", clean, report, 3, ...monthly, "paths", 10);
  expect(spill.map((row) => row.at(-1))).toEqual([
    "Notes",
    expect.stringMatching(/^Check: .* flatters it/),
    "",
    "",
    "",
  ]);
  expect(warningsOf(await call("RANGES", ...problem, "draws", 3))).toMatch(/flatters it/);
  expect(warningsOf(await call("WEIGHTS", ...problem))).toMatch(/look computed/);
  const positions = [["Fund", "Market value"], ["Oak", 1234.56], ["Elm", 7891]]; // prettier-ignore
  for (const given of ["equal", [[0.125, 0.375, 1 / 3, 1 / 6, 0]], positions]) expect(warningsOf(given)).toBe("");
  expect(warningsOf(report, ...expected)).toBe("");
});

test("an analysis gives the formula's figures, and reports each year", async () => {
  const problem = [clean, ...only("cvar"), ...monthly];
  const onProgress = jest.fn();
  const settings = { years: 10, paths: 200, wealth: 100, cashFlow: Array(10).fill(-12) };
  const found = projectAnalysis(analyse(problem), settings, onProgress);
  const { outlooks, warnings } = projected(await call("", ...problem), "wealth", 100, "cash_flow", -12);
  expect([found.outlooks, found.warnings]).toEqual([outlooks, warnings]);
  expect(onProgress.mock.calls).toEqual(settings.cashFlow.map((_, before) => [before + 1, 10]));
});

test.each([
  [[-1], undefined, { ruin: 0.1 }, "In 9 of 10 futures the money lasts 30 years."],
  [[1, -1], undefined, { ruin: 0.1001 }, "In 89 of 100 futures the money lasts 30 years."],
  [[-1], undefined, { ruin: 0 }, "In more than 99 of 100 futures the money lasts 30 years."],
  [
    [-1],
    1500,
    { ruin: 0.3, aboveGoal: 0.004 },
    "In 7 of 10 futures the money lasts 30 years, and in fewer than 1 of 100 it ends at 1,500 or more.",
  ],
  [[1], 2e6, { aboveGoal: 0.57 }, "In 57 of 100 futures the money is worth 2,000,000 or more after 30 years."],
  [
    [0],
    undefined,
    { p5: 0.8123, p95: 12345 },
    "In 9 of 10 futures the money is worth from 0.812 to 12,300 after 30 years.",
  ],
])("the sentence for cash flows %j, a goal of %s and %j", (cashFlows, goal, last, sentence) => {
  expect(outlookSentence({ cashFlows, goal }, { year: 30, ...last })).toBe(sentence);
});

test.each([
  [/no wealth, so it starts at 1, beside a cash_flow of -40000/, "equal", ["cash_flow", -40_000]],
  [/beside a goal of 1000000/, "equal", ["goal", 1e6]],
  [/not a share of wealth.* write -40000/, "equal", ["wealth", 1e6, "cash_flow", -0.04]],
  [/inflation is 50% a year/, "equal", ["cash_flow", 0.1, "inflation", 0.5]],
  [/sum to 0.9/, [[0.5, 0.4, 0, 0, 0]], []],
  [/costs are paid once/, "equal", ["costs", 0.01]],
])("warns: %s", (pattern, weights, options) => expect(warningsOf(weights, ...options)).toMatch(pattern));

test("months taken for days give an absurd return from a short history, and both are warned of", () => {
  expect(runProjection([clean, "equal", 5, "periods_per_year", 252, "paths", 5]).warnings).toEqual([
    expect.stringMatching(/is expected to earn/),
    expect.stringMatching(/only 0.48 years/),
  ]);
});

test.each([
  ...[360, 2.5, 0, null].map((years) => ["years", /whole number of years from 1 to 150/, clean, years, monthly]),
  ["periods_per_year", /A projection/, clean, 5, []],
  ["inflation", /Write 2%/, clean, 5, [...monthly, "cash_flow", -1, "inflation", 2]],
  ["inflation", /cash_flow/, clean, 5, [...monthly, "inflation", 0.02]],
  ["inflation", /one for each year/, clean, 2, [...monthly, "cash_flow", [[1, 2]], "inflation", 0.02]],
  ["cash_flow", /2 values for 5 years/, clean, 5, [...monthly, "cash_flow", [[1, 2]]]],
  ["cash_flow", /3 values for 2 years/, clean, 2, [...monthly, "cash_flow", [[0, 1, 2]]]],
  ["wealth", /nothing is paid in/, clean, 5, [...monthly, "wealth", 0]],
  ["paths", /"paths", 264550 or fewer/, clean, 30, ["periods_per_year", 252, "paths", 1e6]],
  ["input", /is money/, headed(rows), 5, [...monthly, "input", "pnl"]],
  ["expected_returns", /needs means/, square(covariance), 5, [...monthly, "input", "covariance"]],
  ["block", /leaves only means/, square(covariance), 5, [...monthly, "input", "covariance", ...expected, "block", 3]],
  ["draws", /PORTOPT.PROJECT/, clean, 5, [...monthly, "draws", 3]],
])("refuses %s: %s", (field, pattern, data, years, options) =>
  expectRefused(call("PROJECT", data, "equal", years, ...options), field, pattern),
);
