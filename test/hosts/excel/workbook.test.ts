import type { Page } from "playwright-core";
import { parseAddress } from "../../../src/workbook/address";
import { LOOKS } from "../../../src/workbook/looks";
import { startBrowser, type BrowserSession } from "../../support/browser";
import { bundle, enter, openExcel } from "./stand-in";

let browser: BrowserSession;
let page: Page;

const area = (address: string) => parseAddress(address, "Sheet1");
const place = (address: string) => ({
  sheet: area(address).sheet,
  row: area(address).row,
  column: area(address).column,
});
const cells = (address: string) => page.evaluate((address) => host.cells(address), address);

/** The adapter in the page. Large values cross far faster as JSON than through Playwright. */
const workbook = new Proxy({} as Record<string, (...args: unknown[]) => Promise<unknown>>, {
  get:
    (_, method: string) =>
    async (...args) => {
      const text = await page.evaluate(
        async ([method, args]) => JSON.stringify(await adapter.excelWorkbook[method](...JSON.parse(args))),
        [method, JSON.stringify(args)],
      );
      return text === undefined ? undefined : JSON.parse(text);
    },
});

const addAdapter = () => page.addScriptTag({ content: bundle("src/hosts/excel/workbook/index.ts", "adapter") });

/** A formula in D1 that spills over D1:E2, with an empty text in E2. */
const addSpill = () =>
  page.evaluate(() => {
    host.enter("D1", [["=SEQUENCE(2,2)"]]);
    host.book.sheet("Sheet1").spill(3, [
      [1, 2],
      [3, ""],
    ]);
  });

beforeAll(async () => void (browser = await startBrowser("dist/excel")));
afterAll(() => browser.close());
beforeEach(async () => {
  page = await openExcel(browser, { hidden: true });
  await addAdapter();
});
afterEach(async () => {
  await page.context().close();
  expect([...browser.errors.splice(0), ...browser.blocked.splice(0)]).toEqual([]);
});

test("selects, reports the selection and hears of selections and edits", async () => {
  await page.evaluate(() => {
    host.book.addSheet("Bob's data");
    window.heard = new Set();
    adapter.excelWorkbook.onSelectionChanged(() => heard.add("selection"));
    adapter.excelWorkbook.onCellsChanged(() => heard.add("edit"));
  });
  const chosen = area("'Bob''s data'!B:D");
  await workbook.select(chosen);
  expect(await workbook.selection()).toEqual(chosen);
  expect(await page.evaluate(() => [host.book.active, ...heard])).toEqual(["Bob's data", "selection"]);
  await enter(page, "A1", [[1]]);
  await page.waitForFunction(() => heard.has("edit"));
});

test("a burst of edits is heard once", async () => {
  await page.evaluate(() => {
    window.edits = 0;
    adapter.excelWorkbook.onCellsChanged(() => edits++);
  });
  await workbook.write(place("A1"), new Array(6000).fill([{ value: 1 }]));
  await page.waitForFunction(() => edits > 0);
  expect(await page.evaluate(() => edits)).toBe(1);
});

test("reads blanks as null, errors as errors and text as text", async () => {
  expect(await workbook.usedArea("Sheet1")).toBeUndefined();
  expect(await workbook.read(area("A1:B1"))).toEqual([[null, null]]);
  await enter(page, "B2", [
    [0, null, "#N/A"],
    ["'#N/A", true, 0.1 + 0.2],
  ]);
  expect(await workbook.usedArea("Sheet1")).toEqual(area("B2:D3"));
  expect(await workbook.read(area("A2:D4"))).toEqual([
    [null, 0, null, { code: "#N/A" }],
    [null, "#N/A", true, 0.1 + 0.2],
    [null, null, null, null],
  ]);
});

test("writes and reads back more than one request can carry", async () => {
  const values = Array.from({ length: 3001 }, (_, row) =>
    Array.from({ length: 97 }, (_, column) => Math.sin(row * 97 + column)),
  );
  expect(JSON.stringify(values).length).toBeGreaterThan(5_000_000);
  await workbook.write(
    place("C5"),
    values.map((row) => row.map((value) => ({ value }))),
  );
  const read = await workbook.read({ ...place("C5"), rows: 3001, columns: 97 });
  expect(JSON.stringify(read) === JSON.stringify(values)).toBe(true);
  expect(await page.evaluate(() => host.oversized)).toBe(0);
});

test("halves a request that Excel finds too large, and reads whole rows", async () => {
  await page.evaluate(() => void (host.payloadLimit = 200_000));
  const texts = Array.from({ length: 16_384 }, (_, column) => `${column} ${"x".repeat(60)}`);
  await workbook.write(place("A1"), [texts.map((value) => ({ value }))]);
  expect(await workbook.read(area("1:1"))).toEqual([texts]);
  expect(await page.evaluate(() => host.oversized)).toBeGreaterThan(0);
});

test("text stays text, however it looks", async () => {
  const texts = ["=1+1", "+A", "-B", "007", "TRUE", "#N/A", "'quoted", "<img src=x>", "=PORTOPT(A1)"];
  await workbook.write(place("A1"), [texts.map((value) => ({ value }))]);
  expect(await workbook.read(area("A1:I1"))).toEqual([texts]);
  expect(await workbook.formulaAt(place("A1"))).toBeUndefined();
  expect(await page.evaluate(() => adapter.excelWorkbook.findFormulas(/./))).toEqual([]);
});

test("writes only what each cell asks for", async () => {
  await enter(page, "A1", [
    ["a", "b", "c"],
    ["d", "e", "f"],
  ]);
  await workbook.write(place("A1"), [
    [null, { numberFormat: "0%" }, { numberFormat: "@" }],
    [{ value: 1, style: "input" }],
  ]);
  await workbook.write(place("B1"), [[{ formula: "=A2", value: 9 }, { formula: "=A2*2" }]]);
  expect(await cells("A1:C2")).toEqual([
    [
      { value: "a" },
      { formula: "=A2", value: 0, numberFormat: "0%" },
      { formula: "=A2*2", value: 0, numberFormat: "General" },
    ],
    [
      { value: 1, look: { FontColor: LOOKS.input.colour, FillColor: LOOKS.input.fill } },
      { value: "e" },
      { value: "f" },
    ],
  ]);
});

test("styles each rectangle once, and no cell between two of them", async () => {
  const label = { style: "label" };
  await workbook.write(place("A1"), [[label, label], [label, label], [], [label, label], [null, label]]);
  const bold = (await cells("A1:B5")).map((row) => row.map(({ look }) => Number(look?.FontBold ?? 0)).join(""));
  expect(bold).toEqual(["11", "11", "00", "11", "01"]);
  expect(await page.evaluate(() => host.requests.join().match(/"Bold"/g).length)).toBe(3);
});

test("aligns a cell apart from its neighbours of the same style", async () => {
  await workbook.write(place("A1"), [[{ style: "label" }, { style: "label", align: "right" }, { align: "center" }]]);
  expect((await cells("A1:C1"))[0].map(({ look }) => look)).toEqual([
    { FontBold: true },
    { FontBold: true, HorizontalAlignment: "Right" },
    { HorizontalAlignment: "Center" },
  ]);
});

test("a block that runs off the sheet is refused before any of it is written", async () => {
  const tall = new Array(60_000).fill([{ value: 1 }]);
  await expect(workbook.write(place("A1000000"), tall)).rejects.toThrow("Excel reported");
  expect(await workbook.usedArea("Sheet1")).toBeUndefined();
});

test("a spilled cell is not empty, and leads to its formula", async () => {
  await addSpill();
  const formula = { ...place("D1"), formula: "=SEQUENCE(2,2)" };
  expect(await workbook.formulaAt(place("E2"))).toEqual(formula);
  expect(await workbook.formulaAt(place("D1"))).toEqual(formula);
  expect(await workbook.formulaAt(place("F1"))).toBeUndefined();
  expect(await workbook.isEmpty(area("E2:F3"))).toBe(false);
  expect(await workbook.isEmpty(area("F1:G9"))).toBe(true);
  expect(await workbook.isEmpty({ ...area("XFD1"), columns: 2 })).toBe(false);
});

test("finds formulas on every sheet", async () => {
  await page.evaluate(() => ["Empty", "Other"].forEach((name) => host.book.addSheet(name)));
  await enter(page, "B2", [["=SUM(A1)", "=SUM(A2)", "=MAX(A1)", "SUM"]]);
  await enter(page, "Other!C7", [["=1+sum(A1)"]]);
  expect(await page.evaluate(() => adapter.excelWorkbook.findFormulas(/sum/gi))).toEqual([
    { ...place("B2"), formula: "=SUM(A1)" },
    { ...place("C2"), formula: "=SUM(A2)" },
    { ...place("Other!C7"), formula: "=1+sum(A1)" },
  ]);
});

test("resolves names, tables and spills as a formula would", async () => {
  await addSpill();
  await enter(page, "H1", [["Date", "Bonds"]]);
  await page.evaluate(() => {
    host.book.names.set("returns", host.area("A1:B9")).set("rate", undefined);
    host.book.addSheet("My data").names.set("returns", host.area("'My data'!C1:C5"));
    host.book.tables.set("prices", host.area("H1:I6"));
  });
  const expected = {
    Returns: "A1:B9",
    "'My data'!Returns": "'My data'!C1:C5",
    Prices: "H2:I6",
    "Prices[#All]": "H1:I6",
    "Prices[Bonds]": "I2:I6",
    "$D$1#": "D1:E2",
    "Sheet1!D1#": "D1:E2",
  };
  for (const [name, address] of Object.entries(expected)) {
    expect([name, await workbook.resolveName(name, "Sheet1")]).toEqual([name, area(address)]);
  }
  expect(await workbook.resolveName("Returns", "My data")).toEqual(area("'My data'!C1:C5"));
  for (const name of ["Rate", "Unknown", "Prices[Gold]", "A1#", "Gone!Returns"]) {
    expect([name, await workbook.resolveName(name, "Sheet1")]).toEqual([name, undefined]);
  }
});

test("widens columns and never narrows one", async () => {
  await workbook.widenColumns(place("B1"), [20, 2]);
  expect(await page.evaluate(() => [...host.book.sheets[0].widths])).toEqual([[1, 108.75]]);
});

test("adds sheets under names that are free and legal", async () => {
  const content = { cells: [[{ value: "Verdict" }]], columnWidths: [20] };
  expect(await workbook.addSheet({ ...content, name: "SHEET1" })).toBe("SHEET1 (2)");
  expect(await workbook.read(area("'SHEET1 (2)'!A1"))).toEqual([["Verdict"]]);
  const name = "Audit of 60/40, with a very long name";
  expect(await workbook.addSheet({ name, cells: [] })).toBe("Audit of 60 40, with a very lon");
  expect(await workbook.addSheet({ name, cells: [] })).toBe("Audit of 60 40, with a very (2)");
  expect(await workbook.usedArea("Sheet1")).toBeUndefined();
});

test("leaves no half-written sheet behind", async () => {
  await page.evaluate(() => void (host.payloadLimit = 5000));
  const cells = [[{ value: "Report" }], [{ value: "x".repeat(6000) }]];
  await expect(workbook.addSheet({ name: "Report", cells })).rejects.toThrow("Excel reported");
  expect(await page.evaluate(() => host.book.sheets.length)).toBe(1);
});

test("keeps settings in the document, and shows that damaged ones are there", async () => {
  const reopen = async () => {
    // Office.js keeps a copy of the settings for as long as the workbook is open.
    await page.evaluate(() => sessionStorage.clear());
    await page.reload();
    await page.waitForFunction(() => host.ready);
    await addAdapter();
  };
  expect(await workbook.loadSettings()).toBeUndefined();
  await workbook.saveSettings('{"version":1}');
  await reopen();
  expect(await workbook.loadSettings()).toBe('{"version":1}');
  await page.evaluate(() => void (host.settings = [["PortOpt.settings"], ['{"version":9}']]));
  await reopen();
  expect(await workbook.loadSettings()).toBe('{"version":9}');
});

test("failures say what to do", async () => {
  await expect(workbook.read(area("Gone!A1"))).rejects.toThrow("cannot find that sheet");
  await page.evaluate(() => {
    host.book.select(undefined);
    host.book.sheets[0].protected = true;
  });
  await expect(workbook.selection()).rejects.toThrow("Select one block of cells");
  await expect(workbook.write(place("A1"), [[{ value: 1 }]])).rejects.toThrow("Unprotect the sheet");
  await page.evaluate(() => void (host.editing = true));
  await expect(workbook.read(area("A1"))).rejects.toThrow("Press Enter or Esc");
});
