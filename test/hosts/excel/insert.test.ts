import { LOOKS, seriesColour } from "../../../src/workbook/looks";
import { area, cells, open, page, place, workbook } from "./adapter";
import { enter } from "./stand-in";

const span = (address: string) => ({ ...area(address), sheet: undefined });
const SERIES = { name: "Weight", x: span("A2:A3"), y: span("B2:B3") };
const BLOCK = {
  name: "Portfolio",
  cells: [
    [{ value: "=Title", style: "heading" }, { value: "007" }],
    [{ formula: '=PORTOPT.WEIGHTS({0.01,0.03;0.01,0.02;-0.01,0.01},"mean")', numberFormat: "0.0%" }],
    [null, { value: 2 }],
  ],
  columnWidths: [20, 2],
  charts: [
    { type: "bar", title: "Weights", over: span("C1:F9"), series: [SERIES], y: { minimum: 0, numberFormat: "0%" } },
  ],
};
const OTHER = {
  ...BLOCK,
  cells: [[{ value: "Other", style: "note" }]],
  charts: [{ ...BLOCK.charts[0], title: "Other" }],
};

/** Keeps the insertion in the page, for `undo`. */
const insert = (content, target?) =>
  page.evaluate(
    async ([content, target]) => {
      window.insertion = await adapter.excelWorkbook.insert(content, target);
      return insertion.place;
    },
    [content, target],
  );
const undo = () => page.evaluate(() => insertion.undo());
const calculated = () => page.waitForFunction(() => host.cells("C5")[0][0].value === 1);
const sheetAt = (index: number) => page.evaluate((index) => JSON.parse(JSON.stringify(host.book.sheets[index])), index);
const titles = async () => (await sheetAt(0)).charts.map(({ Title }) => Title.Text);
const steps = () => page.evaluate(() => host.undo.steps);

/** All that shows in the corner of the first sheet. */
async function state() {
  const shown = (await cells("A1:F9")).map((row) =>
    row.map(({ value, formula, look, numberFormat = "General" }) => ({ value, formula, look, numberFormat })),
  );
  const widths = await page.evaluate(() => [2, 3].map((column) => host.book.sheets[0].widths.get(column) ?? 48));
  return { shown, widths, charts: (await sheetAt(0)).charts.map(({ Title, over, series }) => [Title, over, series]) };
}

describe.each(["1.12", "1.20"])("with Excel API %s", (api) => {
  beforeEach(() => open({ api }));

  test("a block arrives with its widths and chart, and Undo puts back what was there", async () => {
    await workbook.write(place("C3"), [[{ numberFormat: "0.00", style: "input" }], [{ numberFormat: "@" }]]);
    const before = await state();
    expect(await insert(BLOCK, place("C3"))).toEqual(place("C3"));
    await calculated();
    expect(await workbook.read(area("C3:D5"))).toEqual([
      ["=Title", "007"],
      [0, null],
      [1, 2],
    ]);
    expect((await state()).widths).toEqual([108.75, 48]);
    expect((await sheetAt(0)).charts).toMatchObject([
      {
        type: "ColumnClustered",
        over: "Sheet1!E3:H11",
        Legend: { Visible: false },
        Axes: { ValueAxis: { Minimum: 0, NumberFormat: "0%" } },
        series: [
          { Name: "Weight", x: "Sheet1!C4:C5", y: "Sheet1!D4:D5", Format: { Fill: { colour: seriesColour(0) } } },
        ],
      },
    ]);
    await undo();
    expect(await state()).toEqual(before);
  });

  test("a block replaces an earlier one and its charts, and Undo brings those back", async () => {
    await insert({ ...OTHER, charts: [{ ...BLOCK.charts[0], title: "Elsewhere" }] }, place("C20"));
    await insert({ ...OTHER, charts: [{ ...BLOCK.charts[0], title: "The user's" }] }, place("C3"));
    await page.evaluate(() => void (host.book.sheets[0].charts[1].Name = "Chart 2"));
    await insert(BLOCK, place("C3"));
    await calculated();
    const before = await state();
    await insert(OTHER, { ...place("C3"), replacing: area("C3:H11") });
    expect(await titles()).toEqual(["Elsewhere", "The user's", "Other"]);
    expect((await cells("C3:D5")).flat().filter((cell) => Object.keys(cell).length)).toEqual([
      { value: "Other", look: { FontItalic: true, FontColor: LOOKS.note.colour } },
    ]);
    await undo();
    await calculated();
    expect(await state()).toEqual(before);
  });

  test("a block that fails half way leaves things as they were", async () => {
    await insert(BLOCK, place("C3"));
    await calculated();
    const before = await state();
    await page.evaluate(() => void (host.payloadLimit = 50_000));
    const tooLong = { ...OTHER, cells: [...OTHER.cells, [{ value: "x".repeat(60_000) }]] };
    await expect(insert(tooLong, { ...place("C3"), replacing: area("C3:H11") })).rejects.toThrow("Excel reported");
    await calculated();
    expect(await state()).toEqual(before);
  });

  test("no refusal of a look, a width or a chart costs the cells, or leaves a chart of the wrong ones", async () => {
    const content = {
      ...BLOCK,
      charts: [{ ...BLOCK.charts[0], type: "scatter", series: [{ ...SERIES, marks: true }] }],
      highlights: [{ over: span("A1"), startsWith: "FAILED", style: "failed" }],
      page: span("A1:F9"),
    };
    const charted = { "Charts.Add": 0, "Add.SetValues": 0, "GetItemAt.MarkerStyle": 1, "Title.Text": 1 };
    const others = ["Font.Bold", "Format.ColumnWidth", "GetRangeByIndexes.NumberFormat", "ConditionalFormats.Add"];
    for (const call of [...Object.keys(charted), ...others, "PageLayout.Zoom"]) {
      await page.evaluate((call) => void (host.refusals[call] = "GeneralException"), call);
      const { sheet } = await insert(content);
      const {
        charts,
        widths,
        page: layout,
      } = await page.evaluate((name) => {
        const { charts, widths, page } = host.book.sheet(name);
        return JSON.parse(JSON.stringify({ charts, widths: widths.size, page }));
      }, sheet);
      expect([call, await workbook.read({ ...area("A1:B1"), sheet })]).toEqual([call, [["=Title", "007"]]]);
      expect([call, charts.length, widths, layout.ShowGridlines]).toEqual([
        call,
        charted[call] ?? 1,
        Number(call !== "Format.ColumnWidth"),
        false,
      ]);
      expect(await page.evaluate(() => host.refused.splice(0))).toContain(call);
      await page.evaluate((call) => void delete host.refusals[call], call);
    }
  });
});

test("from Excel API 1.20 an insertion is one step of the undo history, on top of the user's", async () => {
  await open({ api: "1.20" });
  await enter(page, "A1", [[1]]);
  await insert(BLOCK, { ...place("C3"), replacing: area("C3:H11") });
  await insert(BLOCK);
  expect(await steps()).toEqual(["user", "group", "group"]);
});

test("a call that Excel will not group is made on its own", async () => {
  await open({ api: "1.20" });
  await page.evaluate(() => void (host.refusals["Charts.Add"] = "UndoNotSupported"));
  await insert(BLOCK, place("C3"));
  expect(await titles()).toEqual(["Weights"]);
  expect(await insert(BLOCK)).toEqual(place("Portfolio!A1"));
  expect((await sheetAt(1)).charts).toHaveLength(1);
});

test.each(["GeneralException", "InvalidArgument"])(
  "where undo groups fail with %s, it inserts without one",
  async (code) => {
    await open({ api: "1.20", web: true });
    await page.evaluate((code) => void (host.undo.groupFailure = code), code);
    await insert(BLOCK, place("C3"));
    await calculated();
    expect([await titles(), await insert(BLOCK)]).toEqual([["Weights"], place("Portfolio!A1")]);
  },
);

describe("in the oldest Excel", () => {
  beforeEach(() => open());

  test("Undo tells a white fill from none", async () => {
    await enter(page, "C3", [[1]]);
    await page.evaluate(() => void (host.cells("C3")[0][0].look = { FillColor: "#FFFFFF" }));
    await insert({ name: "", cells: [[{ style: "input" }, { style: "input" }]] }, place("C3"));
    await undo();
    expect((await cells("C3:D3"))[0].map(({ look }) => look)).toEqual([{ FillColor: "#FFFFFF" }, undefined]);
  });

  test.each(["value", "empty"])(
    "Undo lets a formula spill again, if a spilled cell's formula is its %s",
    async (kind) => {
      await page.evaluate((kind) => void (host.book.spilledFormula = kind), kind);
      await insert(BLOCK, place("C3"));
      await calculated();
      await insert(OTHER, { ...place("C3"), replacing: area("C3:H11") });
      await undo();
      await page.waitForFunction(() => host.cells("C5")[0][0].parent !== undefined);
      expect(await workbook.read(area("C4:C5"))).toEqual([[0], [1]]);
    },
  );

  test("Undo refuses to lose an edit, or charts that it cannot draw again", async () => {
    await insert(BLOCK, place("C3"));
    await calculated();
    await enter(page, "D4", [["mine"]]);
    const edited = await state();
    await expect(undo()).rejects.toThrow("edited since");
    expect(await state()).toEqual(edited);

    await page.evaluate(() => void (host.book.sheets[0].charts[0].Name = "PortOpt yesterday"));
    await insert(OTHER, { ...place("C3"), replacing: area("C3:H11") });
    await expect(undo()).rejects.toThrow("Excel's own Undo");
    expect(await titles()).toEqual(["Other"]);
  });

  test("Undo removes a new sheet, unless it was edited or is referred to", async () => {
    await insert(BLOCK);
    for (const [address, entry, reason] of [
      ["Portfolio!Z99", 1, "edited since"],
      ["A1", "=Portfolio!A2", "refer to"],
    ]) {
      await enter(page, address, [[entry]]);
      await expect(undo()).rejects.toThrow(reason);
      await enter(page, address, [[""]]);
    }
    await undo();
    expect(await page.evaluate(() => host.book.sheets.length)).toBe(1);
  });

  test("a report gets its scatter chart, conditional colours and one printed page", async () => {
    const series = [SERIES, { ...SERIES, name: "Assets", marks: true, labels: ["Oak", "Elm"] }];
    await workbook.addSheet({
      name: "Report",
      cells: [[{ value: "VERIFIED" }], [{ value: 1 }, { value: 2 }]],
      charts: [{ type: "scatter", title: "Frontier", over: span("C1:F9"), series, x: { title: "Risk" } }],
      highlights: [{ over: span("A1"), startsWith: "FAILED", style: "failed" }],
      page: span("A1:F9"),
    });
    expect(await sheetAt(1)).toMatchObject({
      charts: [
        {
          Legend: { Visible: true, Position: "Bottom" },
          Axes: { CategoryAxis: { Title: { Text: "Risk" } } },
          series: [
            { MarkerStyle: "None", Format: { Line: { Color: seriesColour(0) } } },
            {
              MarkerStyle: "Circle",
              Format: { Line: { LineStyle: "None" } },
              points: [{ DataLabel: { Text: "Oak" } }, { DataLabel: { Text: "Elm" } }],
            },
          ],
        },
      ],
      conditionalFormats: [
        {
          area: area("Report!A1"),
          TextComparison: {
            Rule: { operator: "BeginsWith", text: "FAILED" },
            Format: { Fill: { Color: LOOKS.failed.fill } },
          },
        },
      ],
      page: {
        ShowGridlines: false,
        Zoom: { horizontalFitToPages: 1, verticalFitToPages: 1 },
        area: area("Report!A1:F9"),
      },
    });
  });

  test("a report of several pages gets its breaks and page numbers, and is fitted to the width only", async () => {
    await workbook.addSheet({ name: "Report", cells: [[{ value: 1 }]], page: span("A1:F90"), pageBreaks: [30, 60] });
    expect((await sheetAt(1)).page).toMatchObject({
      Zoom: { horizontalFitToPages: 1, verticalFitToPages: 0 },
      HeadersFooters: { DefaultForAllPages: { CenterFooter: "Page &P of &N" } },
      breaks: [30, 60],
    });
  });

  test("a chart whose labels Excel refuses is kept without them", async () => {
    await page.evaluate(() => void (host.refusals["DataLabel.Text"] = "GeneralException"));
    await insert({ ...BLOCK, charts: [{ ...BLOCK.charts[0], series: [{ ...SERIES, labels: ["Oak"] }] }] }, place("C3"));
    expect(await titles()).toEqual(["Weights"]);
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
});
