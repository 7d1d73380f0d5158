import { monthOfSerial, serialOf, serialOfTime } from "../../cells/text/date";
import { share } from "../layout/sheet";
import type { Period } from "../types";

/** Turns a number that stands for a date into a serial number, or NaN. */
export type Calendar = (value: number) => number;

const within = (value: number, least: number, most: number): number => (value >= least && value <= most ? value : NaN);
const whole = (value: number): number => (Number.isInteger(value) ? value : NaN);

export const serials: Calendar = (value) => within(value, 10_000, 80_000);

/** Serial numbers from 1906 on. They are tried last, since small numbers are seldom dates. */
export const earlySerials: Calendar = (value) => within(value, 2201, 80_000);
export const years: Calendar = (year) => serialOf(within(whole(year), 1800, 2200), 1, 1);
export const yearsAndMonths: Calendar = (digits) => serialOf(Math.floor(digits / 100), whole(digits) % 100, 1);

const CALENDARS: readonly Calendar[] = [
  serials,
  years,
  (digits) => serialOf(Math.floor(digits / 1e4), Math.floor(digits / 100) % 100, whole(digits) % 100),
  yearsAndMonths,
  (yearDotMonth) => serialOf(Math.floor(yearDotMonth), whole(Math.round((yearDotMonth % 1) * 1e6) / 1e4), 1),
  (seconds) => serialOfTime(1000 * within(seconds, 1e8, 5e9)),
  (milliseconds) => serialOfTime(within(milliseconds, 1e11, 5e12)),
  earlySerials,
];

/** The way in which nearly all of these numbers are dates. */
export const calendarOf = (values: readonly number[]): Calendar | undefined =>
  CALENDARS.find((calendar) => share(values, (value) => !Number.isNaN(calendar(value))) >= 0.9);

/** The calendar for a workbook whose serial numbers start `offset` days late, as in the 1904 date system. */
export const shifted = (calendar: Calendar, offset = 0): Calendar =>
  offset && (calendar === serials || calendar === earlySerials) ? (value) => calendar(value) + offset : calendar;

/** The days from one date to the next, at least and at most, in each regular spacing. */
const BANDS: readonly (readonly [Period | undefined, number, number])[] = [
  ["day", 0.9, 4.1],
  ["week", 5, 9],
  ["month", 26, 35],
  ["quarter", 85, 95],
  ["year", 360, 370],
  [undefined, 13, 15],
  [undefined, 178, 187],
];

function bandOf(step: number): number {
  for (let band = 0; band < BANDS.length; band++) if (step >= BANDS[band][1] && step <= BANDS[band][2]) return band;
  return -1;
}

export const periodOfStep = (step: number): Period | undefined => BANDS[bandOf(step)]?.[0];

/** Whether the dates, in any order, are evenly spaced, and by what. */
export function spacing(dates: ArrayLike<number>): { regular: boolean; period?: Period } {
  const sorted = direction(dates) ? dates : Float64Array.from(dates).sort();
  const counts = new Int32Array(BANDS.length + 1);
  let steps = 0;
  for (let at = 1; at < sorted.length; at++) {
    const step = Math.abs(sorted[at] - sorted[at - 1]);
    if (Number.isNaN(step)) continue;
    steps++;
    counts[1 + bandOf(step)]++;
  }
  const band = BANDS.find((_, at) => counts[1 + at] >= Math.max(1, 0.8 * steps));
  return { regular: band !== undefined, period: band?.[0] };
}

/** 1 if the keys never fall, -1 if they never rise, 0 if they do both. NaN is passed over. */
export function direction(keys: ArrayLike<number>): number {
  let [rises, falls, last] = [false, false, NaN];
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (key > last) rises = true;
    if (key < last) falls = true;
    if (!Number.isNaN(key)) last = key;
  }
  return !falls ? 1 : !rises ? -1 : 0;
}

export const PER_YEAR: Record<Period, number> = { day: 252, week: 52, month: 12, quarter: 4, year: 1 };

const MONTHS_IN = { month: 1, quarter: 3, year: 12 };

/** The number of the period that a date is in. Weeks run from Monday to Sunday. */
export function periodNumber(date: number, period: Period): number {
  if (period === "day") return Math.floor(date + 1e-9);
  return Math.floor(period === "week" ? (date - 2) / 7 : monthOfSerial(date) / MONTHS_IN[period]);
}
