// Runs each formula of docs/guide/recipes.md on simulated months, and checks that it answers its question.
import { readFileSync } from "node:fs";
import { worksheet } from "../../src/functions/functions";
import { simulate } from "./tables";

const page = readFileSync("docs/guide/recipes.md", "utf8");
const sections = page.split("\n### ").slice(1);

const names = ["Oak", "Elm", ...Array.from({ length: 22 }, (_, at) => `Fund ${at + 3}`)];
const months = simulate(7, 120, names.length).map((row) => row.map((value) => value + 0.004));
const dated = (header, rows) => [
  ["Date", ...header],
  ...rows.map((row, at) => [new Date(Date.UTC(2015, at + 1, 0)).toISOString().slice(0, 10), ...row]),
];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const literal = (text) => (text.endsWith("%") ? Number(`${text.slice(0, -1)}e-2`) : Number(text));
const ranges = {
  returns: dated(names, months),
  index: dated(
    ["Index"],
    months.map((row, at) => [sum(row) / row.length + 0.002 * Math.sin(at)]),
  ),
  holdings: names.map((name) => [name, 1 / names.length]),
  groups: names.map((name, at) => [name, at < 6 ? "Equity" : "Bonds"]),
  attributes: [["Fund", "Duration"], ...names.map((name, at) => [name, at % 12])],
  factors: dated(
    ["Market"],
    months.map((row) => [sum(row) / row.length]),
  ),
  stress: [["Crash", "Market = -25%"]],
  fund: dated(
    ["Fund"],
    months.map(([oak, elm]) => [0.001 + 0.7 * oak + 0.3 * elm]),
  ),
  liability: dated(
    ["Liability"],
    months.map((row, at) => [(row[2] + row[3]) / 2 + 0.003 * Math.sin(at)]),
  ),
  quotes: names.map((name, at) => [name, 20 + 7 * at]),
  correlations: [
    ["", "Oak", "Elm"],
    ["Oak", 1, 0],
    ["Elm", 0, 1],
  ],
  means: [[0.06], [0.1]],
  volatilities: [[0.1], [0.2]],
  utility: [...page.matchAll(/^\| (-?[\d.]+%) +\| (-?[\d.]+) +\|$/gm)].map((match) => match.slice(1).map(literal)),
  answer: undefined,
};

function argumentFrom(text) {
  if (text.startsWith("{"))
    return text
      .slice(1, -1)
      .split(";")
      .map((item) => [argumentFrom(item)]);
  if (text.startsWith('"')) return text.slice(1, -1);
  return text === "" ? null : (ranges[text] ?? literal(text));
}

async function calculate(formula) {
  const [, name, list] = /^=([\w.]+)\((.*)\)$/.exec(formula);
  return worksheet[name](...list.split(", ").map(argumentFrom));
}

const risk = async (spill, measure, ...options) =>
  (await worksheet["PORTOPT.RISK"](ranges.returns, spill, measure, null, ...options))[0][0];
const row = (spill, label) => spill.find(([first]) => first === label)[1];
const column = (spill, title) => spill.slice(1).map((cells) => cells[spill[0].indexOf(title)]);
const weightsIn = (spill) => spill.slice(0, names.length).map(([, weight]) => weight);
const gainsOf = (spill) => months.map((month) => sum(weightsIn(spill).map((weight, at) => weight * month[at])));
const near = (value) => expect.closeTo(value, 7);

/** By words of the question. */
const checks = {
  "best Sharpe": async (spill) => {
    expect(Math.max(...weightsIn(spill))).toBeLessThanOrEqual(0.15);
    const [mean, stdev] = [await risk(spill, "mean"), await risk(spill, "stdev")];
    expect(row(spill, "Optimal value")).toEqual(near((12 * mean - 0.02) / (Math.sqrt(12) * stdev)));
  },
  "least volatility": async (spill) =>
    expect(row(spill, "Optimal value")).toBeLessThan(await risk("equal", "annual_vol")),
  "12% volatility": async (spill) => expect(Math.sqrt(12) * (await risk(spill, "stdev"))).toEqual(near(0.12)),
  "tail loss": async (spill) => expect(12 * (await risk(spill, "mean"))).toBeGreaterThan(0.1 - 1e-9),
  frontier: (spill) => expect(column(spill, "Value")).toEqual(column(spill, "Value").toSorted((a, b) => a - b)),
  "my own means": (spill) =>
    expect([row(spill, "Oak"), row(spill, "Elm")]).toEqual([expect.closeTo(2 / 3, 4), expect.closeTo(1 / 3, 4)]),
  "track an index": (spill) => expect(row(spill, "Optimal value")).toBeLessThan(0.002 * Math.sqrt(12 / 2) * 1.01),
  "4% tracking": async (spill) =>
    expect(await risk(spill, "tracking_error", "benchmark", ranges.index)).toEqual(near(0.04 / Math.sqrt(12))),
  "fund's style": (spill) =>
    expect([row(spill, "Oak"), row(spill, "Elm"), row(spill, "Optimal value")]).toEqual([
      near(0.7),
      near(0.3),
      near(0),
    ]),
  "surplus grow": (spill) => {
    const surplus = gainsOf(spill).map((gain, at) => gain - ranges.liability[at + 1][1]);
    const mean = sum(surplus) / surplus.length;
    const volatility = Math.sqrt((12 * sum(surplus.map((gain) => (gain - mean) ** 2))) / surplus.length);
    expect([sum(weightsIn(spill)), 12 * mean, volatility]).toEqual([1.1, row(spill, "Optimal value"), 0.06].map(near));
  },
  "duration, beta": (spill) => {
    const [duration, beta, crash] = column(spill, "Value");
    // A fall of 25% in the market costs 20% at a beta of 0.8, so the limit on beta has room.
    expect([duration < 5 + 1e-9, beta, crash]).toEqual([true, near(0.8), near(-0.2)]);
    expect(column(spill, "Shadow price").slice(1).map(Math.sign)).toEqual([0, -1]);
  },
  "new money": async (spill) => {
    const bought = weightsIn(spill).map((weight) => weight - 1 / names.length);
    expect([Math.min(...bought), sum(bought)]).toEqual([near(0), near(0.1)]);
    expect(row(spill, "Optimal value")).toBeLessThan(1.1 * (await risk("equal", "annual_vol")));
  },
  "holdings imply": async (spill) => {
    const means = ["annual_expected_returns", [column(spill, "Annual mean")]];
    const best = await worksheet.PORTOPT(ranges.returns, "annual_sharpe(2%)", null, null, null, ...means);
    expect(weightsIn(best)).toEqual(names.map(() => expect.closeTo(1 / names.length, 4)));
  },
  equities: (spill) => {
    expect(column(spill, "Bound")).toEqual([0.4, 0.6, 0.1]);
    expect(column(spill, "Value")[0]).toBeGreaterThan(0.4 - 1e-9);
  },
  rebalancing: async (spill) => {
    const turnover = sum(weightsIn(spill).map((weight) => Math.abs(weight - 1 / names.length)));
    expect(turnover).toBeLessThan(0.3 + 1e-9);
    expect(row(spill, "Optimal value")).toEqual(
      near((await risk(spill, "annual_mean_variance(4)")) - 0.002 * turnover),
    );
  },
  "130/30": (spill) => {
    const short = -sum(weightsIn(spill).filter((weight) => weight < 0));
    expect([short > 0, short < 0.3 + 1e-9]).toEqual([true, true]);
  },
  "market-neutral": async (spill) =>
    expect([sum(weightsIn(spill)), await risk(spill, "annual_vol")]).toEqual([near(0), near(0.04)]),
  "20 names": (spill) => {
    const held = weightsIn(spill).filter(Boolean);
    expect([held.length <= 20, Math.min(...held) > 0.02 - 1e-12, row(spill, "Method")]).toEqual([true, true, "branch"]);
  },
  concentrating: (spill) => expect(1 / sum(weightsIn(spill).map((weight) => weight ** 2))).toBeCloseTo(15, 4),
  "same share": async (spill, ofTail) => {
    const shares = column(await worksheet["PORTOPT.CONTRIB"](ranges.returns, spill, "stdev"), "Share");
    expect(shares).toEqual(names.map(() => expect.closeTo(1 / names.length, 4)));
    expect(Math.min(...weightsIn(ofTail))).toBeGreaterThan(0);
  },
  "pension fund": (spill) => {
    const utility = (gain) => Math.min(gain - 0.003, 2 * (gain - 0.003), 5 * (gain + 0.03) - 0.066);
    const gains = gainsOf(spill);
    expect(utility(-row(spill, "Optimal value"))).toEqual(near(sum(gains.map(utility)) / gains.length));
  },
  committee: async (spill) => expect(row(spill, "Volatility")).toEqual(near(await risk(ranges.answer, "annual_vol"))),
  "come from": async (spill) =>
    expect(sum(column(spill, "Contribution"))).toEqual(near(await risk("equal", "annual_vol"))),
  "do I trade": (spill) => {
    const spent = sum(column(spill, "Shares").map((shares, at) => shares * ranges.quotes[at][1]));
    expect([spent <= 1e6, spent > 1e6 - 200]).toEqual([true, true]);
  },
  "have worked": (spill) => expect(spill[0]).toEqual(["Per year", "Strategy", "Equal weights"]),
};

beforeAll(async () => (ranges.answer = await worksheet.PORTOPT(ranges.returns, "stdev")));

test.each(sections.map((text) => [text.split("\n")[0], text]))("%s", async (question, text) => {
  const spills = [];
  for (const formula of text.match(/^=.*/gm)) {
    const spill = await calculate(formula);
    expect(JSON.stringify(spill)).not.toMatch(/"code"|Check:|approximate/);
    spills.push(spill);
  }
  const [, check] = Object.entries(checks).find(([words]) => question.includes(words));
  await check(...spills);
});
