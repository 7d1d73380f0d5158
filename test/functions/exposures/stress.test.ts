import { listOf } from "../../../bench/simulation";
import { analyse, readProblem } from "../../../src/functions/analysis";
import { runBacktest } from "../../../src/functions/backtest/run";
import { compareExposures } from "../../../src/functions/exposures/compare";
import { crisesIn } from "../../../src/functions/exposures/crises";
import { call, expectRefused, notesOf, only } from "../estimates/calls";
import {
  column,
  compound,
  data,
  dated,
  dot,
  drivers,
  factors,
  monthEnd,
  names,
  near,
  pricesOf,
  regress,
  rows,
  weights,
} from "./market";

const crash = ["stress", [["Crash", "2011-01", "2011-08"]]];
const replayed = names.map((_, at) => compound(column(rows.slice(12, 20), at)));
const gains = rows.map((row) => dot(row, weights));
const result = async (table, ...options) => (await call("STRESS", table, [weights], ...options))[1][1];
const blanked = (isGap) =>
  dated(
    names,
    rows.map((row, at) => (isGap(at) ? row.with(3, null) : row)),
  );

test("a replay compounds each asset's real returns, for each portfolio", async () => {
  const portfolios = [["Asset", "Now", "Safe"], ...names.map((name, at) => [name, weights[at], Number(at === 0)])];
  const tests = [
    ["Test", "From", "To"],
    ["Crash", "2011-01", "2011-08"],
    [2012, 2012, 2012],
  ];
  const year = names.map((_, at) => compound(column(rows.slice(24, 36), at)));
  expect(await call("STRESS", data, portfolios, "stress", tests)).toEqual([
    ["Scenario", "Now", "Safe"],
    ["Crash", near(dot(weights, replayed)), near(replayed[0])],
    ["2012", near(dot(weights, year)), near(year[0])],
  ]);
});

test.each([
  [["from", "2014"]],
  [["frequency", "yearly"]],
  [["unsmooth", "Oak", "half_life", 10]],
  [["risk_model", "pca(1)", "annual_expected_returns", [[0.1, 0.1, 0.1, 0.1]]]],
])("a replay is the same beside %j", async (options) =>
  expect(await result(data, ...crash, ...options)).toEqual(near(dot(weights, replayed))),
);

test("a replay reads every kind of input, and with prices starts at the first price", async () => {
  for (const [input, convert] of Object.entries({
    percent: (gain) => 100 * gain,
    gross: (gain) => 1 + gain,
    log: Math.log1p,
  })) {
    const table = dated(
      names,
      rows.map((row) => row.map(convert)),
    );
    expect(await result(table, ...crash, "input", input)).toEqual(near(dot(weights, replayed)));
  }
  const [header, ...body] = dated(names, pricesOf(rows), (at) => monthEnd(at - 1));
  const fromPeak = ["stress", [["Crash", "2010-12-31", "2011-08-31"]], "input", "prices"];
  expect(await result([header, ...body.reverse()], ...fromPeak)).toEqual(near(dot(weights, replayed)));
  expect(await result(data, ...crash, "input", "pnl")).toEqual(
    near(gains.slice(12, 20).reduce((sum, gain) => sum + gain)),
  );
});

describe("an asset with no data in a replay", () => {
  const young = blanked((at) => at < 15);
  const settings = [
    ["missing", "drop"],
    ["missing", "zero"],
    ["missing", "backfill"],
    ["from", "2013"],
  ];

  test.each(settings)("is refused, or else warned of, under %s %s", async (...options) => {
    await expectRefused(call("STRESS", young, [weights], ...crash, ...options), "stress", /Fir.*Crash/);
    const problem = [young, ...only("stdev"), ...crash, ...options];
    await expectRefused(call("WEIGHTS", ...problem, "constraints", "Crash >= -50%"), "stress", /Fir.*Crash/);
    expect(await notesOf(...problem)).toMatch(/Check: The data has no returns of Fir/);
  });

  test("spoils no portfolio that does not hold it", async () => {
    const both = [["Asset", "All", "Old"], ...names.map((name, at) => [name, 0.25, Number(at === 1)])];
    const [, row] = await call("STRESS", young, both, ...crash, "missing", "drop");
    expect(row).toEqual(["Crash", { code: "#N/A", message: expect.stringMatching(/Fir/) }, near(replayed[1])]);
  });

  test("a lost month counts as 0 only if that was asked for", async () => {
    const gapped = blanked((at) => at === 15);
    await expectRefused(call("STRESS", gapped, [weights], ...crash, "missing", "drop"), "stress", /Fir/);
    expect(await notesOf(gapped, ...only("stdev"), ...crash, "missing", "zero")).toMatch(
      /^Check: Fir had gaps during Crash/,
    );
  });
});

test("a shock moves every asset by its regression on the assets, groups and factors that are shocked", async () => {
  const groups = [
    ["Oak", "Trees"],
    ["Elm", "Trees"],
  ];
  const shocked = (series, sizes) => near(dot(regress(gains, rows.map(series)).slopes, sizes));
  const run = (...shocks) => result(data, "factors", factors, "groups", groups, "stress", [["Slump", ...shocks]]);
  expect(await run("Oak = -30%", "Fir = 0")).toEqual(shocked((row) => [row[0], row[3]], [-0.3, 0]));
  expect(await run("Trees = -20%")).toEqual(shocked(([oak, elm]) => [(oak + elm) / 2], [-0.2]));
  expect(await run("Market = -20%", "Ash = -5%")).toEqual(
    shocked((row, at) => [drivers[at][0], row[2]], [-0.2, -0.05]),
  );
});

test("a shock uses the covariance that the solver sees, which may be a matrix", async () => {
  const shrunk = ["shrink_covariance", "ledoit_wolf"];
  const matrix = await call("COVARIANCE", data, ...shrunk);
  const wanted = near((-0.3 * dot(weights, matrix[1].slice(1))) / matrix[1][1]);
  const slump = ["stress", [["Slump", "Oak = -30%"]]];
  expect(await result(data, ...slump, ...shrunk)).toEqual(wanted);
  expect(await result(matrix, ...slump, "input", "covariance")).toEqual(wanted);
  await expectRefused(result(matrix, ...crash, "input", "covariance"), "stress", /Crash.*matrix/);
});

test("a backtest warns of a rule on a replay that was yet to happen", () => {
  const warnings = (window) =>
    runBacktest([data, ...only("stdev"), ...crash, "constraints", "Crash >= -90%", "window", window]).warnings;
  expect(warnings(19)).toEqual([expect.stringMatching(/Crash.*sees the future/)]);
  expect(warnings(20)).toEqual([]);
});

test.each([
  [["Crash", "2008", "2008"], /outside the data, which runs from 2010-01-31 to 2017-12-31/],
  [["Crash", "2009-06", "2010-06"], /outside the data/],
  [["Crash", "2017-06", "2018-02"], /outside the data/],
  [["Crash", "2012", "2011"], /earlier date first/],
  [["Crash", "2012-03-05", "2012-03-20"], /needs a row/],
  [["Crash", "2012"], /a name and two dates/],
  [["Slump", "Oak -30%", "Elm -5%"], /a shock in each cell/],
  [["Slump", "Oak = -30%, Elm = 5%"], /a shock in each cell/],
  [["Slump", "Oak = -30"], /-3000%/],
  [["Slump", "Oak <= -30%"], /is no shock/],
  [["Slump", "Oak = -30%", "2*Oak = -10%"], /move as one/],
  [["Oak", "Elm = -30%"], /an asset and a stress test/],
])("refuses %j", (row, pattern) => expectRefused(result(data, "stress", [row]), "stress", pattern));

test("an analysis is compared with the holdings, and with a benchmark that is a series", () => {
  const index = dated(
    ["Index"],
    rows.map(([oak, elm]) => [(oak + elm) / 2]),
  );
  const options = ["benchmark", index, "holdings", [weights], "max_turnover", 1, "factors", factors, "from", "2013"];
  const analysis = analyse([data, ...only("stdev"), ...crash, ...options]);
  const { portfolios, exposures, stress } = compareExposures(analysis, analysis.solution.weights);
  expect(portfolios).toEqual(["Portfolio", "Current", "Benchmark"]);
  const own = column(index.slice(1), 1);
  expect(stress[0].values).toEqual(
    [dot(replayed, analysis.solution.weights), dot(weights, replayed), compound(own.slice(12, 20))].map(near),
  );
  expect(exposures[0].values.slice(1)).toEqual(
    [gains, own].map((series) => near(regress(series.slice(36), drivers.slice(36)).slopes[0])),
  );
});

test("the crises on offer are those that the data covers, on its own rows", () => {
  const offered = (table, ...options) => crisesIn(readProblem([table, ...only("stdev"), ...options]).table);
  expect(offered(data)).toEqual([["Euro crisis", "2011-05-01", "2011-09-30"]]);
  const prices = dated(names, pricesOf(rows), (at) => monthEnd(at + 60));
  expect(offered(prices, "input", "prices")).toEqual([
    ["Late 2018", "2018-09-30", "2018-12-31"],
    ["Covid crash", "2020-02-29", "2020-03-31"],
    ["Rate rises of 2022", "2021-12-31", "2022-09-30"],
  ]);
  expect(
    offered(
      blanked((at) => at < 18),
      "missing",
      "backfill",
    ),
  ).toEqual([]);
  expect(
    offered(
      dated(
        names,
        listOf(12, (at) => rows[at]),
        (at) => monthEnd(12 * at + 11),
      ),
    ),
  ).toEqual([]);
});
