import type { Page } from "playwright-core";
import { worksheet } from "../../../src/functions/functions";
import { signatures } from "../../../src/functions/signatures";
import { startBrowser, type BrowserSession } from "../../support/browser";
import { near } from "./near";
import { sampleTable, simulatedReturns } from "./sample";
import { calculate, enter, openExcel } from "./stand-in";

let browser: BrowserSession;
let page: Page;
const table = sampleTable();

async function open(prepare?) {
  page = await openExcel(browser, { hidden: true }, prepare);
  await enter(page, "A1", table);
}

beforeAll(async () => void (browser = await startBrowser("dist/excel")));
afterAll(() => browser.close());
afterEach(async () => {
  await page.context().close();
  expect([...browser.errors.splice(0), ...browser.blocked.splice(0)]).toEqual([]);
});

test("every function is registered and gives what the library gives", async () => {
  await open();
  const prices = [
    ["A", "B"],
    [100, 50],
    [110, 49],
    [99, 52],
  ];
  await enter(page, "F1", prices);
  const dated = [
    ["Date", "A", "B"],
    ["2021-11-30", 0.01, -0.02],
    ["2021-12-31", -0.03, 0.01],
    ["2022-01-31", 0.02, 0.04],
  ];
  await enter(page, "I1", dated);
  const problem = ['A1:D121, "entropic", 5, "stdev", 0.02', [table, "entropic", 5, "stdev", 0.02]];
  const given = ['A1:D121, {0.4,0.3,0.2,0.1}, "cvar", 0.9', [table, [[0.4, 0.3, 0.2, 0.1]], "cvar", 0.9]];
  const data = ["A1:D121", [table]];
  const backtest = ['A1:D121, "variance", , , , "window", 110', [table, "variance", null, null, null, "window", 110]];
  const calls = {
    "PORTOPT.BISECTION": ['A1:D121, "sharpe"', [table, "sharpe"]],
    "PORTOPT.RULES": [
      'A1:D121, "mean", , , , "constraints", {0,0,1,1,"<=",0.5}',
      [table, "mean", null, null, null, "constraints", [[0, 0, 1, 1, "<=", 0.5]]],
    ],
    "PORTOPT.RISK": given,
    "PORTOPT.CONTRIB": given,
    "PORTOPT.LIMITS": ['A1:D121, "mean", , "cvar"', [table, "mean", null, "cvar"]],
    "PORTOPT.FRONTIER": ['A1:D121, "mean", , "stdev", {0.016;0.02}', [table, "mean", null, "stdev", [[0.016], [0.02]]]],
    "PORTOPT.RETURNS": ["F1:G4", [prices]],
    "PORTOPT.MEASURES": ["", []],
    "PORTOPT.TRADES": ["{0.4;0.6}, {0.5;0.5}, 1000", [[[0.4], [0.6]], [[0.5], [0.5]], 1000]],
    "PORTOPT.STATS": ['A1:D121, "equal", "periods_per_year", 12', [table, "equal", "periods_per_year", 12]],
    "PORTOPT.ORDERS": [
      '{"Oak",0.4;"Elm",0.6}, {"Symbol","Quantity","Price";"Oak",100,10;"Elm",50,20}',
      [
        [
          ["Oak", 0.4],
          ["Elm", 0.6],
        ],
        [
          ["Symbol", "Quantity", "Price"],
          ["Oak", 100, 10],
          ["Elm", 50, 20],
        ],
      ],
    ],
    "PORTOPT.EXPOSURES": [
      'A1:D121, "equal", "groups", {"Bonds","Safe";"Gold","Real";"Property","Real";"Shares","Risky"}',
      [
        table,
        "equal",
        "groups",
        [
          ["Bonds", "Safe"],
          ["Gold", "Real"],
          ["Property", "Real"],
          ["Shares", "Risky"],
        ],
      ],
    ],
    "PORTOPT.STRESS": [
      'A1:D121, "equal", "stress", {"Crash","Shares = -20%"}',
      [table, "equal", "stress", [["Crash", "Shares = -20%"]]],
    ],
    "PORTOPT.ASSETS": data,
    "PORTOPT.COVARIANCE": data,
    "PORTOPT.HRP": data,
    "PORTOPT.BACKTEST": backtest,
    "PORTOPT.PATH": backtest,
    "PORTOPT.REBALANCES": backtest,
    "PORTOPT.YEARS": ['I1:K4, "equal"', [dated, "equal"]],
    "PORTOPT.PROJECT": ['A1:D121, "equal", 5, "periods_per_year", 12', [table, "equal", 5, "periods_per_year", 12]],
  };
  const results = await calculate(page, ...signatures.map(({ name }) => `=${name}(${(calls[name] ?? problem)[0]})`));
  for (const [index, { name }] of signatures.entries()) {
    const grid = near(await worksheet[name](...(calls[name] ?? problem)[1]));
    expect({ name, ...results[index] }).toEqual({ name, succeeded: true, grid });
  }
  expect(page.workers()).toHaveLength(1);
});

test("a formula spills, and follows the cell that holds its limit", async () => {
  await open();
  await enter(page, "F1", [[0.016], ['=PORTOPT.WEIGHTS(A1:D121, "mean", , "stdev", F1)']]);
  const weights = () => page.evaluate(() => host.cells("F2:F5").map(([{ value }]) => [value]));
  for (const limit of [0.016, 0.025]) {
    await enter(page, "F1", [[limit]]);
    const expected = await worksheet["PORTOPT.WEIGHTS"](table, "mean", null, "stdev", limit);
    await page.waitForFunction((last) => Math.abs(host.cells("F5")[0][0].value - last) < 1e-6, expected[3][0]);
    expect(await weights()).toEqual(near(expected));
  }
});

test("omitted arguments take their defaults, in each form that Excel may send", async () => {
  await open();
  const expected = near(await worksheet["PORTOPT.VALUE"](table, "cvar", 0.95));
  const forms = [
    [table, [["cvar"]], null, null, null, []],
    [table, [["cvar"]], [[null]], [[null]], [[null]], null],
    [table, "cvar", null, null, null, [null]],
    [table, [["cvar"]]],
  ];
  const results = await page.evaluate(
    (forms) =>
      Promise.all(
        host.calculation.invoke(forms.map((args) => ["PORTOPT_VALUE", args, null, 5])).map(({ result }) => result),
      ),
    forms,
  );
  expect(results).toEqual(forms.map(() => ({ succeeded: true, grid: expected })));
});

test("bad input is #VALUE! and no solution is #N/A, with the reason, which PORTOPT also spills", async () => {
  await open();
  const [misspelt, tooTight, report] = await calculate(
    page,
    '=PORTOPT.WEIGHTS(A1:D121, "entropik")',
    '=PORTOPT.WEIGHTS(A1:D121, "mean", , "stdev", 0.0001)',
    '=PORTOPT(A1:D121, "mean", , "stdev", 0.0001)',
  );
  expect(misspelt).toEqual({
    succeeded: false,
    grid: [[{ code: "#VALUE!", message: expect.stringContaining("entropic") }]],
  });
  expect(tooTight).toEqual({ succeeded: false, grid: [[{ code: "#N/A", message: expect.stringContaining("stdev") }]] });
  const [[error]] = tooTight.grid;
  expect(report).toEqual({ succeeded: true, grid: [[error, error.message]] });
});

test("an error cell is named in the message, in both shapes that Excel has for it", async () => {
  await open();
  await enter(page, "B7", [["#DIV/0!"]]);
  const [instance] = await calculate(page, '=PORTOPT.VALUE(A1:D121, "cvar")');
  expect(instance.grid[0][0].message).toMatch(/Gold.*#DIV\/0!|#DIV\/0!.*Gold/);

  const withRichCell = (rich) =>
    page.evaluate((rich) => {
      const [id, args] = host.calculation.prepare('=PORTOPT.VALUE(A1:D121, "cvar")', "Sheet1");
      args[0][6][1] = { value: JSON.stringify(rich) };
      return host.calculation.invoke([[id, args, null, 9]])[0].result;
    }, rich);
  expect(await withRichCell({ type: "Error", basicValue: "#DIV/0!" })).toEqual(instance);
  const formatted = await withRichCell({ type: "Double", basicValue: table[6][1], numberFormat: "0%" });
  expect(formatted.grid).toEqual(near(await worksheet["PORTOPT.VALUE"](table, "cvar")));
});

test("a header of Stocks cells names the assets", async () => {
  await open();
  const [expected] = await calculate(page, '=PORTOPT(A1:D121, "cvar")');
  await page.evaluate((names) => host.enterStocks("A1:D1", [names]), table[0]);
  expect(await calculate(page, '=PORTOPT(A1:D121, "cvar")')).toEqual([expected]);
  expect(expected.grid[0][0]).toBe("Bonds");
});

test("a 1904 workbook's dates are the days that they show", async () => {
  page = await openExcel(browser, { hidden: true, date1904: true });
  // Every day from 1 January 2024, which such a workbook counts as 43,830.
  const dated = table.map((row, index) => [index === 0 ? "Date" : 43_829 + index, ...row]);
  await enter(page, "A1", dated);
  const results = await calculate(
    page,
    '=PORTOPT.VALUE(A1:E121, "stdev", , , , "from", "2024-02-01")',
    '=PORTOPT.VALUE(A1:E121, "stdev", , , , "from", A33)',
  );
  const grid = near(await worksheet["PORTOPT.VALUE"]([table[0], ...table.slice(32)], "stdev"));
  expect(results).toEqual([
    { succeeded: true, grid },
    { succeeded: true, grid },
  ]);

  const [returns, path] = await calculate(
    page,
    '=PORTOPT.RETURNS(A1:E121, "input", "returns")',
    '=PORTOPT.PATH(A1:E121, "equal", , , , "window", 119)',
  );
  for (const { grid } of [returns, path]) expect([43_949, "2024-04-29"]).toContain(grid.at(-1)[0]);
});

describe("the date system", () => {
  const FROM = '=PORTOPT.VALUE(A1:E121, "stdev", , , , "from", "2024-02-01")';
  const expected = async () => near(await worksheet["PORTOPT.VALUE"]([table[0], ...table.slice(32)], "stdev"));
  const formatDates = () =>
    page.evaluate(() => host.cells("A2:A121").forEach(([cell]) => (cell.numberFormat = "yyyy-mm-dd")));
  async function openDated(options) {
    page = await openExcel(browser, { hidden: true, ...options });
    const before = options.date1904 ? 43_829 : 45_291;
    await enter(
      page,
      "A1",
      table.map((row, index) => [index === 0 ? "Date" : before + index, ...row]),
    );
  }

  test.each([false, true])("is read off a date's cell, which keeps the undo history (1904: %s)", async (date1904) => {
    await openDated({ date1904 });
    await formatDates();
    expect(await page.evaluate(() => host.requests)).toEqual([]);
    expect((await calculate(page, FROM))[0].grid).toEqual(await expected());
    expect(await page.evaluate(() => host.undo.steps)).toEqual(["user"]);
  });

  test("is never guessed when Excel refuses to say", async () => {
    await openDated({ date1904: true, readOnly: true });
    expect((await calculate(page, FROM))[0].grid[0][0].message).toContain("1900 or 1904");
    await formatDates();
    expect((await calculate(page, FROM))[0].grid).toEqual(await expected());
  });
});

test("a result too large for Excel to deliver is refused, rather than left busy", async () => {
  await open();
  const result = await page.evaluate(() => {
    const prices = Array.from({ length: 3000 }, (_, row) =>
      Array.from({ length: 100 }, (_, asset) => 100 + Math.sin(row + asset)),
    );
    return host.calculation.invoke([["PORTOPT_RETURNS", [prices, []], null, 5]])[0].result;
  });
  expect(result).toMatchObject({ succeeded: false, grid: [[{ code: "#VALUE!" }]] });
  expect(await page.evaluate(() => host.oversized)).toBe(0);
});

test.each([
  '=PORTOPT.FRONTIER(F1:AS6000, "sortino", , "cdar", 200)',
  '=PORTOPT.BACKTEST(F1:AS6000, "cdar", , , , "window", 3000)',
])("cancelling %s ends its worker, and the cell behind it still gets its answer", async (formula) => {
  await open();
  await enter(page, "F1", simulatedReturns(6000, 40));
  await calculate(page, "=PORTOPT.MEASURES()");
  const ended = page.workers()[0].waitForEvent("close");
  const [cancelled, other] = await page.evaluate((formula) => {
    const calls = host.calculation.start([formula, '=PORTOPT.VALUE(A1:D121, "cvar")']);
    setTimeout(() => host.calculation.cancel(calls[0].id));
    return Promise.all(calls.map(({ result }) => result));
  }, formula);
  await ended;
  expect(cancelled.grid).toEqual([[{ code: "#N/A", message: "The calculation was cancelled." }]]);
  expect(other.grid).toEqual(near(await worksheet["PORTOPT.VALUE"](table, "cvar")));
});

test("a solver that cannot be fetched is an error, and recalculating recovers", async () => {
  await open((page) => page.context().route("**/solver.*.js", (route) => route.abort(), { times: 1 }));
  const formula = '=PORTOPT(A1:D121, "cvar")';
  const [failed] = await calculate(page, formula);
  expect(failed.grid).toEqual([
    [expect.objectContaining({ code: "#VALUE!" }), expect.stringContaining("could not load")],
  ]);
  const [recovered] = await calculate(page, formula);
  expect(recovered.grid).toContainEqual(["Status", "optimal"]);
});

test("the worker runs the SIMD kernels", async () => {
  await open();
  await calculate(page, "=PORTOPT.MEASURES()");
  const [worker] = page.workers();
  const kind = await worker.evaluate(
    () =>
      new Promise((resolve) => {
        self.postMessage = ({ value }) => resolve(value);
        self.dispatchEvent(new MessageEvent("message", { data: { task: "kernelKind", args: [] } }));
      }),
  );
  expect(kind).toBe("simd");
});
