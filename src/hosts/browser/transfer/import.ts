import type { Book, StoredCell, StoredSheet } from "../../../files/book";
import { FileError } from "../../../files/limits";
import { isXlsx, readFile, type FileChoice } from "../../../files/read";
import { openXlsx } from "../../../files/xlsx-open";
import { readXlsx } from "../../../files/xlsx-read";
import { firstTable, rowsOf } from "../../../files/xlsx-table";
import { formatAddress, MAX_COLUMNS, MAX_ROWS } from "../../../workbook/address";
import type { Cell } from "../../../cells/cells";

export interface OpenedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What the user needs in order to choose from an xlsx file. */
export interface Outline {
  readonly sheets: readonly string[];
  /** The one that the terminal reads by default. */
  readonly likeliest: string;
  readonly hasFormulas: boolean;
}

/** In characters. The columns beside a table are wide enough for the labels of a formula typed there. */
const WIDTH = { least: 11, most: 30, beside: [0, 19, 19, 19] };
const SAMPLED_ROWS = 30;

export const stemOf = (fileName: string): string => fileName.replace(/(.)\.\w+$/, "$1");

/** Undefined for a text file, which holds one table and nothing else. */
export function outlineOf({ name, bytes }: OpenedFile): Outline | undefined {
  if (!isXlsx(bytes)) return undefined;
  const { workbook } = openXlsx(bytes, name);
  const sheets = workbook.SheetNames;
  const hasFormulas = sheets.some((sheet) => rowsOf(workbook, sheet).some((row) => row?.some((cell) => cell?.f)));
  return { sheets, likeliest: firstTable(workbook), hasFormulas };
}

/** A sheet with the very cells that `portopt solve` reads from the file. */
export function tableOf({ name, bytes }: OpenedFile, choice: FileChoice): { sheet: StoredSheet; notes: string[] } {
  const { cells, notes } = readFile(bytes, name, choice);
  if (cells.length > MAX_ROWS || cells[0].length > MAX_COLUMNS) {
    throw new FileError(`${name} has more rows or columns than a sheet holds. Solve it with portopt solve instead.`);
  }
  const stored = cells.map((row): (StoredCell | null)[] => row.map((value) => (value === null ? null : { value })));
  cells[0].forEach((value, column) => {
    const overNumbers = typeof cells[1]?.[column] === "number";
    if (typeof value === "string")
      stored[0][column] = { value, look: { bold: true, align: overNumbers ? "right" : "left" } };
  });
  const sample = cells.slice(0, SAMPLED_ROWS).filter((row) => row.filter((cell) => cell !== null).length > 1);
  const length = (cell: Cell): number => (typeof cell === "string" ? cell.length * 1.2 + 1 : 0);
  const widths = cells[0].map((_, column) =>
    Math.min(Math.max(WIDTH.least, ...sample.map((row) => length(row[column]))), WIDTH.most),
  );
  const columnWidths = [...widths, ...WIDTH.beside].slice(0, MAX_COLUMNS);
  return { sheet: { name: stemOf(name), cells: stored, columnWidths }, notes };
}

/** Whether a formula uses a table, another workbook or a function that this sheet does not have. */
function isForeign(formula: string, isKnown: (name: string) => boolean): boolean {
  const code = formula.replace(/"(?:[^"]|"")*"/g, "");
  if (code.includes("[")) return true;
  // These two declare functions of their own.
  if (/\b(LET|LAMBDA)\(/i.test(code)) return false;
  const calls = code.replace(/'(?:[^']|'')*'/g, "").match(/[\p{L}_][\p{L}\d_.]*(?=\()/gu) ?? [];
  return !calls.every((name) => isKnown(name.toUpperCase()));
}

/** The whole workbook. A formula that cannot be computed here gives way to its saved result, and `lost` says so. */
export function wholeBookOf({ name, bytes }: OpenedFile, hasFunction: (name: string) => boolean): Book {
  const book = readXlsx(bytes, name);
  const defined = new Set(book.names?.map((entry) => entry.name.toUpperCase()));
  const frozen: string[] = [];
  const sheets = book.sheets.map((sheet) => {
    const cells: (StoredCell | null)[][] = sheet.cells.map((line) => [...line]);
    sheet.cells.forEach((line, row) =>
      line.forEach((cell, column) => {
        if (!cell?.formula || cell.value === undefined) return;
        if (!isForeign(cell.formula, (called) => hasFunction(called) || defined.has(called))) return;
        frozen.push(formatAddress({ sheet: sheet.name, row, column }));
        for (const spilled of cells.slice(row, row + (cell.spill?.rows ?? 1))) {
          for (let at = column; at < Math.min(column + (cell.spill?.columns ?? 1), spilled.length); at++) {
            spilled[at] &&= { ...spilled[at], formula: undefined, spilled: undefined };
          }
        }
      }),
    );
    return { ...sheet, cells };
  });
  const places = frozen.slice(0, 3).join(", ") + (frozen.length > 3 ? ` and ${frozen.length - 3} more` : "");
  const formulas = frozen.length > 0 ? [`formulas that this sheet cannot compute (now fixed values: ${places})`] : [];
  return { ...book, sheets, lost: [...(book.lost ?? []), ...formulas] };
}
