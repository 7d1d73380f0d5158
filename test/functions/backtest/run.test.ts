import { packRange } from "../../../src/cells/pack";
import { pathGrid } from "../../../src/functions/backtest/bodies";
import { runBacktest } from "../../../src/functions/backtest/run";
import { calculate } from "../../../src/functions/functions";
import { expectNear, total } from "../../estimates/scenarios";
import { call, covariance, expectRefused, only, square, statsOf, under } from "../estimates/calls";
import { clean, compound, dated, each, headed, iso, names, newestFirst, rows, simulate } from "../tables";

const weekly = dated(iso);
const plan = ["window", 60, "rebalance", 25];

test("each rebalance is the solve of its own window, from the drifted holdings", async () => {
  const problem = [...only("sharpe", -0.01), "half_life", 30, "shrink_means", "bayes_stein", "max_weight", 0.5];
  const trading = ["costs", 0.002, "holding_period", 25, "max_turnover", 0.2];
  const { rebalances } = runBacktest([weekly, ...problem, ...trading, ...plan]);
  expect(rebalances.map(({ row, status }) => [row, status])).toEqual([0, 25, 50].map((row) => [row, "optimal"]));
  let held = [];
  for (const { row, weights, turnover } of rebalances) {
    expectNear(weights, await call("WEIGHTS", headed(rows.slice(row, row + 60)), ...problem, ...held), 1e-4);
    expect(turnover).toBeLessThanOrEqual(0.2 + 1e-9);
    const grown = compound(rows.slice(row + 60, row + 85), [...weights]).at(-1);
    held = [...trading, "holdings", [grown.map((value) => value / total(grown))]];
  }
});

test("the three functions agree with each other, and with the fact sheet of the rows held", async () => {
  const args = [weekly, ...only("hrp"), ...plan, "costs", 0.001, "benchmark", "Yew", "risk_free", 0.01];
  const [summary, path, rebalances] = await Promise.all(
    ["BACKTEST", "PATH", "REBALANCES"].map((name) => call(name, ...args)),
  );
  expect(summary[0]).toEqual(["Per year", "Strategy", "Equal weights", "Benchmark"]);
  expect(path[0]).toEqual(["Date", "Return", "Wealth", "Equal weights", "Benchmark"]);
  expect(rebalances[0]).toEqual(["Date", "Status", "Turnover", "Cost", ...names.slice(0, 4)]);
  expect(under(rebalances, "Date")).toEqual([60, 85, 110].map(iso));
  expect(under(path, "Benchmark").at(-1)).toBeCloseTo(compound(rows.slice(60), [1, 1, 1, 1, 1]).at(-1)[4], 12);
  const held = [
    ["Date", "Strategy", "Yew"],
    ...path.slice(1).map(([date, gain], row) => [date, gain, rows[60 + row][4]]),
  ];
  const stats = await statsOf(held, 1, "benchmark", "Yew", "risk_free", 0.01);
  const strategy = Object.fromEntries(summary);
  for (const label of Object.keys(stats).filter((label) => !/ssets|Per/.test(label)))
    expect(strategy[label]).toBeCloseTo(stats[label], 12);
  expect(strategy.Turnover).toBeCloseTo((total(under(rebalances, "Turnover")) * 52) / 60, 12);
  expect(summary.at(-1)[0]).toBe("Costs");
});

test("prices, gross returns and rows that run newest first give the same path", async () => {
  const returnsOf = async (data, ...options) =>
    under(await call("PATH", data, ...only("stdev"), ...plan, ...options), "Return");
  const wanted = await returnsOf(weekly);
  expectNear(await returnsOf(newestFirst(dated(iso, compound(rows))), "input", "prices"), wanted, 1e-6);
  expectNear(await returnsOf(headed(each((value) => 1 + value)), "input", "gross"), wanted, 1e-5);
});

test("it rebalances about monthly by default", () => {
  const second = (...args) => runBacktest([clean, ...only("equal"), "window", 10, ...args]).rebalances[1].row;
  expect([second(), ...[252, 52, 12, 1].map((periods) => second("periods_per_year", periods))]).toEqual([
    1, 21, 4, 1, 1,
  ]);
});

test("a window with no answer keeps the holdings, says why, and is warned of", async () => {
  const falling = dated(
    iso,
    each((value, s) => value + (s < 60 ? 0.02 : -0.06)),
  );
  const args = [falling, "stdev", null, "mean", 0.01, ...plan];
  expect((await call("REBALANCES", ...args)).at(-1).slice(1, 4)).toEqual([
    expect.stringMatching(/^No answer: .*mean/),
    0,
    0,
  ]);
  expect((await call("BACKTEST", ...args)).at(-1)[1]).toMatch(/^Check: 2 of 3 solves had no answer/);
  await expect(call("PATH", weekly, "stdev", null, "mean", 1, ...plan)).rejects.toMatchObject({
    code: "#N/A",
    message: /No window/,
  });
});

test.each([
  ["expected_returns", [[0.001, 0.002, 0.003, 0.004, 0.005]]],
  ["views", "Oak >= 0"],
  ["market_weights", "equal"],
])("%s may carry the future in", (...option) =>
  expect(runBacktest([weekly, ...only("stdev"), ...plan, ...option]).warnings[0]).toMatch(
    new RegExp(`^Check: .*${option[0]}.*future`),
  ),
);

test("it reports progress, can be cancelled, and is walked once for all three functions", () => {
  const data = packRange(headed(simulate(77, 120, 5)));
  const args = [data, ...only("stdev"), ...plan];
  const stop = new Error("stop");
  expect(() =>
    runBacktest(args, (done) => {
      if (done === 1) throw stop;
    }),
  ).toThrow(stop);
  const progress = jest.fn();
  const [, path] = (["PORTOPT.BACKTEST", "PORTOPT.PATH", "PORTOPT.REBALANCES"] as const).map((name) =>
    calculate(name, args, progress),
  );
  expect(progress.mock.calls).toEqual([0, 1, 2, 3].map((done) => [done, 3]));
  data.numbers[120] += 0.01;
  expect(calculate("PORTOPT.PATH", args).at(-1)).not.toEqual(path.at(-1));
  expect(calculate("PORTOPT.PATH", [...args, "drift", false]).at(-1)).not.toEqual(
    calculate("PORTOPT.PATH", args).at(-1),
  );
});

test.each([
  [[weekly, "stdev"], "window", /Add "window"/],
  [[weekly, ...only("stdev"), "window", 120], "window", /120 rows/],
  [[headed(simulate(2, 5_010, 5)), ...only("hrp"), "window", 5], "rebalance", /5005 rebalances.*"rebalance", 2/],
  [[square(covariance), ...only("stdev"), ...plan, "input", "covariance"], "input", /history/],
  [[weekly, ...only("stdev"), ...plan, "input", "pnl"], "input", /money/],
  [[weekly, ...only("hrp"), ...plan, "max_weight", 0.3], "max_weight", /"hrp".*max_weight/],
  [[weekly, "equal", null, "cvar", 0.05, ...plan], "limit_measure", /"equal"/],
])("refusal %#", (args, field, pattern) => expectRefused(call("BACKTEST", ...args), field, pattern));

test("a yearly cap on weekly rows is warned of, as in a single solve", () => {
  expect(runBacktest([weekly, "mean", null, "stdev", 0.15, ...plan]).warnings).toEqual([
    expect.stringMatching(/^Check: .*annual_stdev/),
  ]);
});

test("a path longer than a worksheet is refused with the remedy", () => {
  const short = runBacktest([weekly, ...only("equal"), ...plan]);
  expect(() => pathGrid({ ...short, labels: Array(1_048_576) })).toThrow(/"frequency"/);
});

test("a fixed rule refuses a budget that would leave it nothing to hold", () =>
  expect(() => runBacktest([clean, "equal", null, null, null, "window", 60, "budget", 0])).toThrow(/"equal".*budget/));

describe("given weights", () => {
  const mix = [["Oak", 0.6], ["Ash", 0.4]]; // prettier-ignore
  const warningsOf = (data, ...options) => runBacktest([data, ...only("fixed"), "weights", mix, ...options]).warnings;

  test("in the wrong place are refused with the right one", async () => {
    await expectRefused(call("BACKTEST", weekly, mix), "objective", /"fixed".*"weights"/);
    await expectRefused(call("BACKTEST", weekly, "fixed", mix), "objective_param", /"fixed".*"weights"/);
  });

  test("warn of a band that is never left", () => {
    expect(warningsOf(weekly, "band", 0.5)).toEqual([expect.stringMatching(/ever further than 50%/)]);
    expect(warningsOf(weekly, "band", 0.005)).toEqual([]);
  });

  test("tell an asset that is bought late from one that is never bought", () => {
    const young = dated(
      iso,
      each((value, row, asset) => (asset === 2 && row < 30 ? null : value)),
    );
    const warned = (rebalance) => warningsOf(young, "missing", "available", "rebalance", rebalance);
    expect(warned("monthly")).toEqual([expect.stringMatching(/Where Ash had no data/)]);
    expect(warned("never")).toEqual([expect.stringMatching(/Ash had no data at any rebalance, and was never bought/)]);
  });
});
