import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { buildSync } from "esbuild";
import { startBrowser } from "../support/browser";
import { simulatedPrices } from "./simulated";

const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><title>PortOpt</title>
<link rel="stylesheet" href="page.css"><body style="margin:0"><main style="height:100vh"></main>
<script src="page.js"></script></html>`;

/** Builds page.ts and the worker, and starts a browser for them. */
export async function startPane() {
  const folder = mkdtempSync(path.join(tmpdir(), "portopt-pane-"));
  const entryPoints = { page: "test/taskpane/page.ts", worker: "src/hosts/worker.ts" };
  buildSync({
    entryPoints,
    outdir: folder,
    bundle: true,
    target: "es2022",
    jsx: "automatic",
    jsxImportSource: "preact",
  });
  writeFileSync(path.join(folder, "index.html"), PAGE);
  const session = await startBrowser(folder);
  const pages = [];
  return {
    ...session,
    closePages: () => Promise.all(pages.splice(0).map((page) => page.context().close())),
    /** `cells` maps addresses to rows. */
    async open({ cells = { A1: simulatedPrices() }, select = "C5", settings, host, browser } = {}) {
      const page = await session.newPage({ viewport: { width: 320, height: 576 }, ...browser });
      pages.push(page);
      page.setDefaultTimeout(20_000);
      await page.goto(session.origin);
      await page.evaluate(
        ([cells, select, settings, host]) => {
          for (const [address, rows] of Object.entries(cells)) window.workbook.put(address, rows);
          window.workbook.settings = settings;
          window.workbook.select(select);
          window.mount(host);
        },
        [cells, select, settings, host],
      );
      return page;
    },
    async close() {
      await session.close();
      rmSync(folder, { recursive: true });
    },
  };
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const field = (page, label) => page.getByLabel(label, { exact: true });
export const select = (page, address) => page.evaluate((address) => window.workbook.select(address), address);
export const hold = (page, task) => page.evaluate((task) => void window.held.set(task, []), task);
export const release = (page, task) => page.evaluate((task) => window.release(task), task);
export const formulas = (page) => page.evaluate(() => window.workbook.findFormulas(/PORTOPT/));

/** Waits until the preview is current, with its sliders and frontier. */
export async function solved(page) {
  await page.waitForFunction(
    () =>
      document.querySelector(".answer[aria-busy=false] .figures") &&
      !document.querySelector(".stale, .waiting, progress"),
  );
}

export const unfold = (page, title) => page.locator("summary", { hasText: title }).click();
export const view = (page, name) => page.getByRole("tab", { name }).click();
export const headline = (page) => page.locator(".figures").innerText();

/** The text of the error that a control points to. */
export async function errorOf(control) {
  await control.and(control.page().locator("[aria-invalid]")).waitFor();
  await control.page().locator(".answer[aria-busy=false]").waitFor();
  return control.evaluate((element) => {
    const [id] = element.getAttribute("aria-describedby").split(" ");
    return document.getElementById(id).textContent;
  });
}

/** The weights in the answer's strip. */
export const shownWeights = (page) =>
  page
    .locator(".strip > span")
    .evaluateAll((parts) => Object.fromEntries(parts.map(({ title }) => /^(.*) (\S+)$/.exec(title).slice(1))));

/** What is out of date is faded on purpose, like a disabled control, and so is left out. */
export async function accessibilityFaults(page) {
  if (!(await page.evaluate(() => "axe" in window))) {
    await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  }
  const { violations } = await page.evaluate(() => window.axe.run({ include: ".portopt", exclude: ".stale" }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
