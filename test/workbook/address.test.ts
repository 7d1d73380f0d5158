import fc from "fast-check";
import {
  columnName,
  formatAddress,
  intersect,
  isUnbounded,
  parseAddress,
  quoteSheet,
} from "../../src/workbook/address";

test("columns are named as in Excel", () => {
  expect([0, 25, 26, 701, 702, 16383].map(columnName)).toEqual(["A", "Z", "AA", "ZZ", "AAA", "XFD"]);
});

test.each([
  ["b2", { sheet: "Here", row: 1, column: 1, rows: 1, columns: 1 }],
  ["$C$9:A$1", { sheet: "Here", row: 0, column: 0, rows: 9, columns: 3 }],
  ["Données!B:C", { sheet: "Données", row: 0, column: 1, rows: 1048576, columns: 2 }],
  ["'It''s!'!2:3", { sheet: "It's!", row: 1, column: 0, rows: 2, columns: 16384 }],
])("%s is read", (text, area) => {
  expect(parseAddress(text, "Here")).toEqual(area);
});

test.each(["", "A", "7", "A0", "XFE1", "A1048577", "A1:B", "A:3", "returns", "A1#", "[Other]Sheet!A1", "A1+B1"])(
  "%j is no address",
  (text) => expect(parseAddress(text, "Here")).toBeUndefined(),
);

test("a sheet's name is quoted wherever it could be read as something else", () => {
  const names = ["Prices", "My data", "Q1", "R2C3", "2024", "TRUE", "=1+1", "It's"];
  expect(names.map(quoteSheet).join(" ")).toBe("Prices 'My data' 'Q1' 'R2C3' '2024' 'TRUE' '=1+1' 'It''s'");
});

test("any area on any sheet is read back from its address", () => {
  const areas = fc.record({
    sheet: fc.string({ minLength: 1, unit: "grapheme" }),
    row: fc.nat(1_000_000),
    column: fc.nat(16_000),
    rows: fc.integer({ min: 1, max: 40_000 }),
    columns: fc.integer({ min: 1, max: 300 }),
  });
  fc.assert(
    fc.property(areas, fc.boolean(), (area, absolute) => {
      expect(parseAddress(formatAddress(area, { absolute }), "")).toEqual(area);
      expect(parseAddress(formatAddress(area, { from: area.sheet }), area.sheet)).toEqual(area);
    }),
    { seed: 1 },
  );
});

test("areas intersect", () => {
  const [columns, block, beside] = ["B:C", "A2:B5", "D1"].map((text) => parseAddress(text, "S"));
  expect(formatAddress(intersect(columns, block))).toBe("S!B2:B5");
  expect(intersect(columns, beside)).toBeUndefined();
  expect([columns, block].map(isUnbounded)).toEqual([true, false]);
});
