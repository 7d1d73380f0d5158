// How many rows make a year, by their dates.
import type { Period } from "../types";
import { direction, PER_YEAR, spacing } from "./calendar";

const DAYS_IN_YEAR = 365.25;
const EVERY_DAY = 365;
/** Markets that open five days a week have from about 240 to 262 sessions a year. */
const FIVE_DAY_YEAR = { least: 235, most: 266 };
/** Dates fit a pattern if they have its number of rows within this share, or within a row or a week of days. */
const PATTERN_SHARE = 0.02;
/** Under three weeks of dates cannot show which days of the week are trading days. */
const FEWEST_FOR_WEEKDAYS = 15;
/** Irregular dates over less than a month say too little about a year. */
const SHORTEST_SPAN = 28;
/** A step this many times the median is a hole in the data. */
const HOLE = 10;
/** Dropping a smaller share of the prices than this leaves the calendar as it is. */
const NEGLIGIBLE_SHARE = 0.005;

export const isUsualYear = (periodsPerYear: number): boolean =>
  periodsPerYear === EVERY_DAY || Object.values(PER_YEAR).includes(periodsPerYear);

const rounded = (periodsPerYear: number): number => Number(periodsPerYear.toPrecision(3));
const shownBy = (dates: Float64Array): number => (DAYS_IN_YEAR * (dates.length - 1)) / (dates.at(-1)! - dates[0]);

/** 0 for Saturday and 1 for Sunday. */
export const weekdayOf = (date: number): number => ((Math.floor(date) % 7) + 7) % 7;

/** 252 for five days a week, whichever five they are, and 365 for seven. */
function dailyPattern(dates: Float64Array): number | undefined {
  const counts = new Float64Array(7);
  for (let at = 0; at < dates.length; at++) counts[weekdayOf(dates[at])]++;
  if (dates.length < FEWEST_FOR_WEEKDAYS) return counts[0] + counts[1] > 0.24 * dates.length ? EVERY_DAY : PER_YEAR.day;
  const [rarest, second, third] = counts.sort().map((count) => count / counts[6]);
  if (rarest + second < 0.2 && third > 1 / 3) return PER_YEAR.day;
  return rarest > 0.6 ? EVERY_DAY : undefined;
}

function fits(dates: Float64Array, pattern: number, period: Period): boolean {
  const [steps, shown] = [dates.length - 1, shownBy(dates)];
  if (pattern === PER_YEAR.day && shown >= FIVE_DAY_YEAR.least && shown <= FIVE_DAY_YEAR.most) return true;
  return Math.abs(steps - (steps * pattern) / shown) <= Math.max(PATTERN_SHARE * steps, period === "day" ? 5 : 1.1);
}

/**
 * 252, 365, 52, 12, 4 or 1 where the dates fit that pattern, and otherwise the rows per year that they show. A return
 * from prices spans any hole in the dates, whereas a row of returns is one period whatever is missing around it.
 */
export function periodsPerYear(listed: Float64Array, arePrices: boolean): number | undefined {
  const isSorted = direction(listed) > 0 && !listed.includes(NaN);
  const dates = isSorted ? listed : listed.filter(Number.isFinite).sort();
  const { period, regular } = spacing(dates);
  const pattern = period === "day" ? dailyPattern(dates) : period && PER_YEAR[period];
  if (pattern && (!arePrices || fits(dates, pattern, period!))) return pattern;
  if (!regular && !(dates.length > 2 && dates.at(-1)! - dates[0] >= SHORTEST_SPAN)) return undefined;
  const steps = dates
    .subarray(1)
    .map((date, before) => date - dates[before])
    .sort();
  // Many repeats mean that the labels are coarser than the rows, as years are for months.
  if (steps[Math.floor(0.2 * steps.length)] === 0) return undefined;
  const counted = arePrices || !regular ? steps : steps.filter((step) => step <= HOLE * steps[steps.length >> 1]);
  return rounded((DAYS_IN_YEAR * counted.length) / counted.reduce((days, step) => days + step, 0));
}

/** The rows in a year once some are dropped. `all` is that of every row, and `share` the part that is left of those between. */
export function periodsAfterDropping(left: Float64Array, all: number, share: number, arePrices: boolean): number {
  const own = periodsPerYear(left, arePrices);
  if (!arePrices) return spacing(left).regular ? (own ?? all) : all;
  if (share === 1) return own ?? all;
  if (share >= 1 - NEGLIGIBLE_SHARE) return all;
  const [scaled, shown] = [rounded(all * share), shownBy(left)];
  const isPattern = own && isUsualYear(own) && (own !== all || Math.abs(own - shown) < Math.abs(scaled - shown));
  return isPattern ? own : scaled;
}
