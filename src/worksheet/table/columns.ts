// Tells the assets from the dates, row numbers, labels, probabilities and margins around them.
import { calendarOf, direction, spacing } from "./calendar";
import type { Header } from "./header";
import { sequence, share, SHORT_TABLE, type Sheet } from "./sheet";
import * as titles from "./titles";

export type Role = "asset" | "dates" | "counter" | "text" | "probabilities" | "empty";

export interface Column {
  readonly index: number;
  readonly title: string;
  readonly role: Role;
}

/** The rows from `top` to just above `end`. */
interface Body {
  readonly top: number;
  readonly end: number;
}

/** What the heading says of a column of numbers; "corner" is the empty heading beside named assets. */
type Hint = "rows" | "maybe rows" | "corner" | "no header" | "asset";

const SAMPLE = 1000;
/** A number in a spelling that cannot be read, which must not pass for a label. */
const NEARLY_A_NUMBER = /^\W*\d+[.,]\d+\D*$/;

function axisOf(values: readonly number[], hint: Hint, leading: boolean): "dates" | "counter" | undefined {
  if (values.some((value) => value < 0)) return undefined;
  const count = values.length;
  const distinct = new Set(values).size === count;
  const ordered = distinct && direction(values) !== 0;
  const whole = share(values, Number.isInteger) >= 0.9;
  const suspected = hint === "maybe rows" || (hint === "corner" && leading);
  const calendar = calendarOf(values);
  if (calendar) {
    const dates = values.map(calendar);
    const regular = spacing(dates).regular && (ordered ? count >= (whole ? 3 : 12) : whole && count >= 12);
    const evenAsDates =
      regular && (whole || dates[0] !== values[0] || values.every((value) => Math.abs((value - values[0]) % 1) < 1e-6));
    if (hint === "rows" || evenAsDates || (suspected && ordered)) return "dates";
  }
  if (hint === "rows") return whole || ordered ? "counter" : undefined;
  if (suspected && whole && (ordered || (hint === "corner" && distinct))) return "counter";
  if (hint === "maybe rows" && ordered && Math.min(...values) < 1 && Math.max(...values) >= 1) return "counter";
  const counts =
    whole && share(values.slice(1), (value, index) => Math.abs(value - values[index]) === 1) >= 0.8 && ordered;
  const fromOne = Math.min(...values) <= 2;
  if (!counts || !(leading || count >= 20)) return undefined;
  return (hint === "no header" ? (fromOne && count >= 2) || count >= 20 : fromOne && count >= 8)
    ? "counter"
    : undefined;
}

function sumsToOne(sheet: Sheet, column: number, { top, end }: Body): boolean {
  const values = sheet.numbers(column, top, end, Infinity);
  const total = values.reduce((sum, value) => sum + value, 0);
  return values.every((value) => value >= 0) && [1, 100].some((one) => Math.abs(total / one - 1) < 2e-3);
}

function wordsIn(sheet: Sheet, column: number, { top, end }: Body, most: number): string[] {
  const words: string[] = [];
  for (let row = top; row < Math.min(end, top + most); row++) {
    const kind = sheet.kind(row, column);
    if (kind === "text" || kind === "date") words.push(sheet.text(row, column));
  }
  return words;
}

/** Stress tests have names such as "Oct 1987" beside "Base", which is then a row like any other. */
function isMostlyDates(sheet: Sheet, column: number, { top, end }: Body): boolean {
  const rows = sequence(top, Math.min(end, top + 60));
  const words = share(
    rows,
    (row) => sheet.kind(row, column) === "text" && !titles.namesSummary(sheet.text(row, column)),
  );
  return words <= (rows.length < 20 ? 0 : 0.15);
}

function roleOf(sheet: Sheet, header: Header, body: Body, index: number, title: string, leading: boolean): Role {
  const headings = header.headings.map((row) => sheet.text(row, index));
  if (header.dated.includes(index)) return isMostlyDates(sheet, index, body) ? "dates" : "text";
  const [first] = sheet.numbers(index, body.top, body.end, 1);
  if (first === undefined) {
    const words = wordsIn(sheet, index, body, Infinity);
    if (words.length) return share(words, (word) => NEARLY_A_NUMBER.test(word)) > 0.5 ? "asset" : "text";
    if (title) return titles.namesRemarks(title) || titles.namesRows(title) ? "empty" : "asset";
    // In a few rows typed without a header, zeros are a riskless asset.
    const zeros = sequence(body.top, body.end).every((row) => sheet.kind(row, index) === "zero");
    return header.names === undefined && body.end - body.top < SHORT_TABLE && zeros ? "asset" : "empty";
  }
  if (titles.namesProbabilities(title)) return "probabilities";
  if (titles.mayNameProbabilities(title) && sumsToOne(sheet, index, body)) return "probabilities";
  const hint: Hint = headings.some(titles.namesRows)
    ? "rows"
    : titles.mayNameRows(title)
      ? "maybe rows"
      : header.names === undefined
        ? "no header"
        : title
          ? "asset"
          : "corner";
  if (first < 0 || (first < 1 && first > 0 && hint !== "rows" && hint !== "maybe rows")) return "asset";
  if (!leading && hint === "asset" && !calendarOf([first]) && !Number.isInteger(first)) return "asset";
  const values = sheet.numbers(index, body.top, body.end, SAMPLE);
  // Names of scenarios, of which some are years: "Base", 2008, "Covid".
  if (leading && values.every(Number.isInteger) && wordsIn(sheet, index, body, SAMPLE).length > values.length)
    return "text";
  return axisOf(values, hint, leading) ?? "asset";
}

export function findColumns(sheet: Sheet, header: Header, body: Body): Column[] {
  const columns: Column[] = [];
  let leading = true;
  for (let index = 0; index < sheet.columns; index++) {
    const title = header.names === undefined ? "" : sheet.text(header.names, index);
    const afterMonth = index > 0 && titles.namesMonths(columns[index - 1].title) && titles.namesDays(title);
    const role: Role = afterMonth && leading ? "counter" : roleOf(sheet, header, body, index, title, leading);
    if (role === "asset") leading = false;
    columns.push({ index, title, role });
  }
  return columns;
}
