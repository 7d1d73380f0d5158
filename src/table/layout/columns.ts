// Tells the assets from the dates, row numbers, labels, probabilities and margins around them.
import { quoted } from "../../cells/say";
import { spacing } from "../dates/calendar";
import { readDates } from "../dates/readings";
import { axisOf, type Hint } from "./numbering";
import type { Header } from "./header";
import { sequence, share, SHORT_TABLE, type Sheet } from "./sheet";
import * as titles from "./titles";

export type Role = "asset" | "dates" | "counter" | "text" | "probabilities" | "empty" | "side block";

export interface Column {
  readonly index: number;
  readonly title: string;
  readonly role: Role;
}

/** The rows from `top` to just above `end`. */
export interface Body {
  readonly top: number;
  readonly end: number;
}

interface Candidate extends Omit<Column, "role"> {
  /** Whether the column is to the left of every asset. */
  readonly leading: boolean;
}

export const called = ({ title, index }: Column): string => (title ? quoted(title) : `column ${index + 1}`);

const SAMPLE = 1000;
const EARLIEST_YEAR = 1600;
/** Text that is nearly a number. Such a column is an asset with mistyped cells, not a column of labels. */
const NEARLY_A_DECIMAL = /^\W*\d+[.,]\d+\D*$/;
const NEARLY_A_NUMBER = /^\W*\d+\D{1,4}$/;

function sumsToOne(sheet: Sheet, column: number, { top, end }: Body): boolean {
  const values = sheet.numbers(column, top, end, Infinity);
  const total = values.reduce((sum, value) => sum + value, 0);
  return values.every((value) => value >= 0) && [1, 100].some((one) => Math.abs(total / one - 1) < 2e-3);
}

function wordsIn(sheet: Sheet, column: number, { top, end }: Body): string[] {
  const words: string[] = [];
  for (let row = top; row < end && words.length < SAMPLE; row++) {
    const kind = sheet.kind(row, column);
    if (kind === "text" || kind === "date") words.push(sheet.text(row, column));
  }
  return words;
}

/**
 * Whether a column holds dates rather than names of scenarios. A stress test may have "Oct 1987" beside "Base", so
 * dates among words count only if they are evenly spaced.
 */
function isMostlyDates(sheet: Sheet, column: number, { top, end }: Body): boolean {
  const rows = sequence(top, Math.min(end, top + 60));
  const words = share(
    rows,
    (row) => sheet.kind(row, column) === "text" && !titles.namesSummary(sheet.text(row, column)),
  );
  if (words <= (rows.length < 20 ? 0 : 0.15)) return true;
  const dated = rows.filter((row) => sheet.kind(row, column) === "date").map((row) => sheet.cell(row, column));
  const dates = dated.length >= 5 ? readDates(dated, 0)?.dates : undefined;
  return dates !== undefined && spacing(dates).regular;
}

/** The role of a column whose only numbers are zeros, which may be blank cells. */
function roleWithoutNumbers(sheet: Sheet, header: Header, body: Body, { index, title, leading }: Candidate): Role {
  const words = wordsIn(sheet, index, body);
  const unreadable = (word: string): boolean => NEARLY_A_DECIMAL.test(word) || (!leading && NEARLY_A_NUMBER.test(word));
  if (words.length) return share(words, unreadable) > 0.5 ? "asset" : "text";
  // Transposing a sheet turns its title row into an empty column to the left of the labels.
  const labelsFollow = [index + 1, index + 2].some(
    (next) =>
      header.dated.includes(next) || (next < sheet.columns && titles.namesRows(sheet.text(header.names ?? 0, next))),
  );
  if (leading && labelsFollow && sheet.kind(body.top, index) === "blank") return "empty";
  if (title) return titles.namesRemarks(title) || titles.namesRows(title) ? "empty" : "asset";
  // In a short table with no header, a column of zeros is a riskless asset and not a margin.
  const typed = header.names === undefined && body.end - body.top < SHORT_TABLE;
  return typed && sequence(body.top, body.end).every((row) => sheet.kind(row, index) === "zero") ? "asset" : "empty";
}

function hintFor(sheet: Sheet, header: Header, { index, title }: Candidate): Hint {
  if (header.headings.some((row) => titles.namesRows(sheet.text(row, index)))) return "rows";
  if (header.names === undefined) return "no header";
  return titles.mayNameRows(title) ? "maybe rows" : title ? "asset" : "corner";
}

function roleOf(sheet: Sheet, header: Header, body: Body, candidate: Candidate): Role {
  const { index, title, leading } = candidate;
  if (header.dated.includes(index)) return isMostlyDates(sheet, index, body) ? "dates" : "text";
  const first = sheet.numbers(index, body.top, body.end, 1).at(0);
  if (first === undefined) return roleWithoutNumbers(sheet, header, body, candidate);
  if (titles.namesProbabilities(title)) return "probabilities";
  if (titles.mayNameProbabilities(title) && sumsToOne(sheet, index, body)) return "probabilities";
  const hint = hintFor(sheet, header, candidate);
  if (hint !== "rows" && hint !== "maybe rows") {
    if (first < 0 || (!Number.isInteger(first) && first < EARLIEST_YEAR) || sheet.columns === 1) return "asset";
    // The balance of a savings account can rise in even steps, and must not be taken for dates or row numbers.
    if (titles.namesCash(title) && (!leading || first % 100 === 0)) return "asset";
  }
  const values = sheet.numbers(index, body.top, body.end, SAMPLE);
  // Some names of scenarios may be years, as in "Base", 2008, "Covid". The column is still text.
  const start = { top: body.top, end: Math.min(body.end, body.top + SAMPLE) };
  if (leading && values.every(Number.isInteger) && wordsIn(sheet, index, start).length > values.length) return "text";
  return axisOf(values, hint, leading) ?? "asset";
}

/** Whether the column belongs to a small block beside the table: past a margin, and with nothing in the lower half. */
function isBeside(sheet: Sheet, { top, end }: Body, { index, title }: Candidate, left: Column): boolean {
  const isApart = left.role === "side block" || left.role === "text" || left.role === "empty";
  if (!isApart || end - top < 2 * SHORT_TABLE || sheet.numbers(index, (top + end) >> 1, end, 1).length) return false;
  const [row] = sequence(top, end).filter((at) => sheet.kind(at, index) === "number");
  const isLabelled = left.role === "side block" || (row !== undefined && sheet.kind(row, left.index) === "text");
  return row !== undefined && (isLabelled || !title || titles.namesSummary(title));
}

export function findColumns(sheet: Sheet, header: Header, body: Body): Column[] {
  const columns: Column[] = [];
  let leading = true;
  for (let index = 0; index < sheet.columns; index++) {
    const title = header.names === undefined ? "" : sheet.text(header.names, index);
    const afterMonth = index > 0 && titles.namesMonths(columns[index - 1].title) && titles.namesDays(title);
    const candidate = { index, title, leading };
    let role: Role = afterMonth && leading ? "counter" : roleOf(sheet, header, body, candidate);
    if (!leading && role !== "dates" && isBeside(sheet, body, candidate, columns[index - 1])) role = "side block";
    if (role === "asset") leading = false;
    columns.push({ index, title, role });
  }
  return columns;
}
