import { analyse } from "../../src/functions/analysis";
import { runBacktest } from "../../src/functions/backtest/run";
import { catalogue } from "../../src/functions/messages/catalogue";
import { projectionMessages, rangeMessages } from "../../src/functions/messages/outlook";
import { everyOption } from "../../src/functions/options";
import { packSheets, shareSheets } from "../../src/reports";
import { plainWords } from "../../src/reports/plain-words";
import { addLinkedSheets } from "../../src/workbook/linked-sheets";
import { MANDATE, THREE } from "./mandates";
import { pagesOf, printed, QUICK, tableIn, wordsOn } from "./pages";

const [PRICES] = MANDATE;
const PLAIN = [PRICES, "annual_sharpe", 0.02, null, null, "input", "prices", "benchmark", "Benchmark"];
const ASSUMED = [
  ["Asset", "Mean", "Volatility", "Bonds", "Stocks", "Gold"],
  ["Bonds", 0.04, 0.05, 1, 0.2, 0.1],
  ["Stocks", 0.08, 0.16, 0.2, 1, 0],
  ["Gold", 0.05, 0.15, 0.1, 0, 1],
];
const assumed = (cap, ...more) => [ASSUMED, "annual_mean", null, "annual_stdev", cap, "input", "assumptions", ...more];
const reportOf = (request) => packSheets({ ...QUICK, ...request })[0];
const close = (values) => values.map((value) => expect.closeTo(value, 9));

const returnsOf = (name) => {
  const prices = PRICES.slice(1).map((row) => row[PRICES[0].indexOf(name)]);
  return prices.slice(1).map((price, month) => price / prices[month] - 1);
};
const yearlyMean = (returns) => (12 * returns.reduce((sum, gain) => sum + gain)) / returns.length;
function largestFall(returns) {
  let [wealth, peak] = [1, 1];
  return Math.max(...returns.map((gain) => 1 - (wealth *= 1 + gain) / (peak = Math.max(peak, wealth))));
}

test("under a view, what is shown as history is the history, and the expected returns stand before and after", () => {
  const report = reportOf({ args: [...PLAIN, "views", "Gold = 1% a year", "shrink_means", 0.5] });
  const means = PRICES[0].slice(1, 9).map((name) => yearlyMean(returnsOf(name)));
  const [own, average] = [yearlyMean(returnsOf("Gold")), means.reduce((sum, mean) => sum + mean) / 8];
  expect(tableIn(report, "Per year").Gold.slice(0, 3)).toEqual(close([own, (own + average) / 2, 0.01]));
  const history = tableIn(report, "In the history, with hindsight");
  expect(history["Average return a year"].slice(1)).toEqual(close([average, yearlyMean(returnsOf("Benchmark"))]));
  expect(tableIn(report, "Losses")["Largest fall in the history"][2]).toBeCloseTo(
    largestFall(returnsOf("Benchmark")),
    9,
  );
  expect(wordsOn(printed(report))).toMatch(/View: Gold = 1% a year.*Every window uses the same views/);
});

test("each portfolio has an audit, its own weights and its own backtest", () => {
  const settings = ["window", 48, "rebalance", "yearly"];
  const sheets = packSheets({ ...THREE, ...QUICK, options: [...QUICK.options, ...settings] });
  expect(sheets.map(({ name }) => name)).toEqual(["Report", "Audit", "Audit 2", "Audit 3"]);
  THREE.portfolios.forEach(({ args = MANDATE }, at) => {
    expect(tableIn(sheets[0], "Holdings")["US equity"][at]).toBe(analyse(args).solution.weights[0]);
    const { returns } = runBacktest([...args, ...settings]).tracks[0];
    expect(tableIn(sheets[0], "In the backtest")["Largest fall from a peak"][at]).toBeCloseTo(
      largestFall([...returns]),
      9,
    );
  });
  expect(sheets[0].charts.map(({ title }) => title)).not.toContain("Growth of 1, with hindsight");
});

test("portfolios on fewer assets and given weights are measured like the rest", () => {
  const portfolios = [
    { name: "No bonds", args: assumed(0.12, "exclude", "Bonds") },
    { name: "Mixed", weights: Float64Array.of(0.4, 0.6, 0) },
  ];
  const report = reportOf({ args: assumed(0.08), portfolios });
  const {
    Stocks: [stocks],
    Gold: [gold],
  } = tableIn(report, "Holdings");
  expect(tableIn(report, "Estimated")["Expected return a year"].slice(0, 2)).toEqual(
    close([0.08 * stocks + 0.05 * gold, 0.064]),
  );
  expect(wordsOn(pagesOf(report)[0])).toMatch(
    /VERIFIED.*No bonds is measured like the rest, but was chosen on other inputs/,
  );
  expect(() => reportOf({ args: portfolios[0].args, portfolios: [{ name: "All", args: assumed(0.08) }] })).toThrow(
    '"All" holds "Bonds"',
  );
});

test("an outlook that is asked for is on the first page, and a fault in it is refused", () => {
  const request = { args: assumed(0.08), options: ["wealth", 1e6, "cash_flow", -60_000, "paths", 500] };
  expect(wordsOn(pagesOf(reportOf({ ...request, years: 30 }))[0])).toMatch(
    /60,000 taken out.*the money lasts 30 years/,
  );
  expect(() => reportOf({ ...request, years: 360 })).toThrow(/years is 360/);
});

test("orders are in money, and the cash adds up", () => {
  const holdings = [
    ["Name", "Shares", "Price"],
    ["Gold", 1000, 50],
    ["Cash", 5000, 1],
  ];
  const orders = tableIn(
    reportOf({ args: [...PLAIN, "holdings", holdings], options: ["draws", 2, "deposit", 2000] }),
    "Trade in",
  );
  const amount = (label) => orders[label][3];
  const bought = Object.values(orders).filter(([order]) => order === "Buy");
  expect(amount("Purchases")).toBeCloseTo(
    bought.reduce((sum, [, shares, price]) => sum + shares * price, 0),
    6,
  );
  expect([amount("Cash before"), amount("Paid in"), amount("Sales")]).toEqual(close([5000, 2000, 50 * orders.Gold[1]]));
  expect(amount("Cash left")).toBeCloseTo(7000 + amount("Sales") - amount("Purchases"), 6);
});

test("losses from a history that a young asset cuts short say so on the first page", () => {
  const young = PRICES.map((row, at) => row.map((cell, column) => (column === 1 && at > 0 && at < 61 ? null : cell)));
  const [first] = pagesOf(reportOf({ args: [young, ...PLAIN.slice(1), "missing", "backfill"] }));
  expect(wordsOn(first)).toContain("only that in which every asset existed, from 2020-12-31 to 2025-12-31");
});

test("what is left out is listed with its reason", () => {
  const words = (request) => wordsOn(printed(reportOf(request)));
  expect(words({ args: [PRICES.slice(0, 20), ...PLAIN.slice(1)] })).toContain("Backtest: The history is too short");
  expect(words({ args: PLAIN, options: ["draws", 2, "window", 500] })).toContain("Backtest: Window is 500");
  const args = [...PLAIN, "max_assets", 2];
  const analysis = analyse(args);
  const solution = { ...analysis.solution, method: "branch", iterations: 5000 };
  const [afterLongSearch] = shareSheets({ ...analysis, solution }, { date: QUICK.date, args });
  expect(wordsOn(printed(afterLongSearch))).toMatch(
    /weights are: The problem is too large.*Backtest: The problem is too/,
  );
});

test("no warning keeps the name of an option, or tells the reader what to type", () => {
  const groups = Object.entries(catalogue).filter(([title]) => /^(Warnings|Backtests|Estimates)/.test(title));
  const templates = [...groups.map(([, group]) => group), rangeMessages, projectionMessages].flatMap(Object.values);
  const spelled = new RegExp(`\\w_\\w|"(${everyOption.join("|")})"|\\. (Add|Use|Remove|Write|Give) `);
  const plain = templates.map((template) => plainWords(template.replace(/\{measure\}/g, "annual_cvar(0.95)")));
  expect(plain.filter((words) => spelled.test(words))).toEqual([]);
  expect(plainWords("Check: max_weight is 0 for max_drawdown fund.", ["max_drawdown fund"])).toBe(
    "The maximum weight is 0 for max_drawdown fund.",
  );
});

test("sheets that are given other names still refer to each other, and never to an earlier report", async () => {
  const added = {};
  const workbook = {
    addSheet: async ({ name, cells }) => ((added[`${name} (2)`] = cells), `${name} (2)`),
    write: async ({ sheet, row, column }, [[cell]]) => void (added[sheet][row][column] = cell),
  };
  await addLinkedSheets(workbook, packSheets({ ...QUICK, args: assumed(0.08) }));
  const namedIn = (cells) => new Set(cells.flat().flatMap((cell) => cell?.formula?.match(/'.*'!/) ?? []));
  expect(Object.values(added).map(namedIn)).toEqual([new Set(["'Audit (2)'!"]), new Set(["'Report (2)'!"])]);
});
