// Reads a column of labels as dates, deciding once for all of them whether the day or the month comes first.
import type { Value } from "../../cells/range";
import { monthOfSerial, readDate, readIsoDate, serialOf, type DateReadings } from "../../cells/text/date";
import { readNumber } from "../../cells/text/number";
import { spread } from "../layout/sheet";
import { calendarOf, direction, shifted, spacing, years } from "./calendar";

export interface Dating {
  /** Serial numbers, as listed. NaN where a label is no date. */
  readonly dates: Float64Array;
  /**
   * Whether the dates are certain enough to be sorted or joined: no century was guessed, and no other order of day and
   * month would reverse them.
   */
  readonly isFirm: boolean;
  /** Whether another reading would run the other way in time. */
  readonly isEitherWay?: boolean;
}

const SAMPLE = 200;

export const numberIn = (label: Value): number =>
  typeof label === "number" ? label : typeof label === "string" ? (readNumber(label) ?? NaN) : NaN;

/** Dates that are all numbers or all yyyy-mm-dd, as most are, can be read only one way. */
function plainDates(labels: readonly Value[], offset: number | undefined): Float64Array | undefined {
  const sample = spread(0, labels.length, 20).map((position) => labels[position]);
  const found = sample.every((label) => typeof label === "number") ? calendarOf(sample) : undefined;
  const calendar = found && shifted(found, offset);
  const dates = new Float64Array(labels.length);
  for (let position = 0; position < labels.length; position++) {
    const label = labels[position];
    const date = typeof label === "string" ? readIsoDate(label) : calendar && label ? calendar(label as number) : NaN;
    if (Number.isNaN(date)) return undefined;
    dates[position] = date;
  }
  return dates;
}

function withDayAndMonthSwapped(serial: number): number {
  const date = new Date((serial - serialOf(1970, 1, 1)) * 86_400_000);
  return serialOf(date.getUTCFullYear(), date.getUTCDate(), date.getUTCMonth() + 1);
}

/** The dates under each way to read them that leaves fewest unread; `firm` if none lacks its century. */
function readings(labels: readonly Value[], offset: number | undefined): { candidates: Float64Array[]; firm: boolean } {
  const columns = [0, 1, 2].map(() => new Float64Array(labels.length).fill(NaN));
  const numbered: number[] = [];
  let [firm, swappable] = [true, false];
  // In a table with a row per date and ticker, each date comes many times.
  const known = new Map<Value, DateReadings | undefined>();
  labels.forEach((label, position) => {
    const isNew = typeof label === "string" && !known.has(label);
    if (isNew) known.set(label, readDate(label));
    const date = known.get(label);
    if (!date) return numberIn(label) > 0 && numbered.push(position);
    for (let way = 0; way < 3; way++) columns[way][position] = date[way];
    if (!isNew || (date[0] === date[1] && date[1] === date[2])) return;
    firm &&= /(?:^|[^\d:.])\d{4}|\.\d{4}\b/.test(label as string);
    swappable ||= date[0] !== date[1];
  });
  const found = calendarOf(numbered.slice(0, SAMPLE).map((position) => numberIn(labels[position])));
  // A bare year among full dates labels that year's total, and is left unread.
  const calendar = found && (found !== years || 2 * numbered.length > labels.length) && shifted(found, offset);
  if (calendar)
    for (const position of numbered)
      for (const dates of columns) dates[position] = calendar(numberIn(labels[position]));
  if (swappable && calendar) {
    // Opening a foreign file, Excel converts the dates that it can, with day and month swapped.
    for (const dates of columns.slice(0, 2).map((column) => column.slice())) {
      for (const position of numbered) dates[position] = withDayAndMonthSwapped(dates[position]);
      columns.push(dates);
    }
  }
  const unread = columns.map((dates) => dates.reduce((count, date) => count + Number(Number.isNaN(date)), 0));
  const best = columns.filter((_, way) => unread[way] === Math.min(...unread));
  const isSame = (dates: Float64Array, other: Float64Array): boolean =>
    dates.every((date, position) => Object.is(date, other[position]));
  return { candidates: best.filter((dates, way) => !best.slice(0, way).some((other) => isSame(dates, other))), firm };
}

/** Of two readings that are both in order and regular, whether the second is the likelier. */
function isLikelier(first: Float64Array, second: Float64Array): boolean {
  // 1/1, 2/1, 3/1 are the firsts of months rather than of January; "Jan-20" is in 2020 rather than in no year.
  if (spacing(second).period !== "month") return false;
  return spacing(first).period === "day" || first.every((date) => Math.floor(monthOfSerial(date) / 12) === 2000);
}

/**
 * Undefined unless most labels are dates. Where they date several series in turn, `series` has the positions of each, and
 * it is within each that the dates should be in order.
 */
export function readDates(
  labels: readonly Value[],
  offset: number | undefined,
  series?: readonly (readonly number[])[],
): Dating | undefined {
  const plain = plainDates(labels, offset);
  if (plain) return { dates: plain, isFirm: true };
  const { candidates, firm } = readings(labels, offset);
  if (2 * candidates[0].filter(Number.isNaN).length > labels.length) return undefined;
  const parts = (dates: Float64Array): Float64Array[] =>
    series?.map((positions) => Float64Array.from(positions, (position) => dates[position])) ?? [dates];
  const first = (dates: Float64Array): Float64Array => parts(dates)[0];
  const steady = candidates.filter((dates) => parts(dates).every((part) => direction(part) !== 0));
  if (steady.length === 0) return { dates: candidates[0], isFirm: firm && candidates.length === 1 };
  const isEitherWay = steady.some((dates) => direction(first(dates)) !== direction(first(steady[0])));
  const [one = steady[0], other] = steady.filter((dates) => spacing(first(dates)).regular);
  return { dates: other && isLikelier(first(one), first(other)) ? other : one, isFirm: !isEitherWay, isEitherWay };
}
