import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readXlsx } from "../../src/files/xlsx-read";
import {
  area,
  clickCell,
  csvOf,
  downloadFrom,
  openFile,
  openSheet,
  read,
  settle,
  simulatedPrices,
  waitForSheet,
  workbookOf,
} from "../hosts/browser/support";
import { useBrowser } from "../hosts/browser/use-browser";

const browser = useBrowser();
const folder = mkdtempSync(join(tmpdir(), "portopt-journey-"));
afterAll(() => rmSync(folder, { recursive: true }));

const NAMES = ["=1+1", "+A", "<img src=x>", "Mining"];
const csv = csvOf(simulatedPrices(NAMES, 105));

/** The workbook that the terminal writes for the same file and problem. */
function fromTerminal() {
  const [input, output] = [join(folder, "prices.csv"), join(folder, "shared.xlsx")];
  writeFileSync(input, csv);
  execFileSync(
    process.execPath,
    ["dist/cli.js", "solve", input, "mean", "cvar(0.9)<=0.015", "--input", "prices", "--xlsx", output],
    { stdio: "pipe" },
  );
  return readXlsx(readFileSync(output), output);
}

/** Node and Chromium round logarithms and powers differently in the last digit. */
const nearly = (book) =>
  JSON.parse(JSON.stringify(book), (_, value) => (typeof value === "number" ? expect.closeTo(value, 10) : value));

test("open prices, select, choose, insert, reload and share", async () => {
  const page = await openSheet(browser);
  const workbook = workbookOf(page);
  const pane = page.locator("#pane");
  const press = (name) => pane.getByRole("button", { name, exact: true }).click();
  const everything = async (sheet) => workbook.read(await workbook.usedArea(sheet));
  const beside = async (sheet, label) => {
    const rows = await everything(sheet);
    const row = rows.findIndex((cells) => cells.includes(label));
    const column = rows[row].indexOf(label) + 1;
    const origin = await workbook.usedArea(sheet);
    return { value: rows[row][column], sheet, row: origin.row + row, column: origin.column + column };
  };

  await openFile(page, "prices.csv", csv);
  await waitForSheet(page, "prices");
  const prices = await read(page, "A1:E106", "prices");
  await clickCell(page, "A1");
  await page.keyboard.press("Control+Shift+ArrowRight");
  await page.keyboard.press("Control+Shift+ArrowDown");
  expect(await workbook.selection()).toEqual(area("A1:E106", "prices"));
  await press("Use selection");
  await pane.getByText(/4 assets, 105 weekly rows/).waitFor();
  expect(await pane.getByLabel("The numbers are").inputValue()).toBe("prices");

  await pane.getByLabel("Limit 1 on").selectOption("cvar");
  await pane.getByLabel(/^Objective: /).selectOption("mean");
  await pane.getByLabel("Limit 1 Level").fill("0.9");
  // Keys pressed in the pane must not reach the selected cells.
  await pane.getByLabel(/^Limit 1 At most/).click();
  for (const key of ["Control+a", "Delete", ..."0.0159", "Backspace", "Tab"])
    await page.keyboard.press(key, { delay: 20 });
  await press("Insert formula");
  await pane.getByText(/Inserted the formula at prices!/).waitFor();
  expect(await read(page, "A1:E106", "prices")).toEqual(prices);
  expect((await beside("prices", "Status")).value).toBe("optimal");
  expect((await beside("prices", "Limit 1: cvar")).value).toBeCloseTo(0.015, 8);

  const before = await everything("prices");
  await page.waitForFunction(async () => (await window.portopt.workbook.loadSettings())?.includes("0.015"));
  await settle(page);
  await page.reload();
  await settle(page);
  expect(await everything("prices")).toEqual(before);
  await pane.getByText(/^Optimal: /).waitFor();
  expect(await pane.getByLabel(/^Objective: /).inputValue()).toBe("mean");

  const shared = await downloadFrom(page, "Download .xlsx");
  expect(readXlsx(shared.bytes, shared.name)).toEqual(nearly(fromTerminal()));

  await press("Share");
  await pane.getByText(/Added the sheets/).waitFor();
  const verdict = await beside("Audit", "Verdict");
  expect(verdict.value).toBe("VERIFIED");
  expect((await workbook.formulaAt(verdict)).formula).toMatch(/^=/);
  expect((await everything("Report")).flat()).toEqual(expect.arrayContaining(NAMES));
  expect(await page.locator("img[src=x]").count()).toBe(0);

  const weights = await beside("Audit", "Weight");
  await workbook.write(weights, [[{ value: weights.value + 0.05 }]]);
  expect((await beside("Audit", "Verdict")).value).toBe("FAILED");
});
