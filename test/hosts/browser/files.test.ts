import { readFile } from "../../../src/files/read";
import { readXlsx } from "../../../src/files/xlsx-read";
import { writeXlsx } from "../../../src/files/xlsx-write";
import { packRange } from "../../../src/cells/pack";
import { worksheet } from "../../../src/functions/functions";
import {
  area,
  csvOf,
  downloadFrom,
  openFile,
  openSheet,
  read,
  settle,
  shown,
  simulatedPrices,
  waitForSheet,
  workbookOf,
  write,
} from "./support";
import { useBrowser } from "./use-browser";

const browser = useBrowser();
let page, workbook;
beforeAll(async () => {
  page = await openSheet(browser);
  workbook = workbookOf(page);
});

const NAMES = ["=1+1", "+A", "<img src=x>", "Société"];
const prices = simulatedPrices(NAMES, 60);
const european = prices.map(([date, ...rest], row) =>
  row
    ? [date.split("-").reverse().join("."), ...rest.map((price) => String(price).replace(".", ","))]
    : [date, ...rest],
);
const contents = (rows) => rows.map((row) => row.map((value) => ({ value })));
const notice = () => page.locator("#bar").getByRole("alert").last().innerText();

/** The sheet gives the answer that the terminal's reader and solver give. */
async function expectSameAnswer(sheet, bytes, choice = {}) {
  await write(page, "H1", [['=PORTOPT(A1:E61,"cdar",0.9,,,"input","prices")']], sheet);
  const { cells } = readFile(bytes, sheet, choice);
  const expected = await worksheet.PORTOPT(packRange(cells, true), "cdar", 0.9, null, null, "input", "prices");
  const report = await read(page, "H1:I5", sheet);
  expect(report.map(([name]) => name)).toEqual([...NAMES, "Optimal value"]);
  report.forEach(([, value], row) => expect(value).toBeCloseTo(expected[row][1], 9));
}

async function openWhole(name, bytes) {
  await openFile(page, name, bytes);
  await page.getByLabel("The whole workbook").check();
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Open", exact: true }).click()]);
  await settle(page);
}

test.each([
  ["plain", "csv", Buffer.from(csvOf(prices))],
  ["european", "csv", Buffer.from(csvOf(european, ";"), "latin1")],
  ["unicode", "tsv", Buffer.from(`\ufeff${csvOf([prices[0], ...prices.slice(1).reverse()], "\t")}`, "utf16le")],
])("opens the %s %s file on a sheet of its own, selected", async (name, extension, bytes) => {
  await openFile(page, `${name}.${extension}`, bytes);
  await waitForSheet(page, name);
  expect(await workbook.selection()).toEqual(area("A1:E61", name));
  expect(await read(page, "A1:E61", name)).toEqual(readFile(bytes, name).cells);
  await expectSameAnswer(name, bytes);
  expect(await page.locator("img[src=x]").count()).toBe(0);
});

test("a dropped file of the same name overwrites nothing", async () => {
  const drop = async (text, sheet) => {
    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "twice.csv"));
      document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, text);
    await waitForSheet(page, sheet);
  };
  await drop("A,B\n1.5,2", "twice");
  await drop("A,B\n3.5,4", "twice (2)");
  expect([await read(page, "A2", "twice"), await read(page, "A2", "twice (2)")]).toEqual([[[1.5]], [[3.5]]]);
});

test("says why a file cannot be read", async () => {
  await openFile(page, "<b>report.pdf", "%PDF-1.7");
  await page.getByText("is not a CSV").waitFor();
  expect(await notice()).toMatch(/^<b>report.pdf is not a CSV/);
});

test("takes a chosen sheet and range from an xlsx file", async () => {
  const offset = [[{ value: "Closing prices" }], ...contents(prices).map((row) => [{ value: 9 }, ...row])];
  const bytes = writeXlsx({
    sheets: [
      { name: "Other", cells: contents(simulatedPrices(["X", "Y"], 90)) },
      { name: "Weekly", cells: offset },
    ],
  });
  await openFile(page, "chosen.xlsx", bytes);
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("combobox").selectOption("Weekly");
  await dialog.getByLabel("Range").fill("nonsense");
  await page.keyboard.press("Enter");
  await dialog.getByText('"nonsense" is not a range').waitFor();
  await dialog.getByLabel("Range").fill("B2:F62");
  await page.keyboard.press("Enter");
  await waitForSheet(page, "chosen");
  await expectSameAnswer("chosen", bytes, { sheet: "Weekly", range: "B2:F62" });
});

test("saves as xlsx and reopens with formulas, values, formats and settings", async () => {
  await workbook.addSheet({ name: "Mine", cells: contents(prices) });
  await write(page, "G1", [['=PORTOPT.WEIGHTS(A1:E61,"cvar",,,,"input","prices")', "=SUM(G1#)", "=1/0", true]], "Mine");
  await workbook.saveSettings('{"version":99,"note":"<kept>"}');
  await page.evaluate(() => {
    const { api } = window.portopt;
    const sheet = api.getActiveWorkbook().getSheetByName("Mine");
    sheet.getRange("A1").setBorder(api.Enum.BorderType.ALL, api.Enum.BorderStyleTypes.THIN, "#000000");
    sheet.getRange("L1:M2").merge();
    sheet.setFrozenRows(1);
  });
  const state = async () => [
    await read(page, "A1:J123"),
    await read(page, "A1:J61", "Mine"),
    await workbook.findFormulas(/./),
    await workbook.loadSettings(),
  ];
  const before = await state();
  const { name, bytes } = await downloadFrom(page, "Save as .xlsx");
  expect(name).toBe("Example.xlsx");
  await page.getByText("Not kept in the file: borders.").waitFor();
  const saved = readXlsx(bytes, name);
  expect(saved.sheets[3].cells[7][8]).toMatchObject({ value: "Equities", spill: { rows: 15, columns: 2 } });
  expect(saved.sheets[3].cells[8][9]).toMatchObject({ value: before[0][8][9], numberFormat: "0.0%" });
  expect(saved.sheets.at(-1)).toMatchObject({
    merges: [{ row: 0, column: 11, rows: 2, columns: 2 }],
    frozen: { rows: 1 },
  });

  await openWhole("Reopened.xlsx", bytes);
  expect(await page.getByLabel("Workbook name").inputValue()).toBe("Reopened");
  expect(await state()).toEqual(before);
  expect(await shown(page, "B2")).toBe("100.00");
  expect(readXlsx((await downloadFrom(page, "Save as .xlsx")).bytes, name).sheets).toEqual(saved.sheets);
  await write(page, "J4", [[-0.0742]]);
  expect((await read(page, "J17"))[0][0]).toBeCloseTo(-0.0742, 8);
  await page.getByRole("button", { name: "Workbooks" }).click();
  await page.getByRole("button", { name: "Open Example" }).waitFor();
  await page.keyboard.press("Escape");
});

test("a whole workbook keeps its dates as dates, and says which formulas it cannot keep", async () => {
  const cells = contents(prices).map(([, ...rest], row) => [
    row ? { value: 44200 + 7 * row, numberFormat: "dd/mm/yyyy" } : null,
    ...rest,
  ]);
  cells[5][1] = { formula: '=BDP("X","PX_LAST")', value: prices[5][1] };
  const bytes = writeXlsx({ sheets: [{ name: "Feed", cells }] });
  await openWhole("feed.xlsx", bytes);
  expect(await notice()).toMatch(/Not kept from feed.xlsx: formulas .*Feed!B6/);
  await expectSameAnswer("Feed", bytes);
});
