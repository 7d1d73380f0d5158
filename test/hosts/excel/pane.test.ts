import type { Page } from "playwright-core";
import { startBrowser, type BrowserSession } from "../../support/browser";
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
const cellsOf = (sheet: number) => page.evaluate((sheet) => [...host.book.sheets[sheet].cells.values()], sheet);

async function useTable() {
  await enter(page, "A1", priceTable());
  await page.evaluate(() => host.select("B5"));
  await button("Use selection").click();
  await page.getByText(/^Optimal: /).waitFor();
}

beforeAll(async () => void (browser = await startBrowser("dist/excel")));
afterAll(() => browser.close());
afterEach(async () => {
  await page.context().close();
  expect([...browser.errors.splice(0), ...browser.blocked.splice(0)]).toEqual([]);
});

test("select, choose, insert, share, and find the form again after reopening", async () => {
  page = await openExcel(browser);
  await useTable();
  expect(await page.getByLabel("Data range").inputValue()).toBe("Sheet1!A1:E62");
  const data = await page.evaluate(() => host.cells("A1:E62"));
  await page.getByLabel("Objective: M").selectOption("entropic");
  await page.locator(".footer", { hasText: /Optimal: .*Entropic/ }).waitFor();

  await button("Insert formula").click();
  await page.waitForFunction(() => [...host.book.sheets[0].cells.values()].some(({ value }) => value === "optimal"));
  const inserted = await cellsOf(0);
  expect(inserted.flatMap(({ formula }) => formula ?? [])).toEqual([expect.stringMatching(/^=PORTOPT\(/)]);
  expect(await page.evaluate(() => host.cells("A1:E62"))).toEqual(data);
  const spilled = inserted.filter(({ parent }) => parent !== undefined);
  const weights = spilled.filter(({ value }) => typeof value === "number").slice(0, NAMES.length);
  expect(weights.reduce((sum, { value }) => sum + value, 0)).toBeCloseTo(1, 12);
  for (const { numberFormat } of weights) expect(numberFormat).toContain("%");
  // One worker for the cells and one for the pane.
  expect(page.workers()).toHaveLength(2);

  await button("Share").click();
  await page.locator(".footer").getByText(/audit/i).waitFor();
  const [report, audit] = [await cellsOf(1), await cellsOf(2)];
  expect(report.filter(({ formula }) => formula)).toEqual([]);
  expect(report.map(({ value }) => value)).toEqual(expect.arrayContaining(NAMES));
  expect(audit.map(({ value }) => value)).toEqual(expect.arrayContaining(["Verdict", ...NAMES]));
  expect(audit.filter(({ formula }) => formula?.includes("VERIFIED"))).not.toEqual([]);

  await page.waitForFunction(() => Object.values(host.book.settings).join().includes("entropic"));
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await expect(page.getByLabel("Objective: M").inputValue()).resolves.toBe("entropic");
});

test("a formula that is selected loads into the form, and can be entered again", async () => {
  page = await openExcel(browser);
  await enter(page, "A1", priceTable());
  await enter(page, "G1", [['=PORTOPT(A1:E62, "cvar", 0.9, , , "input", "prices")']]);
  await page.waitForFunction(() => host.cells("H2")[0][0].value !== undefined);
  await page.evaluate(() => host.select("H2"));
  await page.getByText("Showing the formula at Sheet1!G1").waitFor();
  expect(await page.getByLabel("Objective: M").inputValue()).toBe("cvar");

  await page.evaluate(() => host.book.sheets[0].spill(6, [[{ code: "#NAME?" }]]));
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
  await page.getByText("Renamed").first().waitFor();
});

test.each([
  [true, "dark"],
  [false, "light"],
])("the pane follows Office's theme rather than the system's (dark: %s)", async (dark, theme) => {
  page = await openExcel(browser, { dark }, (page) => page.emulateMedia({ colorScheme: dark ? "light" : "dark" }));
  expect(await page.locator(".portopt").getAttribute("data-theme")).toBe(theme);
});

test("the page says why it is empty outside Excel, and when its scripts do not arrive", async () => {
  page = await openExcel(browser, {}, (page) => page.route("**/pane.*.js", (route) => route.abort()));
  await expect(page.getByRole("alert").innerText()).resolves.toContain("could not load");
  await page.context().close();

  page = await browser.newPage();
  await page.goto(`${browser.origin}/taskpane.html`);
  await page.getByRole("link", { name: "how to add it" }).click();
  await page.getByRole("heading", { name: "PORTOPT.FRONTIER" }).waitFor();
});
