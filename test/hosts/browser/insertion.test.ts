import { strFromU8, unzipSync } from "fflate";
import { CHARTED } from "../../files/charted";
import { area, clickCell, downloadFrom, newSheet, openSheet, read, settle, workbookOf, write } from "./support";
import { useBrowser } from "./use-browser";

const browser = useBrowser();
let page, workbook;
beforeAll(async () => {
  page = await openSheet(browser);
  workbook = workbookOf(page);
});

/** Calls a method of the sheet in view, as its menus do. */
const edit = (...call) =>
  page.evaluate(([method, ...args]) => {
    const sheet = window.portopt.api.getActiveWorkbook().getActiveSheet();
    sheet[method](...args);
  }, call);
const undo = () => page.evaluate(() => void window.portopt.api.getActiveWorkbook().undo());
const insert = (content, target?) =>
  page.evaluateHandle(({ content, target }) => window.portopt.workbook.insert(content, target), { content, target });
const reload = () => settle(page).then(() => page.reload().then(() => settle(page)));

async function savedParts(pattern) {
  const parts = Object.entries(unzipSync((await downloadFrom(page, "Save as .xlsx")).bytes));
  return parts.flatMap(([path, bytes]) => (pattern.test(path) ? strFromU8(bytes) : []));
}
const plotted = async () => (await savedParts(/charts\//)).map((xml) => /<c:f>([^<]*)/.exec(xml)[1]);

test("a bound range follows edits, their undoing, a rename and a reload", async () => {
  await newSheet(page, "Bound");
  const bound = async () => (await workbook.bindings()).data;
  await workbook.bind("data", area("A1", "Bound"));
  await workbook.bind("data", area("B2:D5", "Bound"));
  await edit("insertRowBefore", 0);
  await edit("insertRowBefore", 4);
  await edit("deleteColumns", 2, 1);
  expect(await bound()).toEqual(area("B3:C7", "Bound"));
  await edit("deleteColumns", 1, 2);
  expect(await bound()).toBeNull();
  await undo();
  await workbook.bind("late", area("E1", "Bound"));
  await undo();
  expect(await workbook.bindings()).toMatchObject({ data: area("B3:D7", "Bound"), late: area("F1", "Bound") });

  await edit("setName", "Renamed & moved");
  await reload();
  expect((await workbook.selection()).sheet).toBe("Renamed & moved");
  expect(await bound()).toEqual(area("B3:D7", "Renamed & moved"));
  await page.evaluate(() => {
    const book = window.portopt.api.getActiveWorkbook();
    book.deleteSheet(book.getActiveSheet());
  });
  expect(await bound()).toBeNull();
  await workbook.bind("data", null);
  expect(await workbook.bindings()).not.toHaveProperty("data");
});

test("Ctrl+Z undoes an insertion in one step, and restores the block and charts that it replaced", async () => {
  await newSheet(page, "Block");
  const target = area("C2", "Block");
  await insert({ ...CHARTED, page: undefined }, target);
  const before = await read(page, "C2:G4", "Block");
  const cells = [[{ value: "New" }, { formula: "=1+1" }]];
  await insert({ name: "", cells, columnWidths: [40] }, { ...target, replacing: area("C2:G19", "Block") });
  expect(await read(page, "C2:E3", "Block")).toEqual([["New", 2, null], Array(3).fill(null)]);
  expect(await plotted()).toHaveLength(2);

  await clickCell(page, "A1");
  await page.keyboard.press("Control+z");
  expect(await read(page, "C2:G4", "Block")).toEqual(before);
  expect(await page.evaluate(() => window.portopt.api.getActiveWorkbook().getActiveSheet().getColumnWidth(2))).toBe(88);
  expect(await plotted()).toHaveLength(3);
  await undo();
  expect([await workbook.usedArea("Block"), await plotted()]).toEqual([undefined, []]);
});

test("the pane can undo its insertion, unless that would lose a later edit", async () => {
  const first = await insert({ name: "Fresh", cells: [[{ value: 1 }]] });
  await page.getByLabel("Workbook name").focus();
  await first.evaluate((insertion) => insertion.undo());
  await expect(read(page, "A1", "Fresh")).rejects.toThrow("no sheet named Fresh");

  const second = await insert({ name: "Fresh", cells: [[{ value: 1 }]] });
  await write(page, "B1", [[2]], "Fresh");
  await expect(second.evaluate((insertion) => insertion.undo())).rejects.toThrow("has changed since");
  expect(await read(page, "A1:B1", "Fresh")).toEqual([[1, 2]]);
});

test("charts, highlights and the page are drawn, follow their cells, outlast a reload and reach the file", async () => {
  await workbook.select(area("A1", await workbook.addSheet({ ...CHARTED, name: "Drawn" })));
  await edit("insertRowBefore", 0);
  await reload();
  await page.waitForFunction(() => {
    const canvas = document.querySelector("canvas[id^=univer-sheet-main-canvas]");
    const pixels = new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, 800, 500).data.buffer));
    // A bar of the first series, and the fill of FAILED.
    return pixels.has(0xffa85f1f) && pixels.has(0xff1e26b3);
  });
  expect(await plotted()).toEqual(["Drawn!$A$2:$A$4", "Drawn!$D$2:$D$4", "Drawn!$C$2:$C$4"]);
  expect((await savedParts(/worksheets\/sheet/)).at(-1)).toMatch(/conditionalFormatting sqref="E2:E4".*<pageSetup/);
  await page.evaluate(() => void window.portopt.api.getActiveWorkbook().getActiveSheet().getRange("A2:E4").clear());
  expect(await plotted()).toEqual([]);
});
