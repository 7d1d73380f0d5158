import { intersect, parseAddress } from "../workbook/address";
import type { Area } from "../workbook/workbook";
import type { Cell } from "../cells/cells";
import { readCsv } from "./csv";
import { decodeText } from "./decode";
import { checkCells, checkSize, FileError } from "./limits";
import { isXlsx, openXlsx } from "./xlsx-open";
import { findSheet, firstTable, resolveName, rowsOf, tableValue } from "./xlsx-table";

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
  valueAt(row: number, column: number): Cell;
}

function parseRange(range: string): Area {
  const area = parseAddress(range, "");
  if (area) return area;
  throw new FileError(`"${range}" is not a range. Write one like B2:F61, or give a defined name.`);
}

function cut<T>({ rows, isFilled, valueAt }: Source<T>, name: string, range?: Area): Cell[][] {
  const used = { sheet: "", row: 0, column: 0, rows: 0, columns: 0 };
  rows.forEach((cells, row) =>
    cells?.forEach((cell, column) => {
      if (isFilled(cell)) [used.rows, used.columns] = [row + 1, Math.max(used.columns, column + 1)];
    }),
  );
  if (used.rows === 0) throw new FileError(`${name} is empty. Give a table with a column for each asset.`);
  const area = intersect(used, range ?? used);
  if (!area) throw new FileError(`The range lies outside the data in ${name}. Choose the cells that hold the table.`);
  checkCells(area.rows * area.columns, name);
  return Array.from({ length: area.rows }, (_, row) =>
    Array.from({ length: area.columns }, (_, column) => valueAt(area.row + row, area.column + column)),
  );
}

function readWorkbook(bytes: Uint8Array, name: string, choice: FileChoice): FileTable {
  const { workbook } = openXlsx(bytes, name);
  const range = choice.range === undefined ? undefined : parseRange(resolveName(workbook, choice.range));
  const wanted = range?.sheet || choice.sheet;
  const sheet = wanted === undefined ? firstTable(workbook) : findSheet(workbook, wanted);
  if (choice.sheet !== undefined && findSheet(workbook, choice.sheet) !== sheet) {
    throw new FileError(`The range ${choice.range} is on "${sheet}", not on "${choice.sheet}". Name one sheet only.`);
  }
  const count = workbook.SheetNames.length;
  const cells = cut(
    {
      rows: rowsOf(workbook, sheet),
      isFilled: (cell) => !!cell && (cell.t === "z" ? !!cell.f : cell.v !== ""),
      valueAt: (row, column) => tableValue(workbook, sheet, row, column),
    },
    count > 1 ? `Sheet "${sheet}" of ${name}` : name,
    range,
  );
  return { cells, notes: wanted === undefined && count > 1 ? [`Read the sheet "${sheet}", one of ${count}.`] : [] };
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
  const valueAt = (row: number, column: number): Cell => rows[row][column] ?? null;
  const cells = cut({ rows, isFilled: (cell) => cell !== null, valueAt }, name, range);
  return { cells, notes: guess ? [`The file is not UTF-8; its text was read as ${guess}.`] : [] };
}

/** The table in a CSV, TSV or xlsx file. The content decides the kind; `name` is for messages. Throws FileError. */
export function readFile(bytes: Uint8Array, name: string, choice: FileChoice = {}): FileTable {
  checkSize(bytes.length, name);
  return (isXlsx(bytes) ? readWorkbook : readText)(bytes, name, choice);
}
