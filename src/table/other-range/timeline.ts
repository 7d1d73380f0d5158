// The stretch of time that each row of the data covers, on a scale that the other range shares.
import { textOf, type Value } from "../../cells/range";
import { monthOfSerial, serialOf } from "../../cells/text/date";
import { PER_YEAR, periodNumber } from "../dates/calendar";
import { weekdayOf } from "../dates/year";
import type { Period } from "../types";

/** Times are serial numbers of days; or, where either range is undated, the rows counted from the oldest. */
export interface Timeline {
  /** When each row of the data opens and closes, oldest first. NaN where that is unknown. */
  readonly opens: readonly number[];
  readonly closes: readonly number[];
  /** When each row of the other range closes, oldest first. */
  readonly own: readonly number[];
  /** When the other range's row opens that closes at this time, if the row before it is missing. */
  readonly ownOpening: (close: number) => number;
  /** The longest step between the other range's rows that leaves none out. */
  readonly longestStep: number;
  /** How long before a row's close the other range's last value may be, as on the Friday before a month's end. */
  readonly slack: number;
}

export interface Dates {
  /** Oldest first. */
  readonly dates: readonly number[];
  readonly period?: Period;
}

/** In days. Some exchanges shut for over a week at the new year. */
const LONGEST_STEP: Record<Period, number> = { day: 12, week: 10, month: 45, quarter: 135, year: 540 };
const LONGEST_HOLIDAY = 6;

const monthsIn = (period?: Period): number => (period && PER_YEAR[period] <= 12 ? 12 / PER_YEAR[period] : 0);
const startOfMonth = (month: number): number => serialOf(Math.floor(month / 12), (month % 12) + 1, 1);
const endOfMonth = (date: number, later = 0): number => startOfMonth(monthOfSerial(date) + later + 1) - 1;
export const endOfPeriod = (date: number, period: Period): number =>
  startOfMonth((periodNumber(date, period) + 1) * monthsIn(period)) - 1;

/** A month, quarter or year that is dated by a first day, as 202001 is, stands for the whole of it. */
export const areDatedByStart = ({ dates, period }: Dates): boolean =>
  monthsIn(period) > 0 && dates.every((date) => Math.floor(date) === startOfMonth(monthOfSerial(date)));

/** Whether a label gives a day, and not only a month or a year. */
export const namesDay = (label: Value): boolean =>
  typeof label === "number"
    ? (label > 2200 && label < 1e5) || label > 1e6
    : /\d\D+\d+\D+\d|\d\D+\p{L}\D+\d/u.test(textOf(label));

export function weekdayBefore(date: number): number {
  let day = date - 1;
  while (weekdayOf(day) < 2) day--;
  return day;
}

function onePeriodBefore(close: number, period: Period): number {
  if (period === "day" || period === "week") return period === "day" ? weekdayBefore(close) : close - 7;
  const end = endOfMonth(close, -monthsIn(period));
  const daysLeft = endOfMonth(close) - close;
  return daysLeft <= LONGEST_HOLIDAY
    ? end
    : startOfMonth(monthOfSerial(end)) + close - startOfMonth(monthOfSerial(close));
}

/** Ranges of months or longer are matched by their periods, whichever day dates them. */
function closesOf(one: Dates, other: Dates): number[] {
  const { dates, period } = one;
  const byMonths = monthsIn(period) > 0 && monthsIn(other.period) > 0;
  if (areDatedByStart(one) || (byMonths && period === other.period))
    return dates.map((date) => endOfPeriod(date, period!));
  return dates.map((date) => (byMonths ? endOfMonth(date) : periodNumber(date, "day")));
}

/** Whether whole rows of the `shorter` period make up each row of the `longer`. Weeks do not make up months. */
export const divides = (shorter: Period = "day", longer: Period = "day"): boolean =>
  shorter === longer || (shorter !== "week" && PER_YEAR[shorter] > PER_YEAR[longer]);

/** For a range whose rows are as long as the data's, or shorter. */
export function timelineByDate(data: Dates, own: Dates, isIntraday: boolean): Timeline {
  const [closes, ownCloses] = isIntraday ? [data.dates, own.dates] : [closesOf(data, own), closesOf(own, data)];
  const { period } = data;
  const ownPeriod = own.period ?? "day";
  const opens = closes.map((close, row) => {
    const follows = row > 0 && (!period || close - closes[row - 1] <= LONGEST_STEP[period]);
    if (follows || !period) return closes[row - 1] ?? NaN;
    // The first day's return runs from the last trading day, which only the other range shows.
    const before = period === "day" ? ownCloses.filter((day) => day < close).at(-1) : undefined;
    return before !== undefined && close - before <= LONGEST_HOLIDAY ? before : onePeriodBefore(close, period);
  });
  const ownOpening = (close: number): number => {
    const usual = onePeriodBefore(close, ownPeriod);
    if (ownPeriod !== "day") return usual;
    // A daily series that starts on 2 January covers the year, since the weekday before it was a holiday.
    return [opens[0], ...closes].filter((day) => day < close && day >= weekdayBefore(usual)).at(-1) ?? usual;
  };
  const slack = ownPeriod === "day" && period && period !== "day" ? LONGEST_HOLIDAY : 0;
  return { opens, closes, own: ownCloses, ownOpening, longestStep: LONGEST_STEP[ownPeriod], slack };
}

/** For a range of months or longer beside shorter rows that `frequency` will merge: each row is given its whole period. */
export function timelineByPeriod(data: Dates, own: Required<Dates>): Timeline {
  const { period } = own;
  const closes = data.dates.map((date) => endOfPeriod(date, period));
  const ownOpening = (close: number): number => onePeriodBefore(close, period);
  const ownCloses = own.dates.map((date) => endOfPeriod(date, period));
  return {
    opens: closes.map(ownOpening),
    closes,
    own: ownCloses,
    ownOpening,
    longestStep: LONGEST_STEP[period],
    slack: 0,
  };
}

/** The newest rows are matched, since prices have one row more than returns at the oldest end. */
export function timelineByPosition(count: number, ownCount: number): Timeline {
  const closes = Array.from({ length: count }, (_, row) => row);
  const own = Array.from({ length: ownCount }, (_, row) => row + count - ownCount);
  return { opens: closes.map((row) => row - 1), closes, own, ownOpening: (row) => row - 1, longestStep: 1, slack: 0 };
}
