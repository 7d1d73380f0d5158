import { readFile } from "../../src/files/read";
import { readXlsx } from "../../src/files/xlsx-read";
import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

const TABLE = [["Oak", "Elm"], ...Array.from({ length: 20 }, (_, s) => [s / 100, -s / 50])];

function workbookWith(...addresses) {
  const book = utils.book_new(utils.aoa_to_sheet(TABLE), "Data");
  const parts = unzipSync(new Uint8Array(write(book, { type: "array", bookType: "xlsx" })));
  const rows = addresses.map(
    (address) => `<row r="${address.replace(/\D+/, "")}"><c r="${address}"><v>7</v></c></row>`,
  );
  const path = "xl/worksheets/sheet1.xml";
  parts[path] = strToU8(strFromU8(parts[path]).replace("</sheetData>", `${rows.join("")}</sheetData>`));
  return zipSync(parts);
}

test.each([[["XFD1048551", "XFD1048552"]], [["A900000"]], [["XFD40"]]])(
  "stray cells at %s are skipped, with a note",
  (addresses) => {
    const { cells, notes } = readFile(workbookWith(...addresses), "book.xlsx");
    expect(JSON.stringify(cells)).toBe(JSON.stringify(TABLE));
    expect(notes).toEqual([expect.stringMatching(/^Skipped \d cells? far beyond the table, which ends at B21/)]);
  },
);

test("cells near the table, or in the range asked for, are kept", () => {
  expect(readFile(workbookWith("F60"), "book.xlsx").cells[59][5]).toBe(7);
  expect(readFile(workbookWith("XFD40"), "book.xlsx", { range: "XFD40" }).cells).toEqual([[7]]);
  expect(readXlsx(workbookWith("XFD40"), "book.xlsx").sheets[0].cells[39].at(-1)).toEqual({ value: 7 });
});

test("lines of bare separators above a stray cell do not count toward the limit", () => {
  const text = `${TABLE.join("\n")}\n${`${",".repeat(200)}\n`.repeat(70_000)},7`;
  expect(readFile(strToU8(text), "data.csv").cells).toHaveLength(21);
});
