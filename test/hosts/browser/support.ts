import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import type { FUniver } from "@univerjs/presets";
import { parseAddress } from "../../../src/workbook/address";
import type { Workbook } from "../../../src/workbook/workbook";
import type { BrowserSession } from "../../support/browser";

declare global {
  interface Window {
    portopt: { workbook: Workbook; api: FUniver; settled(): Promise<unknown> };
  }
}

type Value = string | number | boolean | null;

export const area = (address: string, sheet = "Paper") => parseAddress(address, sheet)!;

/** Waits until the sheet has started, calculated and saved. */
export async function settle(page: Page) {
  const started = () => {
    const failure = document.querySelector("#loading [role=alert]");
    if (failure) throw new Error(failure.textContent);
    return "portopt" in window;
  };
  await page.waitForFunction(started, undefined, { timeout: 120_000 });
  await page.evaluate(() => window.portopt.settled());
}

export async function openSheet(session: BrowserSession, options = {}, sheet = "Prices") {
  const page = await session.newPage({ viewport: { width: 1280, height: 760 }, ...options });
  await page.goto(`${session.origin}/#sheet=${sheet}`);
  await settle(page);
  return page;
}

/** The page's implementation of Workbook. */
export function workbookOf(page: Page) {
  const call = (method: string, args: unknown[]) =>
    page.evaluate(
      ({ method, args }) => Reflect.get(window.portopt.workbook, method).apply(window.portopt.workbook, args),
      { method, args },
    );
  return new Proxy({} as Workbook, {
    get:
      (_, method: string) =>
      (...args: unknown[]) =>
        call(method, args),
  });
}

export const read = (page: Page, address: string, sheet?: string) => workbookOf(page).read(area(address, sheet));

/** Text that starts with "=" is a formula here. */
export async function write(page: Page, address: string, rows: Value[][], sheet?: string) {
  const content = (value: Value) =>
    value === null ? null : String(value)[0] === "=" ? { formula: String(value) } : { value };
  await workbookOf(page).write(
    area(address, sheet),
    rows.map((row) => row.map(content)),
  );
  await settle(page);
}

/** Clicks a cell of the sheet in view with the mouse. */
export async function clickCell(page: Page, address: string) {
  const { x, y } = await page.evaluate((address) => {
    const sheet = window.portopt.api.getActiveWorkbook()!.getActiveSheet();
    const cell = sheet.getRange(address).getCell();
    const { sheetViewStartRow, sheetViewStartColumn, offsetX, offsetY } = sheet.getScrollState();
    const [first, corner] = [sheet.getRange(sheetViewStartRow, sheetViewStartColumn), sheet.getRange(0, 0)].map(
      (range) => range.getCell(),
    );
    const canvas = document.querySelector("canvas[id^=univer-sheet-main-canvas]")!.getBoundingClientRect();
    return {
      x: canvas.x + cell.startX - (first.startX - corner.startX) - offsetX + 12,
      y: canvas.y + cell.startY - (first.startY - corner.startY) - offsetY + 10,
    };
  }, address);
  await page.mouse.click(x, y);
}

/** Clicks a cell, types into it key by key and presses Enter. */
export async function typeInto(page: Page, address: string, text: string) {
  await clickCell(page, address);
  await page.keyboard.type(text, { delay: 15 });
  await page.keyboard.press("Enter");
  await page.waitForFunction(() => !window.portopt.api.getActiveWorkbook()!.isCellEditing());
  await settle(page);
}

/** Chooses a file through the Open button. An xlsx file then waits in a dialog. */
export async function openFile(page: Page, name: string, content: string | Uint8Array) {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open a file" }).click();
  await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

export async function waitForSheet(page: Page, name: string) {
  const isActive = (name: string) => window.portopt?.api.getActiveWorkbook()!.getActiveSheet().getSheetName() === name;
  await page.waitForFunction(isActive, name, { timeout: 120_000 });
  await settle(page);
}

export async function downloadFrom(page: Page, button: string) {
  const started = page.waitForEvent("download");
  await page.getByRole("button", { name: button }).click();
  const download = await started;
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Adds an empty sheet and shows it. */
export async function newSheet(page: Page, name: string) {
  await workbookOf(page).addSheet({ name, cells: [] });
  await workbookOf(page).select(area("A1", name));
}

/** What a cell of the sheet in view shows. */
export const shown = (page: Page, address: string) =>
  page.evaluate(
    (at) => window.portopt.api.getActiveWorkbook()!.getActiveSheet().getRange(at).getDisplayValue(),
    address,
  );

/** Seeded prices, with a header and ISO dates. */
export function simulatedPrices(names: string[], rows: number) {
  let seed = 20_250_301;
  const shock = () => (seed = (seed * 48271) % 2147483647) / 2147483647 - 0.5;
  let prices = names.map((_, asset) => 50 + 20 * asset);
  const body = Array.from({ length: rows }, (_, row) => {
    const market = shock();
    prices = prices.map((price, asset) => price * (1 + (asset + 1) * (0.001 + 0.006 * market + 0.015 * shock())));
    const date = new Date(Date.UTC(2021, 0, 4 + 7 * row)).toISOString().slice(0, 10);
    return [date, ...prices.map((price) => Number(price.toFixed(2)))];
  });
  return [["Date", ...names], ...body];
}

export const csvOf = (rows: Value[][], separator = ",") => rows.map((row) => row.join(separator)).join("\r\n");
