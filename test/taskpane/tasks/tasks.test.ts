import fc from "fast-check";
import { worksheet } from "../../../src/functions/functions";
import { measures } from "../../../src/measures/registry";
import { cellFormat, fieldText, show, showWeight, typedNumber } from "../../../src/workbook/numbers";
import { distributionOf } from "../../../src/taskpane/tasks/scenarios";
import { sliderStops } from "../../../src/taskpane/tasks/stops";
import { describeProof, limitCost } from "../../../src/taskpane/preview/words";
import { paneTasks } from "../../../src/taskpane/tasks";
import { simulatedPrices } from "../simulated";

const table = simulatedPrices({ rows: 101 });
const problem = (objective, measure = null, bound = null) => [
  table,
  objective,
  null,
  measure,
  bound,
  "input",
  "prices",
];
const middle = (stops) => stops[Math.round((stops.length - 1) / 3)];
const named = (name) => ({ measure: measures.find((measure) => measure.name === name) });
const numbers = fc
  .tuple(fc.integer({ min: -1e9, max: 1e9 }), fc.integer({ min: -16, max: 0 }))
  .map(([a, b]) => (a / 7) * 10 ** b);

test("a number in a field reads back exactly", () => {
  const property = fc.property(numbers, fc.constantFrom("percent", "plain"), (value, notation) => {
    for (const number of [value, Number(value.toPrecision(4))])
      expect(typedNumber(fieldText(number, notation))).toBe(number);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
  expect([fieldText(0.07, "percent"), typedNumber("A$1")]).toEqual(["7%", undefined]);
});

test("numbers are shown with the digits that tell them apart", () => {
  expect([show(-0.000865, "percent"), show(1.000812, "plain"), show(1234567.8, "plain"), show(-0, "percent")]).toEqual([
    "−0.0865%",
    "1.00081",
    "1,234,568",
    "0%",
  ]);
  expect([0.25, -0.1, 0.00002].map(showWeight)).toEqual(["25.0%", "−10.0%", "0.002%"]);
  expect([cellFormat(0.0253, "percent"), cellFormat(0.12 / 252, "percent"), cellFormat(2e-9, "plain")]).toEqual([
    "0.00%",
    "0.00000%",
    "0.000E+00",
  ]);
});

test("a slider's stops rise, can all be met, and end where the limit no longer binds", () => {
  const property = fc.property(numbers, numbers, fc.boolean(), (tightest, width, isCap) => {
    const side = isCap ? 1 : -1;
    const loosest = tightest + side * Math.abs(width);
    const stops = sliderStops(tightest, loosest, isCap);
    const noise = 1e-13 * Math.max(Math.abs(tightest), Math.abs(loosest));
    expect(stops.length).toBeLessThan(105);
    expect(stops.filter((stop, index) => stop <= stops[index - 1] || side * (stop - tightest) < -noise)).toEqual([]);
    expect(side * (stops.at(isCap ? -1 : 0) - loosest)).toBeGreaterThanOrEqual(-noise);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
  expect(sliderStops(0.02, Infinity, true).at(-1)).toBe(0.1);
});

test.each(measures.filter(({ shape, needs }) => shape !== "neither" && needs !== "inner" && needs !== "utility"))(
  "a limit on $name solves at both ends of its slider and between",
  ({ name, kind }) => {
    const objective = [
      "mean",
      "neg_mean",
      "ce_log",
      "ce_quad",
      "ce_linex",
      "ce_power",
      "entropic",
      "cagr",
      "mean_variance",
    ].includes(name)
      ? "stdev"
      : "mean";
    const { stops, freeValue } = paneTasks.reach([name, ...problem(objective)]);
    const [tight, loose] = kind === "risk" ? [stops[0], stops.at(-1)] : [stops.at(-1), stops[0]];
    const solved = [tight, middle(stops), loose].map((bound) => paneTasks.portfolio(problem(objective, name, bound)));
    expect(solved.map(({ status }) => status)).toEqual(["optimal", "optimal", "optimal"]);
    expect(solved.map(({ value }) => Math.abs(value - freeValue) > 1e-9)).toEqual([true, true, false]);
  },
);

test("the frontier passes through separately solved points, and reports its progress", () => {
  const sweep = ["mean", ...problem("cvar")];
  const onProgress = jest.fn();
  const points = paneTasks.frontier(sweep, onProgress);
  expect(points).toHaveLength(20);
  expect(points[7].best).toBeCloseTo(paneTasks.portfolio(problem("cvar", "mean", points[7].varied)).value, 8);
  expect(onProgress).toHaveBeenLastCalledWith(20, 20);
});

test("the stated cost of a limit is what tightening it really costs", () => {
  const reach = paneTasks.reach(["mean", ...problem("stdev")]);
  const bound = middle(reach.stops);
  const solve = (limit) => paneTasks.portfolio(problem("stdev", "mean", limit));
  const words = (limit) =>
    limitCost(
      { inputs: { objective: named("stdev"), limits: [{ ...named("mean"), bound: {} }] }, portfolio: solve(limit) },
      0,
      reach,
    );
  const [step, cost, free] = words(bound)
    .match(/[\d.]+(?=%)/g)
    .map((text) => text / 100);
  expect(words(bound)).toMatch("adds about");
  expect(free).toBeCloseTo(solve(-1).value, 4);
  expect((solve(bound + step / 2).value - solve(bound - step / 2).value) / cost).toBeCloseTo(1, 1);
  expect(words(-1)).toMatch("Costs nothing");
});

test("an approximate answer claims no proof", () => {
  const words = (fields) =>
    describeProof({
      inputs: { objective: named("cvar") },
      portfolio: { status: "approximate", basis: "simple", ...fields },
    });
  expect(words({ bound: 0.0123, gap: 1e-4 })).toMatch(/stopped short.*1\.23%/);
  expect(words({ bound: -Infinity, gap: Infinity })).toMatch("no dual bound");
});

test("cvar's scenarios are its tail, worst first, whatever the floor on the mean", () => {
  const { stops } = paneTasks.reach(["mean", ...problem("cvar")]);
  const { scenarios, distribution } = paneTasks.portfolio(problem("cvar", "mean", middle(stops)));
  expect(scenarios[0]).toEqual({
    label: expect.stringMatching(/^202\d-/),
    return: distribution.worst,
    share: expect.closeTo(0.2, 5),
  });
  expect(paneTasks.portfolio(problem("mean")).scenarios).toEqual([]);
});

test("the distribution follows the probabilities, and keeps losses apart from gains", () => {
  const found = distributionOf(Float64Array.of(-0.001, 0, 0.5, -9), Float64Array.of(0.2, 0.3, 0.5, 0), 0);
  expect(found).toMatchObject({ worst: -0.001, best: 0.5, chanceOfLoss: 0.2, mean: expect.closeTo(0.2498, 12) });
  expect(found.bins.filter(({ probability }) => probability > 0)).toEqual([
    { from: -0.02, to: 0, probability: 0.2 },
    { from: 0, to: 0.02, probability: 0.3 },
    { from: 0.5, to: 0.52, probability: 0.5 },
  ]);
  expect(distributionOf(Float64Array.of(1), Float64Array.of(1), 1).bins).toHaveLength(1);
});

test("the frontier's marks are the measures of each asset, the holdings and the portfolio", async () => {
  const holdings = [[0.5, 0, 0.5, 0, 0, 0]];
  const args = ["annual_mean", ...problem("annual_stdev"), "holdings", holdings, "costs", 0];
  const { assets, current, portfolio } = paneTasks.marks([[[0, 0, 0, 0, 1, 0]], ...args]);
  const [, ...figures] = await worksheet["PORTOPT.ASSETS"](table, "input", "prices");
  expect(assets).toEqual(
    figures.map(([name, , , mean, stdev]) => ({
      name,
      varied: expect.closeTo(mean, 10),
      best: expect.closeTo(stdev, 10),
    })),
  );
  expect(portfolio.best).toBeCloseTo(assets[4].best, 10);
  expect(current.varied).toBeCloseTo((assets[0].varied + assets[2].varied) / 2, 10);
});

test("risk parity's shares of the risk are equal, and the benchmark's facts are its own", () => {
  const { risk, columns } = paneTasks.portfolio([...problem("risk_parity(cvar)"), "benchmark", "Gold"]);
  expect([...risk.shares]).toEqual(Array(5).fill(expect.closeTo(0.2, 3)));
  const gold = paneTasks.portfolio([...problem("stdev"), "assets", "Gold"]).columns[0].facts.facts;
  expect(columns.at(-1)).toMatchObject({ name: "Benchmark", facts: { heading: "Per year", facts: gold.slice(0, 8) } });
});
