import type { CellObject, WorkBook } from "@e965/xlsx";
import { strFromU8 } from "fflate";
import { columnName, parseAddress } from "../workbook/address";
import type { Look } from "../workbook/looks";
import type { Book, StoredCell, StoredSheet } from "./book";
import { checkCells } from "./limits";
import { fromStoredFormula } from "./xlsx-formula";
import { readLooks } from "./xlsx-looks";
import { openXlsx, type OpenXlsx } from "./xlsx-open";
import { findSettings } from "./xlsx-settings";
import { WIDTH_PADDING } from "./xlsx-sheet";
import { rowsOf, storedValue } from "./xlsx-table";

/** What is not read, and its trace in the archive's paths or a sheet's XML. */
const NOT_READ: Record<string, RegExp> = {
  "charts or pictures": /<(\w+:)?drawing /,
  "pivot tables": /xl\/pivotTables\//,
  "table definitions": /xl\/tables\//,
  comments: /xl\/comments/,
  "links to other workbooks": /xl\/externalLinks\//,
  "conditional formats": /<(\w+:)?conditionalFormatting /,
  "data validation": /<(\w+:)?dataValidation /,
  hyperlinks: /<(\w+:)?hyperlink /,
  "the hiding of rows or columns": /<(\w+:)?(row|col) [^>]*hidden="(1|true)"/,
  borders: /<(\w+:)?(left|right|top|bottom) style="(?!none)/,
  macros: /relationships\/vbaProject"/,
};

function sheetSource({ workbook, parts }: OpenXlsx, index: number): string {
  const { id } = (workbook.Workbook?.Sheets?.[index] ?? {}) as { id?: string };
  const relationships = strFromU8(parts["xl/_rels/workbook.xml.rels"] ?? new Uint8Array()).split("<");
  const target = relationships.find((tag) => tag.includes(`Id="${id}"`))?.match(/Target="(?:\/xl\/)?([^"]*)"/)?.[1];
  return strFromU8(parts[`xl/${target}`] ?? new Uint8Array());
}

function readFrozen(xml: string): StoredSheet["frozen"] {
  const pane = /<(?:\w+:)?pane [^>]*state="frozen[^>]*/.exec(xml)?.[0];
  const split = (axis: string): number => Number(pane?.match(`${axis}Split="(\\d+)`)?.[1] ?? 0);
  return pane ? { rows: split("y"), columns: split("x") } : undefined;
}

function findLost({ parts }: OpenXlsx): string[] {
  const texts = Object.entries(parts).map(([path, bytes]) =>
    /sheets\/|styles|rels$/.test(path) ? strFromU8(bytes) : path,
  );
  return Object.keys(NOT_READ).filter((feature) => texts.some((text) => NOT_READ[feature].test(text)));
}

function readCell(cell: CellObject, workbook: WorkBook, look?: Look): StoredCell | null {
  const area = cell.f && cell.F ? parseAddress(cell.F, "") : undefined;
  const value = storedValue(cell, workbook);
  const content: StoredCell = {
    ...(value !== null && { value }),
    ...(cell.f && { formula: fromStoredFormula(cell.f) }),
    ...(area && { spill: { rows: area.rows, columns: area.columns } }),
    ...(cell.F && !cell.f && { spilled: true }),
    ...(typeof cell.z === "string" && cell.z !== "General" && { numberFormat: cell.z }),
    ...(look && { look }),
  };
  return Object.keys(content).length > 0 ? content : null;
}

function readSheet(file: OpenXlsx, name: string, index: number): StoredSheet {
  const { workbook } = file;
  const xml = sheetSource(file, index);
  const looks = readLooks(workbook, xml);
  const cells = Array.from(rowsOf(workbook, name), (line, row) =>
    Array.from(line ?? [], (cell, column) =>
      cell ? readCell(cell, workbook, looks.get(`${columnName(column)}${row + 1}`)) : null,
    ),
  );
  const columnWidths = Array.from(workbook.Sheets[name]["!cols"] ?? [], (column) =>
    column?.width ? Math.max(0, Math.round((column.width - WIDTH_PADDING) * 100) / 100) : 0,
  );
  const merges = (workbook.Sheets[name]["!merges"] ?? []).map(({ s: from, e: to }) => ({
    row: from.r,
    column: from.c,
    rows: to.r - from.r + 1,
    columns: to.c - from.c + 1,
  }));
  const hidden = !!workbook.Workbook?.Sheets?.[index]?.Hidden;
  return { name, cells, columnWidths, merges, frozen: readFrozen(xml), hidden };
}

/** A workbook's values, formulas, formats and names. Throws FileError. */
export function readXlsx(bytes: Uint8Array, name: string): Book {
  const file = openXlsx(bytes, name, { cellStyles: true });
  const { workbook } = file;
  const lines = workbook.SheetNames.flatMap((sheet) => rowsOf(workbook, sheet));
  const span = lines.reduce((count, line) => count + (line?.length ?? 0), 0);
  checkCells(span, name);
  return {
    sheets: workbook.SheetNames.map((sheet, index) => readSheet(file, sheet, index)),
    names: (workbook.Workbook?.Names ?? [])
      .filter(({ Name }) => !/^(_xl|_PortOpt\.)/i.test(Name))
      .map(({ Name, Ref, Sheet }) => ({ name: Name, formula: fromStoredFormula(Ref), sheet: Sheet })),
    settings: findSettings(file.parts),
    lost: findLost(file),
  };
}
