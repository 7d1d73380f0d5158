// A backtest's returns by calendar year.
import type { Grid } from "../../cells/cells";
import { isoDate, monthOfSerial, serialOf } from "../../cells/text/date";
import { weekdayOf } from "../../table";
import type { Backtest } from "./run";

export interface CalendarYear {
  readonly year: number;
  /** Whether the backtest starts or ends within the year, whose return is then of that part and is not annualised. */
  readonly isPart: boolean;
  /** "2019", or "2019 (part)". */
  readonly label: string;
  /** Compounded and after costs, for each of the backtest's tracks in turn. */
  readonly returns: readonly number[];
}

const yearOf = (date: number): number => Number(isoDate(date).slice(0, 4));

/** Whether another row would fit between a row's date and the first or last day of its year. */
function leavesRoom(date: number, edge: number, periodsPerYear: number): boolean {
  const [first, days] = [Math.min(Math.floor(date), edge), Math.abs(Math.floor(date) - edge)];
  // Rows of months or quarters may be dated on any day of their period.
  if (periodsPerYear <= 12) return Math.abs(monthOfSerial(date) - monthOfSerial(edge)) >= 12 / periodsPerYear;
  if (periodsPerYear < 200 || periodsPerYear >= 365) return days >= Math.round(365 / periodsPerYear);
  // Markets may be shut for one weekday on either side of the new year.
  const between = Array.from({ length: days }, (_, day) => first + day + Number(edge > date));
  return between.filter((day) => weekdayOf(day) > 1).length > 1;
}

/** A return counts in the year in which it is dated. Empty unless every row held has a date. */
export function calendarYears({ dates, opening, periodsPerYear = 365, tracks }: Backtest): CalendarYear[] {
  if (!dates || dates.includes(NaN)) return [];
  const growth = new Map<number, number[]>();
  dates.forEach((date, row) => {
    const before = growth.get(yearOf(date));
    growth.set(
      yearOf(date),
      tracks.map(({ returns }, at) => (before?.[at] ?? 1) * (1 + returns[row])),
    );
  });
  const [first, last] = [dates[0], dates.at(-1)!];
  const startsLate = opening
    ? yearOf(opening) === yearOf(first)
    : leavesRoom(first, serialOf(yearOf(first), 1, 1), periodsPerYear);
  const endsEarly = leavesRoom(last, serialOf(yearOf(last), 12, 31), periodsPerYear);
  return Array.from(growth, ([year, factors]) => {
    const isPart = (startsLate && year === yearOf(first)) || (endsEarly && year === yearOf(last));
    return { year, isPart, label: isPart ? `${year} (part)` : `${year}`, returns: factors.map((each) => each - 1) };
  });
}

export const calendarYearGrid = (backtest: Backtest): Grid => [
  ["Year", ...backtest.tracks.map(({ name }) => name)],
  ...calendarYears(backtest).map(({ label, returns }) => [label, ...returns]),
];
