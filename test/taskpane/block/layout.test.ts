import { readFileSync } from "node:fs";
import { parseMeasure, criterionName } from "../../../src/functions/arguments/measure-names";
import { measures } from "../../../src/measures/registry";
import { areaToReplace, findFormula } from "../../../src/taskpane/block/find";
import { layOut } from "../../../src/taskpane/block/layout";
import { plan } from "../../../src/taskpane/block/plan";
import { ALL_PARTS } from "../../../src/taskpane/block/parts";
import { spanIn } from "../../../src/taskpane/block/sheet";
import { valuesOf } from "../../../src/taskpane/formula/calls";
import { frontiersOf } from "../../../src/taskpane/preview/sweeps";
import { inWords } from "../../../src/workbook/titles";
import { calculateFormula } from "../calculate-formula";
import { area, MemoryWorkbook } from "../memory-workbook";
import { choice, client, formOf, limit, resultOf, rule } from "../previews";
import { NAMES, simulatedPrices } from "../simulated";

const CORNER = area("Block!C3");
const HOLDINGS = [
  ["Asset", "Group", "Weight"],
  ...NAMES.map((name, at) => [name, at < 2 ? "Shares" : "Other", at < 4 ? 0.2 : 0.1]).reverse(),
];

const prices = (names?) =>
  new MemoryWorkbook()
    .put("A1", simulatedPrices({ rows: 60, names }))
    .put("I1", HOLDINGS)
    .put("M1", [
      [-0.5, -2],
      [0, 0],
      [0.5, 0.5],
    ])
    .put(CORNER, []);

async function insert(workbook, form, { parts = [], live = true, corner = CORNER } = {}) {
  const result = await resultOf(workbook, form);
  const planned = await plan(result, frontiersOf(result.inputs, true)[0], parts, (call) =>
    client.run(call.name, valuesOf(call)),
  );
  const layout = layOut(planned, corner, live);
  await workbook.insert(layout, corner);
  const spanOf = (part, row = 0, column = 0) =>
    spanIn(Object.values(planned.tables), planned.tables[part], row, column);
  const placeOf = (...cell) => ({
    ...corner,
    row: corner.row + spanOf(...cell).row,
    column: corner.column + spanOf(...cell).column,
  });
  return { ...result, ...layout, tables: planned.tables, spanOf, placeOf };
}

async function expectSameAnswer(workbook, form, options?) {
  const block = await insert(workbook, form, options);
  const placed = await workbook.formulaAt(block.placeOf("report"));
  const numbers = (report) => report.slice(0, -1);
  expect(await calculateFormula(workbook, placed)).toEqual(block.portfolio.report);
  expect(numbers(await calculateFormula(workbook, placed, 0))).toEqual(numbers(block.portfolio.report));
  const found = await findFormula(workbook, block.placeOf("weights"));
  expect((await resultOf(workbook, found.form)).portfolio.report).toEqual(block.portfolio.report);
  return { ...block, found, formula: placed.formula };
}

test.each(measures.filter(({ shape }) => shape !== "neither").map(({ name }) => name))(
  "with %s as the objective, the formula and its reloaded form give the preview's answer",
  (measure) =>
    expectSameAnswer(
      prices(),
      formOf({ objective: choice(measure), limits: [limit("annual_stdev", "8%")], options: { utility: "Data!M1:N3" } }),
    ),
);

const MANDATE = formOf({
  goal: "rebalance",
  objective: choice("annual_sharpe", "1%"),
  limits: [limit("cvar", "3,5 %", "90"), limit("mad", ""), limit("max_drawdown", "0.3")],
  rules: [rule("Shares", ">=", "15%", "Growth"), rule("Oil", "<=", ""), rule("Bonds + Gold", "=", "35%")],
  options: {
    ...{
      missing: "drop",
      from: "2022-01-14",
      risk_free: "1%",
      groups: "Data!I2:J7",
      holdings: "Data!I2:I7, Data!K2:K7",
    },
    ...{
      costs: "0.1%",
      max_weight: "{0.5,0.5,0.4,0.4,0.3,0.3}",
      portfolio_value: "1000000",
      window: "40",
      drift: "FALSE",
      ...{ draws: "3", years: "2", paths: "50" },
    },
  },
});

test("every table's formula gives what the pane worked out, and the whole form comes back from any of them", async () => {
  const workbook = prices().put("C9", [[null]]);
  const parts = ALL_PARTS.filter((part) => part !== "orders" && part !== "stress");
  const { tables, spanOf, placeOf, found, formula, charts } = await expectSameAnswer(workbook, MANDATE, {
    parts,
  });
  expect(formula).toMatch('=PORTOPT(IF(Data!$A$1:$G$61="","",Data!$A$1:$G$61),');
  expect(formula).toMatch(
    /,\$D\$6,,\$D\$7:\$D\$8,\$E\$7:\$E\$8,\$C\$9:\$D\$13,"groups",Data!\$I\$2:\$J\$7,"holdings",\$\w+\$5#,/,
  );
  expect(await findFormula(workbook, placeOf("facts", 1, 3))).toEqual(found);
  for (const [part, { grid }] of Object.entries(tables).filter(([part]) => part !== "weights" && part !== "facts")) {
    const spill = await calculateFormula(workbook, await workbook.formulaAt(placeOf(part)));
    expect(spill).toEqual(grid.map((row) => row.slice(0, spill[0].length)));
    expect(await findFormula(workbook, placeOf(part))).toEqual(found);
  }
  expect(found.block.parts).toEqual(parts);
  expect(found.form).toMatchObject({ goal: "rebalance", rules: [MANDATE.rules[0], MANDATE.rules[2]] });
  expect(found.form.options.map(({ name }) => name).sort()).toEqual(MANDATE.options.map(({ name }) => name).sort());

  const [{ grid }, { column }] = [tables.frontier, spanOf("frontier")];
  expect(charts.map(({ type }) => type)).toEqual(["bar", "scatter", "scatter", "line", "bar", "bar", "line"]);
  expect(charts[1].series.map(({ name }) => name)).toEqual(["Frontier", "Assets", "This portfolio"]);
  expect(charts[1].series[0]).toMatchObject({ x: { column: column + 1, rows: grid.length - 1 }, y: { column } });
});

test("a name stays a name, and whole columns are cut to the data", async () => {
  const workbook = prices();
  workbook.names.set("history", "A1:G61");
  const corner = area("Q1");
  expect((await expectSameAnswer(workbook, formOf({ data: "history" }), { corner })).formula).toMatch(
    /^=PORTOPT\(history,/,
  );
  expect((await expectSameAnswer(prices(), formOf({ data: "A:G" }), { corner })).formula).toMatch(
    "=PORTOPT($A$1:$G$61,",
  );
});

test("inputs are labelled, keep their links, and fit their cells", async () => {
  const workbook = prices().put("P1", [[0.026]]);
  const form = formOf({
    limits: [limit("mean", "Data!P1/52"), limit("stdev", "12%/7")],
    options: { max_weight: "62.5%" },
  });
  const { cells, found } = await expectSameAnswer(workbook, form);
  expect(cells.slice(3, 8).map((row) => row.slice(0, 3).flatMap((cell) => cell?.formula ?? cell?.value ?? []))).toEqual(
    [
      ["Objective", "Conditional value-at-risk (0.95)"],
      ["Limit 1", "Expected return", "=Data!P1/52"],
      ["Limit 2", "Volatility", "=12%/7"],
      ["Input", "prices"],
      ["Maximum weight", 0.625],
    ],
  );
  expect(cells[5][2]).toMatchObject({ numberFormat: "0.000%", style: "input" });
  expect(found.form.limits.map(({ bound }) => bound)).toEqual(["=Data!P1/52", "=12%/7"]);
});

test("a block still solves with another objective typed in, or with an asset's column deleted", async () => {
  const workbook = prices();
  const { placeOf } = await insert(workbook, formOf({ rules: [rule("Gold", ">=", "30%")] }));
  const placed = await workbook.formulaAt(placeOf("report"));
  workbook.put("Block!D6", [["stdev"]]).put(
    "A1",
    simulatedPrices({ rows: 60 }).map((row) => row.filter((_, at) => at !== 2)),
  );
  const report = await calculateFormula(workbook, { ...placed, formula: placed.formula.replace("$G$61", "$F$61") });
  expect(Object.fromEntries(report)).toMatchObject({ Gold: expect.closeTo(0.3, 9), Status: "optimal" });
});

test("an update may replace the block's own cells, and nothing else", async () => {
  const workbook = prices();
  const { size, placeOf } = await insert(workbook, MANDATE, { parts: ["facts", "trades"] });
  expect(await areaToReplace(workbook, CORNER, { rows: 5, columns: 5 }, [])).toMatchObject({
    row: 2,
    column: 2,
    columns: placeOf("report").column + 2,
  });
  await expect(areaToReplace(workbook, CORNER, size, [area("Block!D6")])).rejects.toThrow("the form reads Block!D6");
  workbook.put({ ...placeOf("weights"), row: 30 }, [["mine"]]);
  await expect(areaToReplace(workbook, CORNER, size, [])).rejects.toThrow("Block!G31 is in the way");
});

test.each([true, false])("names that look like formulas are written as text (live: %s)", async (live) => {
  const names = ["=1+1", "+A", "<img src=x>", 'say "hi"', "it's", "@SUM(A1)"];
  const form = formOf({ rules: [rule('"=1+1"', ">=", "10%", "=2+2")] });
  const { cells, portfolio } = await insert(prices(names), form, { live });
  expect(cells.flat().filter((cell) => cell?.formula)).toHaveLength(live ? 3 : 0);
  expect(cells[6].slice(0, 2).map(({ value }) => value)).toEqual(["=2+2", '"=1+1" >= 10%']);
  if (!live) expect(cells.slice(3, 9).map((row) => [row[4].value, row[5].value])).toEqual(portfolio.report.slice(0, 6));
});

test("a block from the first release loads with its answer, as a formula that cannot be updated", async () => {
  const formula =
    '=PORTOPT(Data!$A$1:$G$61,$B$4,$C$4,$B$5,$D$5,"limit_param",$C$5,"input",$B$6,"constraints",$B$9:$I$9)';
  const workbook = prices().put("Block!A1", [
    ["Optimal portfolio"],
    ["Edit the shaded cells to solve again."],
    ["Problem", "Measure", "Parameter", "Limit"],
    ["Objective", "cvar", 0.9],
    ["Limit 1", "mean", null, 0.001],
    ["input", "prices"],
    [],
    ["Rules", ...NAMES, "Relation", "Bound"],
    ["Rule 1", 0, 0, 1, 1, 0, 0, "<=", 0.5],
    [],
    ["Asset", "Weight"],
    [{ formula }],
  ]);
  const { form, block } = await findFormula(workbook, area("Block!A12"));
  expect([form.goal, block]).toEqual(["target", undefined]);
  expect((await resultOf(workbook, form)).portfolio.report).toEqual(
    await calculateFormula(workbook, { formula, sheet: "Block" }),
  );
});

test("a fact sheet in the sheet is over the objective's rate, as the preview's is", async () => {
  const workbook = prices();
  const form = formOf({ goal: "custom", objective: choice("annual_sharpe", "2%") });
  const { placeOf } = await expectSameAnswer(workbook, form, { parts: ["report", "facts"] });
  const report = Object.fromEntries(await calculateFormula(workbook, await workbook.formulaAt(placeOf("report"))));
  const facts = await calculateFormula(workbook, await workbook.formulaAt(placeOf("facts", 1, 1)));
  expect(facts[3][0]).toBeCloseTo(report["Optimal value"], 10);
});

test("the fact sheet is the pane's, with the benchmark, and gives each figure's period", async () => {
  const workbook = prices();
  const form = formOf({ options: { benchmark: "Property", holdings: "equal", costs: "0.1%" } });
  const { tables, placeOf, portfolio } = await insert(workbook, form, { parts: ["facts"] });
  const [header, ...rows] = tables.facts.grid;
  expect(header).toEqual(["Figure", "Portfolio", "Equal weights", "Current", "Benchmark", "Period"]);
  const periods = Object.fromEntries(rows.map((row) => [row[0], row[5]]));
  expect(periods).toMatchObject({ Return: "a year", "CVaR 95%": "a week", "Maximum drawdown": "" });
  for (const [at, { facts }] of portfolio.columns.entries()) {
    const shown = rows.map(([label]) => facts.facts.find((fact) => fact.label === label)?.value);
    expect(await calculateFormula(workbook, await workbook.formulaAt(placeOf("facts", 1, at + 1)))).toEqual(
      shown.map((value) => [value === undefined ? "–" : expect.closeTo(value, 10)]),
    );
  }
});

test("the fact sheet of assumptions has only the figures that they give", async () => {
  const workbook = prices().put("Matrix!A1", [
    ["Oak", "Elm"],
    [0.04, 0.01],
    [0.01, 0.02],
  ]);
  const options = { input: "covariance", periods_per_year: "1", expected_returns: "{0.07,0.04}" };
  const form = formOf({ data: "Matrix!A1:B3", objective: choice("annual_sharpe"), options });
  const [, ...rows] = (await insert(workbook, form, { parts: ["facts"] })).tables.facts.grid;
  expect(rows.map(([label]) => label)).toEqual([
    "Return",
    "Volatility",
    "Sharpe ratio",
    "Assets held",
    "Effective assets",
  ]);
  expect(rows.flatMap((row) => row.slice(1, 3)).every(Number.isFinite)).toBe(true);
});

test("an inserted frontier keeps the other limits", async () => {
  const form = (limits) =>
    formOf({ objective: choice("annual_stdev"), limits: [limit("annual_mean", "2%"), ...limits] });
  const highest = async (limits) =>
    (await insert(prices(), form(limits), { parts: ["frontier"] })).tables.frontier.grid[1][0];
  expect(await highest([limit("worst", "1.5%")])).toBeLessThan(0.9 * (await highest([])));
});

test.each(["", "annual_", "active_", "annual_active_"])(
  "every measure in words is read back as itself (%s)",
  (prefix) => {
    for (const name of measures.map(({ name }) => criterionName(parseMeasure(prefix + name)))) {
      const reread = parseMeasure(inWords(`${name}(0.9)`));
      expect([inWords(name).includes("_"), criterionName(reread), reread.parameter]).toEqual([false, name, "0.9"]);
    }
  },
);

// Workbooks hold such blocks for good: the file must never be changed to suit the code.
test("a block from the second release loads with its answer, and can be updated", async () => {
  const workbook = prices();
  const cells = JSON.parse(readFileSync("test/taskpane/block/block-2.json", "utf8"));
  for (const [address, cell] of Object.entries(cells)) workbook.put(address, [[cell]]);
  const [address, { formula }] = Object.entries(cells).find(([, cell]) => cell.formula?.startsWith("=PORTOPT("));
  const { form, block } = await findFormula(workbook, area(address));
  expect([block.parts, form.views]).toEqual([
    ["weights", "facts", "trades", "rules", "report"],
    [{ text: "Gold = 0.1%", confidence: "", yearly: false }],
  ]);
  expect((await resultOf(workbook, form)).portfolio.report).toEqual(
    await calculateFormula(workbook, { formula, sheet: "Block" }),
  );
  // This workbook spills nothing, so it is told how wide each of the fact sheet's formulas is.
  workbook.names.set("Block!J5#", "Block!J5:K15");
  expect(await areaToReplace(workbook, CORNER, { rows: 5, columns: 5 }, [])).toMatchObject({ row: 2, column: 2 });
});

test("inserted orders are the pane's, with the data's last price for what is not held, and load again", async () => {
  const last = simulatedPrices({ rows: 60 }).at(-1);
  const positions = [
    ["Symbol", "Quantity", "Price"],
    ["Equities", 1000, last[1]],
    ["Gold", 200, last[5]],
    ["Tulips", 10, 40],
  ];
  const workbook = prices().put("Broker!A1", positions);
  const options = { holdings: "Broker!A1:C4", others: "sell", deposit: "2,500", lot: "10" };
  const { orders, placeOf, found } = await expectSameAnswer(workbook, formOf({ options }), { parts: ["orders"] });
  expect(orders.trades.map(({ text }) => text)).toEqual(
    expect.arrayContaining(["Sell 10 Tulips", expect.stringMatching(/^Buy \d+0 Bonds$/)]),
  );
  const [, ...rows] = await calculateFormula(workbook, await workbook.formulaAt(placeOf("orders")));
  expect(Object.fromEntries(rows.filter((row) => row[2]).map((row) => [row[0], row[2]]))).toEqual(
    Object.fromEntries(orders.trades.map(({ asset, trade }) => [asset, trade])),
  );
  expect([rows.at(-1)[4], (await resultOf(workbook, found.form)).orders.trades]).toEqual([
    orders.cashLeft,
    orders.trades,
  ]);
});
