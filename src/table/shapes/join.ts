// Lines up by date the series that each have dates of their own.
import { badData } from "../../cells/cell-error";
import type { Value } from "../../cells/range";
import { brief, counted, say } from "../../cells/say";
import { isoDate } from "../../cells/text/date";
import { direction, PER_YEAR, periodNumber, spacing } from "../dates/calendar";
import type { Axis } from "../dates/order";
import type { Findings } from "../findings";
import { share, spread } from "../layout/sheet";
import { shapeMessages, warningMessages } from "../messages";
import type { Input, Period } from "../types";
import { ABSENT, type Series } from "./panel";

/** A series with a date and a label for each of its rows. */
export interface Dated extends Series {
  readonly dates: ArrayLike<number>;
  readonly labels: readonly Value[];
}

/** Ends of a month that are this close differ only by a weekend or a holiday. */
const NEAR_DAYS = 5;
const SECONDS_A_DAY = 86_400;

export function isIntraday({ dates }: Pick<Dated, "dates">): boolean {
  const sharesDay = (at: number): boolean =>
    dates[at] !== dates[at - 1] && Math.floor(dates[at]) === Math.floor(dates[at - 1]);
  return share(spread(1, dates.length, 50), sharesDay) > 0.3;
}

/**
 * A function that gives matching dates the same key. Series match by day; monthly or longer ones by their period; and
 * intraday ones by the second.
 */
export function matchingKey(all: readonly Dated[]): (date: number) => number {
  if (all.some(isIntraday)) return (date) => Math.round(date * SECONDS_A_DAY);
  const [first, ...rest] = all.map(({ dates }) => spacing(dates).period).filter(Boolean);
  const isOncePer = (period: Period): boolean =>
    all.every(
      ({ dates }) =>
        new Set(Array.from(dates, (date) => periodNumber(date, period))).size === new Set(Array.from(dates)).size,
    );
  const isLong = first && PER_YEAR[first] <= 12 && rest.every((period) => period === first) && isOncePer(first);
  return (date) => periodNumber(date, isLong ? first : "day");
}

/**
 * Refuses returns over different periods. Prices may have any spacing, since their returns are computed after joining.
 */
export function requireOneSpacing(all: readonly Dated[], input: Input | undefined): void {
  if (input === "prices") return;
  const spaced = all.map(({ name, dates }) => ({ name, period: dates.length > 3 && spacing(dates).period }));
  const [first, ...rest] = spaced.filter(({ period }) => period);
  const odd = rest.find(({ period }) => period !== first.period);
  if (!odd) return;
  const words = {
    asset: brief(first.name),
    period: `${first.period}`,
    other: brief(odd.name),
    otherPeriod: `${odd.period}`,
  };
  throw badData(say(shapeMessages.mixedSpacing, words));
}

/**
 * Places a series on a common axis of dates. `places` gives the position of each key. Dates that the axis lacks are
 * skipped.
 */
export function alignTo(
  one: Dated,
  axis: { readonly dates: ArrayLike<number>; readonly places: ReadonlyMap<number, number> },
  keyOf: (date: number) => number,
  { notes, warnings }: Findings,
): Series {
  const { name, sheet, column } = one;
  const rows = new Array<number>(axis.dates.length).fill(ABSENT);
  let copies = 0;
  let apart: string | undefined;
  one.rows.forEach((row, at) => {
    const place = axis.places.get(keyOf(one.dates[at]));
    if (place === undefined) return;
    if (rows[place] !== ABSENT) {
      if (sheet.text(row, column) === sheet.text(rows[place], column)) return void copies++;
      const lines = { row: sheet.line(rows[place]), other: sheet.line(row) };
      throw badData(say(shapeMessages.twoValues, { asset: brief(name), date: isoDate(one.dates[at]), ...lines }));
    }
    rows[place] = row;
    if (Math.abs(one.dates[at] - axis.dates[place]) > NEAR_DAYS)
      apart ??= say(warningMessages.datesApart, {
        asset: brief(name),
        date: isoDate(one.dates[at]),
        other: isoDate(axis.dates[place]),
      });
  });
  if (copies) notes.push(`Skipped ${counted(copies, "repeated row")} of ${brief(name)}.`);
  if (apart) warnings.push(apart);
  return { name, sheet, column, rows };
}

/**
 * Downloads stamp a day's price with the exchange's midnight. Written in UTC, midnight east of London falls on the
 * evening before, so that such a series seems to run from Sunday to Thursday. This moves those stamps to their own day.
 */
function withLocalDays(all: readonly Dated[], notes: string[]): readonly Dated[] {
  const isLate = (date: number): boolean => date % 1 > 0.45;
  const hasLate = (...weekdays: number[]): boolean =>
    all.some(({ dates }) =>
      Array.prototype.some.call(dates, (date) => isLate(date) && weekdays.includes(Math.floor(date) % 7)),
    );
  const [saturday, sunday, friday] = [0, 1, 6];
  if (!hasLate(sunday) || hasLate(friday, saturday) || all.some(isIntraday)) return all;
  notes.push("Took the late hours from Sunday to Thursday as the next day's midnight, written in UTC.");
  return all.map((one) => {
    const dates = Array.from(one.dates, (date) => Math.floor(date) + Number(isLate(date)));
    return { ...one, dates, labels: dates.map(isoDate) };
  });
}

/** The axis has every date that any series has, and runs the way that the first series does. */
export function joinByDate(
  given: readonly Dated[],
  title: string,
  findings: Findings,
): { series: Series[]; count: number; axis: Axis } {
  const all = withLocalDays(given, findings.notes);
  const keyOf = matchingKey(all);
  const firsts = new Map<number, { date: number; label: Value }>();
  for (const { dates, labels } of all) {
    labels.forEach((label, at) => {
      const key = keyOf(dates[at]);
      if (!firsts.has(key)) firsts.set(key, { date: dates[at], label });
    });
  }
  const keys = Float64Array.from(firsts.keys()).sort();
  if (direction(all[0].dates) < 0) keys.reverse();
  const dates = keys.map((key) => firsts.get(key)!.date);
  const places = new Map(Array.from(keys, (key, place) => [key, place]));
  return {
    series: all.map((one) => alignTo(one, { dates, places }, keyOf, findings)),
    count: keys.length,
    axis: {
      kind: "dates",
      title,
      labels: Array.from(keys, (key) => firsts.get(key)!.label),
      dating: { dates, isFirm: true },
    },
  };
}
