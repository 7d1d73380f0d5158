// Ranges, the outlook, stress tests and calendar years: in the preview, in a block, in a comparison and in a report.
import { worksheet } from "../../src/functions/functions";
import { areaToReplace, findFormula } from "../../src/taskpane/block/find";
import { layOut } from "../../src/taskpane/block/layout";
import { plan } from "../../src/taskpane/block/plan";
import { spanIn } from "../../src/taskpane/block/sheet";
import { weightsText } from "../../src/taskpane/compare/average";
import { parseWeights } from "../../src/taskpane/compare/members";
import { reportRequest } from "../../src/taskpane/compare/report";
import { crisesText, tickedCrises } from "../../src/taskpane/form/crises";
import { quantityIn, readSum, sumText } from "../../src/taskpane/form/terms";
import { valuesOf } from "../../src/taskpane/formula/calls";
import { frontiersOf } from "../../src/taskpane/preview/sweeps";
import { describeUnproved, verdictOf } from "../../src/taskpane/preview/words";
import { packArguments } from "../../src/taskpane/tasks/pack";
import { printed, tableIn, wordsOn } from "../reports/pages";
import { calculateFormula } from "./calculate-formula";
import { area, MemoryWorkbook } from "./memory-workbook";
import { choice, client, formOf, limit, previewOf, resultOf, rule } from "./previews";
import { NAMES, simulatedPrices } from "./simulated";

const prices = simulatedPrices({ rows: 60 });
const book = () =>
  new MemoryWorkbook()
    .put("A1", prices)
    .put("I1", [["Asset", "Duration"], ...NAMES.map((name, at) => [name, 2 + at])])
    .put("Block!A1", []);
const FALL = crisesText([["Spring", "2022-03-04", "2022-05-27"]]);
const PLAN = { wealth: "1,000,000", cash_flow: "-90,000", inflation: "2%", years: "12", paths: "500" };
const form = (options = {}, fields = {}) =>
  formOf({ objective: choice("annual_stdev"), options: { stress: FALL, draws: "5", ...PLAN, ...options }, ...fields });
const projected = (weights) =>
  worksheet["PORTOPT.PROJECT"](
    ...[prices, weights, 12, "input", "prices"],
    ...["wealth", 1e6, "cash_flow", -9e4, "inflation", 0.02, "paths", 500],
  );

test("the outlook is that of the formula, and a fault in its fields leaves the portfolio standing", async () => {
  const { outlook, result } = await previewOf(book(), form(), "outlook");
  const [{ years, sentence }] = outlook.value.outlooks;
  expect(years.map(({ median }) => median)).toEqual(
    (await projected(result.portfolio.report)).slice(1).map((row) => row[3]),
  );
  expect([sentence, ...outlook.value.warnings]).toEqual([
    expect.stringMatching(/futures the money lasts 12 years/),
    expect.stringMatching("flatters"),
    expect.stringMatching("only 1.1 years"),
  ]);
  for (const options of [{ years: "2.5" }, { years: "ten" }, { wealth: "lots" }, { inflation: "3" }]) {
    const { phase, outlook } = await previewOf(book(), form(options), "outlook");
    expect([phase, outlook.failure.field]).toEqual(["ready", Object.keys(options)[0]]);
  }
});

test("each panel's formula gives its table, has a chart, loads its settings and can be written over", async () => {
  const workbook = book();
  const stated = form({ attributes: "Data!I1:J7", window: "40", rebalance: "quarterly", band: "1%" });
  const result = await resultOf(workbook, stated);
  const parts = ["exposures", "stress", "ranges", "backtest", "years", "outlook"];
  const planned = await plan(result, frontiersOf(result.inputs, true)[0], parts, (call) =>
    client.run(call.name, valuesOf(call)),
  );
  const corner = area("Block!A1");
  const layout = layOut(planned, corner, true);
  await workbook.insert(layout, corner);
  const placeOf = (part) => ({ ...corner, ...spanIn(Object.values(planned.tables), planned.tables[part], 0, 0) });
  for (const part of parts.filter((part) => part !== "backtest")) {
    const spill = await calculateFormula(workbook, await workbook.formulaAt(placeOf(part)));
    expect(spill).toEqual(planned.tables[part].grid);
  }
  expect(planned.tables.years.grid.map(([year]) => year)).toEqual(["Year", "2022 (part)", "2023 (part)"]);
  expect(Object.fromEntries(planned.tables.backtest.grid.map((row) => [row[0], row.at(-1)]))).toMatchObject({
    Volatility: "a year",
    Turnover: "a year",
    "Worst loss": "a week",
  });
  expect(layout.charts.map(({ title, series }) => [title, ...series.map(({ name }) => name)])).toEqual([
    ["Weights", "Weight"],
    ["Return by calendar year", "Strategy", "Equal weights"],
    ["Ranges of the weights", "Low", "Weight", "Average", "High"],
    ["Stress tests", "Portfolio"],
    ["Wealth, simulated", "95th", "75th", "Median", "25th", "5th"],
  ]);
  const { form: loaded } = await findFormula(workbook, placeOf("outlook"));
  const byName = ({ options }) => Object.fromEntries(options.map(({ name, value }) => [name, value]));
  const amounts = { wealth: "1000000", cash_flow: "-90000", attributes: "=Data!I1:J7" };
  expect(byName(loaded)).toEqual({ ...byName(stated), ...amounts });
  expect(await areaToReplace(workbook, corner, { rows: 1, columns: 1 }, [])).toMatchObject({ rows: layout.size.rows });
});

test("a rule's advice is in its name's own unit, and the names stay on offer meanwhile", async () => {
  const stated = form({ attributes: "Data!I1:J7" }, { rules: [rule("Duration", "<=", "1.5")] });
  const { failure, names } = await previewOf(book(), stated);
  expect([failure.field, failure.message.includes("%")]).toEqual(["rule:0", false]);
  expect(names.quantities.map(({ name }) => name)).toEqual(["Duration", "Spring"]);
  expect(quantityIn("active (2*duration)", names.quantities).unit).toBe("number");
  expect(sumText({ ...readSum('Oak + "A + (B)"'), isActive: true })).toBe('active (Oak + "A + (B)")');
  expect(readSum("active (Oak) + (Elm)").isActive).toBe(false);
  expect([tickedCrises(""), tickedCrises("Data!A1:C3")]).toEqual([[], undefined]);
});

test("rounded weights keep their sum", () => {
  const text = weightsText(["S&P 500", "Elm", "Ash", "Fir"], Float64Array.of(1 / 3, 1 / 3, 1 / 3, 1e-6));
  expect(parseWeights(text).map(([, weight]) => weight)).toEqual(
    [0.3334, 0.3333, 0.3333].map((w) => expect.closeTo(w, 12)),
  );
});

test("a comparison and its report have the same stress tests and outlook, and no backtest of fitted weights", async () => {
  const portfolios = {
    kept: [{ name: "Bold", form: formOf({ objective: choice("annual_mean"), limits: [limit("annual_stdev", "9%")] }) }],
    typed: [{ name: "Average", weights: "Equities 60%, Bonds 40%", isFitted: true }],
  };
  const { comparison, result } = await previewOf(book(), form({ window: "40" }), "compare", portfolios);
  const [, stress, backtest, outlook] = comparison.value.figures;
  const [from, to] = [8, 20].map((row) => prices[row + 1]);
  const fall = 0.6 * (to[1] / from[1] - 1) + 0.4 * (to[3] / from[3] - 1);
  expect(stress.columns[2].spill[1]).toEqual(["Spring", expect.closeTo(fall, 12)]);
  expect(backtest.remarks).toContainEqual({ name: "Average", text: expect.stringMatching("cannot be tested") });
  const median = (await projected([[0.6, 0, 0.4, 0, 0, 0]])).at(-1)[3];
  expect(Object.fromEntries(outlook.columns[2].spill).Median).toBe(median);

  const [report, ...audits] = await client.run("share", packArguments(reportRequest(result, comparison.value)));
  expect(audits).toHaveLength(2);
  expect(tableIn(report, "Return in").Spring[2]).toBeCloseTo(fall, 12);
  expect(tableIn(report, "Wealth after year 12").Average[2]).toBeCloseTo(median, 6);
  const tested = tableIn(report, "In the backtest");
  expect(tested["In the backtest"]).toEqual(["Bold", "Proposal", "Equal weights"]);
  const returns = Object.entries(tested).find(([label]) => /^Volatility/.test(label))[1];
  expect(returns.slice(0, 2)).toEqual(
    backtest.columns.map(({ spill }) => expect.closeTo(Object.fromEntries(spill).Volatility, 9)),
  );
  expect(wordsOn(printed(report))).toMatch("Average was fitted to the whole history");
});

test("a frontier keeps the points of a search that is still open, and says so", async () => {
  const options = { max_assets: "2", max_nodes: "1" };
  const { frontier, result } = await previewOf(book(), formOf({ options }), "frontier");
  expect(verdictOf(result)).toMatch(/^Not proved optimal/);
  expect(frontier.value.points).toHaveLength(20);
  expect(describeUnproved(frontier.value.points)).toMatch(/^\d+ of 20 points (is|are) the best found/);
});
