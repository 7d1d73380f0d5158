// Works out which way time runs, from the rows' dates or numbers.
import type { Value } from "../../cells/range";
import { say } from "../../cells/say";
import { tidy } from "../../cells/text/number";
import { sequence, share, spread } from "../layout/sheet";
import { layoutMessages } from "../messages";
import { direction } from "./calendar";
import { numberIn, type Dating } from "./readings";

/** What dates, numbers or names the rows. */
export interface Axis {
  readonly kind: "dates" | "counter" | "text";
  readonly title: string;
  /** As listed. */
  readonly labels: readonly Value[];
  readonly dating?: Dating;
}

/** Positions count through the rows of data as listed. */
export interface Order {
  readonly dates?: Float64Array;
  /** The positions from oldest to newest, unless that is how they are listed. */
  readonly oldestFirst?: readonly number[];
  readonly newestFirst?: boolean;
  /**
   * Why the order cannot be trusted. The data is refused with this message if order matters, as for prices and
   * drawdowns.
   */
  readonly refusal?: string;
  /** Two positions with the same date, where dates are otherwise distinct. */
  readonly repeat?: readonly [number, number];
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

export function firstOutOfOrder(dates: Float64Array): number {
  const rising = share(Array.from(dates.subarray(1)), (date, before) => !(date < dates[before])) >= 0.5;
  return Math.max(
    0,
    dates.findIndex((date, at) => (rising ? date < dates[at - 1] : date > dates[at - 1])),
  );
}

function byDates({ dates, isFirm, isEitherWay }: Dating, rowName: (position: number) => string): Order {
  if (isEitherWay) return { refusal: say(layoutMessages.dayOrMonth, { row: rowName(0) }) };
  const way = direction(dates);
  if (way === 0) {
    const oldestFirst = isFirm ? sorted(dates) : undefined;
    if (oldestFirst) return { dates, oldestFirst };
    return { refusal: say(layoutMessages.datesOutOfOrder, { row: rowName(firstOutOfOrder(dates)) }) };
  }
  const order = oriented(way, dates.length);
  const repeat = rareRepeat(dates, order.oldestFirst);
  const refusal = repeat && say(layoutMessages.repeatedDate, { row: rowName(repeat[1]), other: rowName(repeat[0]) });
  return { ...order, dates, repeat, refusal };
}

/** The year in a label, or else its only number: "FY2020", "Week 3". */
function keyIn(label: Value): number {
  if (typeof label !== "string") return numberIn(label);
  const numbers = tidy(label).match(/\d+/g) ?? [];
  return Number(numbers.find((digits) => /^(?:19|20)\d\d$/.test(digits)) ?? (numbers.length === 1 ? numbers[0] : NaN));
}

export function findOrder(axis: Axis | undefined, rowName: (position: number) => string): Order {
  if (!axis) return {};
  const { kind, labels, dating } = axis;
  const dated = dating && byDates(dating, rowName);
  // Names of scenarios may be dates in any order.
  if (dated && (kind === "dates" || dated.refusal === undefined || labels.length >= 20)) return dated;
  const keyOf = kind === "counter" ? numberIn : keyIn;
  if (share(spread(0, labels.length, 200), (position) => Number.isFinite(keyOf(labels[position]))) < 0.9) return {};
  const keys = labels.map(keyOf);
  // Labels that all hold the same year are probably dates with month names in an unknown language.
  if (kind !== "counter" && keys.length > 1 && keys.every((key) => key === keys[0] && key >= 1900))
    return { refusal: say(layoutMessages.unreadableDates, { row: rowName(0) }) };
  return oriented(direction(keys), keys.length);
}
