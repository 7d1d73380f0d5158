import { otherOptions } from "../../../src/taskpane/form/options";
import { loadFormula } from "../../../src/taskpane/formula/load";
import { MemoryWorkbook } from "../memory-workbook";

const workbook = new MemoryWorkbook()
  .put("J1", [
    ["ES", 0.975, 0.08],
    ["mean", null, 0.001],
  ])
  .put("N1", [
    ["Option", "Value"],
    ["Upper bound", 0.4],
    [null, null],
    ["input", "Price"],
    ["min_weight", 0.1, 0.2],
  ]);
workbook.names.set("level", "K1").set("caps", "B1:G1");

const load = (args) => loadFormula(workbook, { sheet: "Data", row: 0, column: 0, formula: `=PORTOPT(${args})` });
const limits = ({ limits }) => limits.map(({ measure, parameter, bound }) => [measure, parameter, bound]);
const options = ({ options }) => options.map(({ name, value }) => [name, value]);

test("literals", async () => {
  expect(await load('A1:G9, "Entropic", 10, "ce_quad", -0.012, "max weight", 15%')).toEqual({
    sheet: "Data",
    data: "Data!A1:G9",
    objective: { measure: "entropic", parameter: "10" },
    limits: [{ measure: "ce_quad", parameter: "", bound: "-1.2%" }],
    rules: [],
    views: [],
    goal: "custom",
    options: [{ name: "max_weight", value: "15%" }],
  });
});

test("single cells and names give their values, and ranges stay references", async () => {
  const form = await load(
    'prices, J1, level, J1:J2, L1:L2, "limit_param", K1:K2, "max_weight", caps, "holdings", $B$2:$G$2',
  );
  expect(form.data).toBe("prices");
  expect(form.objective).toEqual({ measure: "cvar", parameter: "97.5%" });
  expect(limits(form)).toEqual([
    ["cvar", "97.5%", "8%"],
    ["mean", "", "0.1%"],
  ]);
  expect(options(form)).toEqual([
    ["max_weight", "=caps"],
    ["holdings", "=Data!B2:G2"],
  ]);
});

test("array constants, and parameters inside names", async () => {
  const form = await load('A:G, "ce_log", , {"cvar(90%)";"max_drawdown";"evar"}, {0.07;0.3;"9%"}, "limit_param", 0.99');
  expect(form.data).toBe("Data!A:G");
  expect(limits(form)).toEqual([
    ["cvar", "90%", "7%"],
    ["max_drawdown", "", "30%"],
    ["evar", "99%", "9%"],
  ]);
});

test("a range of options", async () => {
  const form = await load('A1:G9, "stdev", , , , N1:P5, "method", "bisect"');
  expect(form.limits).toEqual([]);
  expect(options(form)).toEqual([
    ["max_weight", "40%"],
    ["input", "prices"],
    ["min_weight", "={0.1,0.2}"],
    ["method", "bisection"],
  ]);
});

test("what the form cannot calculate or name is kept as written", async () => {
  const form = await load(
    'DROP(A1:G9,1), CHOOSE(Z1,"cvar"), MAX(K1,0.9), "cvar(0.9)", L1/SQRT(12), "limit_param", 0.95, ' +
      '"colour", "B2", "max_weight", 0.5, "max_weight", 0.6, OFFSET(N1,1,0,1,2)',
  );
  expect(form.data).toBe("DROP(Data!A1:G9,1)");
  expect(form.objective).toEqual({ measure: '=CHOOSE(Data!Z1,"cvar")', parameter: "=MAX(Data!K1,0.9)" });
  expect(limits(form)).toEqual([["cvar(0.9)", "0.95", "=Data!L1/SQRT(12)"]]);
  expect(options({ options: otherOptions(form) })).toEqual([
    ["colour", '="B2"'],
    ["max_weight", "60%"],
    ["=OFFSET(Data!N1,1,0,1,2)", ""],
  ]);
});

test("a limit without a measure, or a measure without a limit, keeps its place", async () => {
  expect(limits(await load('A1:G9, "mean", , {"cvar","mad"}, 0.1'))).toEqual([
    ["cvar", "", "10%"],
    ["mad", "", ""],
  ]);
  expect(limits(await load('A1:G9, "mean", , , 0.1'))).toEqual([["", "", "0.1"]]);
});

test("a limit keeps all its digits, but not the noise of a percentage", async () => {
  const form = await load('A1:G9, "mean", , {"cvar","mad"}, {0.65%,0.1234567890123456}');
  expect(form.limits.map(({ bound }) => bound)).toEqual(["0.65%", "0.1234567890123456"]);
});

test("a long range in the wrong place makes one field, not hundreds", async () => {
  workbook.put("Long!A1", Array(500).fill([1, 2]));
  const form = await load('A1:G9, "mean", , "cvar", Long!A1:A500, Long!A1:B500');
  expect([limits(form), options(form)]).toEqual([[["cvar", "", "=Long!A1:A500"]], [["=Long!A1:B500", ""]]]);
});

test("other formulas are not loaded", async () => {
  expect(await loadFormula(workbook, { sheet: "Data", formula: '=PORTOPT.RISK(A1:G9, B1:G1, "var")' })).toBeUndefined();
});

test.each([
  ['"annual_sharpe", 2%, , , "risk_free", 2%', "sharpe"],
  ['"annual_sharpe", 2%', "custom"],
  ['"vol"', "leastRisk"],
  ['"cvar", , "annual_mean", 5%', "target"],
  ['"mean", , "annual_vol", 10%', "cap"],
  ['"risk_parity", "cvar(0.9)"', "parity"],
  ['"annual tracking error", , , , "benchmark", "SP500"', "track"],
  ['"sharpe", , , , "holdings", caps, "costs", 0.1%', "rebalance"],
])("%s is shown under the goal %s", async (args, goal) => {
  expect((await load(`A1:G9, ${args}`)).goal).toBe(goal);
});

test("names, dates, switches and rules in words come into their fields", async () => {
  const form = await load(
    'A1:G9, "stdev", , , , "exclude", "Oak, Elm", "from", 44568, "drift", FALSE, "rules", "Oak + 2*Elm>=Ash"',
  );
  expect(options(form)).toEqual([
    ["exclude", "Oak, Elm"],
    ["from", "2022-01-07"],
    ["drift", "FALSE"],
  ]);
  expect(form.rules).toEqual([{ name: "", terms: "Oak + 2*Elm", relation: ">=", bound: "Ash" }]);
});

test("other limits join the form's own", async () => {
  const form = await load('A1:G9, "mean", , "mad", 1%, "other_limits", {"cvar(0.9)",0.02}');
  expect([limits(form), options(form)]).toEqual([
    [
      ["mad", "", "1%"],
      ["cvar", "90%", "2%"],
    ],
    [],
  ]);
});

test("a view and a rate keep the meaning that they have in the formula", async () => {
  const form = await load('A1:G9, "annual_sharpe(0)", , , , "risk_free", 2%, "views", "Oak = 1%"');
  expect([form.goal, form.objective.parameter, form.views]).toEqual([
    "custom",
    "0%",
    [{ text: "Oak = 1%", confidence: "", yearly: false }],
  ]);
  const yearly = await load('A1:G9, "annual_sharpe", , , , "risk_free", 2%, "views", "Oak = 7% a year"');
  expect([yearly.goal, yearly.views]).toEqual(["sharpe", [{ text: "Oak = 7%", confidence: "", yearly: true }]]);
});
