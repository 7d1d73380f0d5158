// Where two features meet: calendars, gaps, rates, and estimates beside history.
import { analyse } from "../../src/functions/analysis";
import { calculate } from "../../src/functions/functions";
import { compare } from "../../src/functions/results/comparison";
import { shareSheets } from "../../src/reports";
import { column, compound, dated, each, headed, names, rows, simulate } from "./tables";

const _ = null;
const call = (name, ...args) => calculate(`PORTOPT.${name}`, args);
const one = (name, ...args) => call(name, ...args)[0][0];
const facts = (name, ...args) => Object.fromEntries(call(name, ...args));
const warningsOf = (...args) => analyse(args).warnings.join(" ");
const dateOf = (year, month, day) => new Date(Date.UTC(year, month, day)).toISOString().slice(0, 10);
const monthEnd = (s) => dateOf(2010, s + 1, 0);
const day = (s) => dateOf(2021, 0, 4 + s);
const weekday = (s) => day(s + 2 * Math.floor(s / 5));
const monthly = dated(monthEnd);
const daily = simulate(3, 520, 5, 0.008);
const held = [[0.4, 0.1, 0.2, 0.3, 0]];
const market = [[0.3, 0.25, 0.2, 0.15, 0.1]];
const blanked = (isGap, body) => each((value, s, i) => (isGap(s, i) ? null : value), body);

describe("the rows in a year", () => {
  const periods = (table, ...options) => analyse([table, "stdev", _, _, _, ...options]).table.periodsPerYear;
  const drop = ["missing", "drop"];
  const prices = ["input", "prices"];

  test.each([
    ["weekdays", dated(weekday, daily), [], 252],
    ["Sunday to Thursday", dated((s) => day(s + 2 * Math.floor(s / 5) - 1), daily), [], 252],
    ["every day", dated(day, daily), [], 365],
    ["six days a week", dated((s) => day(s + Math.floor(s / 6)), daily), [], 313],
    ["fortnights", dated((s) => day(14 * s)), [], 26.1],
    ["half-years", dated((s) => monthEnd(6 * s), rows.slice(0, 40)), [], 2],
    [
      "returns without their weekends",
      dated(
        day,
        blanked((s, i) => i && s % 7 > 4, daily),
      ),
      drop,
      252,
    ],
    [
      "prices without their weekends",
      dated(
        day,
        blanked((s, i) => i && s % 7 > 4, compound(daily)),
      ),
      [...drop, ...prices],
      252,
    ],
    [
      "returns that lose a row in ten",
      dated(
        monthEnd,
        blanked((s, i) => i && s % 10 === 5, rows),
      ),
      drop,
      12,
    ],
    [
      "prices that lose a row in ten",
      dated(
        monthEnd,
        blanked((s, i) => i && s % 10 === 5, compound(rows)),
      ),
      [...drop, ...prices],
      10.8,
    ],
    [
      "prices that lose one day",
      dated(
        weekday,
        blanked((s, i) => i && s === 77, compound(daily)),
      ),
      [...drop, ...prices],
      252,
    ],
    [
      "prices with a young asset",
      dated(
        monthEnd,
        blanked((s, i) => i && s < 50, compound(rows)),
      ),
      [...drop, ...prices],
      12,
    ],
  ])("of %s", (_, table, options, wanted) => expect(periods(table, ...options)).toBe(wanted));

  test("are named in the notes where they are unusual, and disputed where the option ignores dropped prices", () => {
    const holed = dated(
      monthEnd,
      blanked((s, i) => i && s % 10 === 5, compound(rows)),
    );
    expect(analyse([holed, "stdev", _, _, _, ...drop, ...prices]).notes.join(" ")).toMatch(
      /10.8 of the rows make a year/,
    );
    expect(warningsOf(holed, "stdev", _, _, _, ...drop, ...prices, "periods_per_year", 12)).toMatch(/are 10.8 a year/);
  });
});

describe("a gap in one asset", () => {
  const months = (table, input) => call("RETURNS", table, "input", input, "frequency", "monthly", "missing", "drop");

  test("costs a whole period of returns", () => {
    const whole = months(dated(weekday, daily), "returns");
    const holed = months(
      dated(
        weekday,
        blanked((s, i) => s === 30 && i === 0, daily),
      ),
      "returns",
    );
    expect(holed).toEqual(whole.filter(([date]) => !`${date}`.startsWith("2021-02")));
  });

  test("moves no other asset's last price", () => {
    const others = (body) => months(dated(weekday, body), "prices").map(([date, , ...rest]) => [date, ...rest]);
    expect(weekday(39)).toBe("2021-02-26");
    expect(others(blanked((s, i) => s === 39 && i === 0, compound(daily)))).toEqual(others(compound(daily)));
  });

  test("is no gap on days when it never trades, and keeps the others' weekends", () => {
    const coin = (body) => months(dated(day, body), "returns").map(([, first]) => first);
    expect(coin(blanked((s, i) => i && s % 7 > 4, daily))).toEqual(coin(daily));
  });

  test("is warned of where it hides the portfolio's worst loss", () => {
    const crashed = each((value, s, i) => (s === 40 ? (i === 4 ? null : -0.3) : value));
    const args = [dated(monthEnd, crashed), "stdev", _, _, _, "missing", "drop", "max_weight", [[1, 1, 1, 1, 0]]];
    expect(warningsOf(...args)).toMatch(/lost 30% in the row of 2013-05-31/);
  });

  test("stays in a backtest's track, and counts as 0 with a warning only if the asset is held", () => {
    const walk = (name, asset) =>
      call(
        name,
        dated(
          monthEnd,
          blanked((s, i) => s === 90 && i === asset, rows),
        ),
        "fixed",
        _,
        _,
        _,
        "weights",
        held,
        "missing",
        "drop",
      );
    const real = (row) => row.reduce((sum, value, i) => sum + value * held[0][i], 0);
    expect(
      walk("PATH", 4)
        .slice(1)
        .map(([, gain]) => gain),
    ).toEqual(rows.map((row) => expect.closeTo(real(row), 12)));
    expect(walk("BACKTEST", 4).at(-1)[0]).toBe("Costs");
    expect(walk("PATH", 0)[91][1]).toBeCloseTo(real(rows[90].with(0, 0)), 12);
    expect(walk("BACKTEST", 0).at(-1)[1]).toMatch(
      /Oak had no return in 1 row while held, first in the row of 2017-07-31/,
    );
  });
});

describe("one rate", () => {
  test("a ratio's parameter is the market's rate too", () => {
    const weights = call("WEIGHTS", monthly, "annual_sharpe(3%)", _, _, _, "market_weights", market);
    expect(weights).toEqual(market[0].map((weight) => [expect.closeTo(weight, 3)]));
  });

  test("risk_free is charged on what is invested, so leverage changes no ratio and a neutral pair pays none", () => {
    const ratio = (weights, rate) => facts("STATS", monthly, [weights], "risk_free", rate)["Sharpe ratio"];
    expect(
      ratio(
        held[0].map((weight) => 2 * weight),
        0.04,
      ),
    ).toBeCloseTo(ratio(held[0], 0.04), 12);
    expect(ratio([1, -1, 0, 0, 0], 0.04)).toBe(ratio([1, -1, 0, 0, 0], 0));
    const best = (budget) => one("VALUE", monthly, "annual_sharpe", _, _, _, "risk_free", 0.03, "budget", budget);
    expect(best(0.5)).toBeCloseTo(best(1), 7);
    expect(best(1)).toBeCloseTo(one("VALUE", monthly, "annual_sharpe(3%)"), 7);
  });

  test("a ratio that has no rate says so beside risk_free", () => {
    const notes = (objective) => analyse([monthly, objective, _, _, _, "risk_free", 0.02]).notes.join(" ");
    expect(notes("omega")).toMatch(/rate is in the fact sheet, but not in the Omega ratio/);
    expect(notes("sortino")).not.toMatch(/but not in/);
  });

  test("a backtest reports at its objective's rate", () => {
    const ratio = (...more) =>
      facts("BACKTEST", monthly, "annual_sharpe(1%)", _, _, _, "window", 60, "rebalance", 30, ...more)["Sharpe ratio"];
    expect(ratio()).toBe(ratio("risk_free", 0.01));
    expect(ratio()).toBeLessThan(ratio("risk_free", 0));
  });
});

test("against benchmark_weights, contributions are active weights times marginals, and sum to the tracking error", () => {
  const options = ["tracking_error", _, "benchmark_weights", market];
  const [, ...parts] = call("CONTRIB", monthly, held, ...options);
  parts.forEach(([, marginal, part], i) => expect(part).toBeCloseTo(marginal * (held[0][i] - market[0][i]), 14));
  expect(parts.reduce((sum, [, , part]) => sum + part, 0)).toBeCloseTo(one("RISK", monthly, held, ...options), 14);
});

describe("warnings", () => {
  const renamed = (name) => monthly.with(0, ["Date", ...names.with(0, name)]);
  const steady = dated(
    monthEnd,
    each((value, s, i) => (i ? value : 0.003 + 0.0002 * Math.sin(s * s))),
  );
  test.each([
    [[monthly, "annual_vol", _, _, _, "views", "Elm = 3%"], /per row, which makes 36% a year.*"a year"/],
    [
      [monthly, "annual_vol", _, _, _, "expected_returns", [[0.03, 0.04, 0.02, 0.03, 0.025]]],
      /annual_expected_returns/,
    ],
    [[renamed("MSCI World Index"), "stdev"], /holds MSCI World Index.*"benchmark"/],
    [[renamed("EURUSD=X"), "stdev"], /exchange rate.*"exclude"/],
    [[steady, "annual_sharpe"], /no market would give\. Oak is as good as cash.*risk_free/],
    [
      [monthly, "annual_sharpe", _, _, _, "annual_expected_returns", [[0.7, 0.8, 0.5, 0.9, 0.6]]],
      /no market.*annual_expected_returns/,
    ],
    [
      [headed(simulate(5, 200, 5)), "cvar", _, _, _, "max_assets", 2, "tolerance", 0.05],
      /tolerance is in the objective's own units/,
    ],
  ])("%#", (args, pattern) => expect(warningsOf(...args)).toMatch(pattern));

  test.each([
    [[monthly, "annual_sharpe", _, _, _, "views", "Elm = 8% a year", "risk_free", 0.02]],
    [[monthly, "annual_sharpe", _, _, _, "views", "Elm = 0.8%"]],
    [[renamed("World Index Fund"), "stdev"]],
    [[renamed("Benchmark"), "stdev", _, _, _, "assets", "Benchmark, Elm, Ash"]],
    [[steady, "annual_vol"]],
  ])("are not given for an ordinary problem: %#", (args) => expect(warningsOf(...args)).toBe(""));

  test("a drawdown limit that compounding breaks comes with a tighter one that holds it", () => {
    // A rough asset gains on average and loses when compounded, which only the compounded drawdown shows.
    const table = [["Oak", "Cash"], ...rows.map((_, s) => [s % 2 ? 0.21 : -0.2, 0])];
    const fall = (limit) =>
      facts("STATS", table, calculate("PORTOPT", [table, "mean", _, "max_drawdown", limit]))["Maximum drawdown"];
    const tighter = Number(/A limit of ([\d.]+) holds/.exec(warningsOf(table, "mean", _, "max_drawdown", 0.08))[1]);
    expect(fall(0.08)).toBeGreaterThan(0.09);
    expect(fall(tighter)).toBeLessThanOrEqual(0.08);
  });
});

test("beside estimates, what is shown as history is the history, and the report and audit list each view", () => {
  const index = column(rows.map((row, s) => (row[0] + row[3]) / 2 + 0.002 * Math.sin(s)));
  const problem = [monthly, "annual_sharpe", _, _, _, "benchmark", index];
  const analysis = analyse([...problem, "shrink_covariance", "ledoit_wolf", "views", "Elm = 2% a year"]);
  const [estimated, plain] = [analysis, analyse(problem)].map(({ table }) => compare(table, analysis.solution.weights));
  estimated.forEach(({ facts, history }, at) => {
    expect([facts.caption, history.caption]).toEqual(["Estimated, per year", "History, per year"]);
    expect(facts.facts.map(({ key }) => key)).not.toContain("maximumDrawdown");
    expect(plain[at].facts.facts).toEqual(expect.arrayContaining(history.facts));
  });
  for (const { cells } of shareSheets(analysis, { date: "2026-03-31" }))
    expect(
      cells
        .flat()
        .map((cell) => cell?.value)
        .join(" "),
    ).toMatch(/Shrank the covariance.*Elm = 2% a year/s);
});

test("Bayes–Stein shrinks further where fewer rows count", () => {
  const share = (...options) => {
    const { notes } = analyse([monthly, "sharpe", _, _, _, "shrink_means", "bayes_stein", ...options]);
    return Number(/means ([\d.]+)%/.exec(notes.join(" "))[1]);
  };
  const [first, last] = [column(rows.map((_, s) => (s < 60 ? 1e-9 : 1))), monthEnd(60)];
  expect(share("probabilities", first)).toBeCloseTo(share("from", last), 1);
});

test("HRP takes the assets in their order where all distances are equal but for rounding", () => {
  const weights = (shift) =>
    call(
      "HRP",
      headed(each((value) => value + shift, simulate(8, 12, 5))),
      "shrink_covariance",
      "constant_correlation",
    );
  for (const shift of [0.01, 0.1, 1])
    expect(weights(shift)).toEqual(weights(0).map(([name, weight]) => [name, expect.closeTo(weight, 9)]));
});
