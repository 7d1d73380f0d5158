import { utils, write } from "@e965/xlsx";
import fc from "fast-check";
import { XMLValidator } from "fast-xml-parser";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { readFile } from "../../src/files/read";
import { readXlsx } from "../../src/files/xlsx-read";
import { writeXlsx } from "../../src/files/xlsx-write";
import { LOOKS } from "../../src/workbook/looks";

const SHEET = "xl/worksheets/sheet1.xml";
const sheet = (name, rows, rest = {}) => ({
  name,
  cells: rows.map((row) => row.map((value) => (value === null ? null : { value }))),
  ...rest,
});
const oneSheet = (...cells) => writeXlsx({ sheets: [{ name: "Data", cells }] });
const part = (bytes, path) => strFromU8(unzipSync(bytes)[path]);
const edited = (bytes, path, edit) => zipSync({ ...unzipSync(bytes), [path]: strToU8(edit(part(bytes, path))) });

describe("a table from a workbook", () => {
  const rows = [
    ["A", "B", "C"],
    [0.1, 0.2, 0.3],
    [0.4, null, 0],
    [0.7, 0.8, 0.9],
  ];
  const book = writeXlsx({
    sheets: [sheet("Old", rows, { hidden: true }), sheet("Cover", [["Version", 3]]), sheet("My data", rows)],
    names: [{ name: "Pair", formula: "='My data'!$A$1:$B$2" }],
  });

  test("passes over hidden sheets and a cover, says so, and tells blanks from zeros", () => {
    expect(readFile(book, "x.xlsx")).toEqual({ cells: rows, notes: ['Read the sheet "My data", one of 3.'] });
  });

  test.each([
    [{ sheet: "cover" }, [["Version", 3]]],
    [{ sheet: "2" }, [["Version", 3]]],
    [{ range: "C2:D3" }, [[0.3], [0]]],
    [{ range: "Cover!B1" }, [[3]]],
    [
      { range: "pair" },
      [
        ["A", "B"],
        [0.1, 0.2],
      ],
    ],
  ])("%j", (choice, cells) => expect(readFile(book, "x.xlsx", choice).cells).toEqual(cells));

  test("a wrong choice is refused", () => {
    expect(() => readFile(book, "x", { sheet: "Prices" })).toThrow(/no sheet "Prices".*"Cover", "My data"/);
    expect(() => readFile(book, "x", { sheet: "Cover", range: "Pair" })).toThrow(/one sheet only/);
  });

  test.each([
    [false, 45322],
    [true, 43860],
  ])("keeps dates and errors (1904 system: %s)", (date1904, serial) => {
    const date = (v) => ({ t: "n", v, z: "dd/mm/yyyy" });
    const cells = [[date(serial), date(serial + 0.5), { t: "e", v: 42 }, { t: "n", v: 0.02, z: "0.0%" }]];
    const workbook = utils.book_new(utils.aoa_to_sheet(cells), "Data");
    workbook.Workbook = { WBProps: { date1904 } };
    const bytes = write(workbook, { type: "buffer" });
    expect(readFile(bytes, "x").cells).toEqual([["2024-01-31", "2024-01-31 12:00:00", { code: "#N/A" }, 0.02]]);
    expect(readXlsx(bytes, "x").sheets[0].cells[0][0]).toEqual({ value: 45322, numberFormat: "dd/mm/yyyy" });
  });

  test.each(["", "<v/>", "<v></v>"])("a formula saved without a value (%j) is not read as 0", (empty) => {
    const bytes = edited(oneSheet([{ value: 1 }, { formula: "=A1" }]), SHEET, (xml) =>
      xml.replace("</f>", `</f>${empty}`),
    );
    expect(() => readFile(bytes, "x")).toThrow(/formula in B1 of "Data" was saved without its value/);
    expect(readXlsx(bytes, "x").sheets[0].cells[0][1]).toEqual({ formula: "=A1" });
  });

  test("damage and other archives are refused", () => {
    expect(() => readFile(book.subarray(0, 900), "x")).toThrow(/damaged/);
    expect(() =>
      readFile(
        edited(book, SHEET, (xml) => xml.slice(0, -40)),
        "x",
      ),
    ).toThrow(/damaged/);
    expect(() => readFile(zipSync({ "a.csv": strToU8("1") }), "x")).toThrow(/not an xlsx workbook/);
  });

  test("the limits apply to what the file unpacks to", () => {
    const large = zipSync({ [SHEET]: new Uint8Array(201 * 2 ** 20) }, { level: 1 });
    expect(() => readFile(large, "x")).toThrow(/unpacked, is 201 MB/);
    const stray = '<row r="900000"><c r="XFD900000"><v>1</v></c></row></sheetData>';
    const sparse = edited(oneSheet([{ value: 1 }]), SHEET, (xml) => xml.replace("</sheetData>", stray));
    expect(() => readFile(sparse, "x")).toThrow(/10 million cells/);
    expect(readFile(sparse, "x", { range: "A1" }).cells).toEqual([[1]]);
  });
});

describe("a whole workbook", () => {
  const look = {
    italic: true,
    underline: true,
    size: 9,
    colour: "#AA0000",
    fill: "#EEEEEE",
    align: "right",
    wrap: true,
  };
  const formula = '=PORTOPT.WEIGHTS(Data!A1:B3,"cvar")';
  const layout = {
    columnWidths: [30, 0, 12.5],
    merges: [{ row: 3, column: 0, rows: 1, columns: 2 }],
    frozen: { rows: 1, columns: 0 },
  };
  const cells = [
    [
      { value: "Title", style: "title" },
      { formula, value: 0.25, spill: { rows: 2, columns: 1 }, numberFormat: "0.0%" },
    ],
    [{ value: true, look }, { value: 0.75 }],
    [
      { formula: "=1/0", value: { code: "#DIV/0!" } },
      { formula: '="a"&"<b>"', value: "a<b>" },
    ],
  ];
  const rest = { names: [{ name: "Cap", formula: "=Data!$A$1" }], settings: '{"version":1,"name":"<é & \\"x\\">"}' };
  const bytes = writeXlsx({
    sheets: [{ name: "R&D", cells, ...layout }, sheet("Data", [[1]], { hidden: true })],
    ...rest,
  });

  test("comes back as it was written", () => {
    const book = readXlsx(bytes, "x");
    expect(book).toMatchObject({
      sheets: [
        { name: "R&D", ...layout },
        { name: "Data", hidden: true },
      ],
      ...rest,
      lost: [],
    });
    expect(book.sheets[0].cells).toEqual([
      [{ value: "Title", look: LOOKS.title }, cells[0][1]],
      [cells[1][0], { value: 0.75, spilled: true }],
      cells[2],
    ]);
  });

  test("is stored as Excel stores a dynamic array", () => {
    expect(part(bytes, SHEET)).toMatch(/cm="1"><f t="array" ref="B1:B2">_xldudf_PORTOPT_WEIGHTS\(.*?<\/f><v>0.25<\/v>/);
    expect(part(bytes, "xl/metadata.xml")).toContain('fDynamic="1"');
    for (const content of Object.values(unzipSync(bytes))) expect(XMLValidator.validate(strFromU8(content))).toBe(true);
  });

  test("says what it does not read", () => {
    const extra = '<conditionalFormatting sqref="A1"/><drawing r:id="rId9"/></worksheet>';
    const richer = edited(bytes, SHEET, (xml) => xml.replace("</worksheet>", extra));
    expect(readXlsx(richer, "x").lost).toEqual(["charts or pictures", "conditional formats"]);
  });

  test("text stays the same text", () => {
    const awkward = fc.constantFrom("=1+1", "+A", "<img src=x>", "_x0041_", "&amp;", " a ", "\x1b[2J", "é€😀", "a\nb");
    const survives = (value) => {
      const [row] = readXlsx(oneSheet([{ value }]), "x").sheets[0].cells;
      expect(row).toEqual([{ value }]);
    };
    fc.assert(fc.property(fc.oneof(awkward, fc.string({ minLength: 1 })), survives), { seed: 1, numRuns: 150 });
  });

  test("a sheet name that Excel would reject is refused", () => {
    expect(() => writeXlsx({ sheets: [sheet("a/b", [[1]])] })).toThrow(/cannot open a sheet named "a\/b"/);
  });
});
