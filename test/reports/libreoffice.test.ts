import { analyse } from "../../src/functions/analysis";
import { shareSheets } from "../../src/reports";
import { writeXlsx } from "../../src/files/xlsx-write";
import {
  alterations,
  auditOf,
  CASES,
  damage,
  differences,
  failedChecks,
  rowOf,
  verdictOf,
  withoutCache,
} from "./cases";
import { convert, resave, soffice } from "./libreoffice";
import { LARGE, MANDATE } from "./mandates";

const skipped = !soffice && process.env.CI !== "true";
if (skipped)
  process.stderr.write("\nSKIPPED: LibreOffice is not installed, so the audit sheet is not recalculated in it.\n\n");

(skipped ? describe.skip : describe)("recalculated in LibreOffice", () => {
  let written, recalculated, shared;

  beforeAll(() => {
    written = CASES.map(({ analysis }) => auditOf(analysis()));
    const groups = [...written.map((sheet) => [sheet, ...alterations(sheet)]), damage(written[1])];
    const books = groups.map((sheets) =>
      sheets.map((sheet, index) => ({ ...withoutCache(sheet), name: `Audit ${index}` })),
    );
    const all = [...books, shareSheets(CASES[1].analysis())];
    recalculated = resave(all.map((sheets) => writeXlsx({ sheets }))).map(({ sheets }) => sheets);
    shared = recalculated.pop();
  });

  test.each(CASES.map((item, index) => ({ ...item, index })))("$title", ({ verdict, index }) => {
    const [untouched, ...altered] = recalculated[index];
    expect(failedChecks(untouched)).toEqual([]);
    expect(verdictOf(untouched)).toBe(verdict);
    expect(differences(written[index], untouched)).toEqual([]);
    expect(altered.map(verdictOf)).toEqual(altered.map(() => "FAILED"));
  });

  test("an error, text or a blank in any cell gives FAILED", () => {
    expect(recalculated.at(-1).map(verdictOf)).toEqual(Array(5).fill("FAILED"));
  });

  test("the report and the audit print on a page each, for a small portfolio and a large one", () => {
    const books = [MANDATE, LARGE].map((args) => writeXlsx({ sheets: shareSheets(analyse(args)) }));
    const pages = convert(books, "pdf").map((bytes) => bytes.toString("latin1").match(/\/Type\s*\/Page\b/g).length);
    expect(pages).toEqual([2, 2]);
  });

  test("names that look like formulas or markup stay text", () => {
    const [report, audit] = shared;
    const names = [{ value: "=1+1" }, { value: "+A" }, { value: "<img src=x>" }];
    const content = ({ value, formula }) => ({ value, formula });
    const first = rowOf(report, "Weights") + 1;
    expect(report.cells.slice(first, first + 3).map(([cell]) => content(cell))).toEqual(names);
    expect(audit.cells[rowOf(audit, "Asset")].slice(1, 4).map(content)).toEqual(names);
  });
});
