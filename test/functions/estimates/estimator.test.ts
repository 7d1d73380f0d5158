import { expectNear, total } from "../../estimates/scenarios";
import { clean, column, compound, dated, each, headed, iso, names, rows } from "../tables";
import { call, covariance, expectRefused, means, meansSeen, notesOf, only, square, under } from "./calls";

const weekly = dated(iso);
const market = ["market_weights", [[0.4, 0.1, 0.2, 0.3, 0]]];
const groups = [
  "groups",
  [
    ["Oak", "Equity"],
    ["Elm", "Equity"],
    ["Ash", "Bonds"],
  ],
];
const body = async (...args) => (await call("COVARIANCE", ...args)).slice(1).map((row) => row.slice(1));

test("expected returns are met under the half-life's probabilities, and then shrunk", async () => {
  const options = [
    "half_life",
    20,
    "annual_expected_returns",
    [[0.052, 0.104, 0.156, 0.208, 0.26]],
    "shrink_means",
    0.5,
  ];
  expectNear(await meansSeen(weekly, ...options), [0.002, 0.0025, 0.003, 0.0035, 0.004], 1e-15);
});

test("the market's means are the risk-free rate and δΣm, with Σ as shrunk", async () => {
  const shrunk = ["shrink_covariance", "constant_correlation", "half_life", 40];
  const wanted = (await body(weekly, ...shrunk)).map(
    (row) => 0.001 + 3 * total(row, (entry, at) => entry * market[1][0][at]),
  );
  expectNear(await meansSeen(weekly, ...shrunk, ...market, "market_aversion", 3, "risk_free", 0.052), wanted, 1e-15);
});

test.each([
  ["history", [weekly]],
  ["market weights", [weekly, ...market]],
  ["a shrunk covariance", [weekly, "shrink_covariance", "ledoit_wolf"]],
  ["a matrix", [square(covariance), "input", "covariance", "expected_returns", [means], "periods_per_year", 52]],
])("certain views hold beside %s, and a group is its average", async (_, data) => {
  const views = [
    ["View", "Confidence"],
    ["Equity = 26% a year", 1],
    [null, null],
    ["Fir - Bonds = 10 bp", "100%"],
  ];
  const [oak, elm, ash, fir] = await meansSeen(...data, ...groups, "views", views);
  expectNear([(oak + elm) / 2, fir - ash], [0.005, 0.001], 1e-11);
});

test.each([[["views", "Oak = 1%"]], [[...market, "views", "Oak = 1%"]], [["annual_expected_returns", [means]]]])(
  "gross returns give the same yearly means: %j",
  async (options) => {
    const yearly = async (...args) => under(await call("ASSETS", ...args, ...options), "Annual mean");
    expectNear(
      await yearly(
        dated(
          iso,
          each((value) => 1 + value),
        ),
        "input",
        "gross",
      ),
      await yearly(weekly),
      1e-10,
    );
  },
);

test.each([
  [[...market, "views", "Oak - Elm = 1%"]],
  [["views", "Oak - Elm >= 0.5%"]],
  [["shrink_covariance", "ledoit_wolf", "half_life", 50]],
])("a benchmark that is a portfolio acts as its weights do under %j", async (options) => {
  const withIndex = clean.map((row, s) => [...row, s ? total(row) / 5 : "Index"]);
  const problem = ["mean", null, "tracking_error", 0.003, ...options];
  const wanted = await call("WEIGHTS", clean, ...problem, "benchmark_weights", "equal");
  expectNear(await call("WEIGHTS", withIndex, ...problem, "benchmark", "Index"), wanted, 1e-5);
});

test.each([
  [
    ["views", column(["Elm >= 0", "Oak = 6%"])],
    /^Check: The views leave only .* effective scenarios of 120.*"Oak = 6%"/,
  ],
  [[...market, "views", "Oak = 8%"], /^Check: The view "Oak = 8%" is far .*"a year"/],
  [[...market, "views", [["Oak = 1%", 0]]], /^Check: .*confidence of 0/],
  [[...market, "shrink_means", 0.5], /^Check: market_weights replaces the means/],
  [["half_life", 0.94], /^Check: half_life/],
  [["views", "Oak >= 0.4%"], /^Read .* leaves [\d.]+ effective scenarios of 120/],
])("the notes for %j", async (options, pattern) =>
  expect(await notesOf(clean, ...only("stdev"), ...options)).toMatch(pattern),
);

test.each([
  [["views", "Oak = 90%"], "views", /"Oak = 90%" cannot be met: the rows only run from/],
  [
    ["views", column(["Oak >= 1%", "Ash = 0", "Oak <= 0.5%"])],
    "views",
    /"Oak >= 1%" and "Oak <= 0.5%" cannot all hold/,
  ],
  [
    [
      ...market,
      "views",
      [
        ["Oak = 1%", 1],
        ["Oak = 2%", 1],
      ],
    ],
    "views",
    /cannot all hold/,
  ],
  [[...market, "views", "Oak >= 1%"], "views", /inequality/],
  [[...market, "views", [["Oak = 1%", 50]]], "views", /50%/],
  [["views", [["Oak = 1%", 0.5]]], "views", /market_weights/],
  [["views", [[1, 0, 0, 0, 0, "=", 0.01]]], "views", /column of text/],
  [["views", "Oak - Elm = 1%", "exclude", "Elm"], "views", /Elm, which is left out/],
  [["views", "Oak = 5% a year"], "periods_per_year", /Oak = 5% a year/],
  [["market_weights", [[400, 100, 200, 300, 0]]], "market_weights", /"Weight %", "Value" or "Quantity"/],
  [[...market, "input", "pnl"], "market_weights", /pnl/],
  [["risk_free", 3], "risk_free", /3%/],
  [["annual_expected_returns", [[8, 7, 6, 5, 4]], "periods_per_year", 252], "annual_expected_returns", /8%/],
])("%j is refused", (options, field, pattern) => expectRefused(call("ASSETS", clean, ...options), field, pattern));

test("a shrunk covariance is refused for a tail, and Bayes and Stein's share for too few rows without one", async () => {
  const shrunk = ["shrink_covariance", "ledoit_wolf"];
  await expectRefused(call("VALUE", clean, "mean", null, "cvar", 0.05, ...shrunk), "shrink_covariance", /cvar/);
  const few = [headed(rows.slice(0, 4)), "shrink_means", "bayes_stein"];
  await expectRefused(call("ASSETS", ...few), "shrink_means", /shrink_covariance/);
  expect((await meansSeen(...few, ...shrunk)).every(Number.isFinite)).toBe(true);
});

test("the rounding in cash, or between twins, is no risk for a view to lean on", async () => {
  const prices = compound(rows).map((row, s) => [...row, 3 * row[0], 1.001 ** s]);
  // Unless it is named as an asset, a twin is left out as the same series again.
  const all = [...names, "Twin", "Cash"];
  const data = [[all, ...prices], "input", "prices", "assets", [all]];
  for (const view of ["Cash = 1%", "Oak - Twin = 1%"])
    await expectRefused(call("ASSETS", ...data, "market_weights", "equal", "views", view), "views", /cannot be met/);
  expectNear(await meansSeen(...data, "views", column(["Oak = Twin", "Cash = 0.1%"])), await meansSeen(...data), 1e-15);
  await expectRefused(call("HRP", ...data), "returns", /Cash/);
});

test("the benchmark's column takes an expected return where it is given one", async () => {
  const lead = async (expected) =>
    (await call("RISK", clean, "equal", "active_mean", null, "benchmark", "Elm", "expected_returns", [expected]))[0][0];
  expect(await lead([0.004, 0.001, 0.004, 0.004, 0.004])).toBeCloseTo(0.003, 14);
  expect(await lead([0.004, 0.004, 0.004, 0.004])).toBeCloseTo(0.004 - means[1], 14);
  expect(await lead([0.004, null, 0.004, 0.004, 0.004])).toBeCloseTo(0.004 - means[1], 14);
});
