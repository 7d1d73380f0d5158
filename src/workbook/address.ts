import type { Area, Place } from "./workbook";

export const MAX_ROWS = 1_048_576;
export const MAX_COLUMNS = 16_384;

const ADDRESS = /^(?:(?:'((?:[^']|'')+)'|([^\s'!:[\]()+*/^&=<>,;{}"%-]+))!)?([$\w]+)(?::([$\w]+))?$/u;
const CORNER = /^(?:\$?([a-z]{1,3}))?(?:\$?([1-9]\d*))?$/i;

/** 0 is "A", 26 is "AA". */
export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

function parseCorner(text: string): { row?: number; column?: number } | undefined {
  const [whole, letters, digits] = CORNER.exec(text) ?? [];
  if (!whole) return undefined;
  const column = letters && [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  if (Number(column) > MAX_COLUMNS || Number(digits) > MAX_ROWS) return undefined;
  return { row: digits ? Number(digits) - 1 : undefined, column: column ? column - 1 : undefined };
}

/** Reads A1, $A$1:B2, A:C or 1:3, with a sheet name or else on `sheet`. Undefined for any other text. */
export function parseAddress(text: string, sheet: string): Area | undefined {
  const [whole, quoted, plain, from, to] = ADDRESS.exec(text.trim()) ?? [];
  const [first, last] = whole ? [parseCorner(from), parseCorner(to ?? from)] : [];
  if (!first || !last || typeof first.row !== typeof last.row || typeof first.column !== typeof last.column) {
    return undefined;
  }
  if (!to && (first.row === undefined || first.column === undefined)) return undefined;
  const rows = [first.row ?? 0, last.row ?? MAX_ROWS - 1];
  const columns = [first.column ?? 0, last.column ?? MAX_COLUMNS - 1];
  return {
    sheet: quoted?.replaceAll("''", "'") ?? plain ?? sheet,
    row: Math.min(...rows),
    column: Math.min(...columns),
    rows: Math.abs(rows[1] - rows[0]) + 1,
    columns: Math.abs(columns[1] - columns[0]) + 1,
  };
}

/** A sheet's name as a formula needs it: quoted unless it is a plain word that looks like no cell or constant. */
export function quoteSheet(name: string): string {
  const plain = /^[a-z_]\w*$/i.test(name) && !/^([a-z]{1,3}\d+|(r\d*)?(c\d*)?|true|false)$/i.test(name);
  return plain ? name : `'${name.replaceAll("'", "''")}'`;
}

export interface AddressStyle {
  /** The sheet on which the address is used: the name is left out when the area lies on it. */
  readonly from?: string;
  /** With dollar signs. */
  readonly absolute?: boolean;
}

/** Sheet1!A1:B2, or Sheet1!A1 for one cell. */
export function formatAddress(area: Place | Area, { from, absolute }: AddressStyle = {}): string {
  const { rows, columns } = { rows: 1, columns: 1, ...area };
  const mark = absolute ? "$" : "";
  const corner = (row: number, column: number): string => `${mark}${columnName(column)}${mark}${row + 1}`;
  const last = rows * columns > 1 ? `:${corner(area.row + rows - 1, area.column + columns - 1)}` : "";
  return `${area.sheet === from ? "" : `${quoteSheet(area.sheet)}!`}${corner(area.row, area.column)}${last}`;
}

/** The cells that two areas of one sheet share. */
export function intersect(first: Area, second: Area): Area | undefined {
  const row = Math.max(first.row, second.row);
  const column = Math.max(first.column, second.column);
  const rows = Math.min(first.row + first.rows, second.row + second.rows) - row;
  const columns = Math.min(first.column + first.columns, second.column + second.columns) - column;
  return rows > 0 && columns > 0 ? { sheet: first.sheet, row, column, rows, columns } : undefined;
}

/** Whether the area is made of whole rows or whole columns. */
export const isUnbounded = (area: Area): boolean => area.rows >= MAX_ROWS || area.columns >= MAX_COLUMNS;
