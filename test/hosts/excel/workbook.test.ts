import { LOOKS } from "../../../src/workbook/looks";
import { area, cells, open, page, place, workbook } from "./adapter";
import { enter } from "./stand-in";

/** A formula in D1 that spills over D1:E2, with an empty text in E2. */
const addSpill = () =>
  page.evaluate(() => {
    host.enter("D1", [["=SEQUENCE(2,2)"]]);
    host.book.sheet("Sheet1").spill(3, [
      [1, 2],
      [3, ""],
    ]);
  });

beforeEach(() => open());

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

test.each([
  ["a recalculation", () => host.recalculate("A1", [[2]])],
  ["an inserted row", () => host.book.insertRows(host.area("1:1"))],
  ["a deleted sheet", () => host.book.deleteSheet("Other")],
  [
    "a renamed sheet, on coming to the pane",
    () => (host.book.renameSheet("Other", "New"), dispatchEvent(new Event("focus"))),
  ],
])("hears of %s", async (_, change) => {
  await page.evaluate(() => {
    host.book.addSheet("Other");
    window.edits = 0;
    adapter.excelWorkbook.onCellsChanged(() => edits++);
  });
  await workbook.bind("data", area("A1"));
  await page.waitForFunction(() => host.book.reportsCalculation);
  await workbook.selection();
  await page.evaluate(change);
  await page.waitForFunction(() => edits === 1);
});

test("listening leaves an older Excel's undo history, and coming to the pane makes up for recalculations", async () => {
  await enter(page, "A1", [[1]]);
  await page.evaluate(() => {
    window.edits = 0;
    adapter.excelWorkbook.onCellsChanged(() => edits++);
  });
  await page.waitForFunction(() => /_RegisterDeletedEvent/.test(host.requests.join()));
  await workbook.read(area("A1"));
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await page.waitForFunction(() => edits === 1);
  expect(await page.evaluate(() => host.undo.steps)).toEqual(["user"]);
});

test("edits are heard in a workbook that refuses to report recalculations", async () => {
  await page.context().close();
  await open({ api: "1.20", readOnly: true });
  await page.evaluate(() => adapter.excelWorkbook.onCellsChanged(() => (window.heard = true)));
  await page.waitForFunction(() => /_RegisterCalculatedEvent/.test(host.requests.join()));
  await enter(page, "A1", [[1]]);
  await page.waitForFunction(() => window.heard);
});

test("reads that are asked for together share a request, and a bad one fails alone", async () => {
  await enter(page, "A1", [[1, 2]]);
  const read = (...addresses: string[]) =>
    page.evaluate(async (addresses) => {
      const reads = addresses.map((address) => adapter.excelWorkbook.read(host.area(address)).catch(() => "failed"));
      return [await Promise.all(reads), host.requests.splice(0).length];
    }, addresses);
  expect(await read("A1", "B1")).toEqual([[[[1]], [[2]]], 1]);
  expect((await read("A1", "Gone!A1", "B1"))[0]).toEqual([[[1]], "failed", [[2]]]);
});

test("reads a Stocks cell as its name", async () => {
  await page.evaluate(() => host.enterStocks("A1:B1", [["Oak plc (XLON:OAK)", "Elm Inc"]]));
  await enter(page, "C1", [["#VALUE!"]]);
  expect(await workbook.read(area("A1:C1"))).toEqual([["Oak plc (XLON:OAK)", "Elm Inc", { code: "#VALUE!" }]]);
});

test("a cell that gets its result during a read is read as that result", async () => {
  await enter(page, "A1", [["#BUSY!"]]);
  await page.evaluate(() => {
    host.requests.push = (text) => Number(text.includes("valueTypes") && host.recalculate("A1", [[0.25]]));
  });
  expect((await workbook.read(area("A1:A3000")))[0]).toEqual([0.25]);
});

test("dates in a 1904 workbook are read and written as the days that they show", async () => {
  await page.context().close();
  await open({ date1904: true });
  const formats = ["yyyy-mm-dd", "mmm", '0.00 "a day"', "[Red]0", "General"];
  await workbook.write(place("A1"), [formats.map((numberFormat) => ({ value: 45_000, numberFormat }))]);
  expect((await cells("A1:E1"))[0].map(({ value }) => value)).toEqual([43_538, 43_538, 45_000, 45_000, 45_000]);
  expect(await workbook.read(area("A1:E1"))).toEqual([formats.map(() => 45_000)]);
});

test("a bound range follows inserted rows and a new sheet name, until its sheet is deleted", async () => {
  const id = "'Données 1'!A2:B9";
  await page.evaluate(() => void (host.book.addSheet("Data"), host.book.names.set("returns", host.area("A1"))));
  await workbook.bind(id, area("Data!C1"));
  await workbook.bind(id, area("Data!A2:B9"));
  await workbook.bind("a_20.b", area("D4"));
  await page.evaluate(() => {
    for (const rows of ["Data!5:6", "Data!1:1"]) host.book.insertRows(host.area(rows));
    host.book.renameSheet("Data", "Prices");
  });
  expect(await workbook.bindings()).toEqual({ [id]: area("Prices!A3:B12"), "a_20.b": area("D4") });
  await page.evaluate(() => host.book.deleteSheet("Prices"));
  await workbook.bind("a_20.b", null);
  expect(await workbook.bindings()).toEqual({ [id]: null });
  // The dropped name goes with the next change.
  await workbook.write(place("A1"), [[{ value: 1 }]]);
  // This form of name is stored in workbooks.
  const name = "_PortOpt._27.Donn_e9.es_20.1_27._21.A2_3a.B9";
  expect(await page.evaluate(() => [[...host.book.names.keys()], [...host.book.hiddenNames][0]])).toEqual([
    ["returns", name],
    name,
  ]);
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
