// The header and the columns of a sheet, from which its shape is told.
import { badData, type CellError } from "../../cells/cell-error";
import { textOf, type Value } from "../../cells/range";
import { brief, say } from "../../cells/say";
import { layoutMessages } from "../messages";
import { findColumns, type Body, type Column, type Role } from "./columns";
import { findHeader, type Header } from "./header";
import { sequence, Sheet } from "./sheet";
import * as titles from "./titles";

export interface Frame extends Body {
  readonly sheet: Sheet;
  readonly header: Header;
  readonly columns: readonly Column[];
  /** The columns of numbers that are no dates, row numbers or probabilities. */
  readonly assets: readonly Column[];
  /** The column that dates, numbers or names the rows. */
  readonly label?: Column;
}

function search(sheet: Sheet): Frame | undefined {
  const header = findHeader(sheet);
  let top = header.top;
  let end = sheet.rows;
  while (end > top && !sheet.hasNumber(end - 1, header.numeric)) end--;
  while (top < end && !sheet.hasNumber(top, header.numeric)) top++;
  if (top === end) return undefined;
  const columns = findColumns(sheet, header, { top, end });
  const withRole = (role: Role): Column[] => columns.filter((column) => column.role === role);
  const assets = withRole("asset");
  if (assets.length === 0) return undefined;
  const texts = withRole("text").filter(({ index }) => index < assets[0].index);
  const [label] = [...withRole("dates"), ...withRole("counter"), ...texts];
  return { sheet, header, columns, assets, label, top, end };
}

export function findFrame(sheet: Sheet): Frame | undefined {
  // Zeros may be blank cells, so a table with no other numbers is read only if a heading names cash.
  const hasCash = (): boolean => sequence(0, sheet.columns).some((column) => titles.namesCash(sheet.text(0, column)));
  return search(sheet) ?? (hasCash() ? search(new Sheet(sheet.range, true)) : undefined);
}

export function noData(sheet: Sheet): CellError {
  const corner = sheet.rows * sheet.columns ? sheet.cell(0, 0) : null;
  if (corner && typeof corner === "object") return badData(say(layoutMessages.errorAsData, { code: corner.code }));
  const text = sheet.rows * sheet.columns === 1 && sheet.kind(0, 0) === "text" ? brief(sheet.text(0, 0)) : "";
  return badData(text ? say(layoutMessages.addressAsText, { text }) : layoutMessages.noData);
}

/** A column's cells, with a year, month and day in columns of their own put together. */
export function readLabels({ sheet, columns }: Frame, label: Column, rows: readonly number[]): Value[] {
  const titled = (names: (title: string) => boolean): Column | undefined =>
    columns.find(({ title, role }) => role !== "asset" && names(title));
  const column = sheet.cells(label.index);
  const cells = rows.map((row) => column[row]);
  if (!titles.namesYears(label.title)) return cells;
  const [month, day] = [titled(titles.namesMonths), titled(titles.namesDays)];
  const part = month ?? titled(titles.namesQuarters);
  if (!part) return cells;
  return rows.map((row, at) => {
    const text = sheet.text(row, part.index);
    const rest = !month ? `Q${text.replace(/\D/g, "")}` : day ? `${text}-${sheet.text(row, day.index)}` : text;
    return `${textOf(cells[at])}-${rest}`;
  });
}
