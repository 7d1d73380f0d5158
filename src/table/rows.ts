// Tells the rows of data from the margins, separators, totals and footnotes among them.
import { badData } from "../cells/cell-error";
import { layoutMessages } from "./messages";
import { brief, counted, listed, say } from "../cells/say";
import type { Column } from "./columns";
import type { Header } from "./header";
import { sequence, SHORT_TABLE, type Sheet } from "./sheet";
import { mayNameScenario, namesSummary } from "./titles";
import { isStatistic } from "./totals";

export interface RowSearch {
  readonly sheet: Sheet;
  readonly header: Header;
  readonly assets: readonly number[];
  readonly label?: Column;
  /** Whether the probabilities show that the data has this many rows. */
  readonly hasRows: (count: number) => boolean;
  readonly notes: string[];
}

const MOST_TOTALS = 8;
/** Zeros less likely than this to be chance are taken for blank cells. */
const UNLIKELY = 1e-4;

/** The row's label, if it is words where the other rows have dates or numbers. A date that cannot be read is not. */
function strayLabel({ sheet, label }: RowSearch, row: number): string | undefined {
  if (!label || label.role === "text") return undefined;
  const cell = sheet.cell(row, label.index);
  const worded = typeof cell === "string" && !/\d\D+\d/.test(cell) && /\p{L}/u.test(cell);
  return worded && sheet.kind(row, label.index) === "text" ? cell : undefined;
}

/** Whether the label marks a row at either end as no data. A word with a year may be a misspelt date. */
function isAside(search: RowSearch, row: number, top: number): boolean {
  const { sheet, label } = search;
  if (label?.role !== "text") {
    const text = strayLabel(search, row);
    return text !== undefined && (namesSummary(text) || !/\d{4}/.test(text));
  }
  const text = sheet.text(row, label.index);
  if (!namesSummary(text)) return false;
  return (
    !mayNameScenario(text) ||
    row - top >= SHORT_TABLE ||
    (row - top >= 3 && isStatistic({ ...search, top, end: row }, row))
  );
}

/** Where the totals start. The first is known by its label or its values, and the rest by following it. */
function firstTotal(search: RowSearch, top: number, end: number): number {
  const { sheet, assets, label } = search;
  let first = end;
  for (let row = end - 1; row >= Math.max(top + SHORT_TABLE, end - MOST_TOTALS); row--) {
    if (!sheet.hasNumber(row, assets)) continue;
    if (label && !sheet.isEmpty(row, label.index)) {
      if (isAside(search, row, top)) first = row;
      else if (label.role !== "text" && sheet.kind(row, label.index) !== "text") break;
      continue;
    }
    let above = row;
    while (!sheet.hasNumber(above - 1, assets)) above--;
    if (above - top >= SHORT_TABLE && isStatistic({ sheet, assets, top, end: above }, row)) first = above;
  }
  return first;
}

/** How many rows of zeros from `start` on, in the direction of `step`, could be data. */
function zeroRows({ sheet, assets, label, header }: RowSearch, start: number, step: number): number {
  const couldBeData = (row: number): boolean =>
    !(label && sheet.isEmpty(row, label.index)) && assets.every((column) => sheet.kind(row, column) === "zero");
  let row = start;
  while (row >= header.top && row < sheet.rows && couldBeData(row)) row += step;
  return Math.abs(row - start);
}

/** Widens the data to the rows of zeros at its ends, where those are more likely real than blank. */
function withRealZeros(search: RowSearch, top: number, end: number): [number, number] {
  const { sheet, assets, label, hasRows } = search;
  const [above, below] = [zeroRows(search, top - 1, -1), zeroRows(search, end, 1)];
  if (above + below === 0 || hasRows(end - top + above + below)) return [top - above, end + below];
  const sample = sequence(top, Math.min(end, top + 500));
  const chance = assets.reduce((product, column) => {
    const zeros = sample.filter((row) => sheet.kind(row, column) === "zero").length;
    return (product * (zeros + 1)) / (sample.length + 2);
  }, 1);
  const isScenario = (row: number): boolean =>
    label?.role === "text" &&
    sample.length < 100 &&
    sheet.text(row, label.index).length < 20 &&
    !/:/.test(sheet.text(row, label.index));
  const real = (count: number, row: number): number =>
    chance ** count > UNLIKELY || (count === 1 && isScenario(row)) ? count : 0;
  return [top - real(above, top - 1), end + real(below, end)];
}

/** Whether a row within the data is an empty one, a heading, the header again or a subtotal. */
function isSeparator(search: RowSearch, row: number): boolean {
  const { sheet, header, assets, label } = search;
  const stray = strayLabel(search, row);
  if (sheet.hasNumber(row, assets)) {
    if (stray === undefined || namesSummary(stray)) return stray !== undefined;
    throw badData(say(layoutMessages.notADate, { row: row + 1, text: brief(stray) }));
  }
  const { names } = header;
  if (names !== undefined && assets.every((column) => sheet.text(row, column) === sheet.text(names, column)))
    return true;
  // With no label to go by, zeros are a holiday, and one asset's blank is a gap.
  if (!label) return assets.length > 1 && assets.every((column) => sheet.kind(row, column) === "blank");
  return (
    (stray !== undefined || sheet.isEmpty(row, label.index)) && assets.every((column) => sheet.isEmpty(row, column))
  );
}

function withoutSeparators(search: RowSearch, top: number, end: number): number[] {
  const { sheet, label, notes } = search;
  const rows: number[] = [];
  const skipped: number[] = [];
  for (let row = top; row < end; row++) (isSeparator(search, row) ? skipped : rows).push(row);
  if (skipped.length === 0) return rows;
  const tail = rows.filter((row) => row > skipped[0]);
  const unlabelled = tail.length > 0 && (!label || sheet.isEmpty(tail[0], label.index));
  // Totals take a few rows, and a table of correlations one per asset.
  const short = tail.length <= Math.max(MOST_TOTALS, search.assets.length + 1);
  if (unlabelled && short && rows.length > 5 * tail.length && !search.hasRows(rows.length))
    throw badData(say(layoutMessages.detachedRows, { row: tail[0] + 1 }));
  const which = `${skipped.length > 1 ? "rows" : "row"} ${listed(skipped.map((row) => String(row + 1)))}`;
  notes.push(`Skipped ${which} within the data: empty, a heading or a subtotal.`);
  return rows;
}

/** The rows of data, from the top down. */
export function findRows(search: RowSearch): number[] {
  const { sheet, header, assets, notes } = search;
  let [top, end] = [header.top, sheet.rows];
  const isData = (row: number): boolean => sheet.hasNumber(row, assets) && !isAside(search, row, top);
  while (top < end && !isData(top)) top++;
  while (end > top && !sheet.hasNumber(end - 1, assets)) end--;
  if (top === end) return [];
  end = firstTotal(search, top, end);
  while (!isData(end - 1)) end--;
  [top, end] = withRealZeros(search, top, end);
  const above = top - (header.names === undefined ? 0 : 1);
  if (above > 0) notes.push(`Skipped ${counted(above, "row")} above the data: titles, headings or blanks.`);
  if (end < sheet.rows)
    notes.push(`Skipped ${counted(sheet.rows - end, "row")} from row ${end + 1} on: blanks, zeros, totals or notes.`);
  return withoutSeparators(search, top, end);
}
