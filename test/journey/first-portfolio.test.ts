import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { readXlsx } from "../../src/files/xlsx-read";
import {
  clickCell,
  csvOf,
  downloadFrom,
  openFile,
  read,
  settle,
  shown,
  simulatedPrices,
  waitForSheet,
} from "../hosts/browser/support";
import { useBrowser } from "../hosts/browser/use-browser";
import { headline, solved } from "../taskpane/support";
import { startWalk } from "./support";

const browser = useBrowser();
const folder = mkdtempSync(join(tmpdir(), "portopt-journey-"));
afterAll(() => rmSync(folder, { recursive: true }));

const NAMES = ["=1+1", "+A", "<img src=x>", "Mining"];
const table = simulatedPrices(NAMES, 105);
table[40][2] = "";
const csv = csvOf(table);

/** The workbook that the terminal writes for the same file and problem. */
function fromTerminal() {
  const [input, output] = [join(folder, "prices.csv"), join(folder, "shared.xlsx")];
  writeFileSync(input, csv);
  const problem = ["annual_mean", "cvar(0.9)<=0.015", "--input", "prices", "--missing", "drop"];
  execFileSync(process.execPath, ["dist/cli.js", "solve", input, ...problem, "--xlsx", output], { stdio: "pipe" });
  return readXlsx(readFileSync(output), output);
}

/** Node and Chromium round logarithms and powers differently in the last digit. */
const nearly = (book) =>
  JSON.parse(JSON.stringify(book), (_, value) => (typeof value === "number" ? expect.closeTo(value, 10) : value));

test("open prices, choose, insert, edit the data, reload and share", async () => {
  const walk = await startWalk(browser);
  const { page, pane, workbook, press, field } = walk;
  const everything = async (sheet) => workbook.read(await workbook.usedArea(sheet));
  const beside = async (sheet, label) => {
    const rows = await everything(sheet);
    const row = rows.findIndex((cells) => cells.includes(label));
    const column = rows[row].indexOf(label) + 1;
    const origin = await workbook.usedArea(sheet);
    return { value: rows[row][column], sheet, row: origin.row + row, column: origin.column + column };
  };

  await openFile(page, "weekly.csv", csv);
  await waitForSheet(page, "weekly");
  const prices = await read(page, "A1:E106", "weekly");
  await clickCell(page, "B3");
  await press("Use selection");
  await press("Leave those rows out keeps 104 of 105 rows");
  await pane.getByText("4 assets, 104 weekly prices").waitFor();

  await pane.getByRole("radio", { name: "Risk cap" }).check();
  await field("Measure risk by").selectOption("cvar");
  await field("Risk Level").fill("0.9");
  // Keys pressed in the pane must not reach the selected cells.
  await field("Risk cap, a week").click();
  for (const key of ["Control+a", "Delete", ..."0.0159", "Backspace", "Tab"])
    await page.keyboard.press(key, { delay: 20 });
  await solved(page);
  expect(await field("Risk cap, a week").inputValue()).toBe("1.5%");
  await walk.insert("Insert", "Frontier");
  await walk.look("frontier-inserted");
  expect(await read(page, "A1:E106", "weekly")).toEqual(prices);
  expect(await shown(page, "E2")).toBe("Status: optimal");
  expect((await beside("Portfolio", "Limit 1: cvar")).value).toBeCloseTo(0.015, 8);
  expect(await walk.panel("Frontier")).toHaveLength(21);

  const saved = unzipSync((await downloadFrom(page, "Save as .xlsx")).bytes);
  expect(Object.keys(saved).filter((name) => /charts\/chart\w+\.xml$/.test(name))).toHaveLength(3);

  const [before, answer] = [await walk.panel("Weights"), await headline(page)];
  await page.evaluate(() => {
    const sheet = window.portopt.api.getActiveWorkbook().getSheetByName("weekly");
    sheet.insertRowBefore(0);
    sheet.setName("My prices");
  });
  await page.waitForFunction(() => document.querySelector("[data-field=returns]").value === "'My prices'!A2:E107");
  await settle(page);
  await page.reload();
  await settle(page);
  await solved(page);
  expect([await walk.panel("Weights"), await headline(page)]).toEqual([before, answer]);
  expect(await pane.getByRole("textbox", { name: "Data" }).inputValue()).toBe("'My prices'!A2:E107");

  await press("Insert…");
  const shared = await downloadFrom(page, "Download .xlsx");
  expect(readXlsx(shared.bytes, shared.name)).toEqual(nearly(fromTerminal()));

  await press("Add report and audit");
  await pane.getByText(/Added the sheets/).waitFor();
  const verdict = await beside("Audit", "Verdict");
  expect(verdict.value).toBe("VERIFIED");
  expect((await workbook.formulaAt(verdict)).formula).toMatch(/^=/);
  expect((await everything("Audit")).flat()).toEqual(expect.arrayContaining(NAMES));
  expect(await page.locator("img[src=x]").count()).toBe(0);

  const weights = await beside("Audit", "Weight");
  await workbook.write(weights, [[{ value: weights.value + 0.05 }]]);
  expect((await beside("Audit", "Verdict")).value).toBe("FAILED");
});
