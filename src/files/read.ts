import type { CellObject, WorkBook } from "@e965/xlsx";
import { columnName, intersect, parseAddress } from "../workbook/address";
import type { Area } from "../workbook/workbook";
import type { Cell } from "../cells/cells";
import { counted } from "../cells/say";
import { readCsv } from "./csv";
import { decodeText } from "./decode";
import { findExtent } from "./extent";
import { checkCells, checkSize, FileError } from "./limits";
import { isXlsx, openXlsx } from "./xlsx-open";
import { findSheet, firstTable, resolveName, rowsOf, tableValue, visibleSheets } from "./xlsx-table";

export { isXlsx };

export interface FileChoice {
  /** A sheet's name, or its number from 1. */
  readonly sheet?: string;
  /** B2:F61, B:F, Data!B2:F61 or a defined name. */
  readonly range?: string;
  /** For a text file whose code page is guessed wrongly: "windows-1250". */
  readonly encoding?: string;
}

export interface FileTable {
  /** A rectangle from A1, or from the corner of the range. Only a true blank is null. */
  readonly cells: Cell[][];
  /** What had to be chosen or guessed. */
  readonly notes: string[];
}

/** Sparse rows of any kind of cell, and how to look at one. */
interface Source<T> {
  readonly rows: readonly (readonly T[] | undefined)[];
  isFilled(cell: T): boolean;
  cellsIn(row: number, firstColumn: number, count: number): Cell[];
}

const isFilled = (cell?: CellObject): boolean => !!cell && (cell.t === "z" ? !!cell.f : cell.v !== "");

function parseRange(range: string): Area {
  const area = parseAddress(range, "");
  if (area) return area;
  throw new FileError(`"${range}" is not a range. Write one like B2:F61, or give a defined name.`);
}

/** The cells of the range, or else of the whole table. */
function cut<T>({ rows, isFilled, cellsIn }: Source<T>, name: string, range?: Area): FileTable {
  const { table, whole, strays } = findExtent(rows, isFilled);
  if (whole.rows === 0) throw new FileError(`${name} is empty. Give a table with a column for each asset.`);
  const area = range ? (intersect(table, range) ?? intersect(whole, range)) : table;
  if (!area) throw new FileError(`The range lies outside the data in ${name}. Choose the cells that hold the table.`);
  checkCells(area.rows * area.columns, name);
  const corner = `${columnName(table.columns - 1)}${table.rows}`;
  return {
    cells: Array.from({ length: area.rows }, (_, row) => cellsIn(area.row + row, area.column, area.columns)),
    notes: strays ? [`Skipped ${counted(strays, "cell")} far beyond the table, which ends at ${corner}.`] : [],
  };
}

function readSheet(workbook: WorkBook, sheet: string, name: string, range?: Area): FileTable {
  return cut(
    {
      rows: rowsOf(workbook, sheet),
      isFilled,
      cellsIn: (row, first, count) =>
        Array.from({ length: count }, (_, at) => tableValue(workbook, sheet, row, first + at)),
    },
    workbook.SheetNames.length > 1 ? `Sheet "${sheet}" of ${name}` : name,
    range,
  );
}

function readWorkbook(workbook: WorkBook, name: string, choice: FileChoice): FileTable {
  const range = choice.range === undefined ? undefined : parseRange(resolveName(workbook, choice.range));
  const wanted = range?.sheet || choice.sheet;
  const sheet = wanted === undefined ? firstTable(workbook) : findSheet(workbook, wanted);
  if (choice.sheet !== undefined && findSheet(workbook, choice.sheet) !== sheet) {
    throw new FileError(`The range ${choice.range} is on "${sheet}", not on "${choice.sheet}". Name one sheet only.`);
  }
  const count = workbook.SheetNames.length;
  const table = readSheet(workbook, sheet, name, range);
  if (wanted === undefined && count > 1) table.notes.unshift(`Read the sheet "${sheet}", one of ${count}.`);
  return table;
}

function readText(bytes: Uint8Array, name: string, choice: FileChoice): FileTable {
  if ([0xd0, 0xcf, 0x11, 0xe0].every((byte, at) => bytes[at] === byte)) {
    throw new FileError(`${name} is an old xls workbook, or has a password. Save it as xlsx without one, or as CSV.`);
  }
  const { text, guess } = decodeText(bytes, name, choice.encoding);
  if (text.includes("\0") || /^\s*(<[?!a-z][^>]*[ =][^>]*>|<html|<table|%PDF|[[{]\s*["[{])/i.test(text)) {
    throw new FileError(`${name} is not a CSV file or an xlsx workbook. Save the table in one of those forms.`);
  }
  const range = choice.range === undefined ? undefined : parseRange(choice.range);
  if (choice.sheet !== undefined || range?.sheet) {
    throw new FileError(`${name} is a text file, which has no sheets. Leave the sheet out.`);
  }
  const rows = readCsv(text, name);
  const cellsIn = (row: number, first: number, count: number): Cell[] =>
    first === 0 && count === rows[row].length
      ? rows[row]
      : Array.from({ length: count }, (_, at) => rows[row][first + at] ?? null);
  const table = cut({ rows, isFilled: (cell) => cell !== null, cellsIn }, name, range);
  if (guess) table.notes.unshift(`The file is not UTF-8; its text was read as ${guess}.`);
  return table;
}

/** The table in a CSV, TSV or xlsx file. The content decides the kind; `name` is for messages. Throws FileError. */
export function readFile(bytes: Uint8Array, name: string, choice: FileChoice = {}): FileTable {
  checkSize(bytes.length, name);
  return isXlsx(bytes) ? readWorkbook(openXlsx(bytes, name).workbook, name, choice) : readText(bytes, name, choice);
}

/** As `readFile`, but the sheet "all" stands for every visible sheet that is not empty, unless one has that name. */
export function readTables(bytes: Uint8Array, name: string, choice: FileChoice): (FileTable & { sheet?: string })[] {
  const isAll = (sheet = ""): boolean => sheet.trim().toLowerCase() === "all";
  if (!isAll(choice.sheet) || !isXlsx(bytes)) return [readFile(bytes, name, choice)];
  const { workbook } = openXlsx(bytes, name);
  if (workbook.SheetNames.some(isAll)) return [readWorkbook(workbook, name, choice)];
  const sheets = visibleSheets(workbook).filter((sheet) => rowsOf(workbook, sheet).some((row) => row?.some(isFilled)));
  if (sheets.length === 0) return [readWorkbook(workbook, name, {})];
  return sheets.map((sheet) => ({ ...readWorkbook(workbook, name, { ...choice, sheet }), sheet }));
}
