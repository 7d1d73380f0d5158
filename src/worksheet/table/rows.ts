// Tells the rows of data from the margins, separators, totals and footnotes among them.
import { badInput } from "../cell-error";
import { layoutMessages } from "../messages/data";
import { brief, counted, listed, say } from "../messages/say";
import type { Column } from "./columns";
import type { Header } from "./header";
import { sequence, type Sheet } from "./sheet";
import { namesSummary } from "./titles";

export interface RowSearch {
  readonly sheet: Sheet;
  readonly header: Header;
  readonly assets: readonly number[];
  readonly label?: Column;
  /** Whether the probabilities show that the data has this many rows. */
  readonly hasRows: (count: number) => boolean;
  readonly notes: string[];
}

/** Fewer rows than this are typed by hand, and have no totals. */
const SHORT_TABLE = 8;
const MOST_TOTALS = 8;
/** Zeros less likely than this to be chance are taken for blank cells. */
const UNLIKELY = 1e-4;

/** Whether the row's label is a word, where the others are dates or numbers; or else the name of a statistic. */
function isAside({ sheet, label }: RowSearch, row: number, rows: number): boolean {
  if (!label || sheet.kind(row, label.index) !== "text") return false;
  const text = sheet.text(row, label.index);
  if (label.role === "text") return rows > SHORT_TABLE && namesSummary(text);
  return namesSummary(text) || /^\D+$|\p{L}{5}/u.test(text);
}

/** Whether the row is the sum, mean or standard deviation of the rows from `top` to just above `end`. */
function isStatistic(
  { sheet, assets }: RowSearch,
  row: number,
  top: number,
  end: number,
  moments: Map<number, number[]>,
): boolean {
  let varied = false;
  const matches = assets.slice(0, 4).every((column) => {
    let [count, sum, squares] = moments.get(column) ?? [0, 0, 0];
    if (!moments.has(column)) {
      for (let above = top; above < end; above++) {
        const value = sheet.number(above, column);
        if (Number.isNaN(value)) continue;
        count++;
        sum += value;
        squares += value * value;
      }
      moments.set(column, [count, sum, squares]);
    }
    const value = sheet.number(row, column);
    const spread = Math.max(squares - (sum * sum) / count, 0);
    if (spread <= 1e-12 * squares) return true;
    varied = true;
    const statistics = [sum, sum / count, Math.sqrt(spread / count), Math.sqrt(spread / (count - 1))];
    return statistics.some((statistic) => Math.abs(statistic - value) < 1e-9 * Math.abs(value));
  });
  return matches && varied;
}

/** The first row of the totals at the foot of a table, where only their values give them away. */
function firstTotal(search: RowSearch, top: number, end: number): number {
  const { sheet, assets, label } = search;
  let first = end;
  for (let row = end - 1; row >= Math.max(top + SHORT_TABLE, end - MOST_TOTALS); row--) {
    if (label && !sheet.isEmpty(row, label.index)) break;
    if (!sheet.hasNumber(row, assets)) continue;
    let above = row;
    while (above > top && !sheet.hasNumber(above - 1, assets)) above--;
    for (const stop of above < row ? [above] : [row, row - 1]) {
      if (stop - top >= SHORT_TABLE && isStatistic(search, row, top, stop, new Map())) first = stop;
    }
  }
  return first;
}

/** How many rows of zeros from `start` on, in the direction of `step`, could be data. */
function zeroRows({ sheet, assets, label, header }: RowSearch, start: number, step: number): number {
  let row = start;
  const isZeros = (): boolean => assets.every((column) => sheet.kind(row, column) === "zero");
  const isLabelled = (): boolean => !label || !sheet.isEmpty(row, label.index);
  while (row >= header.top && row < sheet.rows && isLabelled() && isZeros()) row += step;
  return Math.abs(row - start);
}

/** Widens the data to the rows of zeros at its ends, where those are more likely real than blank. */
function withRealZeros(search: RowSearch, top: number, end: number): [number, number] {
  const { sheet, assets, label, hasRows } = search;
  const [above, below] = [zeroRows(search, top - 1, -1), zeroRows(search, end, 1)];
  if (above + below === 0) return [top, end];
  if (hasRows(end - top + above + below)) return [top - above, end + below];
  const sample = sequence(top, Math.min(end, top + 500));
  const chance = assets.reduce((product, column) => {
    const zeros = sample.filter((row) => sheet.kind(row, column) === "zero").length;
    return (product * (zeros + 1)) / (sample.length + 2);
  }, 1);
  const named = label?.role === "text" || (label !== undefined && sample.length < SHORT_TABLE);
  const real = (count: number): number => (chance ** count > UNLIKELY || (count === 1 && named) ? count : 0);
  return [top - real(above), end + real(below)];
}

/** The rows between `top` and `end`, less separators, repeated headers and subtotals. */
function withoutSeparators(search: RowSearch, top: number, end: number): number[] {
  const { sheet, header, assets, label, notes } = search;
  const rows: number[] = [];
  const skipped: number[] = [];
  const { names } = header;
  for (let row = top; row < end; row++) {
    let skip: boolean;
    if (sheet.hasNumber(row, assets)) {
      const numbered = label?.role === "dates" || label?.role === "counter";
      // Reading every label would be slow, and an aside always has a word in it.
      const worded = numbered && /\p{L}{3}/u.test(String(sheet.range.others.get(label.index * sheet.rows + row) ?? ""));
      skip = worded && isAside(search, row, end - top);
      if (skip && !namesSummary(sheet.text(row, label!.index))) {
        const text = brief(sheet.text(row, label!.index));
        throw badInput("returns", say(layoutMessages.notADate, { row: `Row ${row + 1}`, text }));
      }
    } else if (names !== undefined && assets.every((column) => sheet.text(row, column) === sheet.text(names, column))) {
      skip = true;
    } else if (label) {
      const isHeading = label.role !== "text" && sheet.kind(row, label.index) === "text";
      skip = (isHeading || sheet.isEmpty(row, label.index)) && assets.every((column) => sheet.isEmpty(row, column));
    } else {
      skip = assets.length > 1 && assets.every((column) => sheet.kind(row, column) === "blank");
    }
    (skip ? skipped : rows).push(row);
  }
  if (skipped.length === 0) return rows;
  const tail = rows.filter((row) => row > skipped[0]);
  const unlabelled = tail.length > 0 && (!label || sheet.isEmpty(tail[0], label.index));
  if (unlabelled && tail.length <= MOST_TOTALS && rows.length > 5 * tail.length && !search.hasRows(rows.length))
    throw badInput("returns", say(layoutMessages.detachedRows, { row: `row ${tail[0] + 1}` }));
  notes.push(
    `Skipped ${skipped.length > 1 ? "rows" : "row"} ${listed(skipped.map((row) => String(row + 1)))} within the data: empty, a heading or a subtotal.`,
  );
  return rows;
}

/** The rows of data, from the top down. */
export function findRows(search: RowSearch): number[] {
  const { sheet, header, assets, notes, label } = search;
  let [top, end] = [header.top, sheet.rows];
  const isData = (row: number): boolean => sheet.hasNumber(row, assets) && !isAside(search, row, end - top);
  while (top < end && !isData(top)) top++;
  while (end > top && !isData(end - 1)) end--;
  if (top === end) return [];
  // Below a first statistic, the labels may be anything.
  for (let row = end - 2; label && row >= Math.max(top + SHORT_TABLE, end - MOST_TOTALS); row--) {
    if (label.role === "text" && sheet.isEmpty(row, label.index) && isAside(search, row + 1, end - top)) end = row;
  }
  end = firstTotal(search, top, end);
  while (!sheet.hasNumber(end - 1, assets)) end--;
  [top, end] = withRealZeros(search, top, end);
  const above = top - (header.names === undefined ? 0 : 1);
  if (above > 0) notes.push(`Skipped ${counted(above, "row")} above the data: titles, headings or blanks.`);
  if (end < sheet.rows)
    notes.push(
      `Skipped ${counted(sheet.rows - end, "row")} below the data, from row ${end + 1}: blanks, zeros, totals or notes.`,
    );
  return withoutSeparators(search, top, end);
}
