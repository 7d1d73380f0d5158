import { measures } from "../../../src/measures/registry";
import { DataReader } from "../../../src/taskpane/form/data-reader";
import { BLANK_FORM } from "../../../src/taskpane/form/form";
import { readInputs, toArguments } from "../../../src/taskpane/form/inputs";
import { layOut } from "../../../src/taskpane/formula/layout";
import { loadFormula } from "../../../src/taskpane/formula/load";
import { paneTasks } from "../../../src/taskpane/tasks";
import { calculateFormula } from "../calculate-formula";
import { area, MemoryWorkbook } from "../memory-workbook";
import { simulatedPrices } from "../simulated";

const limit = (measure, bound, parameter = "") => ({ measure, parameter, bound, suggested: false });
const formOf = ({ options = {}, ...fields }) => ({
  ...BLANK_FORM,
  sheet: "Data",
  data: "Data!A1:G61",
  limits: [],
  options: Object.entries({ input: "prices", ...options }).map(([name, value]) => ({ name, value })),
  ...fields,
});
const prices = (names?) => new MemoryWorkbook().put("A1", simulatedPrices({ rows: 60, names }));

async function preview(workbook, form) {
  const data = await new DataReader(workbook).read(form);
  const inputs = await readInputs(workbook, form, data, paneTasks.describe([data.packed]).names);
  return { inputs, portfolio: paneTasks.portfolio(toArguments(inputs)) };
}

async function insert(workbook, form, place = area("M1"), live = true) {
  const { inputs, portfolio } = await preview(workbook, form);
  const { cells, resultRow } = layOut(inputs, portfolio, place, live);
  await workbook.write(place, cells);
  return { portfolio, cells, resultRow, placed: await workbook.formulaAt({ ...place, row: place.row + resultRow }) };
}

async function expectSameAnswer(workbook, form, place?) {
  const { portfolio, placed } = await insert(workbook, form, place);
  expect(await calculateFormula(workbook, placed)).toEqual(portfolio.report);
  expect(await calculateFormula(workbook, placed, 0)).toEqual(portfolio.report);
  expect((await preview(workbook, await loadFormula(workbook, placed))).portfolio.report).toEqual(portfolio.report);
  return placed.formula;
}

test.each(measures.filter(({ shape }) => shape !== "neither").map(({ name }) => name))(
  "with %s as the objective, the formula and its reloaded form give the preview's answer",
  (measure) =>
    expectSameAnswer(prices(), formOf({ objective: { measure, parameter: "" }, limits: [limit("stdev", "1%")] })),
);

test("so they do with several limits, gaps, rules, ranges and constants, on another sheet", async () => {
  const workbook = prices()
    .put("C9", [[null]])
    .put("I1", [[0.2], [0.2], [0.2], [0.2], [0.1], [0.1]]);
  await workbook.addSheet({ name: "Portfolio", cells: [] });
  const form = formOf({
    objective: { measure: "mean", parameter: "" },
    limits: [limit("cvar", "3,5 %", "90"), limit("max_drawdown", "0.3"), limit("ce_quad", "0.01")],
    rules: [{ assets: ["Bonds", "Gold"], relation: "=", bound: "35%" }],
    options: { missing: "drop", holdings: "I1:I6", max_turnover: "60%", max_weight: "{0.5,0.5,0.4,0.4,0.3,0.3}" },
  });
  const formula = await expectSameAnswer(workbook, form, area("Portfolio!A1"));
  expect(formula).toMatch('=PORTOPT(IF(Data!$A$1:$G$61="","",Data!$A$1:$G$61),');
  expect(formula).toMatch('"holdings",Data!$I$1:$I$6');
});

test("a name stays a name, and whole columns are cut to the data", async () => {
  const workbook = prices();
  workbook.names.set("history", "A1:G61");
  expect(await expectSameAnswer(workbook, formOf({ data: "history" }))).toMatch(/^=PORTOPT\(history,/);
  expect(await expectSameAnswer(prices(), formOf({ data: "A:G" }))).toMatch("=PORTOPT($A$1:$G$61,");
});

test("parameters lie in labelled, formatted cells, and the spill is formatted but empty", async () => {
  const workbook = prices().put("I1", [[0.026]]);
  const form = formOf({ limits: [limit("mean", "I1/52")], options: { max_weight: "62.5%" } });
  const { cells, resultRow, portfolio } = await insert(workbook, form);
  expect(cells.slice(3, 7).map((row) => row.map((cell) => cell.formula ?? cell.value))).toEqual([
    ["Objective", "cvar", 0.95],
    ["Limit 1", "mean", undefined, "=Data!I1/52"],
    ["input", "prices"],
    ["max_weight", 0.625],
  ]);
  expect(workbook.at("N7")).toMatchObject({ numberFormat: "0.00%", style: "input" });
  const spill = cells.slice(resultRow);
  expect(spill).toHaveLength(portfolio.report.length);
  expect(spill.flat().filter((cell) => cell.value !== undefined)).toEqual([]);
  expect([0, 6, 8].map((row) => spill[row][1].numberFormat)).toEqual([
    "0.00%",
    expect.stringMatching(/^0\.0+%$/),
    "0.0E+00",
  ]);
});

test.each([true, false])("names that look like formulas are written as text (live: %s)", async (live) => {
  const names = ["=1+1", "+A", "<img src=x>", 'say "hi"', "it's", "@SUM(A1)"];
  const form = formOf({ rules: [{ assets: ["=1+1"], relation: ">=", bound: "10%" }] });
  const { cells, resultRow, portfolio } = await insert(prices(names), form, area("M1"), live);
  expect(cells.flat().filter((cell) => cell.formula)).toHaveLength(live ? 1 : 0);
  expect(
    cells
      .find((row) => row[0]?.value === "Rules")
      .slice(1, 7)
      .map(({ value }) => value),
  ).toEqual(names);
  if (!live) expect(cells.slice(resultRow).map((row) => row.map(({ value }) => value))).toEqual(portfolio.report);
});

test.each([
  [{ objective: { measure: "cvr", parameter: "" } }, "objective", 'Did you mean "cvar"'],
  [{ objective: { measure: "=CHOOSE(1)", parameter: "" } }, "objective", "cannot calculate"],
  [{ objective: { measure: "cvar", parameter: "0.05" } }, "objective_param", "write 0.95"],
  [{ limits: [limit("mean", "0"), limit("cvar", "")] }, "limit:1", "Enter one number"],
  [{ limits: [limit("cvar", "1,250")] }, "limit:0", "decimals or thousands"],
  [{ limits: [limit("cvar", "B2:B3")] }, "limit:0", "Enter one number"],
  [{ rules: [{ assets: ["Oil"], relation: "<=", bound: "1" }] }, "rule:0", "no asset called Oil"],
  [{ options: { holdings: "Gone!A1:A6" } }, "holdings", "no sheet called Gone"],
  [{ options: { "=OFFSET(A1,1,1)": "" } }, "options", "cannot calculate"],
  [{ data: "nowhere" }, "returns", "no range called nowhere"],
  [{ data: "A1:XFC900000" }, "returns", "cells"],
])("%j is refused at its field", (fields, field, message) =>
  expect(preview(prices(), formOf(fields))).rejects.toMatchObject({ field, message: expect.stringContaining(message) }),
);
