import { XMLValidator } from "fast-xml-parser";
import { strFromU8, unzipSync } from "fflate";
import { readXlsx } from "../../src/files/xlsx-read";
import { writeXlsx } from "../../src/files/xlsx-write";
import { CHARTED } from "./charted";

const bytes = writeXlsx({ sheets: [{ name: "Plain", cells: [[{ value: 1 }]] }, CHARTED] });
const parts = Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, part]) => [path, strFromU8(part)]));

test("every part is well formed, and every relationship and content type has its part", () => {
  for (const [path, xml] of Object.entries(parts)) {
    expect([path, XMLValidator.validate(xml)]).toEqual([path, true]);
    for (const [, target] of xml.matchAll(/ (?:Target|PartName)="([^"]*)"/g)) {
      const folder = path.replace(/_rels\/.*/, "");
      expect(parts).toHaveProperty([new URL(target, `file:///${folder}`).pathname.slice(1)]);
    }
  }
});

test("series refer to the sheet's cells, and names stay text", () => {
  const chart = parts["xl/charts/chart2_1.xml"];
  expect(chart).toContain("<c:strRef><c:f>'Tom''s &amp; co'!$A$1:$A$3</c:f>");
  expect(chart).toContain("<c:numRef><c:f>'Tom''s &amp; co'!$B$1:$B$3</c:f>");
  expect(parts["xl/charts/chart2_3.xml"]).toContain("<a:t>&lt;Oak&gt;</a:t>");
});

test("a page has a print area, which is not read back as one of the user's names", () => {
  expect(parts["xl/workbook.xml"]).toContain(`localSheetId="1">'Tom''s &amp; co'!$A$1:$H$45<`);
  expect(readXlsx(bytes, "x.xlsx").names).toEqual([]);
});
