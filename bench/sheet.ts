// A long audit, then a million cells, in the browser sheet, with the pane open: node scripts/run.mjs bench/sheet.ts
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { simulatedReturns } from "../test/hosts/excel/sample";
import { openSheet, read, settle, waitForSheet, write } from "../test/hosts/browser/support";
import { startBrowser } from "../test/support/browser";

const [ROWS, ASSETS] = [10_000, 100];
const FORMULA = '=PORTOPT(A1:CV10000, "entropic", 10, "ce_quad", CX1)';
const LONGEST_BLOCK_MS = 1000;

/** Runs a step until the cells, the stored copy and the pane are current. Returns the page's longest task. */
async function measure(page: Page, label: string, step: () => Promise<unknown>): Promise<number> {
  const tasks = await page.evaluateHandle(() => {
    const durations = [0];
    const observer = new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((task) => task.duration)),
    );
    observer.observe({ entryTypes: ["longtask"] });
    return durations;
  });
  const start = performance.now();
  await step();
  const total = performance.now() - start;
  await page.waitForTimeout(1000);
  await page.getByText("Proved optimal").first().waitFor({ timeout: 120_000 });
  await settle(page);
  const block = await tasks.evaluate((durations) => Math.max(...durations));
  console.log(`${label.padEnd(24)}${[block, total].map((time) => time.toFixed(0).padStart(16)).join("")}`);
  return block;
}

async function main(): Promise<void> {
  execFileSync(process.execPath, ["scripts/build.mjs", "--if-stale", "sheet"], { stdio: "inherit" });
  const folder = mkdtempSync(join(tmpdir(), "portopt-bench-"));
  function csvFile(name: string, count: number, assets: number): string {
    const [file, rows]: [string, number[][]] = [join(folder, `${name}.csv`), simulatedReturns(count, assets)];
    writeFileSync(file, rows.map((row) => row.map((value) => value.toFixed(6))).join("\n"));
    return file;
  }
  const [large, long] = [csvFile("large", ROWS, ASSETS), csvFile("long", 8313, 20)];
  const browser = await startBrowser("dist/sheet");
  try {
    const page = await openSheet(browser);
    console.log(`${cpus().length} × ${cpus()[0].model}\n${"ms".padEnd(24)}   longest block    until stored`);
    const button = (name: string): Locator => page.getByRole("button", { name, exact: true }).first();
    const open = (file: string, name: string): Promise<void> =>
      page
        .locator("input[type=file]")
        .setInputFiles(file)
        .then(() => waitForSheet(page, name));
    const preview = (assets: number): Promise<void> =>
      button("Use selection")
        .click()
        .then(() =>
          page
            .getByText(new RegExp(`^${assets} assets`))
            .first()
            .waitFor(),
        );

    await open(long, "long");
    await measure(page, "Preview 8,313 × 20", () => preview(20));
    await button("Insert…").click();
    await measure(page, "Add its report and audit", () =>
      button("Add report and audit")
        .click()
        .then(() => waitForSheet(page, "Report")),
    );

    await page.goto(`${browser.origin}/?workbook=another`);
    await settle(page);
    await measure(page, "Open the CSV file", () => open(large, "large"));
    const blocks = [
      await measure(page, "Preview in the pane", () => preview(ASSETS)),
      await measure(page, "Enter the formula", () => write(page, "CX1", [[-0.0113], [FORMULA]], "large")),
      await measure(page, "Change its limit", () => write(page, "CX1", [[-0.0114]], "large")),
    ];
    const [[, status]] = await read(page, "CX107:CY107", "large");
    console.log(`Status: ${status}`);
    if (status !== "optimal" || Math.max(...blocks) >= LONGEST_BLOCK_MS) process.exitCode = 1;
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

void main();
