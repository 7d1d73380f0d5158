// Works out which way time runs, from the rows' dates or numbers.
import { layoutMessages } from "./messages";
import { say } from "../cells/say";
import type { Value } from "../cells/range";
import { readDate, serialOf, type DateReadings } from "../cells/text/date";
import { readNumber, tidy } from "../cells/text/number";
import { calendarOf, direction, spacing } from "./calendar";
import type { Layout } from "./layout";
import { sequence, share } from "./sheet";
import * as titles from "./titles";

/** Positions count through the rows of data as listed. */
export interface Order {
  readonly dates?: Float64Array;
  /** The positions from oldest to newest, unless that is how they are listed. */
  readonly oldestFirst?: readonly number[];
  readonly newestFirst?: boolean;
  /** Why the order cannot be trusted: a refusal for prices and drawdowns, and of no matter otherwise. */
  readonly doubt?: string;
  /** Two positions with the same date, where dates are otherwise distinct. */
  readonly repeat?: readonly [number, number];
}

/** The labels, with a year, month and day in columns of their own put together. */
export function readLabels({ sheet, columns, rows, label }: Layout): Value[] | undefined {
  if (!label) return undefined;
  const [year, month, quarter, day] = [
    titles.namesYears,
    titles.namesMonths,
    titles.namesQuarters,
    titles.namesDays,
  ].map((names) => columns.find(({ title, role }) => role !== "asset" && names(title)));
  const part = month ?? quarter;
  if (year !== label || !part) return rows.map((row) => sheet.cell(row, label.index));
  return rows.map((row) => {
    const text = sheet.text(row, part.index);
    const rest = !month ? `Q${text.replace(/\D/g, "")}` : day ? `${text}-${sheet.text(row, day.index)}` : text;
    return `${sheet.text(row, year.index)}-${rest}`;
  });
}

const numberIn = (label: Value): number =>
  typeof label === "number" ? label : typeof label === "string" ? (readNumber(label) ?? NaN) : NaN;

/** The dates under each way to read them that leaves fewest unread; `firm` if none lacks its century. */
function readings(labels: readonly Value[]): { candidates: Float64Array[]; firm: boolean } {
  const columns = [0, 1, 2].map(() => new Float64Array(labels.length).fill(NaN));
  const numbered: number[] = [];
  let [firm, swappable] = [true, false];
  labels.forEach((label, position) => {
    const date: DateReadings | undefined = typeof label === "string" ? readDate(label) : undefined;
    if (!date) return numberIn(label) > 0 && numbered.push(position);
    for (let way = 0; way < 3; way++) columns[way][position] = date[way];
    if (date[0] === date[1] && date[1] === date[2]) return;
    firm &&= /(?:^|[^\d:.])\d{4}|\.\d{4}\b/.test(label as string);
    swappable ||= date[0] !== date[1];
  });
  const calendar = calendarOf(numbered.slice(0, 200).map((position) => numberIn(labels[position])));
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
  const differs = (dates: Float64Array): boolean => dates.some((date, position) => !Object.is(date, best[0][position]));
  return { candidates: [best[0], ...best.slice(1).filter(differs)], firm };
}

function withDayAndMonthSwapped(serial: number): number {
  const date = new Date((serial - serialOf(1970, 1, 1)) * 86_400_000);
  return serialOf(date.getUTCFullYear(), date.getUTCDate(), date.getUTCMonth() + 1);
}

const oriented = (way: number, count: number): Order =>
  way < 0 ? { oldestFirst: sequence(0, count).reverse(), newestFirst: true } : {};

function rareRepeat(dates: Float64Array, order: readonly number[] | undefined): Order["repeat"] {
  let first: Order["repeat"];
  let count = 0;
  for (let step = 1; step < dates.length; step++) {
    const before = order ? order[step - 1] : step - 1;
    const at = order ? order[step] : step;
    if (dates[at] !== dates[before]) continue;
    count++;
    first ??= [Math.min(before, at), Math.max(before, at)];
  }
  // Many repeats mean that the labels are coarser than the rows, as months are for weeks.
  return count <= 0.2 * dates.length ? first : undefined;
}

/** Sorts dates that are all distinct, unless one lies so far from the rest that it is more likely mistyped. */
function sorted(dates: Float64Array): number[] | undefined {
  if (dates.some(Number.isNaN)) return undefined;
  const order = sequence(0, dates.length).sort((a, b) => dates[a] - dates[b]);
  const steps = Float64Array.from(order.slice(1), (position, step) => dates[position] - dates[order[step]]).sort();
  return steps[0] > 0 && steps.at(-1)! <= Math.max(20, 8 * steps[steps.length >> 1]) ? order : undefined;
}

function firstOutOfOrder(dates: Float64Array): number {
  const rising = share(Array.from(dates.subarray(1)), (date, before) => !(date < dates[before])) >= 0.5;
  return Math.max(
    0,
    dates.findIndex((date, at) => (rising ? date < dates[at - 1] : date > dates[at - 1])),
  );
}

function byDates(labels: readonly Value[], rowName: (position: number) => string): Order | undefined {
  const { candidates, firm } = readings(labels);
  if (2 * candidates[0].filter(Number.isNaN).length > labels.length) return undefined;
  const steady = candidates.filter((dates) => direction(dates) !== 0);
  if (steady.length === 0) {
    const oldestFirst = firm && candidates.length === 1 ? sorted(candidates[0]) : undefined;
    if (oldestFirst) return { dates: candidates[0], oldestFirst };
    return { doubt: say(layoutMessages.datesOutOfOrder, { row: rowName(firstOutOfOrder(candidates[0])) }) };
  }
  if (steady.some((dates) => direction(dates) !== direction(steady[0])))
    return { doubt: say(layoutMessages.dayOrMonth, { row: rowName(0) }) };
  const dates = steady.length > 1 ? (steady.find((reading) => spacing(reading).regular) ?? steady[0]) : steady[0];
  const order = oriented(direction(dates), dates.length);
  const repeat = rareRepeat(dates, order.oldestFirst);
  const doubt = repeat && say(layoutMessages.repeatedDate, { row: rowName(repeat[1]), other: rowName(repeat[0]) });
  return { ...order, dates, repeat, doubt };
}

/** The year in a label, or else its only number: "FY2020", "Week 3". */
function keyIn(label: Value): number {
  if (typeof label !== "string") return numberIn(label);
  const numbers = tidy(label).match(/\d+/g) ?? [];
  return Number(numbers.find((digits) => /^(?:19|20)\d\d$/.test(digits)) ?? (numbers.length === 1 ? numbers[0] : NaN));
}

export function findOrder(
  layout: Layout,
  labels: readonly Value[] | undefined,
  rowName: (position: number) => string,
): Order {
  if (!labels) return {};
  const { role } = layout.label!;
  const dated = role === "counter" ? undefined : byDates(labels, rowName);
  // Names of scenarios may be dates in any order.
  if (dated && (role === "dates" || dated.doubt === undefined || labels.length >= 20)) return dated;
  const keys = labels.map(role === "counter" ? numberIn : keyIn);
  if (share(keys, Number.isFinite) < 0.9) return {};
  // Dates with months in an unknown language, all in one year.
  if (role !== "counter" && keys.length > 1 && keys.every((key) => key === keys[0] && key >= 1900))
    return { doubt: say(layoutMessages.unreadableDates, { row: rowName(0) }) };
  return oriented(direction(keys), keys.length);
}
