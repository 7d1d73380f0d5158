// Whatever the options, changing or removing the rows from some point on changes nothing before it.
import fc from "fast-check";
import { runBacktest } from "../../../src/functions/backtest/run";
import { declaredOptions, everyOption } from "../../../src/functions/options";
import { column, compound, iso, names, simulate } from "../tables";

const COUNT = 64;
const split = [[0.3, 0.25, 0.2, 0.15, 0.1]];
const market = (rows) => [["Date", "Market"], ...rows.map((row, s) => [iso(s + 1), (row[0] + row[2]) / 2])];

/** Options that go together. A function is given the rows. */
const CHOICES = [
  { half_life: 12 },
  // Powers of 2 keep their ratios exactly, whatever total they are divided by.
  { probabilities: (rows) => column(rows.map((row) => (row[0] > 0 ? 1 : 2))) },
  { expected_returns: [[0.002, 0.003, 0.004, 0.005, 0.006]] },
  { annual_expected_returns: [[0.05, 0.06, 0.07, 0.08, 0.09]] },
  { shrink_covariance: "ledoit_wolf" },
  { shrink_covariance: "constant_correlation" },
  { shrink_means: 0.4 },
  { shrink_means: "bayes_stein" },
  { market_weights: split, market_aversion: 3, risk_free: 0.02, views: "Oak - Elm = 3% a year" },
  {
    views: "Trees >= 0.3%",
    groups: [
      ["Oak", "Trees"],
      ["Ash", "Trees"],
    ],
  },
  { benchmark_weights: "equal" },
  { benchmark: (rows) => column(rows.map((row) => (row[0] + row[4] ** 2) / 2)) },
  { benchmark_weights: split, max_active_weight: 0.15 },
  { risk_model: "pca(2)" },
  { factors: market, risk_model: "factors" },
  { factors: market, benchmark_weights: split, constraints: "active Market = 0.01" },
  {
    attributes: [["Fund", "Duration"], ...names.map((name, at) => [name, at])],
    stress: [
      ["Slump", "Oak = -30%", null],
      ["Crash", iso(5), iso(12)],
    ],
    constraints: [["Duration >= 2"], ["Slump >= -8%"], ["Crash >= -50%"]],
  },
  { min_weight: -0.2, max_gross: 1.3 },
  { max_weight: 0.4, constraints: "Oak + Elm <= 50%" },
  { budget: 0.9 },
  { min_effective_assets: 3 },
  { max_assets: 3, min_position: 0.1, max_nodes: 50 },
  { costs: 0.003, holding_period: 5 },
  { holdings: split, max_turnover: 0.4 },
  {
    holdings: [
      ["Oak", 0.7],
      ["Larch", 0.3],
    ],
    others: "sell",
  },
  { method: "bisection", tolerance: 1e-6 },
  { unsmooth: "Elm" },
  { band: 0.1 },
  { other_limits: [["stdev", 0.03]] },
  { missing: "drop" },
  { missing: "available" },
  { input: "prices", missing: "backfill" },
  { expanding: true },
  { drift: false },
  { periods_per_year: 50 },
  { from: iso(3), to: iso(COUNT + 9), exclude: "Nothing" },
  { input: "prices", missing: "drop" },
  { input: "prices", missing: "zero" },
  { missing: "zero" },
];

const PROBLEMS = [
  ["stdev", null, null, null],
  ["sharpe", -0.01, null, null],
  ["mean_variance", 10, null, null],
  ["diversification", null, null, null],
  ["mean", null, "annual_stdev", 0.16],
  ["mean", null, "tracking_error", 0.02],
  ["mean", null, "cvar", 0.04, { limit_param: 0.8 }],
  ["max_drawdown", null, null, null],
  [
    "ce_custom",
    null,
    null,
    null,
    {
      utility: [
        [-0.1, -0.3],
        [0, 0],
        [0.1, 0.1],
      ],
    },
  ],
  ["risk_parity", null, null, null, { risk_budgets: split }],
  ["hrp", null, null, null],
  ["equal", null, null, null],
  ["fixed", null, null, null, { weights: split }],
];

function backtest(rows, [objective, parameter, limit, bound, own], options, gap) {
  const all = { ...own, ...options };
  const body = all.input === "prices" ? compound(rows) : [null, ...rows];
  const data = body.flatMap((row, s) => (row ? [[iso(s), ...row, ...(all.exclude ? [row[0]] : [])]] : []));
  if (all.missing) data.find(([date]) => date === iso(gap))[2] = null;
  const header = ["Date", ...names, ...(all.exclude ? ["Nothing"] : [])];
  const pairs = Object.entries(all).flatMap(([name, value]) => [
    name,
    typeof value === "function" ? value(rows) : value,
  ]);
  return runBacktest([[header, ...data], objective, parameter, limit, bound, ...pairs]);
}

test("the draws cover every option that can bear on a window", () => {
  const drawn = [...CHOICES, ...PROBLEMS.map((problem) => problem[4])].flatMap((choice) => Object.keys(choice ?? {}));
  const missed = everyOption.filter(
    (name) =>
      !["data", "orders", "ranges", "projection", "resampling"].includes(declaredOptions[name].topic) &&
      !drawn.includes(name),
  );
  expect(missed).toEqual(["window", "rebalance"]);
});

test("no row bears on an earlier decision or return", () => {
  const cases = fc.record({
    seed: fc.nat(1e6),
    problem: fc.constantFrom(...PROBLEMS),
    choices: fc.shuffledSubarray<object>(CHOICES, { maxLength: 5 }),
    window: fc.integer({ min: 20, max: 30 }),
    rebalance: fc.integer({ min: 3, max: 9 }),
    cut: fc.integer({ min: 36, max: COUNT - 4 }),
    kept: fc.constantFrom(1, COUNT),
  });
  let compared = 0;
  for (const { seed, problem, choices, window, rebalance, cut, kept } of fc.sample(cases, { seed: 4, numRuns: 160 })) {
    const options = Object.assign({ window, rebalance }, ...choices);
    const rows = simulate(seed, COUNT, 5);
    const changed = [...rows.slice(0, cut), ...simulate(seed + 1, Math.min(kept, COUNT - cut), 5, 0.06)];
    const upTo = (history) => {
      try {
        const { labels, tracks, rebalances } = backtest(history, problem, options, cut);
        const end = labels.indexOf(iso(cut + 1));
        // The decision for the first changed row comes before it, and so counts.
        return [tracks.map(({ returns }) => [...returns.slice(0, end)]), rebalances.filter(({ row }) => row <= end)];
      } catch (error) {
        if (error.name !== "CellError") throw error;
      }
    };
    const [before, after] = [upTo(rows), upTo(changed)];
    if (!before || !after) continue;
    expect({ options, problem, past: after }).toEqual({ options, problem, past: before });
    compared++;
  }
  expect(compared).toBeGreaterThan(80);
});

test.each([{}, { input: "prices" }])("with a frequency, no row bears on an earlier period: %j", (options) => {
  const rows = simulate(9, 160, 5);
  const walk = (history) =>
    backtest(history, PROBLEMS[0], { ...options, frequency: "monthly", window: 12, costs: 0.003, half_life: 9 });
  const whole = walk(rows);
  // Each week of a month in turn is the first that changes, and then the last that there is.
  for (let cut = 100; cut < 105; cut++) {
    const end = whole.labels.findIndex((label) => label >= iso(cut + 1));
    const past = ({ tracks, rebalances }) => [[...tracks[0].returns.slice(0, end)], rebalances.slice(0, end + 1)];
    expect(end).toBeGreaterThan(8);
    for (const kept of [1, 40])
      expect(past(walk([...rows.slice(0, cut), ...simulate(cut, kept, 5, 0.06)]))).toEqual(past(whole));
  }
});
