import type { Page } from "playwright-core";
import { startBrowser, type BrowserSession } from "../../support/browser";
import { sampleTable, simulatedReturns } from "./sample";
import { calculate, enter, openExcel } from "./stand-in";

let browser: BrowserSession;
let page: Page;

const VALUE = '=PORTOPT.VALUE(A1:D121, "cvar")';
const requests = () => page.evaluate(() => host.requests.splice(0).length);

/** The results where blanks arrive as 0, which must be those where they arrive as null. */
async function onDesktop(...formulas: string[]) {
  await page.evaluate(() => void (host.calculation.blank = null));
  const expected = await calculate(page, ...formulas);
  await page.evaluate(() => void (host.calculation.blank = 0));
  const results = await calculate(page, ...formulas);
  expect(results).toEqual(expected);
  return results;
}

beforeAll(async () => void (browser = await startBrowser("dist/excel")));
afterAll(() => browser.close());
beforeEach(async () => {
  page = await openExcel(browser, { hidden: true });
  await enter(page, "A1", sampleTable());
});
afterEach(async () => {
  await page.context().close();
  expect(browser.errors.splice(0)).toEqual([]);
});

test("one blank return is a gap, and one typed 0 is a return", async () => {
  await enter(page, "C50", [[""]]);
  const [gap, dropped] = await onDesktop(VALUE, '=PORTOPT.VALUE(A1:D121, "cvar", , , , "missing", "drop")');
  expect(gap).toMatchObject({ succeeded: false, grid: [[{ message: expect.stringContaining("Property") }]] });
  expect(dropped.succeeded).toBe(true);
  await enter(page, "C50", [[0]]);
  expect((await calculate(page, VALUE))[0].succeeded).toBe(true);
});

test("a long run of zeros is accepted once Excel confirms that they were typed", async () => {
  await enter(page, "B2", new Array(60).fill([0]));
  expect((await calculate(page, VALUE))[0].succeeded).toBe(true);
  await page.evaluate(() => void (host.calculation.arrangeAddresses = () => null));
  expect((await calculate(page, VALUE))[0].succeeded).toBe(false);
});

test("a range past the data, even of whole columns, gives the same answer", async () => {
  const [exact, ...loose] = await calculate(
    page,
    VALUE,
    VALUE.replace("D121", "F500"),
    VALUE.replace("A1:D121", "A:D"),
  );
  expect(exact.succeeded).toBe(true);
  expect(loose).toEqual([exact, exact]);
});

test.each([
  ["in one list", "[...fixed, ...options]"],
  ["with the options nested", "[...fixed, options]"],
])("empty parameter, limit and option cells are not 0, given addresses %s", async (_, layout) => {
  await page.evaluate(`void (host.calculation.arrangeAddresses = (fixed, options) => ${layout})`);
  const formulas = [
    '=PORTOPT.VALUE(A1:D121, "ce_quad", F1)',
    '=PORTOPT.VALUE(A1:D121, "stdev", , "mean", F1)',
    '=PORTOPT.VALUE(A1:D121, "mean", , , , "holdings", {0.25,0.25,0.25,0.25}, "max_turnover", F1)',
  ];
  const blank = await onDesktop(...formulas);
  await enter(page, "F1", [[0]]);
  const zero = await calculate(page, ...formulas);
  zero.forEach((result, index) => {
    expect(result.succeeded).toBe(true);
    expect(result).not.toEqual(blank[index]);
  });
});

test("an empty parameter cell is found where the options share one address", async () => {
  await page.evaluate(() => void (host.calculation.arrangeAddresses = (fixed) => [...fixed, ""]));
  const [result] = await onDesktop('=PORTOPT.VALUE(A1:D121, "ce_quad", F1, , , "max_weight", 0.5)');
  expect(result.succeeded).toBe(true);
});

test("an address out of place never blanks a real 0", async () => {
  await enter(page, "F1", [["ce_quad"]]);
  const formula = "=PORTOPT.VALUE(A1:D121, F1, 0, G1)";
  const [expected] = await calculate(page, '=PORTOPT.VALUE(A1:D121, "ce_quad", 0)');
  await page.evaluate(() => {
    host.calculation.blank = null;
    host.calculation.arrangeAddresses = (fixed) => fixed.filter(Boolean);
  });
  expect(await calculate(page, formula)).toEqual([expected]);
});

test("a sheet's name is understood with or without quotes, and a large range is asked about in parts", async () => {
  await page.evaluate(() => void host.book.addSheet("Bob's data!"));
  const rows = simulatedReturns(3000, 40);
  rows[2990][38] = null;
  await enter(page, "'Bob''s data!'!B2", rows);
  await page.evaluate(() => void (host.payloadLimit = 600_000));
  const formula = `=PORTOPT.VALUE('Bob''s data!'!B2:AO3001, "mean")`;
  const [gap] = await onDesktop(formula);
  expect(gap.succeeded).toBe(false);
  await page.evaluate(() => void (host.calculation.arrangeAddresses = () => ["Bob's data!!B2:AO3001"]));
  expect(await calculate(page, formula)).toEqual([gap]);
  expect(await page.evaluate(() => host.oversized)).toBe(0);
});

test("Excel is asked nothing without a zero, and once for a batch of calls", async () => {
  await calculate(page, VALUE);
  await requests();
  await calculate(page, VALUE);
  expect(await requests()).toBe(0);
  await enter(page, "C50", [[0]]);
  await calculate(page, VALUE);
  const single = await requests();
  await calculate(page, VALUE, VALUE.replace("VALUE", "WEIGHTS"), VALUE.replace("VALUE", "DUAL"));
  expect([single > 0, await requests()]).toEqual([true, single]);
});

test("Excel is not asked about a parameter whose blank means 0 too", async () => {
  await calculate(page, VALUE);
  await requests();
  const formulas = ["stdev", "Sharpe ratio"].map((measure) => `=PORTOPT.VALUE(A1:D121, "${measure}", F1)`);
  await onDesktop(...formulas);
  expect(await requests()).toBe(0);
});

test("on the web, where only required arguments keep their blanks, an empty option cell is not 0", async () => {
  await page.context().close();
  page = await openExcel(browser, { hidden: true, web: true });
  await page.evaluate(() => void Object.assign(host.calculation, { blank: null, zeroInOptional: true }));
  await enter(page, "A1", sampleTable());
  const [{ grid }] = await calculate(
    page,
    '=PORTOPT.WEIGHTS(A1:D121, "mean", , , , "holdings", {0.25,0.25,0.25,0.25}, "max_turnover", F1)',
  );
  // All in the asset with the highest mean. A cap of 0 would leave 25% in each.
  expect(grid).toEqual([[0], [0], [0], [1]]);
});

test("120 filled-down formulas take a few requests, and none counts a blank as 0%", async () => {
  const rows = simulatedReturns(180, 4);
  for (let row = 10; row < rows.length; row += 40) rows[row][2] = null;
  await enter(page, "F1", rows);
  await page.evaluate(() => void (host.latencyMs = 30));
  const formulas = Array.from(
    { length: 120 },
    (_, top) => `=PORTOPT.WEIGHTS(F${top + 1}:I${top + 60}, "variance", , , , "missing", "drop")`,
  );
  const results = await onDesktop(...formulas);
  expect(results.filter(({ succeeded }) => !succeeded)).toEqual([]);
  expect(await requests()).toBeLessThanOrEqual(3);
  expect(await page.evaluate(() => host.mostWaiting)).toBe(1);
});

test("if Excel never answers, a zero gives an error with the remedy, and recalculating asks again", async () => {
  await enter(page, "C50", [[0]]);
  await page.clock.install();
  await page.evaluate(() => void (host.hung = true));
  const pending = calculate(page, VALUE);
  for (const sent of [1, 2]) {
    await page.waitForFunction((sent) => host.requests.length === sent, sent);
    await page.clock.fastForward(16_000);
  }
  const message = expect.stringContaining('Ctrl+Alt+F9 to ask again, or write IF(A1:D121="","",A1:D121)');
  expect(await pending).toEqual([{ succeeded: false, grid: [[{ code: "#VALUE!", message }]] }]);
  await page.evaluate(() => void (host.hung = false));
  expect((await calculate(page, VALUE))[0].succeeded).toBe(true);
});

test("zeros from another workbook give an error, but an address may name this one", async () => {
  await enter(page, "C50", [[0]]);
  const from = async (address: string) => {
    await page.evaluate((address) => void (host.calculation.arrangeAddresses = () => [address]), address);
    return (await calculate(page, VALUE))[0];
  };
  expect((await from("[Fund.xlsx]Sheet1!A1:D121")).succeeded).toBe(true);
  expect((await from("'[Other book.xlsx]Sheet1'!A1:D121")).grid[0][0].message).toContain("another workbook's A1:D121");
});

test("the question waits while a cell is edited", async () => {
  await enter(page, "C50", [[""]]);
  await page.evaluate(() => {
    host.editing = true;
    setTimeout(() => (host.editing = false), 700);
  });
  expect((await calculate(page, VALUE))[0].grid[0][0].message).toContain("Property");
});
