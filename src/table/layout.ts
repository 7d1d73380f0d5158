import { MOST } from "../cells/capacity";
import { badData, badInput, type CellError } from "../cells/cell-error";
import type { PackedRange } from "../cells/cells";
import { layoutMessages } from "./messages";
import { generalMessages } from "../cells/messages";
import { brief, counted, listed, say } from "../cells/say";
import { sizeMessages } from "../cells/size-messages";
import { calendarOf, spacing } from "./calendar";
import { findColumns, type Column } from "./columns";
import { findHeader, type Header } from "./header";
import { findRows } from "./rows";
import { sequence, share, Sheet } from "./sheet";
import * as titles from "./titles";

/** Where the data is within its range. */
export interface Layout {
  readonly sheet: Sheet;
  readonly header: Header;
  readonly columns: readonly Column[];
  /** The assets' columns. */
  readonly assets: readonly number[];
  readonly names: readonly string[];
  /** The rows of data, from the top down. */
  readonly rows: readonly number[];
  /** The column that dates, numbers or names the rows. */
  readonly label?: Column;
}

const called = ({ title, index }: Column): string => (title ? `"${brief(title)}"` : `column ${index + 1}`);

function noData(sheet: Sheet): CellError {
  const corner = sheet.rows * sheet.columns ? sheet.cell(0, 0) : null;
  if (corner && typeof corner === "object") return badData(say(layoutMessages.errorAsData, { code: corner.code }));
  const text = sheet.rows * sheet.columns === 1 && sheet.kind(0, 0) === "text" ? brief(sheet.text(0, 0)) : "";
  return badData(text ? say(layoutMessages.addressAsText, { text }) : layoutMessages.noData);
}

function assetNames(columns: readonly Column[], assets: readonly Column[], notes: string[]): string[] {
  const [corner] = columns;
  // R writes no heading above its row names, which leaves every name one column too far left.
  const shifted =
    corner.role !== "asset" &&
    columns.length === assets.length + 1 &&
    !titles.namesRows(corner.title) &&
    columns.every(({ title }, index) => (title === "") === (index === assets.length));
  if (shifted) notes.push("The header is one cell short, so its names were moved one column right.");
  const names = assets.map(({ index }, asset) => columns[shifted ? asset : index].title || `Asset ${asset + 1}`);
  const seen = new Set<string>();
  const repeated = new Set(names.filter((name) => seen.size === seen.add(name).size));
  if (repeated.size)
    notes.push(`More than one column is named ${listed([...repeated].map(brief))}; each is an asset of its own.`);
  return names;
}

function refuseTransposed({ sheet, header, assets, rows, label }: Layout): void {
  if (label?.role !== "text" || assets.length < 3) return;
  const labels = rows.slice(0, 50).map((row) => sheet.text(row, label.index));
  const namesScenarios = titles.namesRows(label.title) && !/dat|period|year|month|week/i.test(label.title);
  if (namesScenarios || share(labels, titles.namesRowByNumber) > 0.5) return;
  const { names } = header;
  const kinds = names === undefined ? [] : assets.map((column) => sheet.kind(names, column));
  const numbers = assets.map((column) => (names === undefined ? NaN : sheet.number(names, column)));
  const calendar = calendarOf(numbers);
  const dated = share(kinds, (kind) => kind === "date") >= 0.8 || (calendar && spacing(numbers.map(calendar)).regular);
  const unnamed =
    names === undefined ||
    share(kinds, (kind, asset) => kind === "number" || titles.namesRowByNumber(sheet.text(names, assets[asset]))) >=
      0.8;
  if (dated || (unnamed && assets.length >= 12 && assets.length > 2 * rows.length))
    throw badData(layoutMessages.transposed);
}

function refuseLongFormat({ sheet, columns, rows, label, assets }: Layout): void {
  if (!label || label.role === "text" || rows.length < 4) return;
  for (const column of columns) {
    if (column === label || column.role !== "text" || assets.length > 8) continue;
    const distinct = (...indices: number[]): number =>
      new Set(rows.map((row) => indices.map((index) => sheet.text(row, index)).join("\n"))).size;
    const [dates, tickers] = [distinct(label.index), distinct(column.index)];
    const repeats = Math.max(dates, tickers) <= 0.7 * rows.length;
    if (repeats && !titles.namesRows(column.title) && distinct(label.index, column.index) >= 0.95 * rows.length)
      throw badData(say(layoutMessages.longFormat, { column: called(column) }));
  }
}

function refuseQuotes({ sheet, header, columns, assets }: Layout): void {
  for (const row of header.headings) {
    const headings = assets.map((column) => sheet.text(row, column));
    const volume = headings.findIndex(titles.namesVolume);
    if (volume >= 0 || titles.namesQuotes(headings)) {
      const column = called({ ...columns[0], title: headings[Math.max(volume, 0)] });
      throw badData(say(layoutMessages.quoteColumns, { column }));
    }
  }
}

/** Downloads often give each asset its own dates, which must then agree. */
function refuseMisalignedDates({ sheet, columns, rows, label, assets }: Layout): void {
  if (label?.role !== "dates") return;
  for (const { index, role } of columns) {
    if (role !== "dates" || !assets.some((asset) => asset > label.index && asset < index) || index > assets.at(-1)!)
      continue;
    const row = rows.find((at) => !sheet.isEmpty(at, index) && sheet.text(at, index) !== sheet.text(at, label.index));
    if (row === undefined) continue;
    const [first, second] = [label.index, index].map((column) => brief(sheet.text(row, column)));
    throw badData(say(layoutMessages.datesDiffer, { row: `row ${row + 1}`, first, second }));
  }
}

function noteColumns({ columns, label, header, assets, rows }: Layout, notes: string[]): void {
  const skipped = (...roles: string[]): string[] =>
    columns.filter((column) => column !== label && roles.includes(column.role)).map(called);
  if (label)
    notes.push(
      `Took ${called(label)} as the rows' ${{ dates: "dates", counter: "numbers" }[label.role as string] ?? "names"}.`,
    );
  const [words, empty] = [skipped("dates", "counter", "text"), skipped("empty")];
  if (words.length) notes.push(`Skipped ${listed(words)}: text, dates or row numbers.`);
  if (empty.length) notes.push(`Skipped ${listed(empty)}: blank, or all 0 with no name.`);
  if (header.names === undefined && assets.length >= 12 && assets.length > 2 * rows.length)
    notes.push("Took each column as an asset; if each row is one, wrap the range in TRANSPOSE.");
}

function search(sheet: Sheet, hasRows: (count: number) => boolean, notes: string[]): Layout | undefined {
  const header = findHeader(sheet);
  let [top, end] = [header.top, sheet.rows];
  while (end > top && !sheet.hasNumber(end - 1, header.numeric)) end--;
  while (top < end && !sheet.hasNumber(top, header.numeric)) top++;
  if (top === end) return undefined;
  const columns = findColumns(sheet, header, { top, end });
  const withRole = (role: Column["role"]): Column[] => columns.filter((column) => column.role === role);
  const assets = withRole("asset").map(({ index }) => index);
  if (assets.length === 0) return undefined;
  const texts = withRole("text").filter(({ index }) => index < assets[0]);
  const [label] = [...withRole("dates"), ...withRole("counter"), ...texts];
  const rows = findRows({ sheet, header, assets, label, hasRows, notes });
  if (rows.length === 0) return undefined;
  return { sheet, header, columns, assets, names: assetNames(columns, withRole("asset"), notes), rows, label };
}

function refuseOversized(rows: number, columns: number): void {
  if (columns > MOST.assets) throw badData(say(sizeMessages.tooManyAssets, { count: columns }));
  // Prices take one row more than the returns they give.
  if ((rows - 1) * columns > MOST.cells) throw badData(say(sizeMessages.tooManyCells, { rows, columns }));
}

/** A program's matrix has nothing to look for: every row is data, every column an asset, and every zero real. */
export function plainLayout(range: PackedRange, given: readonly string[]): Layout {
  const { rows, columns } = range;
  if (rows * columns === 0) throw badData(layoutMessages.noData);
  refuseOversized(rows, columns);
  if (given.length && given.length !== columns) {
    const counts = { count: counted(given.length, "name"), assets: counted(columns, "asset") };
    throw badInput("names", say(generalMessages.assetCount, { field: "names", ...counts }));
  }
  const assets = sequence(0, columns);
  const names = assets.map((asset) => String(given[asset] ?? `Asset ${asset + 1}`));
  const header = { numeric: assets, dated: [], headings: [], top: 0 };
  return { sheet: new Sheet(range, true), header, columns: [], assets, names, rows: sequence(0, rows) };
}

export function findLayout(range: PackedRange, hasRows: (count: number) => boolean, notes: string[]): Layout {
  const sheet = new Sheet(range);
  if (sheet.columns > MOST.columns) throw badData(say(sizeMessages.tooManyAssets, { count: sheet.columns }));
  let layout = search(sheet, hasRows, notes);
  // Data that is nothing but zeros counts only under the name of cash.
  if (!layout && sequence(0, sheet.columns).some((column) => titles.namesCash(sheet.text(0, column))))
    layout = search(new Sheet(range, true), hasRows, notes);
  if (!layout) throw noData(sheet);
  refuseTransposed(layout);
  refuseOversized(layout.rows.length, layout.assets.length);
  refuseLongFormat(layout);
  refuseQuotes(layout);
  refuseMisalignedDates(layout);
  noteColumns(layout, notes);
  return layout;
}
