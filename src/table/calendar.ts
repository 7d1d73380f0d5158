import { serialOf, serialOfTime } from "../cells/text/date";
import { share } from "./sheet";

export type Period = "day" | "week" | "month" | "quarter" | "year";

/** Turns a number that stands for a date into a serial number, or NaN. */
export type Calendar = (value: number) => number;

const within = (value: number, least: number, most: number): number => (value >= least && value <= most ? value : NaN);
const whole = (value: number): number => (Number.isInteger(value) ? value : NaN);

export const serials: Calendar = (value) => within(value, 10_000, 80_000);

const CALENDARS: readonly Calendar[] = [
  serials,
  (year) => serialOf(within(whole(year), 1800, 2200), 1, 1),
  (digits) => serialOf(Math.floor(digits / 1e4), Math.floor(digits / 100) % 100, whole(digits) % 100),
  (digits) => serialOf(Math.floor(digits / 100), whole(digits) % 100, 1),
  (yearDotMonth) => serialOf(Math.floor(yearDotMonth), whole(Math.round((yearDotMonth % 1) * 1e6) / 1e4), 1),
  (seconds) => serialOfTime(1000 * within(seconds, 1e8, 5e9)),
  (milliseconds) => serialOfTime(within(milliseconds, 1e11, 5e12)),
  // Histories that start before 1927.
  (value) => within(value, 2201, 80_000),
];

/** The way in which nearly all of these numbers are dates. */
export const calendarOf = (values: readonly number[]): Calendar | undefined =>
  CALENDARS.find((calendar) => share(values, (value) => !Number.isNaN(calendar(value))) >= 0.9);

const STEPS: readonly (readonly [Period | undefined, number, number])[] = [
  ["day", 0.9, 4.1],
  ["week", 5, 9],
  ["month", 26, 35],
  ["quarter", 85, 95],
  ["year", 360, 370],
  [undefined, 13, 15],
  [undefined, 178, 187],
];

const ENOUGH_DATES = 1000;

/** Whether the dates, in any order, are evenly spaced, and by what. */
export function spacing(dates: ArrayLike<number>): { regular: boolean; period?: Period } {
  const sorted = Float64Array.from({ length: Math.min(dates.length, ENOUGH_DATES) }, (_, index) => dates[index]).sort();
  const steps = Array.from(sorted.subarray(1), (date, index) => date - sorted[index]).filter((step) => step >= 0);
  const band = STEPS.find(([, least, most]) => share(steps, (step) => step >= least && step <= most) >= 0.8);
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

const PER_YEAR = { day: 252, week: 52, month: 12, quarter: 4, year: 1 };

export function periodsPerYear(dates: Float64Array): number | undefined {
  const { period } = spacing(dates);
  const isWeekend = (date: number): boolean => Math.floor(date) % 7 < 2;
  return period === "day" && share([...dates.subarray(0, 100)], isWeekend) > 0.24 ? 365 : period && PER_YEAR[period];
}
