// Histories of different lengths, and backtests of given weights.
import { Matrix, solve } from "ml-matrix";
import { analyse, describeData } from "../../src/functions/analysis";
import { calculate } from "../../src/functions/functions";
import { compound, dated, each, expectRefusal, names, rows, simulate } from "./tables";

const _ = null;
const call = (name, ...args) => calculate(`PORTOPT.${name}`, args);
const under = ([header, ...body], title) => body.map((row) => row[header.indexOf(title)]);
const close = (values, digits = 10) => values.map((value) => expect.closeTo(value, digits));
const monthEnd = (s) => new Date(Date.UTC(2010, s + 1, 0)).toISOString().slice(0, 10);
const monthly = dated(monthEnd);
const blanked = (isGap, body = rows) =>
  dated(
    monthEnd,
    each((value, s, i) => (isGap(s, i) ? null : value), body),
  );
const starts = [0, 30, 30, 0, 75];
const ragged = blanked((s, i) => s < starts[i]);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** The maximum-likelihood moments by another road: expectation and maximisation, run until nothing moves. */
function byExpectationMaximisation(table) {
  let means = Matrix.zeros(5, 1);
  let covariance = Matrix.eye(5).mul(1e-3);
  for (let round = 0; round < 150; round++) {
    const [first, second] = [Matrix.zeros(5, 1), Matrix.zeros(5, 5)];
    for (const [, ...row] of table.slice(1)) {
      const all = [...names.keys()];
      const seen = all.filter((i) => row[i] !== null);
      const slopes = solve(covariance.selection(seen, seen), covariance.selection(seen, all)).transpose();
      const surprise = Matrix.columnVector(seen.map((i) => row[i] - means.get(i, 0)));
      const expected = slopes.mmul(surprise).add(means);
      first.add(expected);
      second
        .add(expected.mmul(expected.transpose()))
        .add(covariance)
        .sub(slopes.mmul(covariance.selection(seen, all)));
    }
    means = first.div(rows.length);
    covariance = second.div(rows.length).sub(means.mmul(means.transpose()));
  }
  return { means: means.to1DArray(), covariance: covariance.to1DArray() };
}

describe("backfill", () => {
  const backfill = ["missing", "backfill"];

  test("gives the maximum-likelihood means and covariance", () => {
    const { means, covariance } = byExpectationMaximisation(ragged);
    expect(under(call("ASSETS", ragged, ...backfill), "Mean")).toEqual(close(means, 9));
    expect(
      call("COVARIANCE", ragged, ...backfill)
        .slice(1)
        .flatMap(([, ...row]) => row),
    ).toEqual(close(covariance, 10));
  });

  test("shows a tail every real cell, with the same means, and shows no filled cell as history", () => {
    const { table } = analyse([ragged, "cvar", _, _, _, ...backfill]);
    const columns = names.map((_, i) => [...table.scenarios.values.subarray(120 * i, 120 * (i + 1))]);
    columns.forEach((values, i) =>
      expect(values.slice(starts[i])).toEqual(
        close(
          rows.slice(starts[i]).map((row) => row[i]),
          14,
        ),
      ),
    );
    expect(columns.map(mean)).toEqual(close(under(call("ASSETS", ragged, ...backfill), "Mean"), 14));
    expect(under(call("RETURNS", ragged, "input", "returns", ...backfill), "Yew").lastIndexOf("")).toBe(74);
    expect(call("STATS", ragged, "equal", ...backfill)[0][0]).toBe("Per year, estimated");
  });

  test("drops a later gap, uses fewer regressors for a short series, and refuses one that is too short", () => {
    expect(
      analyse([blanked((s, i) => s < starts[i] || (s === 90 && !i)), "cvar", _, _, _, ...backfill]).labels,
    ).toHaveLength(119);
    expect(analyse([blanked((s, i) => i === 4 && s < 112), "stdev", _, _, _, ...backfill]).warnings.join()).toMatch(
      /too few rows of Yew/,
    );
    expectRefusal(
      () =>
        call(
          "ASSETS",
          blanked((s, i) => i > 2 && s < 117),
          ...backfill,
        ),
      /Fir and Yew.*"available"/,
    );
  });
});

test("available leaves out and lists what starts late or ends early, and the survey gives each remedy's cost", () => {
  const table = blanked((s, i) => s < starts[i] || (i === 3 && s > 100));
  const { names: kept, notes } = analyse([table, "stdev", _, _, _, "missing", "available"]);
  expect([kept, notes]).toEqual([["Oak"], expect.arrayContaining([expect.stringMatching(/Elm, Ash, Fir and Yew/)])]);
  const { kept: remedies, lifetimes } = describeData([table]);
  expect(remedies).toMatchObject({ drop: { rows: 26 }, backfill: { rows: 101 }, available: { rows: 120, assets: 1 } });
  expect(lifetimes).toContainEqual({ asset: "Yew", starts: monthEnd(75) });
  expectRefusal(() => call("ASSETS", table, "missing", "available", "exclude", "Oak"), /leaves none/);
});

test("a fund that has gained in each of its few months is not taken for a yield", () => {
  const young = dated(
    monthEnd,
    each((value, s, i) => (i < 4 ? value : s < 117 ? null : 0.04 + s / 1e4)),
  );
  expect(analyse([young, "stdev", _, _, _, "missing", "available"]).warnings).toEqual([]);
});

test("unsmooth recovers the risk that appraisals hide, at the cost of the first row", () => {
  const real = simulate(6, 2000, 5);
  let last = 0;
  const smoothed = [names, ...real.map((row) => row.with(0, (last = 0.6 * last + 0.4 * row[0])))];
  const volatility = (table, ...options) => under(call("ASSETS", table, ...options), "Volatility")[0];
  expect(volatility(smoothed) / volatility([names, ...real])).toBeCloseTo(0.5, 1);
  expect(volatility(smoothed, "unsmooth", "oak") / volatility([names, ...real])).toBeCloseTo(1, 1);
  expect(under(call("SCENARIOS", monthly, "cvar", _, _, _, "unsmooth", "Oak"), "Scenario")[0]).toBe(monthEnd(1));
  expectRefusal(() => call("ASSETS", monthly, "unsmooth", "Oka"), /unsmooth has "Oka"/);
});

describe("a backtest", () => {
  const walk = (name, table, ...more) => call(name, table, "equal", _, _, _, "window", 24, "rebalance", 12, ...more);

  test.each([
    ["available", [0, 0, 0, 0, 0, 0, 0, 0.2]],
    ["backfill", [0, 0, 0, 0, 0, 0, 0.2, 0.2]],
  ])("admits a young asset under %s once it has the rows, in equal weights too", (missing, weights) => {
    expect(under(walk("REBALANCES", ragged, "missing", missing), "Yew")).toEqual(close(weights));
    const path = walk("PATH", ragged, "missing", missing);
    expect(under(path, "Equal weights")).toEqual(under(path, "Wealth"));
  });

  test("sells an asset that ends at its last price", () => {
    const ended = blanked((s, i) => i === 1 && s > 50, compound(rows));
    const options = ["input", "prices", "missing", "available"];
    expect(under(walk("REBALANCES", ended, ...options), "Elm").slice(2, 4)).toEqual([0.2, 0]);
    const prices = compound(rows);
    const growth = mean(names.map((_, i) => prices[i === 1 ? 50 : 60][i] / prices[48][i]));
    const wealth = under(walk("PATH", ended, ...options), "Wealth");
    expect(wealth[35] / wealth[23]).toBeCloseTo(growth, 12);
  });

  test("earns real returns, and not unsmoothed ones", () => {
    const pinned = ["mean", _, _, _, "min_weight", [[1, 0, 0, 0, 0]], "window", 100, "unsmooth", "Oak"];
    expect(under(call("PATH", monthly, ...pinned), "Return")).toEqual(close(rows.slice(100).map(([oak]) => oak)));
  });

  describe("of given weights", () => {
    const mix = [0.6, 0.4, 0, 0, 0];
    const fixed = (name, ...more) => call(name, monthly, "fixed", _, _, _, "weights", [mix], ...more);

    test("rebalances before each period's first row, or never", () => {
      expect(under(fixed("REBALANCES", "rebalance", "quarterly", "from", "2010-02"), "Date").slice(0, 3)).toEqual(
        [1, 3, 6].map(monthEnd),
      );
      const [first, last] = [compound(rows)[0], compound(rows).at(-1)];
      const wealth = mix.reduce((sum, weight, i) => sum + (weight * last[i]) / first[i], 0);
      expect(under(fixed("PATH", "rebalance", "never"), "Wealth").at(-1)).toBeCloseTo(wealth, 10);
    });

    test("trades only outside the band", () => {
      const [, , ...later] = fixed("REBALANCES", "band", 0.03);
      for (const [, status, turnover, , oak] of later)
        expect(status === "held" ? turnover === 0 && Math.abs(oak - 0.6) <= 0.03 : turnover > 0.06 && oak === 0.6).toBe(
          true,
        );
      expect(new Set(later.map(([, status]) => status))).toEqual(new Set(["held", "fixed"]));
    });

    test("refuses what has no meaning, and warns of estimates that it cannot use", () => {
      expectRefusal(() => call("PATH", monthly, "fixed"), /Add "weights"/);
      expectRefusal(
        () => call("PATH", monthly, "cvar", _, _, _, "window", 60, "weights", [mix]),
        /for the objective "fixed"/,
      );
      expectRefusal(() => fixed("PATH", "band", 5), /Write 5%/);
      expectRefusal(() => fixed("PATH", "band", 0.05, "rebalance", "never"), /band and "rebalance", "never"/);
      expect(fixed("BACKTEST", "half_life", 12).at(-1)[1]).toMatch(/half_life had no effect/);
    });
  });
});
