import { readCsv } from "../../src/files/csv";
import fc from "fast-check";
import { checkSize, FileError } from "../../src/files/limits";
import { readFile } from "../../src/files/read";

const read = (text, choice?) => readFile(Buffer.from(text), "data.csv", choice).cells;
const TEXT = "Date,Société,Gold\n2024-01-31,0.012,-0.5\n2024-02-29,,3\n";
const TABLE = [
  ["Date", "Société", "Gold"],
  ["2024-01-31", 0.012, -0.5],
  ["2024-02-29", null, 3],
];

describe("encodings", () => {
  test.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["UTF-16, big-endian", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["UTF-16 with no mark", Buffer.from(TEXT, "utf16le")],
  ])("%s", (_, bytes) => expect(readFile(bytes, "data.csv")).toEqual({ cells: TABLE, notes: [] }));

  const withHeader = (hex) => Buffer.concat([Buffer.from(hex, "hex"), Buffer.from("\n0.1,0.2\n0.3,0.4\n")]);
  test.each([
    ["windows-1252", "536f6369e974e92047e96ee972616c652c802096204f72", ["Société Générale", "€ – Or"]],
    ["windows-1251", "d1e1e5f0e1e0edea2cc3e0e7eff0eeec", ["Сбербанк", "Газпром"]],
    ["Shift_JIS", "83678388835e8ea993ae8ed42c835c836a815b", ["トヨタ自動車", "ソニー"]],
  ])("%s is recognised, and noted", (codePage, hex, names) => {
    const { cells, notes } = readFile(withHeader(hex), "data.csv");
    expect(cells).toEqual([names, [0.1, 0.2], [0.3, 0.4]]);
    expect(notes).toEqual([expect.stringContaining(codePage)]);
  });

  test("a stated code page wins", () => {
    expect(readFile(withHeader("c8455a2ca3f3649f"), "x", { encoding: "windows-1250" }).cells[0]).toEqual([
      "ČEZ",
      "Łódź",
    ]);
    expect(() => read(TEXT, { encoding: "nonsense" })).toThrow(/cannot be read as nonsense/);
  });
});

describe("separators and line ends", () => {
  test.each([
    ["semicolons", TEXT.replaceAll(",", ";")],
    ["tabs", TEXT.replaceAll(",", "\t")],
    ["bars", TEXT.replaceAll(",", "|")],
    ["Windows line ends", TEXT.replaceAll("\n", "\r\n")],
    ["doubled carriage returns", TEXT.replaceAll("\n", "\r\r\n")],
    ["old Mac line ends", TEXT.replaceAll("\n", "\r")],
    ["mixed line ends", TEXT.replace("\n", "\r\n")],
    ["quotes after a space", TEXT.replace(/,([^,\n]*)/g, ', "$1"')],
    ["a separator that ends each line", TEXT.replaceAll("\n", ",\n")],
    ["bare separators and Ctrl-Z at the end", `${TEXT},,\n,,\n\n\x1a`],
  ])("%s", (_, text) => expect(read(text)).toEqual(TABLE));

  test.each([
    [
      "a sep= line, which keeps its row",
      "sep=:\nA:B\n1:2",
      [
        [null, null],
        ["A", "B"],
        [1, 2],
      ],
    ],
    [
      "aligned columns",
      "  A     B\n  0.1  -0.2\n 0.25   0.3\n",
      [
        ["A", "B"],
        [0.1, -0.2],
        [0.25, 0.3],
      ],
    ],
    [
      "decimal commas with no header",
      "0,5;1,2\n0,3;1,4",
      [
        ["0,5", "1,2"],
        ["0,3", "1,4"],
      ],
    ],
    ["one column of decimal commas", "Fund A\n0,5\n-1,25", [["Fund A"], ["0,5"], ["-1,25"]]],
    ["one column with spaced thousands", "Fund A\n1 234.5\n1 240.5", [["Fund A"], ["1 234.5"], ["1 240.5"]]],
    [
      "two columns of whole numbers",
      "A,B\n100,101\n102,99",
      [
        ["A", "B"],
        [100, 101],
        [102, 99],
      ],
    ],
    [
      "a title with a comma",
      "Funds, 2024\n\nA;B\n0.1;0.2",
      [
        ["Funds, 2024", null],
        [null, null],
        ["A", "B"],
        [0.1, 0.2],
      ],
    ],
    [
      "named months",
      "Month;A\nJan 24;0.1\nFeb 24;0.2",
      [
        ["Month", "A"],
        ["Jan 24", 0.1],
        ["Feb 24", 0.2],
      ],
    ],
    [
      "semicolons in names",
      "A;x,B;y\n0.1,0.2\n0.3,0.4",
      [
        ["A;x", "B;y"],
        [0.1, 0.2],
        [0.3, 0.4],
      ],
    ],
    [
      "R's row names",
      '"A","B"\n"1",0.1,0.2\n"2",0.3,0.4',
      [
        [null, "A", "B"],
        [1, 0.1, 0.2],
        [2, 0.3, 0.4],
      ],
    ],
    [
      "points that may group thousands",
      "A;B\n1.234;987\n1.250;990",
      [
        ["A", "B"],
        ["1.234", "987"],
        ["1.250", "990"],
      ],
    ],
    [
      "points beside a decimal comma",
      'A,B\n1.234,"987,5"',
      [
        ["A", "B"],
        ["1.234", "987,5"],
      ],
    ],
    [
      "tickers with leading zeros",
      "0700,7203\n0.1,2e-1",
      [
        ["0700", 7203],
        [0.1, 0.2],
      ],
    ],
  ])("%s", (_, text, cells) => expect(read(text)).toEqual(cells));
});

test("a range cuts the table", () => {
  expect(read(TEXT, { range: "B:B" })).toEqual([["Société"], [0.012], [null]]);
  expect(read(TEXT, { range: "c2:z99" })).toEqual([[-0.5], [3]]);
});

test("a title with a comma is not taken for the header", () => {
  expect(read("Source: Funds, Inc\nDate,7203,6758,9984,8306\n2024-01-31,1,2,3,4")[2]).toEqual([
    "2024-01-31",
    1,
    2,
    3,
    4,
  ]);
});

describe("refusals", () => {
  test.each([
    ["", /is empty/],
    [
      "Date,A,B\n2024-01-31,990.5,20.1\n2024-02-29,1,004.5,20.3\n2024-03-31,998,20",
      /Line 3 .* 4 fields.* header has 3/,
    ],
    ["Date,A,B\n2024-01-31,0,5,1,2\n2024-02-29,0,3,1,4", /Line 2 .* 5 fields/],
    ["Tag,A,B\n2024-01-31,1,004.5,20\n2024-02-29,1,010.5,21", /Line 2 .* 4 fields/],
    ['A,B\n0.1,0.2\n"0.3,0.4\n0.5,0.6', /Line 3 .* quotation mark/],
    ["<!DOCTYPE html><p>Sign in</p>", /not a CSV file/],
    ['{"prices": [1, 2]}', /not a CSV file/],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), /old xls workbook, or has a password/],
  ])("%j", (text, message) => expect(() => read(text)).toThrow(message));

  test("a choice that does not fit", () => {
    expect(() => read(TEXT, { sheet: "Data" })).toThrow(/has no sheets/);
    expect(() => read(TEXT, { range: "top" })).toThrow(/not a range/);
    expect(() => read(TEXT, { range: "X9:Z12" })).toThrow(/outside the data/);
  });

  test("too many bytes or cells", () => {
    expect(() => checkSize(201 * 2 ** 20, "big.csv")).toThrow(/big.csv is 201 MB, over the limit of 200 MB/);
    expect(() => read(`${"1,".repeat(999)}1\n`.repeat(12_001))).toThrow(/10 million cells/);
    expect(() => read(`${"a,".repeat(5000)}a\n\n${"1,2\n".repeat(5000)}`)).toThrow(/10 million cells/);
  });
});

test("any text gives a rectangle or a FileError", () => {
  const pieces = fc.constantFrom(",", ";", "\t", "\n", "\r", '"', " ", "1", "0.5", "a", "é", "sep=", "\\", "]");
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc.array(pieces, { maxLength: 40 }).map((list) => Buffer.from(list.join(""))),
  );
  const isClean = (content) => {
    try {
      const { cells } = readFile(content, "x");
      return cells.every((row) => row.length === cells[0].length && !row.includes(undefined));
    } catch (error) {
      return error instanceof FileError;
    }
  };
  fc.assert(fc.property(bytes, isClean), { seed: 1, numRuns: 2000 });
});

test("a wider table below the first is held to its own headings", () => {
  const text = "Symbol,Shares\nOak,5\nElm,7\nAsh,9\n\nDate,Symbol,Shares,Price\n2024-01-05,Oak,1,95\n";
  expect(readCsv(text, "list.csv")[6]).toEqual(["2024-01-05", "Oak", 1, 95]);
  expect(() => readCsv(`${text}2024-01-06,Elm,1,1,250\n`, "list.csv")).toThrow(/Line 8 .* 5 fields.* header has 4/);
});
