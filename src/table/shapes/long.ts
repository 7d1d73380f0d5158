// A row per date and ticker, as databases give them.
import { MOST } from "../../cells/capacity";
import { badData } from "../../cells/cell-error";
import { listed, say } from "../../cells/say";
import { sizeMessages } from "../../cells/size-messages";
import { tidy } from "../../cells/text/number";
import { calendarOf, spacing } from "../dates/calendar";
import type { Findings } from "../findings";
import { called, type Column } from "../layout/columns";
import { readLabels, type Frame } from "../layout/frame";
import { sequence, share, spread } from "../layout/sheet";
import * as titles from "../layout/titles";
import { shapeMessages } from "../messages";
import type { TableOptions } from "../types";
import { datedRows, datesOf } from "./dated-rows";
import { meaningOf } from "./fields";
import { joinByDate, requireOneSpacing } from "./join";
import type { Panel } from "./panel";
import { chooseValue } from "./quotes";

/** Headings of what tells one asset from another, the most lasting first: a ticker may change where a code does not. */
const IDENTIFIERS = [
  /^(?:permno|secid|isin)$/,
  /ticker|symbol|^tic$|^ric$/,
  /name|fund|asset|security|stock|company|^id$|code/,
];

/** A table with more columns than this is taken to have a column per asset. */
const MOST_COLUMNS = 100;

function rankOf({ title }: Column): number {
  const rank = IDENTIFIERS.findIndex((pattern) => pattern.test(tidy(title)));
  return rank < 0 ? IDENTIFIERS.length : rank;
}

/**
 * Whether a column could identify assets: it holds words or numeric codes, but not months, weekdays or numbers of
 * paths.
 */
function mayBeKey({ sheet, top, end }: Frame, column: Column): boolean {
  const { index, title, role } = column;
  if (role === "empty" || (role !== "text" && sheet.number(top, index) % 1 !== 0)) return false;
  if (titles.namesRows(title) || titles.namesMonths(title) || titles.namesQuarters(title) || meaningOf(title))
    return false;
  const rows = spread(top, end, 20).filter((row) => sheet.text(row, index));
  const isPeriod = (row: number): boolean =>
    titles.monthNamed(sheet.text(row, index)) > 0 || titles.namesPeriodByNumber(sheet.text(row, index));
  if (role === "text") return rankOf(column) < IDENTIFIERS.length || share(rows, isPeriod) < 0.8;
  const least = rankOf(column) < IDENTIFIERS.length ? 0 : 100;
  return share(rows, (row) => Number.isInteger(sheet.number(row, index)) && sheet.number(row, index) >= least) >= 0.9;
}

/**
 * The column of dates. Numeric dates are known by their even spacing, which shows only once their repeats are removed.
 */
function findDates({ sheet, label, columns, top, end }: Frame): Column | undefined {
  const holdsDates = ({ index, role }: Column): boolean => {
    if (role === "dates") return true;
    const values = sheet.number(top, index) % 1 === 0 ? [...new Set(sheet.numbers(index, top, end, 20_000))] : [];
    const calendar = values.length >= 6 && calendarOf(values);
    return calendar ? spacing(values.map(calendar)).regular : false;
  };
  const dated = columns.filter((column) => rankOf(column) === IDENTIFIERS.length && holdsDates(column));
  return (
    dated.find(({ title }) => titles.namesRows(title)) ?? dated[0] ?? (label?.role === "dates" ? label : undefined)
  );
}

/** A whole number for each distinct cell. */
function coded(cells: readonly unknown[]): { codes: number[]; distinct: number } {
  const seen = new Map<unknown, number>();
  const codes = cells.map((cell) => seen.get(cell) ?? seen.set(cell, seen.size).size - 1);
  return { codes, distinct: seen.size };
}

/** Sorts the numbers in place, which takes far less memory than a Set of a million. */
const countDistinct = (numbers: Float64Array): number =>
  numbers.sort().reduce((count, value, at) => count + Number(value !== numbers[at - 1]), 0);

/** The column that tells apart the rows that share a date, and in which each asset comes again and again. */
function findKey(frame: Frame, dates: Column, candidates: readonly Column[]): Column | undefined {
  const { sheet, top, end } = frame;
  const labels = sheet.cells(dates.index);
  const rows = sequence(top, end).filter((row) => labels[row] !== null && (labels[row] !== 0 || sheet.exactBlanks));
  const days = coded(readLabels(frame, dates, rows));
  // If each asset has its own closing time, no date is repeated. The column then counts only if its heading says that
  // it holds tickers.
  const keys = candidates.flatMap((column) => {
    const isNamed = rankOf(column) < 2;
    if (!isNamed && rows.length < 1.1 * days.distinct) return [];
    const cells = sheet.cells(column.index);
    const { codes, distinct } = coded(rows.map((row) => cells[row]));
    if (distinct < 2 || 2 * distinct > rows.length) return [];
    const pairs = countDistinct(new Float64Array(codes.map((code, at) => code * days.distinct + days.codes[at])));
    return isNamed || pairs >= 1.1 * days.distinct ? [{ column, distinct, pairs }] : [];
  });
  const most = Math.max(...keys.map(({ pairs }) => pairs));
  const best = keys.filter(({ pairs }) => pairs >= 0.95 * most);
  const isCode = ({ role }: Column): number => Number(role !== "text");
  return best.sort(
    (a, b) => rankOf(a.column) - rankOf(b.column) || a.distinct - b.distinct || isCode(a.column) - isCode(b.column),
  )[0]?.column;
}

/**
 * Refuses a table with a row per scenario and asset. It has no dates to pivot by, and its column of values must not be
 * read as one asset.
 */
function refuseUndated(frame: Frame, candidates: readonly Column[]): void {
  const { sheet, columns, assets, top, end } = frame;
  const others = columns.filter(({ role }) => role === "counter" || role === "text");
  const values = assets.filter((column) => !candidates.includes(column));
  if (values.length !== 1 && !values.some(({ title }) => meaningOf(title))) return;
  for (const label of others.slice(0, 2)) {
    const key = findKey(
      frame,
      label,
      candidates.filter((column) => column !== label),
    );
    if (key && 2 * coded(sheet.cells(label.index).slice(top, end)).distinct <= end - top)
      throw badData(say(shapeMessages.longUndated, { column: called(key), label: called(label) }));
  }
}

export function readLong(frame: Frame, options: TableOptions, findings: Findings): Panel | undefined {
  const { sheet, columns } = frame;
  if (columns.length > MOST_COLUMNS) return undefined;
  const possible = columns.filter((column) => column.role !== "dates" || rankOf(column) < IDENTIFIERS.length);
  const mayBeKeys = possible.filter((column) => mayBeKey(frame, column));
  const dates = mayBeKeys.length ? findDates(frame) : undefined;
  if (!dates && mayBeKeys.length) refuseUndated(frame, mayBeKeys);
  const key =
    dates &&
    findKey(
      frame,
      dates,
      mayBeKeys.filter((column) => column !== dates),
    );
  if (!key) return undefined;
  const values = frame.assets.filter(
    (column) => column !== key && column !== dates && (meaningOf(column.title) || rankOf(column) > 1),
  );
  // If no heading names a ticker or a quote and there are many columns of numbers, those are assets, and the repeating
  // column is a label such as a market regime.
  const isNamed = rankOf(key) < IDENTIFIERS.length || values.some(({ title }) => meaningOf(title));
  if (values.length === 0 || (!isNamed && values.length > (key.role === "text" ? 8 : 1))) return undefined;
  const value = chooseValue(frame, values, key, options, findings);

  const rows = datedRows(frame, dates, [value.index], findings);
  const groups = new Map<string, number[]>();
  rows.forEach((row, at) => {
    const name = sheet.text(row, key.index);
    if (!name) throw badData(say(shapeMessages.noTicker, { row: sheet.line(row), column: called(key) }));
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)!.push(at);
  });
  const read = datesOf(frame, dates, rows, [...groups.values()]);
  const days = new Set(read.dates.map(Math.floor)).size;
  if (days * groups.size > 2 * MOST.cells)
    throw badData(say(sizeMessages.tooManyCells, { rows: days, columns: groups.size }));

  // Assets that are identified by a code are named by their ticker or name, if the table has one.
  const isCode = key.role !== "text" || rankOf(key) === 0;
  const namers = [1, 2].flatMap((rank) =>
    mayBeKeys.filter((column) => column.role === "text" && rankOf(column) === rank),
  );
  const namer = (isCode && namers[0]) || key;
  const all = [...groups].map(([code, positions]) => ({
    name:
      positions
        .map((at) => sheet.text(rows[at], namer.index))
        .filter(Boolean)
        .pop() ?? code,
    sheet,
    column: value.index,
    rows: positions.map((at) => rows[at]),
    dates: positions.map((at) => read.dates[at]),
    labels: positions.map((at) => read.labels[at]),
  }));
  requireOneSpacing(all, options.input);
  const unused = columns.filter((column) => ![dates, key, namer, value].includes(column) && column.role !== "empty");
  findings.notes.push(`Pivoted ${called(value)} by the dates in ${called(dates)} and the assets in ${called(namer)}.`);
  if (unused.length) findings.notes.push(`Skipped ${listed(unused.map(called))}.`);
  return { ...joinByDate(all, dates.title, findings), hasHeader: true, unused: unused.map(({ title }) => title) };
}
