// Drives the add-in's Workbook in the stand-in for Excel.
import type { Page } from "playwright-core";
import { parseAddress } from "../../../src/workbook/address";
import { startBrowser, type BrowserSession } from "../../support/browser";
import { bundle, openExcel } from "./stand-in";
import type { HostOptions } from "./stand-in/host";

let browser: BrowserSession;
export let page: Page;

export const area = (address: string) => parseAddress(address, "Sheet1");
export const place = (address: string) => ({
  sheet: area(address).sheet,
  row: area(address).row,
  column: area(address).column,
});
export const cells = (address: string) => page.evaluate((address) => host.cells(address), address);

/** The adapter in the page. Large values cross far faster as JSON than through Playwright. */
export const workbook = new Proxy({} as Record<string, (...args: unknown[]) => Promise<unknown>>, {
  get:
    (_, method: string) =>
    async (...args) => {
      const text = await page.evaluate(
        async ([method, args]) => JSON.stringify(await adapter.excelWorkbook[method](...JSON.parse(args))),
        [method, JSON.stringify(args)],
      );
      return text === undefined ? undefined : JSON.parse(text);
    },
});

const addAdapter = () => page.addScriptTag({ content: bundle("src/hosts/excel/workbook/index.ts", "adapter") });

export async function open(options: HostOptions = {}): Promise<void> {
  page = await openExcel(browser, { hidden: true, ...options });
  await addAdapter();
}

/** Closes the workbook and opens it again. Only its settings are kept. */
export async function reopen(): Promise<void> {
  // Office.js keeps a copy of the settings for as long as the workbook is open.
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await page.waitForFunction(() => host.ready);
  await addAdapter();
}

beforeAll(async () => void (browser = await startBrowser("dist/excel")));
afterAll(() => browser.close());
afterEach(async () => {
  await page.context().close();
  expect([...browser.errors.splice(0), ...browser.blocked.splice(0)]).toEqual([]);
});
