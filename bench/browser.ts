// The built add-in in Chromium, through Office.js: node scripts/run.mjs bench/browser.ts
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { simulatedReturns } from "../test/hosts/excel/sample";
import { calculate, enter, openExcel } from "../test/hosts/excel/stand-in";
import { startBrowser } from "../test/support/browser";

const [ROWS, ASSETS, RANGE] = [10_000, 100, "A1:CV10000"];
const LONGEST_BLOCK_MS = 1000;
const LARGEST_START_BYTES = 150_000;

const PROBLEMS = [
  ["entropic under ce_quad", '"entropic", 10, "ce_quad", -0.0113'],
  ["cvar under mean", '"cvar", 0.95, "mean", 0.008'],
];

interface Timing {
  readonly block: number;
  readonly worker: number;
  readonly total: number;
  readonly status: unknown;
}

/** Runs in the page. Times one batch of calls, from Excel's message to the last result. */
async function timeBatch(formulas: string[]): Promise<Timing> {
  // Writing the message is Excel's work, so it is done before the clock starts. Reading it is the page's.
  const batch = host.calculation.batch(formulas.map((formula) => host.calculation.prepare(formula, "Sheet1")));

  let worker = 0;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (this: Worker, ...args: unknown[]) {
    Reflect.apply(postMessage, this, args);
    const sent = performance.now();
    this.addEventListener("message", ({ timeStamp }) => (worker += timeStamp - sent), { once: true });
  };

  await new Promise((resolve) => setTimeout(resolve));
  const start = performance.now();
  let [block, beat] = [0, start];
  const heart = setInterval(() => ([block, beat] = [Math.max(block, performance.now() - beat), performance.now()]));
  batch.send();
  const [report] = await Promise.all(batch.calls.map(({ result }) => result));
  const total = performance.now() - start;
  await new Promise((resolve) => setTimeout(resolve, 10));
  clearInterval(heart);
  Worker.prototype.postMessage = postMessage;
  return { block, worker, total, status: report.grid.find(([label]) => label === "Status")?.[1] ?? report.grid[0][1] };
}

async function measure(page: Page, label: string, formulas: string[], firstCell: number): Promise<Timing> {
  // A new first cell keeps the answer out of the cache.
  await enter(page, "A1", [[firstCell]]);
  const timing = await page.evaluate(timeBatch, formulas);
  const times = [timing.block, timing.worker, timing.total].map((time) => time.toFixed(0).padStart(12));
  console.log(`${label.padEnd(52)}${times.join("")}  ${timing.status}`);
  return timing;
}

async function main(): Promise<void> {
  execFileSync(process.execPath, ["scripts/build.mjs", "--if-stale", "excel"], { stdio: "inherit" });
  const gzipped = (name: string): number => gzipSync(readFileSync(`dist/excel/${name}`)).length;
  for (const name of readdirSync("dist/excel").filter((name) => name.endsWith(".js"))) {
    console.log(`${name.split(".")[0].padEnd(8)}${(gzipped(name) / 1000).toFixed(1).padStart(7)} KB gzipped`);
  }

  const browser = await startBrowser("dist/excel");
  try {
    const page = await openExcel(browser, { hidden: true });
    await enter(page, "A1", simulatedReturns(ROWS, ASSETS));
    await calculate(page, "=PORTOPT.MEASURES()");
    console.log(`\nChromium ${page.context().browser()?.version()} on ${cpus().length} × ${cpus()[0].model}`);
    console.log(`${`${ROWS} × ${ASSETS} simulated returns, in ms`.padEnd(52)}  main block   in worker       total`);

    const timings: Timing[] = [];
    const run = async (label: string, formulas: string[], firstCell = (timings.length + 1) / 1000): Promise<void> =>
      void timings.push(await measure(page, label, formulas, firstCell));
    for (const [label, problem] of PROBLEMS) {
      for (const turn of ["first", "second"]) await run(`${label}, ${turn} solve`, [`=PORTOPT(${RANGE}, ${problem})`]);
    }
    const [, problem] = PROBLEMS[0];
    const together = ["PORTOPT", "PORTOPT.WEIGHTS", "PORTOPT.DUAL"].map((name) => `=${name}(${RANGE}, ${problem})`);
    await run("three functions that share a solve", together);
    await run("with a zero, so that Excel is asked about blanks", [`=PORTOPT(${RANGE}, ${problem})`], 0);

    const failed = timings.some(({ block, status }) => block >= LONGEST_BLOCK_MS || status !== "optimal");
    if (failed || gzipped("start.js") >= LARGEST_START_BYTES) {
      console.error("\nWanted: optimal answers, no block of a second, and a start script under 150 KB.");
      process.exitCode = 1;
    }
  } finally {
    await browser.close();
  }
}

void main();
