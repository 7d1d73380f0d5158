// Tells the rows of data from the margins, separators, totals and footnotes among them.
import { badData } from "../../cells/cell-error";
import type { Value } from "../../cells/range";
import { brief, counted, listed, say } from "../../cells/say";
import { readIsoDate } from "../../cells/text/date";
import { layoutMessages } from "../messages";
import { fitOf, MOST_TOTALS, withoutSummaryRows, type RowSearch } from "./summary-rows";
import { sequence } from "./sheet";
import { mayNameScenario, namesSummary } from "./titles";

/** Zeros less likely than this to be chance are taken for blank cells. */
const UNLIKELY = 1e-4;

/** The label of a row that is no period: words among dates or row numbers, or a word such as "Total" among names. */
function strayLabel({ sheet, label }: RowSearch, row: number): string | undefined {
  const cell = label && sheet.cell(row, label.index);
  if (typeof cell !== "string") return undefined;
  if (label!.role === "text")
    return !/\d$/.test(cell) && namesSummary(cell) && !mayNameScenario(cell) ? cell : undefined;
  return !/\d\D+\d/.test(cell) && /\p{L}/u.test(cell) && sheet.kind(row, label!.index) === "text" ? cell : undefined;
}

/** How many rows of zeros from `start` on, in the direction of `step`, could be data. */
function zeroRows(
  { sheet, assets, label, header }: RowSearch,
  fits: (row: number) => boolean,
  start: number,
  step: number,
): number {
  const couldBeData = (row: number): boolean =>
    !(label && sheet.isEmpty(row, label.index)) &&
    assets.every((column) => sheet.kind(row, column) === "zero") &&
    fits(row);
  let row = start;
  while (row >= header.top && row < sheet.rows && couldBeData(row)) row += step;
  return Math.abs(row - start);
}

/** Widens the data to the rows of zeros at its ends, where those are more likely real than blank. */
function withRealZeros(search: RowSearch, top: number, end: number): [number, number] {
  const { sheet, assets, label, hasRows } = search;
  const fit = fitOf(search, top, end);
  const fits = (row: number): boolean => fit(row) !== "off";
  const above = zeroRows(search, fits, top - 1, -1);
  const below = zeroRows(search, fits, end, 1);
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
    throw badData(say(layoutMessages.notADate, { row: sheet.line(row), text: brief(stray) }));
  }
  const { names } = header;
  if (names !== undefined && assets.every((column) => sheet.text(row, column) === sheet.text(names, column)))
    return true;
  // In a table with no labels, only a wholly blank row is a separator. A row of zeros may be a holiday, and with one
  // asset a blank is a gap.
  if (!label) return assets.length > 1 && assets.every((column) => sheet.kind(row, column) === "blank");
  return (
    (stray !== undefined || sheet.isEmpty(row, label.index)) && assets.every((column) => sheet.isEmpty(row, column))
  );
}

/**
 * Skips quickly over the rows that cannot be separators: those with a number for the first asset, and a label that is
 * absent, a number or an ISO date.
 */
function endOfPlain(first: Float64Array, labels: readonly Value[] | undefined, row: number, end: number): number {
  for (; row < end && Math.abs(first[row]) > 0; row++) {
    const cell = labels?.[row];
    if (typeof cell === "string" && !(readIsoDate(cell) > 0)) break;
  }
  return row;
}

function withoutSeparators(search: RowSearch, top: number, end: number): number[] {
  const { sheet, label, findings } = search;
  const skipped: number[] = [];
  const first = sheet.range.numbers.subarray(search.assets[0] * sheet.rows);
  const labels = label && sheet.cells(label.index);
  for (let row = endOfPlain(first, labels, top, end); row < end; row = endOfPlain(first, labels, row + 1, end)) {
    if (isSeparator(search, row)) skipped.push(row);
  }
  if (skipped.length === 0) return sequence(top, end);
  const isSkipped = new Set(skipped);
  const rows = sequence(top, end).filter((row) => !isSkipped.has(row));
  const tail = rows.filter((row) => row > skipped[0]);
  const unlabelled = tail.length > 0 && (!label || sheet.isEmpty(tail[0], label.index));
  // A block below the data may be a few rows of totals, or a correlation matrix with a row per asset.
  const short = tail.length <= Math.max(MOST_TOTALS, search.assets.length + 1);
  if (unlabelled && short && rows.length > 5 * tail.length && !search.hasRows(rows.length))
    throw badData(say(layoutMessages.detachedRows, { row: sheet.line(tail[0]) }));
  const which = `${skipped.length > 1 ? "rows" : "row"} ${listed(skipped.map((row) => String(sheet.line(row))))}`;
  findings.notes.push(`Skipped ${which} within the data: empty, a heading or a subtotal.`);
  return rows;
}

/** The rows of data, from the top down. */
export function findRows(search: RowSearch): number[] {
  const { sheet, header, assets, label, findings } = search;
  let top = header.top;
  let end = sheet.rows;
  while (top < end && !sheet.hasNumber(top, assets)) top++;
  while (end > top && !sheet.hasNumber(end - 1, assets)) end--;
  if (top === end) return [];
  const { kept, summaryRows } = withoutSummaryRows(search, top, end);
  if (kept[0] === kept[1]) return [];
  [top, end] = withRealZeros(search, ...kept);
  const above = top - (header.names === undefined ? 0 : 1);
  const before = counted(above, "row");
  const after = counted(sheet.rows - end, "row");
  if (above > 0) findings.notes.push(`Skipped ${before} above the data: titles, headings or blanks.`);
  if (end < sheet.rows)
    findings.notes.push(`Skipped ${after} from row ${sheet.line(end)} on: blanks, zeros, totals or notes.`);
  const named = summaryRows.map((row) => {
    const text = label && brief(sheet.text(row, label.index));
    return text ? `"${text}"` : `row ${sheet.line(row)}`;
  });
  if (summaryRows.length) findings.notes.push(`Left out ${listed(named, MOST_TOTALS)}: no period or scenario.`);
  return withoutSeparators(search, top, end);
}
