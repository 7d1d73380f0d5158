// A million cells in the browser sheet, with the pane open: node scripts/run.mjs bench/sheet.ts
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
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
  await page.getByText(/^Optimal: /).waitFor({ timeout: 120_000 });
  await settle(page);
  const block = await tasks.evaluate((durations) => Math.max(...durations));
  console.log(`${label.padEnd(24)}${[block, total].map((time) => time.toFixed(0).padStart(16)).join("")}`);
  return block;
}

async function main(): Promise<void> {
  execFileSync(process.execPath, ["scripts/build.mjs", "--if-stale", "sheet"], { stdio: "inherit" });
  const folder = mkdtempSync(join(tmpdir(), "portopt-bench-"));
  const file = join(folder, "large.csv");
  const rows: number[][] = simulatedReturns(ROWS, ASSETS);
  writeFileSync(file, rows.map((row) => row.map((value) => value.toFixed(6))).join("\n"));
  const browser = await startBrowser("dist/sheet");
  try {
    const page = await openSheet(browser);
    console.log(`${cpus().length} × ${cpus()[0].model}\n${"ms".padEnd(24)}   longest block    until stored`);
    await measure(page, "Open the CSV file", async () => {
      await page.locator("input[type=file]").setInputFiles(file);
      await waitForSheet(page, "large");
    });
    const useSelection = page.getByRole("button", { name: "Use selection" });
    const blocks = [
      await measure(page, "Preview in the pane", () =>
        useSelection.click().then(() => page.getByText(/^100 assets/).waitFor()),
      ),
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
