import type { Page } from "playwright-core";
import { startBrowser, type BrowserSession } from "../../support/browser";
import { sampleTable } from "./sample";
import { enter, openExcel } from "./stand-in";
import type { HostOptions } from "./stand-in/host";

let browser: BrowserSession;
let page: Page;

const button = (name: string) => page.getByRole("button", { name, exact: true });
const sheets = () => page.evaluate(() => host.book.sheets.map(({ name }) => name));

async function open(options: HostOptions = {}, prepare?) {
  page = await openExcel(browser, { api: "1.20", ...options }, prepare);
  await button("More").click();
  await page.getByText("Check this installation").click();
}

/** The verdict of each line that did not pass, by its name. Each must come with a remedy. */
async function check(): Promise<Record<string, string>> {
  await button("Run the check").click();
  await button("Run it again").waitFor({ timeout: 120_000 });
  const lines = await page
    .locator(".installation li")
    .evaluateAll((items) => items.map(({ children }) => [...children].map(({ textContent }) => textContent)));
  expect(lines.filter(([, verdict, , remedy]) => /Failed|Limited/.test(verdict) && !remedy)).toEqual([]);
  return Object.fromEntries(lines.filter(([, verdict]) => verdict !== "Passed"));
}

const AFTER_ANSWER = [
  "Spills",
  "Spilled cells and the pane's Undo",
  "Skipped arguments",
  "Blank cells",
  "Error cells",
  "Blank options",
  "Recalculation",
  "The largest range",
];
const notTried = (...names: string[]) => Object.fromEntries(names.map((name) => [name, "Not tried"]));
const NO_FORMULAS = { "The name PORTOPT": "Failed", ...notTried("A known answer", ...AFTER_ANSWER) };

beforeAll(async () => void (browser = await startBrowser("dist/excel")));
afterAll(() => browser.close());
afterEach(async () => {
  await page.context().close();
  expect([...browser.errors.splice(0), ...browser.blocked.splice(0)]).toEqual([]);
});

test("a sound Excel passes, the workbook is as it was, and the copy has versions and none of the user's data", async () => {
  await open({ url: "https://files.example/Secret.xlsx" }, (page) =>
    page.context().grantPermissions(["clipboard-read", "clipboard-write"]),
  );
  await page.evaluate(() => ["Secret", "PortOpt check"].forEach((name) => host.book.addSheet(name)));
  await enter(page, "Secret!A1", sampleTable());
  await enter(page, "Secret!F1", [['=PORTOPT.VALUE(A1:D121, "cvar")']]);
  await page.waitForFunction(() => typeof host.cells("Secret!F1")[0][0].value === "number");
  const state = () =>
    page.evaluate(() =>
      JSON.stringify([{ ...host.book, reportsCalculation: true }, host.cells("Secret!A1:F121"), [...host.book.names]]),
    );
  const before = await state();
  expect(await check()).toEqual({});
  expect(await state()).toEqual(before);

  await button("Copy the results").click();
  await page.getByText("Copied").waitFor();
  const text = await page.evaluate(() => navigator.clipboard.readText());
  expect(text).toMatch(/^PortOpt \d.*15 passed\nExcel 16\S* on PC.*\nExcelApi 1\.20, CustomFunctionsRuntime 1\.3/);
  expect(text).toContain("Passed: Blank cells. They arrive as 0.");
  expect(text).not.toMatch(/Secret|Bonds|files\.example/);
});

test.each([
  ["the bare name is unknown", () => (host.calculation.beforeCall = () => ({ code: "#NAME?" })), NO_FORMULAS],
  ["a cell stays busy", () => (host.calculation.afterCall = () => [[{ code: "#BUSY!" }]]), NO_FORMULAS],
  [
    "numbers are rounded on the way",
    () =>
      (host.calculation.afterCall = (grid) =>
        grid.map((row) => row.map((cell) => (cell > 0 ? Math.ceil(cell) : cell)))),
    { "A known answer": "Failed", ...notTried(...AFTER_ANSWER) },
  ],
  ["nothing spills", () => (host.calculation.afterCall = ([[first]]) => [[first]]), { Spills: "Failed" }],
  ["skipped arguments arrive as 0", () => (host.calculation.skipped = [[0]]), { "Skipped arguments": "Failed" }],
  [
    "blanks are 0 and there are no addresses",
    () => (host.calculation.arrangeAddresses = () => null),
    { "Blank cells": "Failed", "Blank options": "Failed" },
  ],
  [
    "options have no addresses",
    () => (host.calculation.arrangeAddresses = (fixed) => [...fixed, ""]),
    { "Blank options": "Failed" },
  ],
  [
    "error cells are kept from the function",
    () => (host.calculation.beforeCall = ([data]) => data.flat().find((cell) => cell?.code)),
    { "Error cells": "Failed" },
  ],
  [
    "over 10,000 cells are refused",
    () => (host.calculation.beforeCall = ([data]) => (data.flat().length > 10_000 ? { code: "#CALC!" } : undefined)),
    { "The largest range": "Limited" },
  ],
  [
    "a long range is cut short",
    () => (host.calculation.beforeCall = ([data]) => void data.splice(1000)),
    { "The largest range": "Failed" },
  ],
  ["calculation is manual", () => (host.book.calculationMode = "Manual"), { Recalculation: "Limited" }],
  [
    "charts are refused",
    () => (host.refusals["Charts.Add"] = "GeneralException"),
    { "Charts and the pane's Undo": "Failed" },
  ],
  ["names stay where they were", () => (host.book.moveNames = () => {}), { "Ranges that follow edits": "Failed" }],
  [
    "no sheet can be added",
    () => (host.refusals["Worksheets.Add"] = "AccessDenied"),
    { "The scratch sheet": "Failed" },
  ],
  ["a cell is being edited", () => (host.editing = true), { "The scratch sheet": "Failed" }],
])("it is caught when %s", async (_, misbehave, expected) => {
  await open();
  await page.evaluate(misbehave);
  expect(await check()).toEqual(expected);
  expect(await sheets()).toEqual(["Sheet1"]);
});

test.each([
  ["an Excel without undo for add-ins", { api: "1.12" }, 0, { "Excel's Undo": "Limited" }],
  ["a web whose blanks are null", { web: true }, null, {}],
  ["a web whose blanks are 0", { web: true }, 0, {}],
])("it tells of %s", async (_, options, blank, expected) => {
  await open(options);
  await page.evaluate((blank) => void (host.calculation.blank = blank), blank);
  expect(await check()).toEqual(expected);
});

test("it is caught when the worker cannot load", async () => {
  await open({}, (page) => page.context().route("**/solver.*.js", (route) => route.abort()));
  expect(await check()).toEqual({ "The solver's worker": "Failed", ...notTried("SIMD"), ...NO_FORMULAS });
});

test("without SIMD it says so, and the answers are the same", async () => {
  const withoutSimd = async (route) =>
    route.fulfill({
      contentType: "text/javascript",
      body: `delete self.WebAssembly;${await (await route.fetch()).text()}`,
    });
  await open({}, (page) => page.context().route("**/solver.*.js", withoutSimd));
  expect(await check()).toEqual({ SIMD: "Limited" });
});

test("a sheet that cannot be removed is named, and results that cannot be copied are shown selected", async () => {
  await open();
  await page.evaluate(() => {
    host.refusals["Worksheets.Delete"] = "AccessDenied";
    navigator.clipboard.writeText = () => Promise.reject(new Error("Not allowed"));
  });
  expect(await check()).toEqual({ "The scratch sheet": "Failed" });
  await button("Copy the results").click();
  await page.waitForFunction(() => String(getSelection()).includes("Delete the sheet “PortOpt check” by hand"));
});

test("leaving stops the check, and still removes its sheet", async () => {
  await open();
  await button("Run the check").click();
  await page.getByText("The name PORTOPT").waitFor();
  await button("Back").click();
  await page.waitForFunction(() => host.book.sheets.length === 1);
  expect(await page.evaluate(() => host.requests.join())).not.toContain("BA1:BT");
});
