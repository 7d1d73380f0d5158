import { packSheets, shareSheets } from "../../src/reports";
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
import { LARGE, MANDATE, THREE } from "./mandates";
import { QUICK } from "./pages";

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
    const all = [...books, shareSheets(CASES[1].analysis(), QUICK)];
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

  test("names that look like formulas or markup stay text", () => {
    const [report, audit] = shared;
    const names = [{ value: "=1+1" }, { value: "+A" }, { value: "<img src=x>" }];
    const content = ({ value, formula }) => ({ value, formula });
    const first = report.cells.findIndex((row) => row[2]?.value === "Reduced cost") + 1;
    expect(report.cells.slice(first, first + 3).map(([cell]) => content(cell))).toEqual(names);
    expect(audit.cells[rowOf(audit, "Asset")].slice(1, 4).map(content)).toEqual(names);
  });
});

(skipped ? describe.skip : describe)("the pack in LibreOffice", () => {
  test("prints on the pages that it was set on, and each audit on one", () => {
    const packs = [{ args: MANDATE }, { args: LARGE }, THREE].map((request) => packSheets({ ...QUICK, ...request }));
    const printed = convert(
      packs.map((sheets) => writeXlsx({ sheets })),
      "pdf",
    );
    expect(printed.map((bytes) => bytes.toString("latin1").match(/\/Type\s*\/Page\b/g).length)).toEqual(
      packs.map((sheets) => sheets[0].pageBreaks.length + sheets.length),
    );
  });

  test("whatever is typed over a figure or a name fails that portfolio's audit, and the first page says so", () => {
    const [report, ...audits] = packSheets({ ...QUICK, ...THREE });
    const typed = (label, column, value) => {
      const cells = report.cells.map((row) => [...row]);
      cells[rowOf(report, label)][column] = value === undefined ? null : { value };
      return { ...report, cells };
    };
    const edits = [
      [report],
      [typed("US equity", 1, 0.45), 0],
      [typed("US equity", 2, "45 percent"), 1],
      [typed("Volatility a year", 3, 0.01), 2],
      [typed("Largest fall in the history", 2, undefined), 1],
      [typed("Largest fall in the backtest", 1, 0.01), 0],
      [typed("Gold", 0, "Silver"), 0],
    ];
    const books = resave(edits.map(([sheet]) => writeXlsx({ sheets: [sheet, ...audits].map(withoutCache) })));
    books.forEach(({ sheets: [first, ...rest] }, at) => {
      const expected = audits.map((_, portfolio) => (portfolio === edits[at][1] ? "FAILED" : "VERIFIED"));
      expect(rest.map(verdictOf)).toEqual(expected);
      expect(first.cells.slice(1, 4).map((row) => row[1].value)).toEqual(expected);
    });
    audits.forEach((audit, at) => expect(differences(audit, books[0].sheets[at + 1])).toEqual([]));
  });
});
