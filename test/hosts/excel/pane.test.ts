import type { Page } from "playwright-core";
import { startBrowser, type BrowserSession } from "../../support/browser";
import { headline, solved } from "../../taskpane/support";
import { simulatedReturns } from "./sample";
import { calculate, enter, openExcel } from "./stand-in";

const NAMES = ["Bonds", "=1+1", "<img src=x>", "Shares"];

let browser: BrowserSession;
let page: Page;

/** Simulated monthly prices under names that must stay text, in A1:E62. */
function priceTable() {
  const levels = NAMES.map(() => 100);
  const rows = simulatedReturns(61, NAMES.length).map((returns, month) => [
    `'${new Date(Date.UTC(2019, month + 1, 0)).toISOString().slice(0, 10)}`,
    ...returns.map((change, asset) => (levels[asset] *= 1 + change)),
  ]);
  return [["Date", ...NAMES.map((name) => `'${name}`)], ...rows];
}

const button = (name: string) => page.getByRole("button", { name, exact: true });
const cellsOf = (name: string) => page.evaluate((name) => [...host.book.sheet(name).cells.values()], name);
const sheets = () => page.evaluate(() => host.book.sheets.map(({ name }) => name));
const goal = (name: string) => page.getByRole("radio", { name });
const data = () => page.getByRole("textbox", { name: "Data", exact: true });

async function useTable() {
  await enter(page, "A1", priceTable());
  await page.evaluate(() => host.select("B5"));
  await button("Use selection").click();
  await solved(page);
}

/** Waits until every function in the workbook has its result. */
const calculated = () =>
  page.waitForFunction(
    () =>
      host.calculation.pending.size === 0 &&
      host.book.sheets.every(({ cells }) =>
        [...cells.values()].every(
          ({ formula, value }) => !formula?.startsWith("=PORTOPT") || typeof value === "string",
        ),
      ),
  );

async function insert(...tables: string[]) {
  await button("Insert…").click();
  for (const table of tables) await page.getByRole("checkbox", { name: table, exact: true }).check();
  await button("Insert").click();
  await page.getByText("Inserted at Portfolio!A1.").waitFor();
  await calculated();
}

beforeAll(async () => void (browser = await startBrowser("dist/excel")));
afterAll(() => browser.close());
afterEach(async () => {
  await page.context().close();
  expect([...browser.errors.splice(0), ...browser.blocked.splice(0)]).toEqual([]);
});

test("select, insert live tables with charts, share, and find the form again after reopening", async () => {
  page = await openExcel(browser);
  await useTable();
  expect(await data().inputValue()).toBe("Sheet1!A1:E62");
  const before = await page.evaluate(() => host.cells("A1:E62"));
  await goal("Least risk").check();
  await solved(page);

  await insert("Frontier", "Backtest");
  const inserted = await cellsOf("Portfolio");
  const functions = inserted.flatMap(({ formula }) => formula?.match(/PORTOPT[\w.]*(?=\()/g) ?? []);
  expect(functions).toEqual(expect.arrayContaining(["PORTOPT", "PORTOPT.STATS", "PORTOPT.FRONTIER", "PORTOPT.PATH"]));
  expect(inserted.map(({ value }) => value)).toEqual(expect.arrayContaining(["optimal", ...NAMES]));
  expect(await page.evaluate(() => host.book.sheet("Portfolio").charts.map(({ type }) => type))).toEqual(
    expect.arrayContaining(["ColumnClustered", "XYScatterLinesNoMarkers", "Line"]),
  );
  expect(await page.evaluate(() => host.cells("A1:E62"))).toEqual(before);
  // One worker for the cells and one for the pane.
  expect(page.workers()).toHaveLength(2);

  await button("Insert…").click();
  await button("Add report and audit").click();
  await page.getByText("They need no add-in").waitFor();
  const [report, audit] = await Promise.all((await sheets()).slice(2).map(cellsOf));
  expect(report.flatMap(({ formula }) => formula ?? [])).toEqual(['=IFERROR(Audit!$B$2,"FAILED")']);
  expect(report.map(({ value }) => value)).toEqual(expect.arrayContaining(NAMES));
  expect(audit.filter(({ formula }) => formula?.includes("VERIFIED"))).not.toEqual([]);

  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await page.getByRole("radio", { name: "Least risk", checked: true }).waitFor({ state: "attached" });
});

test("the pane's Undo takes back an insertion and an update, which is the last step of Excel's history", async () => {
  page = await openExcel(browser, { api: "1.20" });
  await useTable();
  await insert();
  await button("Undo").click();
  await page.getByText("The insertion was undone.").waitFor();
  expect(await sheets()).toEqual(["Sheet1"]);

  await insert();
  const entries = async () =>
    (await cellsOf("Portfolio")).flatMap(({ formula, value }) => formula ?? value ?? []).sort();
  const first = await entries();
  await page.getByRole("tab", { name: "Setup" }).click();
  await goal("Least risk").check();
  await solved(page);
  await button("Update…").click();
  await page.evaluate(() => void (host.undo.steps = ["user"]));
  await button("Update Portfolio!A1").click();
  await page.getByText("Updated the block").waitFor();
  await calculated();
  expect(await entries()).not.toEqual(first);
  expect(await page.evaluate(() => [host.undo.steps[0], host.undo.steps.at(-1)])).toEqual(["user", "group"]);
  await button("Undo").click();
  await page.getByText("The insertion was undone.").waitFor();
  await calculated();
  expect(await entries()).toEqual(first);
});

/** How many requests an action takes, with all that follows from it. */
async function roundTrips(action: () => Promise<unknown>): Promise<number> {
  const sent = () => page.evaluate(() => host.requests.length);
  async function settled(): Promise<number> {
    for (let before = await sent(); ; before = await sent()) {
      await page.waitForTimeout(700);
      if ((await sent()) === before) return before;
    }
  }
  const before = await settled();
  await action();
  return (await settled()) - before;
}

test("an ordinary edit takes a few round trips, and one to the data is still seen", async () => {
  page = await openExcel(browser, { api: "1.20", url: "https://files.example/Fund.xlsx" });
  await useTable();
  await page.waitForTimeout(2500);
  const counts = { insert: await roundTrips(() => insert("Frontier", "Backtest")), unrelated: 0, data: 0 };
  await page.waitForTimeout(2500);
  counts.unrelated = await roundTrips(() => enter(page, "H1", [["mine"]]));
  const before = await headline(page);
  counts.data = await roundTrips(() => enter(page, "B62", [[300, 300, 300, 300]]));
  await solved(page);
  expect(await headline(page)).not.toEqual(before);
  expect(counts.unrelated).toBeLessThanOrEqual(2);
  // Each formula's new result is one more event, unless it comes soon after another.
  const live = (await cellsOf("Portfolio")).filter(({ formula }) => formula?.includes("PORTOPT")).length;
  expect(counts.data).toBeLessThanOrEqual(3 * live);
  expect(counts.insert).toBeLessThanOrEqual(100);
});

test("the welcome screen adds sample data on a sheet of its own, and links to the manual", async () => {
  page = await openExcel(browser);
  await enter(page, "A1", [["mine"]]);
  expect(await page.getByRole("link", { name: "Read the manual" }).getAttribute("href")).toBe("manual/index.html");
  await button("Try it with sample data").click();
  await solved(page);
  expect([await sheets(), await cellsOf("Sheet1")]).toEqual([["Sheet1", "Simulated prices"], [{ value: "mine" }]]);
  expect(await data().inputValue()).toBe("'Simulated prices'!A1:I122");
  await page.getByText(/8 assets, 12\d monthly price/).waitFor();
});

test("closing the pane stores its form, where that keeps the undo history", async () => {
  page = await openExcel(browser, { api: "1.20", url: "https://files.example/Fund.xlsx" });
  await useTable();
  await goal("Risk parity").check();
  await page.waitForFunction(() =>
    Object.entries(localStorage).some(([key, text]) => key.includes("Fund") && text.includes("parity")),
  );
  await page.mouse.move(-1, -1);
  await page.evaluate(() => host.showPane(false));
  await page.waitForFunction(() => host.book.settings["PortOpt.settings"]?.includes("parity"));
});

test("the form follows an inserted row, a renamed sheet and recalculated prices", async () => {
  page = await openExcel(browser);
  await useTable();
  const shows = (address: string) =>
    page.waitForFunction(
      (address) => [...document.querySelectorAll("input")].some(({ value }) => value === address),
      address,
    );
  await page.waitForFunction(() => host.book.names.size > 0);
  await page.evaluate(() => host.book.insertRows(host.area("1:1")));
  await shows("Sheet1!A2:E63");
  await page.evaluate(() => host.book.renameSheet("Sheet1", "My prices"));
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await shows("'My prices'!A2:E63");
  await solved(page);
  const before = await headline(page);
  await page.evaluate(() => host.recalculate("'My prices'!B63:E63", [[300, 300, 300, 300]]));
  await page.waitForFunction((before) => (document.querySelector(".figures")?.innerText ?? before) !== before, before);
});

test("changing the form leaves the undo history of an Excel before API 1.20", async () => {
  page = await openExcel(browser, { url: "https://files.example/Fund.xlsx" });
  await useTable();
  await page.waitForFunction(() => host.book.names.size > 0);
  // Longer than the moment in which a save still goes in with the binding.
  await page.waitForTimeout(2500);
  await enter(page, "H1", [["mine"]]);
  await goal("Risk parity").check();
  await page.waitForFunction(() =>
    Object.entries(localStorage).some(([key, text]) => key.includes("Fund") && text.includes("parity")),
  );
  expect(await page.evaluate(() => host.undo.steps)).toEqual(["user"]);
});

test("a formula that is selected loads into the form, and can be entered again", async () => {
  page = await openExcel(browser);
  await enter(page, "A1", priceTable());
  await enter(page, "G1", [['=PORTOPT(A1:E62, "cvar", 0.9, , , "input", "prices")']]);
  await calculated();
  await page.evaluate(() => host.select("H2"));
  await page.getByText(/formula at Sheet1!G1/).waitFor();
  await page.getByRole("radio", { name: "Least risk", checked: true }).waitFor({ state: "attached" });

  await page.evaluate(() => host.book.sheets[0].spill(6, [[{ code: "#NAME?" }]]));
  await button("More").click();
  await button("Re-enter formulas").click();
  await page.waitForFunction(() => host.cells("G1")[0][0].value === "Bonds");
});

test("a closed pane is not loaded, and does no work once it is closed again", async () => {
  const fetched: string[] = [];
  page = await openExcel(browser, { hidden: true }, async (page) =>
    page.on("request", (request) => fetched.push(request.url())),
  );
  expect(fetched.filter((url) => /solver\./.test(url))).toEqual([]);
  await calculate(page, "=PORTOPT.MEASURES()");
  expect(fetched.filter((url) => /\/pane\./.test(url))).toEqual([]);

  await page.evaluate(() => host.showPane(true));
  await useTable();
  await page.mouse.move(-1, -1);
  await page.evaluate(() => host.showPane(false));
  await enter(page, "B1", [["Renamed"]]);
  // Longer than the pane's pause after an edit.
  await page.waitForTimeout(1000);
  expect(await page.getByText("Renamed").count()).toBe(0);
  await page.evaluate(() => host.showPane(true));
  await page.getByText("Renamed").first().waitFor({ state: "attached" });
});

test.each([
  [true, "dark"],
  [false, "light"],
])("the pane follows Office's theme rather than the system's (dark: %s)", async (dark, theme) => {
  page = await openExcel(browser, { dark }, (page) => page.emulateMedia({ colorScheme: dark ? "light" : "dark" }));
  expect(await page.locator(".portopt").getAttribute("data-theme")).toBe(theme);
});

test("the page says why it is empty outside Excel, in an old engine, and when its scripts do not arrive", async () => {
  page = await openExcel(browser, {}, (page) => page.route("**/pane.*.js", (route) => route.abort()));
  await expect(page.getByRole("alert").innerText()).resolves.toContain("could not load");
  await page.context().close();

  page = await openExcel(browser, {}, (page) => page.addInitScript(() => void (CSS.supports = () => false)));
  await expect(page.getByRole("alert").innerText()).resolves.toContain("too old");
  await page.context().close();

  page = await browser.newPage();
  await page.goto(`${browser.origin}/taskpane.html`);
  await page.getByRole("link", { name: "how to add it" }).click();
  await page.getByRole("heading", { name: "PORTOPT.FRONTIER" }).waitFor();
});
