import { analyse } from "../../../src/functions/analysis";
import { rangesOfAnalysis, runRanges } from "../../../src/functions/outlook";
import { measures } from "../../../src/measures/registry";
import { independentSamples } from "../../../src/outlook/resample";
import { scenariosOf } from "../../estimates/scenarios";
import { call, covariance, expectRefused, means, only, square, under } from "../estimates/calls";
import { clean, column, dated, each, headed, iso, names, rows } from "../tables";

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const near = (values, digits = 6) => Array.from(values, (value) => expect.closeTo(value, digits));
const ranges = (data, objective, ...options) => runRanges([data, ...only(objective), ...options]);
const width = ({ low, high }) => mean(high.map((top, at) => top - low[at]));
const matrix = ["input", "covariance", "expected_returns", [[...means]]];

test("each figure is that of separate solves on the same draws, a benchmark and costs included", async () => {
  const problem = [...only("active_cvar(0.9)"), "benchmark", "Yew", "costs", 0.001, "max_weight", 0.5];
  const sample = independentSamples(scenariosOf(rows), 120);
  const [weights, promised, delivered] = [[], [], []];
  for (let draw = 0; draw < 21; draw++) {
    const { count, values, probabilities } = sample();
    const body = Array.from({ length: count }, (_, row) => names.map((_, asset) => values[asset * count + row]));
    const args = [headed(body), ...problem, "probabilities", [[...probabilities]]];
    weights.push((await call("WEIGHTS", ...args)).flat());
    promised.push((await call("VALUE", ...args))[0][0]);
    delivered.push((await call("RISK", clean, [weights[draw]], problem[0], null, ...problem.slice(4, 8)))[0][0]);
  }
  const best = (await call("WEIGHTS", clean, ...problem)).flat();
  expect(await call("RANGES", clean, ...problem, "draws", 21)).toEqual([
    ["Asset", "Weight", "Average", "Low", "High", "Held"],
    ...best.map((weight, at) => {
      const seen = weights.map((all) => all[at]).sort((a, b) => a - b);
      return [names[at], ...near([weight, mean(seen), seen[1], seen[19], seen.filter(Boolean).length / 21], 5)];
    }),
    ["Promised", expect.closeTo(mean(promised), 8), "", "", "", ""],
    ["Delivered", expect.closeTo(mean(delivered), 7), "", "", "", ""],
    ["Notes", expect.stringContaining("21 draws of 120 rows. 0 of 21 draws had no answer."), "", "", "", ""],
  ]);
});

const optimisable = measures.filter(({ duality, needs }) => duality && needs !== "utility");

test.each(optimisable)("no draw's weights deliver more $name than the optimum", ({ name, kind }) => {
  const rising = dated(
    iso,
    each((value) => value + 0.004),
  );
  const { value, delivered, average, unanswered } = ranges(rising, name, "draws", 4);
  expect((kind === "risk" ? 1 : -1) * (delivered - value)).toBeGreaterThanOrEqual(-1e-8);
  expect([unanswered, 5 * mean(average)]).toEqual([0, expect.closeTo(1, 12)]);
});

test("drawdowns are drawn in blocks of a year, where the data has three", () => {
  const blockOf = (...args) => runRanges([...args, "draws", 1]).block;
  expect(blockOf(clean, ...only("cdar"), "periods_per_year", 12)).toBe(12);
  expect(blockOf(clean, "mean", null, "max_drawdown", 1, "periods_per_year", 252)).toBe(40);
  expect(blockOf(clean, ...only("cvar"), "periods_per_year", 12)).toBe(1);
  const turned = ranges(clean, "stdev", "block", 120, "draws", 5);
  expect([width(turned), turned.warnings]).toEqual([expect.closeTo(0, 7), [expect.stringMatching(/much alike/)]]);
});

// Two uncorrelated assets with variance σ²: the least-variance weight on T normal rows has variance 1 / (4(T − 3)).
test("a matrix is drawn from a normal distribution, and not from the three rows that have its moments", () => {
  const pair = square([[0.01, 0], [0, 0.01]], ["Oak", "Elm"]); // prettier-ignore
  const found = ranges(pair, "stdev", "input", "covariance", "history", 103, "draws", 1000);
  expect(width(found) / (2 * 1.645 * 0.05)).toBeCloseTo(1, 1);
  const simulated = ranges(square(covariance), "sharpe", ...matrix, "history", 4, "draws", 40, "max_weight", 0.5);
  expect(simulated.notes.join()).toMatch(/Simulated 10000 rows from the normal/);
});

test("a shrunk covariance is simulated, and each draw is as long as the data", () => {
  const shrunk = ranges(clean, "stdev", "shrink_covariance", "ledoit_wolf", "draws", 60);
  expect([shrunk.history, shrunk.notes.join()]).toEqual([120, expect.stringMatching(/Simulated 10000 rows/)]);
  expect(Math.abs(Math.log(width(shrunk) / width(ranges(clean, "stdev", "draws", 60))))).toBeLessThan(0.3);
});

test("backfilled rows are drawn in their order, with a warning", () => {
  const young = headed(each((value, row, asset) => (asset === 2 && row < 60 ? null : value)));
  const { history, warnings, notes } = ranges(young, "stdev", "missing", "backfill", "block", 6, "draws", 3);
  expect([history, warnings]).toEqual([120, [expect.stringMatching(/younger assets' ranges are too narrow/)]]);
  expect(notes.join()).not.toMatch(/Simulated/);
});

test("rows with probability 0 count as no rows, and a half-life that leaves few is warned of", () => {
  const masked = ranges(clean, "cvar", "probabilities", column(rows.map((_, row) => Number(row < 70))), "draws", 9);
  expect([...masked.average]).toEqual(near(ranges(headed(rows.slice(0, 70)), "cvar", "draws", 9).average));
  expect(ranges(clean, "stdev", "half_life", 10, "draws", 2).warnings[0]).toMatch(/add "history", 29/);
});

test("a history that was meant in years is warned of", () => {
  expect(ranges(dated(iso), "stdev", "history", 10, "draws", 1).warnings[0]).toMatch(/for 10 years, write 520/);
});

test("a factor model is simulated, and rules on attributes hold for the average", () => {
  const fees = [["", "Fee"], ...names.map((name, at) => [name, 5 - at])];
  const options = ["risk_model", "pca(1)", "attributes", fees, "constraints", "Fee <= 2.5", "draws", 20];
  const { average, history, notes } = ranges(clean, "stdev", ...options);
  expect([history, notes.join()]).toEqual([120, expect.stringMatching(/Simulated 10000 rows/)]);
  expect(5 * mean(average.map((weight, at) => weight * (5 - at)))).toBeLessThanOrEqual(2.5 + 1e-8);
});

test("Notes says where the average breaks max_assets, min_position or a limit", () => {
  const few = ranges(clean, "sharpe", "max_assets", 2, "min_position", 0.3, "draws", 30);
  expect(few.breaches).toEqual([
    expect.stringMatching(/^Check: The average holds [345] assets, and breaks max_assets 2/),
    expect.stringMatching(/breaks min_position for/),
  ]);
  const limited = (bound) => runRanges([clean, "stdev", null, "mean", bound, "draws", 30]);
  const floor = Math.max(...means) - 0.0002;
  const { breaches, average, unanswered, warnings } = limited(floor);
  const reached = 5 * mean(average.map((weight, at) => weight * means[at]));
  expect(reached).toBeLessThan(floor);
  expect(breaches).toEqual([expect.stringContaining(`it has ${Number(reached.toPrecision(6))} on`)]);
  expect(unanswered).toBeGreaterThan(0);
  expect(warnings[1]).toContain(`${unanswered} of 30 draws had no answer`);
  expect(limited(-0.05).warnings).toEqual([]);
});

test("the spill stands for its average wherever weights are taken", async () => {
  const spill = await call("RANGES", clean, ...only("sharpe"), "draws", 10);
  const average = names.map((name, at) => [name, under(spill, "Average")[at]]);
  const uses = [
    (weights) => call("RISK", clean, weights, "cvar"),
    (weights) => call("STATS", clean, weights),
    (weights) => call("ORDERS", weights, [["Fund", "Quantity", "Price"], ...names.map((name) => [name, 100, 7])]),
    (weights) => call("TRADES", weights, "equal"),
    (weights) => call("WEIGHTS", clean, ...only("cvar"), "holdings", weights, "max_turnover", 0.1),
    (weights) => call("PATH", clean, ...only("fixed"), "weights", weights),
  ];
  for (const use of uses)
    for (const given of [spill, spill.slice(0, 6)]) expect(await use(given)).toEqual(await use(average));
});

test("an analysis gives the formula's figures, reports progress, and can be cancelled", () => {
  const analysis = analyse([clean, ...only("sharpe")]);
  const onProgress = jest.fn();
  const found = structuredClone(rangesOfAnalysis(analysis, { draws: 3 }, onProgress));
  expect([...found.average]).toEqual([...ranges(clean, "sharpe", "draws", 3).average]);
  expect(onProgress.mock.calls).toEqual([0, 1, 2, 3].map((done) => [done, 3]));
  const cancel = () => {
    throw new Error("Cancelled");
  };
  expect(() => rangesOfAnalysis(analysis, {}, cancel)).toThrow("Cancelled");
});

test.each([
  ["history", /does not say how many rows/, square(covariance), matrix],
  ["block", /"input", "covariance" leaves only/, square(covariance), [...matrix, "history", 60, "block", 6]],
  ["block", /shrink_covariance leaves only/, clean, ["shrink_covariance", "ledoit_wolf", "block", 6]],
  ["block", /the data has 120 rows/, clean, ["block", 121]],
  ["draws", /from 1 to 10000/, clean, ["draws", 1e6]],
  ["draws", /the most is 400 draws/, clean, ["draws", 401, "history", 1e6]],
  ["paths", /PORTOPT.RANGES/, clean, ["paths", 100]],
])("refuses %s: %s", (field, pattern, data, options) =>
  expectRefused(call("RANGES", data, ...only("stdev"), ...options), field, pattern),
);
