// Refuses a table with a row per asset and a column per period, and advises transposing it.
import { badData } from "../../cells/cell-error";
import { direction, spacing } from "../dates/calendar";
import { readDates } from "../dates/readings";
import type { Column } from "../layout/columns";
import type { Frame } from "../layout/frame";
import { sequence, share, SHORT_TABLE, spread } from "../layout/sheet";
import * as titles from "../layout/titles";
import { shapeMessages } from "../messages";

const isNumbered = (text: string): boolean => titles.namesPeriodByNumber(text) || titles.namesScenarioByNumber(text);

const SAMPLE = 60;

/** The last three quarters of the columns, since the first few may hold a fund's fee or size. */
const laterOf = (columns: readonly Column[]): readonly Column[] => columns.slice(Math.floor(columns.length / 4));

/**
 * Whether the row has at least `fewest` evenly spaced dates. Repeats are ignored, since each asset may have its own
 * dates.
 */
function holdsDates({ sheet }: Frame, columns: readonly Column[], row: number, fewest: number): boolean {
  const dated = columns.filter(({ index }) => sheet.kind(row, index) === "date" || sheet.number(row, index) > 1000);
  if (dated.length < 0.8 * columns.length) return false;
  const cells = [...new Set(dated.map(({ index }) => sheet.cell(row, index)))];
  const dates = cells.length >= fewest && readDates(cells, 0)?.dates;
  return dates && (cells.length >= SHORT_TABLE || direction(dates)) ? spacing(dates).regular : false;
}

/** Whether a row of dates lies among the numbers, as when date and price pairs are transposed. */
function hasDatesWithin(frame: Frame): boolean {
  const { columns, top, end } = frame;
  const filled = columns.filter(({ role }) => role !== "empty");
  const sample = laterOf(filled).slice(0, SAMPLE);
  return sequence(top + 1, Math.min(end, top + 5)).some((row) => holdsDates(frame, sample, row, SHORT_TABLE));
}

function hasPeriodsAcross(frame: Frame): boolean {
  const { sheet, header, assets, top } = frame;
  const columns = laterOf(assets);
  // A header of numeric dates may have been taken for the first row of data, so that row is tested too.
  if (header.headings.some((row) => holdsDates(frame, columns, row, 3)) || holdsDates(frame, columns, top, SHORT_TABLE))
    return true;
  // Headings such as S1 and T2 may be assets, so a numbered period must start with at least two letters.
  const isPeriod = ({ index, title }: Column): boolean =>
    sheet.kind(header.names!, index) === "date" ||
    titles.monthNamed(title) > 0 ||
    (isNumbered(title) && /^\D{2}/.test(title));
  return header.names !== undefined && share(columns, isPeriod) >= 0.8;
}

/**
 * Whether the rows are assets although the headings, such as "Bund 2027" or "Y1", could be assets too. The heading of
 * the labels decides.
 */
function listsAssets({ sheet, assets, top, end }: Frame, { index, title }: Column): boolean {
  const labels = spread(top, end, 20).map((row) => sheet.text(row, index));
  if (labels.some((text) => titles.namesState(text) || titles.monthNamed(text))) return false;
  const headings = laterOf(assets).map((column) => column.title);
  if (share(headings, titles.namesState) > 0.6) return true;
  const years = headings.map((text) => Number(/(?:19|20)\d\d/.exec(text)?.[0]));
  const hasNames = titles.namesAssets(title) || /name|country/i.test(title);
  if (hasNames && years.every((year, at) => at === 0 || Math.abs(year - years[at - 1]) === 1)) return true;
  return (
    (titles.namesAssets(title) || titles.namesYears(title)) &&
    headings.every((text) => /^\d\d?$/.test(text) || titles.namesPeriodByNumber(text))
  );
}

export function refuseTransposed(frame: Frame): void {
  const { sheet, header, assets, columns, label, top, end } = frame;
  const rows = spread(top, end, 20);
  const isFilled = ({ index }: Column): boolean => share(rows, (row) => !sheet.isEmpty(row, index)) > 0.5;
  if (hasDatesWithin(frame)) throw badData(shapeMessages.transposed);
  if (assets.length < 3) return;
  // A transposed title adds nearly empty columns on the left, so the names are looked for before the second filled
  // column.
  const second = assets.slice(0, 8).filter(isFilled)[1] ?? assets[1];
  const named = columns.find((column) => column.role === "text" && column.index < second.index && isFilled(column));
  // A column of dates shows that the rows are periods, even under dated headings such as those of futures. Dates to the
  // right of a column of names do not: they may be launch dates.
  const isHistory = label?.role === "dates" && isFilled(label) && !(named && named.index < label.index);
  if ((isHistory || !named) && assets.length <= end - top) return;
  const namesScenarios = named && titles.namesRows(named.title) && !/dat|period|year|month|week/i.test(named.title);
  if (namesScenarios || (named && share(rows, (row) => isNumbered(sheet.text(row, named.index))) > 0.5)) return;
  const isUnnamed = (): boolean =>
    header.names === undefined ||
    share(assets, ({ index, title }) => sheet.kind(header.names!, index) === "number" || isNumbered(title)) >= 0.8;
  const countsAcross = (row: number): boolean => {
    const numbers = assets.map(({ index }) => sheet.number(row, index));
    return share(numbers, (value, at) => Math.abs(value - numbers[at - 1]) === 1) > 0.6;
  };
  const isWide = (): boolean =>
    [...header.headings, top].some(countsAcross)
      ? assets.length > end - top
      : assets.length > 2 * (end - top) && isUnnamed();
  const isLong = named && (!label || label.role === "text" || !isFilled(label)) && assets.length >= 12 && isWide();
  const isList = named && !isHistory && listsAssets(frame, named);
  if (isList || hasPeriodsAcross(frame) || isLong) throw badData(shapeMessages.transposed);
}
