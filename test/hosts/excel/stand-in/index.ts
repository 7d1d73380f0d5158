import path from "node:path";
import { buildSync } from "esbuild";
import type { Page } from "playwright-core";
import type { BrowserSession } from "../../../support/browser";
import type { Result } from "./calculation";
import type { HostOptions } from "./host";

export function bundle(entry: string, globalName?: string): string {
  return buildSync({ entryPoints: [path.resolve(entry)], bundle: true, write: false, globalName }).outputFiles[0].text;
}

export const hostScript = (options: HostOptions): string =>
  `const hostOptions = ${JSON.stringify(options)};\n${bundle("test/hosts/excel/stand-in/host.ts")}`;

/** Opens the add-in's page inside the stand-in for Excel, whose controls are the page's global `host`. */
export async function openExcel(
  browser: BrowserSession,
  options: HostOptions = {},
  prepare?: (page: Page) => Promise<unknown>,
): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 320, height: 720 } });
  await page.addInitScript(hostScript(options));
  await prepare?.(page);
  await page.goto(`${browser.origin}/taskpane.html`);
  await page.waitForFunction(() => host.ready);
  return page;
}

/** What Excel is sent for each formula, all called in one batch. */
export function calculate(page: Page, ...formulas: string[]): Promise<Result[]> {
  return page.evaluate(
    (formulas) => Promise.all(host.calculation.start(formulas).map(({ result }) => result)),
    formulas,
  );
}

/** Types into Sheet1, or the sheet that the address names. Null skips a cell. */
export function enter(page: Page, address: string, entries: unknown[][]): Promise<void> {
  return page.evaluate(([address, text]) => host.enter(address, JSON.parse(text)), [address, JSON.stringify(entries)]);
}
