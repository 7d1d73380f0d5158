import { BuildTextUtils, CellValueType, numfmt, type ICellData, type Nullable, type Styles } from "@univerjs/presets";
import { ERROR_TYPE_SET, type ErrorType } from "@univerjs/preset-sheets-core";
import type { Cell } from "../../../cells/cells";

/** Text that Univer would take for a formula, number, date, error or truth value when the cell is next edited. */
const MISTAKABLE = /^\s*(?:[=+\-@#'"({$.\d]|(?:true|false)\s*$)/i;

/** 31 December 9999. */
const LAST_DATE = 2_958_465;

export function valueOf(cell: Nullable<ICellData>): Cell {
  if (cell?.p?.body) return BuildTextUtils.transform.getPlainText(cell.p.body.dataStream).replace(/\r\n?/g, "\n");
  const value = cell?.v;
  if (value === undefined || value === null) return null;
  const type = cell?.t;
  if (type === CellValueType.BOOLEAN) return Boolean(value);
  if (typeof value !== "string" || type === CellValueType.FORCE_STRING) return value;
  if (ERROR_TYPE_SET.has(value as ErrorType)) return { code: value };
  // Univer leaves an empty string with no type in the blank cells of a blocked spill.
  if (value === "") return type === CellValueType.STRING ? value : null;
  return type === CellValueType.NUMBER ? Number(value) : value;
}

/**
 * Reads values for PortOpt. A cell formatted as a date becomes ISO text, as it does when the terminal reads an xlsx
 * file, so that it is never taken for a price.
 */
export function dataReader(styles: Styles): (cell: Nullable<ICellData>) => Cell {
  const dates = new Map<ICellData["s"], boolean>();
  return (cell) => {
    const value = valueOf(cell);
    if (!cell?.s || typeof value !== "number" || value < 0 || value > LAST_DATE) return value;
    if (!dates.has(cell.s))
      dates.set(cell.s, numfmt.isDateFormat(styles.getStyleByCell(cell)?.n?.pattern ?? "General"));
    if (!dates.get(cell.s)) return value;
    return numfmt.format(value < 1 ? "hh:mm:ss" : value % 1 ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd", value);
  };
}

/** The type is always stated, so Univer never guesses one from the text. */
export function cellOf(value: Exclude<Cell, null>): ICellData {
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  if (typeof value === "object") return { v: errorType(value.code), t: CellValueType.STRING };
  return { v: value, t: MISTAKABLE.test(value) ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

/** Univer knows fewer errors than Excel, and would treat the others as text. */
export function errorType(code: string): ErrorType {
  return (ERROR_TYPE_SET.has(code as ErrorType) ? code : "#VALUE!") as ErrorType;
}
