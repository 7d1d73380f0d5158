import { strFromU8, unzipSync } from "fflate";
import { analyse } from "../../../src/functions/analysis";
import { shareSheets } from "../../../src/reports";
import { addLinkedSheets } from "../../../src/workbook/linked-sheets";
import {
  area,
  clickCell,
  downloadFrom,
  simulatedPrices,
  newSheet,
  openSheet,
  read,
  settle,
  shown,
  typeInto,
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

test("writes and reads every kind of value, and text stays text", async () => {
  await newSheet(page, "Kinds");
  const values = [0.1 + 0.2, true, false, "=1+1", "+A", "007", "5%", "TRUE", "#N/A", "<img src=x>", '"quoted"'];
  await workbook.write(area("A1", "Kinds"), [values.map((value) => ({ value })), [null, { formula: "=1/0" }]]);
  expect(await read(page, "A1:K1", "kinds")).toEqual([values]);
  expect(await read(page, "A2:C2", "Kinds")).toEqual([[null, { code: "#DIV/0!" }, null]]);
  await clickCell(page, "D1");
  await page.keyboard.press("F2");
  await page.keyboard.press("Enter");
  expect(await read(page, "D1", "Kinds")).toEqual([["=1+1"]]);
  await expect(read(page, "A1", "Missing")).rejects.toThrow("no sheet named Missing");
});

test("a write changes only what it names", async () => {
  await newSheet(page, "Partial");
  const place = area("A1", "Partial");
  await workbook.write(place, [[{ value: 0.25 }, { value: 7 }, { formula: "=A1*2", numberFormat: "0%" }]]);
  await workbook.write(place, [[{ numberFormat: "0.0%" }, null, { formula: "=A1*3" }]]);
  expect(await read(page, "A1:C1", "Partial")).toEqual([[0.25, 7, 0.75]]);
  expect([await shown(page, "A1"), await shown(page, "C1")]).toEqual(["25.0%", "75%"]);
  await workbook.write(area("C1", "Partial"), [[{ value: 1 }]]);
  expect(await workbook.formulaAt(area("C1", "Partial"))).toBeUndefined();
});

test("reads a date as ISO text", async () => {
  await newSheet(page, "Dates");
  const dates = [45292, 45292.5].map((value) => ({ value, numberFormat: "d mmm yy" }));
  await workbook.write(area("A1", "Dates"), [[...dates, { value: 45292, numberFormat: "#,##0" }]]);
  expect(await read(page, "A1:C1", "Dates")).toEqual([["2024-01-01", "2024-01-01 12:00:00", 45292]]);
});

test("knows what is in use, spills included and formats not", async () => {
  await newSheet(page, "It's used");
  const at = (address) => area(address, "It's used");
  await workbook.write(at("A1"), [[{ style: "input" }]]);
  expect(await workbook.usedArea("It's used")).toBeUndefined();
  await write(page, "C2", [["=SEQUENCE(3,2)/7"]], "It's used");
  expect(await workbook.usedArea("It's used")).toEqual(at("C2:D4"));
  expect(await workbook.read(at("D4"))).toEqual([[6 / 7]]);
  const empties = await Promise.all(
    ["A:B", "D4:E9", "C2", "E1:ZZ9000"].map((address) => workbook.isEmpty(at(address))),
  );
  expect(empties).toEqual([true, false, false, true]);
  const anchor = { sheet: "It's used", row: 1, column: 2, formula: "=SEQUENCE(3,2)/7" };
  expect(await workbook.formulaAt(at("D3"))).toEqual(anchor);
  expect(await workbook.formulaAt(at("E3"))).toBeUndefined();
  expect(await workbook.findFormulas(/sequence/gi)).toEqual([anchor]);
  expect(await workbook.resolveName("'It''s used'!$C$2#", "Paper")).toEqual(at("C2:D4"));
  expect(await workbook.resolveName("D3#", "It's used")).toBeUndefined();
});

test("resolves defined names", async () => {
  expect(await workbook.resolveName("Returns", "Paper")).toEqual(area("A3:G123"));
  expect(await workbook.resolveName("Paper!returns", "Paper")).toEqual(area("A3:G123"));
  expect(await workbook.resolveName("nothing", "Paper")).toBeUndefined();
});

test("adds sheets under free and legal names, and computes their formulas afresh", async () => {
  const cells = [[{ value: 2 }, { formula: "=A1*3", value: -1 }]];
  expect(await workbook.addSheet({ name: "PAPER", cells })).toBe("PAPER (2)");
  expect(await read(page, "A1:B1", "PAPER (2)")).toEqual([[2, 6]]);
  expect(await workbook.addSheet({ name: `a/b${"c".repeat(40)}`, cells })).toBe(`a b${"c".repeat(28)}`);
});

test("a large sheet shows the results that it came with, until it is edited", async () => {
  const cells = Array.from({ length: 5001 }, (_, row) => [{ value: row }, { formula: `=A${row + 1}*2`, value: -1 }]);
  await workbook.addSheet({ name: "Large", cells });
  await write(page, "L1", [["=Large!B2"]]);
  expect(await read(page, "L1")).toEqual([[-1]]);
  expect(await workbook.formulaAt(area("B2", "Large"))).toMatchObject({ formula: "=A2*2" });
  await write(page, "A1", [[7]], "Large");
  expect([await read(page, "B1:B2", "Large"), await read(page, "L1")]).toEqual([[[14], [2]], [[2]]]);
  await page.evaluate(() => {
    const book = window.portopt.api.getActiveWorkbook();
    book.deleteSheet(book.getSheetByName("Large"));
  });
});

test("a weight typed over on a report fails its verdict, though the audit is large and an older report stands beside it", async () => {
  const prices = simulatedPrices(["Oak", "Elm", "Ash"], 1500);
  const args = [prices, "cvar", null, null, null, "input", "prices"];
  const sheets = shareSheets(analyse(args), { date: "2026-03-31", options: ["draws", 2] });
  expect(sheets[1].cells.flat().filter((cell) => cell?.formula).length).toBeGreaterThan(5000);
  await newSheet(page, "Report");
  const [report, audit] = await addLinkedSheets(workbook, sheets);
  const verdicts = async () => [await read(page, "B2", report), await read(page, "B2", audit)].flat(2);
  expect(await verdicts()).toEqual(["VERIFIED", "VERIFIED"]);
  const row = sheets[0].cells.findIndex(([cell]) => cell?.value === "Oak");
  await write(page, `B${row + 1}`, [[0.45]], report);
  expect(await verdicts()).toEqual(["FAILED", "FAILED"]);
  await write(page, `B${row + 1}`, [[sheets[0].cells[row][1].value]], report);
  expect(await verdicts()).toEqual(["VERIFIED", "VERIFIED"]);

  const saved = unzipSync((await downloadFrom(page, "Save as .xlsx")).bytes);
  const breaks = Object.values(saved).flatMap((part) => [...strFromU8(part).matchAll(/<brk id="(\d+)"/g)]);
  expect(breaks.map(([, id]) => Number(id))).toEqual(sheets[0].pageBreaks);
  await page.evaluate(
    (names) => {
      const book = window.portopt.api.getActiveWorkbook();
      for (const name of names) book.deleteSheet(book.getSheetByName(name));
    },
    [report, audit],
  );
});

test("grows for a write, selects it and scrolls there", async () => {
  await newSheet(page, "Far");
  await write(page, "AZ3000", [[1, 2]], "Far");
  await workbook.select(area("A1"));
  await workbook.select(area("AZ3000:BA3000", "Far"));
  expect(await workbook.selection()).toEqual(area("AZ3000:BA3000", "Far"));
  await page.waitForFunction(() => {
    const view = window.portopt.api.getActiveWorkbook().getActiveSheet().getVisibleRange();
    return view.startRow <= 2999 && view.endRow >= 2999 && view.startColumn <= 51 && view.endColumn >= 52;
  });
});

test("widens columns and never narrows them", async () => {
  await newSheet(page, "Wide");
  await workbook.insert({ name: "", cells: [[{ value: 1 }]], columnWidths: [30, 2] }, area("B1", "Wide"));
  const widths = () =>
    [0, 1, 2].map((at) => window.portopt.api.getActiveWorkbook().getActiveSheet().getColumnWidth(at));
  expect(await page.evaluate(widths)).toEqual([88, 215, 88]);
});

test("reports selections and edits", async () => {
  await newSheet(page, "Events");
  await page.evaluate(() => {
    window.heard = new Set();
    window.portopt.workbook.onSelectionChanged(() => window.heard.add("selection"));
    window.portopt.workbook.onCellsChanged(() => window.heard.add("cells"));
  });
  const heard = () => page.evaluate(() => [...window.heard]);
  await clickCell(page, "C4");
  await settle(page);
  expect(await heard()).toEqual(["selection"]);
  expect(await workbook.selection()).toEqual(area("C4", "Events"));
  await typeInto(page, "B2", "5");
  expect(await heard()).toEqual(["selection", "cells"]);
});

test("F6 goes round the grid, the pane and the bar, and leaving the grid enters what was typed", async () => {
  await newSheet(page, "Keys");
  await clickCell(page, "A1");
  await page.keyboard.type("12", { delay: 15 });
  const visited = [];
  for (let press = 0; press < 3; press++) {
    await page.keyboard.press("F6");
    await settle(page);
    visited.push(await page.evaluate(() => document.activeElement.closest("#pane, #bar")?.id ?? "grid"));
  }
  expect(visited).toEqual(["pane", "bar", "grid"]);
  expect(await read(page, "A1", "Keys")).toEqual([[12]]);
  await page.keyboard.press("ArrowRight");
  expect(await workbook.selection()).toMatchObject({ column: 1 });
});
