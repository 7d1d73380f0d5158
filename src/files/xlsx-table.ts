import { SSF, type CellObject, type WorkBook } from "@e965/xlsx";
import { columnName } from "../workbook/address";
import type { Cell } from "../cells/cells";
import { FileError } from "./limits";

const ERRORS: Record<number, string> = {
  0: "#NULL!",
  7: "#DIV/0!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};
const DAY = 86_400;
/** The serial number of 1 January 1970. */
const UNIX_EPOCH = 25_569;

/** Sparse: a blank cell or row is a hole. */
export type SheetRows = readonly (readonly (CellObject | undefined)[] | undefined)[];

export const rowsOf = (workbook: WorkBook, sheet: string): SheetRows => workbook.Sheets[sheet]["!data"] ?? [];

const isDate = ({ t, z }: CellObject): boolean => t === "n" && !!z && z !== "General" && SSF.is_date(z);

/** A cell's value, with a date as a serial number from 1900 whichever system the workbook uses. */
export function storedValue(cell: CellObject, workbook: WorkBook): Cell {
  if (cell.t === "e") return { code: ERRORS[cell.v as number] ?? "#VALUE!" };
  if (cell.t === "z" || cell.v === undefined) return null;
  const from1904 = workbook.Workbook?.WBProps?.date1904 && isDate(cell) && Number(cell.v) >= 1;
  return from1904 ? Number(cell.v) + 1462 : (cell.v as Cell);
}

/** As ISO text, so that the reader cannot take a date for a price. */
function dateText(serial: number): string | number {
  const date = new Date(Math.round((serial - UNIX_EPOCH) * DAY) * 1000);
  if (serial < 0 || !(date.getUTCFullYear() <= 9999)) return serial;
  const [day, time] = date.toISOString().split(/[T.]/);
  return serial < 1 ? time : time === "00:00:00" ? day : `${day} ${time}`;
}

/** A cell as the worksheet reader takes it. */
export function tableValue(workbook: WorkBook, sheet: string, row: number, column: number): Cell {
  const cell = rowsOf(workbook, sheet)[row]?.[column];
  if (!cell) return null;
  if (cell.t === "z" && cell.f) {
    throw new FileError(
      `The formula in ${columnName(column)}${row + 1} of "${sheet}" was saved without its value. ` +
        "Open the workbook in a spreadsheet and save it again.",
    );
  }
  const value = storedValue(cell, workbook);
  return isDate(cell) ? dateText(value as number) : value === "" ? null : value;
}

export function findSheet(workbook: WorkBook, wanted: string): string {
  const names = workbook.SheetNames;
  const found =
    names.find((name) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ?? names[Number(wanted) - 1];
  if (found !== undefined) return found;
  throw new FileError(`There is no sheet "${wanted}". Choose from ${names.map((name) => `"${name}"`).join(", ")}.`);
}

export const visibleSheets = (workbook: WorkBook): string[] =>
  workbook.SheetNames.filter((_, at) => !workbook.Workbook?.Sheets?.[at]?.Hidden);

/** The first visible sheet with a table. A cover or notes have far fewer figures than the largest sheet. */
export function firstTable(workbook: WorkBook): string {
  const visible = visibleSheets(workbook);
  const isFigure = (cell?: CellObject): boolean =>
    cell?.t === "n" || !!cell?.f || /^\P{L}*\d\P{L}*$/u.test(`${cell?.v}`);
  const sizes = visible.map((sheet) =>
    rowsOf(workbook, sheet).reduce((count, row) => count + (row?.filter(isFigure).length ?? 0), 0),
  );
  const largest = Math.max(...sizes);
  return visible.find((_, at) => sizes[at] >= Math.min(largest / 4, 100)) ?? findSheet(workbook, "1");
}

/** The address that a defined name stands for; any other text comes back as it is. */
export function resolveName(workbook: WorkBook, text: string): string {
  return workbook.Workbook?.Names?.find(({ Name }) => Name.toLowerCase() === text.toLowerCase())?.Ref ?? text;
}
