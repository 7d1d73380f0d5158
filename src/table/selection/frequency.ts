// Makes longer rows out of shorter ones: each period's last price, or its returns compounded.
import { badInput } from "../../cells/cell-error";
import { plain, say } from "../../cells/say";
import { LONGEST_CLOSURE, spanOfNumbers } from "../../model/history";
import { PER_YEAR, periodNumber } from "../dates/calendar";
import { periodsPerYear, weekdayOf } from "../dates/year";
import type { Findings } from "../findings";
import { selectionMessages, warningMessages } from "../messages";
import type { Frequency, Input, Period } from "../types";

export const PERIOD_OF: Record<Frequency, Period> = {
  weekly: "week",
  monthly: "month",
  quarterly: "quarter",
  yearly: "year",
};

/** Part periods that stretch the time covered by more than this share are warned of. */
const LARGEST_STRETCH = 0.02;
/** Holidays and short months take up to this many days, and this share of its rows, from a whole period. */
const USUAL_SHORTFALL = { days: 3, share: 0.05 };

/** The index of each period's last date. The dates run oldest first, and are `spaced` by a period if they are regular. */
export function periodEnds(dates: ArrayLike<number>, frequency: Frequency, spaced?: Period): number[] {
  const period = PERIOD_OF[frequency];
  if (spaced && PER_YEAR[spaced] < PER_YEAR[period])
    throw badInput("frequency", say(selectionMessages.tooFrequent, { frequency, period: spaced }));
  const numbers = Array.from(dates, (date) => periodNumber(date, period));
  return numbers.flatMap((number, at) => (number === numbers[at + 1] ? [] : at));
}

/**
 * Leaves, in place, each column's last price in each period, and returns the row at which each period closes. A blank
 * on the last day is one asset's holiday, and moves no other asset's close. But where an asset is quoted well before
 * the others, all are taken on the last date that they share, since returns over different days do not compare.
 */
export function keepLastPrices(
  values: Float64Array,
  columns: number,
  dates: Float64Array,
  ends: readonly number[],
): number[] {
  const count = dates.length;
  const all = Array.from({ length: columns }, (_, column) => values.subarray(column * count, (column + 1) * count));
  const lastRows = all.map((column) => spanOfNumbers(column).end - 1);
  const latest = (column: Float64Array, first: number, row: number): number => {
    while (row >= first && Number.isNaN(column[row])) row--;
    return row < first ? NaN : row;
  };
  const closes = ends.map((end, period) => {
    const first = (ends[period - 1] ?? -1) + 1;
    // An asset whose data ends here keeps its last price, and holds back no other unless this is the last period.
    const quoted = all.filter(
      (column, at) => latest(column, first, end) >= 0 && (lastRows[at] > end || end === count - 1),
    );
    if (quoted.every((column) => dates[end] - dates[latest(column, first, end)] <= LONGEST_CLOSURE)) return end;
    for (let row = end; row >= first; row--) if (quoted.every((column) => !Number.isNaN(column[row]))) return row;
    return end;
  });
  let at = 0;
  for (const column of all)
    closes.forEach(
      (close, period) => (values[at++] = column[latest(column, (ends[period - 1] ?? -1) + 1, close)] ?? NaN),
    );
  return closes;
}

/** Counts as no move the blanks on days of the week on which an asset never trades, such as a share's beside a coin's. */
export function fillClosedWeekdays(column: Float64Array, dates: Float64Array, input: Input): void {
  const trades = new Uint8Array(7);
  for (let row = 0; row < column.length; row++) if (!Number.isNaN(column[row])) trades[weekdayOf(dates[row])] = 1;
  if (trades.filter(Boolean).length < 4) return;
  const { first, end } = spanOfNumbers(column, dates);
  for (let row = first; row < end; row++) if (!trades[weekdayOf(dates[row])]) column[row] = input === "gross" ? 1 : 0;
}

/** Compounds, in place, columns that end at the last of `ends`. Money adds up. A period with a gap in it is a gap. */
export function compound(values: Float64Array, columns: number, ends: readonly number[], input: Input): void {
  const count = ends.at(-1)! + 1;
  const origin = input === "gross" ? 0 : 1;
  for (let column = 0, at = 0; column < columns; column++) {
    let from = column * count;
    for (const end of ends) {
      let total = values[from++];
      for (; from <= column * count + end; from++)
        total = input === "pnl" ? total + values[from] : (origin + total) * (origin + values[from]) - origin;
      values[at++] = total;
    }
  }
}

/** Says if the first or last period is only part of one. Of prices, the first period gives only the opening price. */
export function reportPartPeriods(
  dates: Float64Array,
  frequency: Frequency,
  arePrices: boolean,
  findings: Findings,
): void {
  const period = PERIOD_OF[frequency];
  const ends = periodEnds(dates, frequency);
  const rowsInYear = periodsPerYear(dates, false);
  if (!rowsInYear || (arePrices && ends.length < 2)) return;
  const whole = rowsInYear / PER_YEAR[period];
  // A month has four weekly rows or five, and a week four trading days or five.
  const slack = Math.max(
    USUAL_SHORTFALL.share * whole,
    rowsInYear > 200 ? Math.min(USUAL_SHORTFALL.days, whole / 4) : 0.5,
  );
  const sizes = { first: arePrices ? whole : ends[0] + 1, last: ends.length > 1 ? ends.at(-1)! - ends.at(-2)! : whole };
  const short = (["first", "last"] as const).filter((end) => sizes[end] < whole - slack);
  const lacking = short.reduce((total, end) => total + 1 - sizes[end] / whole, 0);
  const stretch = lacking / (ends.length - Number(arePrices) - lacking);
  if (stretch > LARGEST_STRETCH) {
    const words = { ends: short.join(" and the "), period, share: plain(100 * stretch, 2) };
    findings.warnings.push(say(warningMessages.partPeriods, words));
  } else for (const end of short) findings.notes.push(`The ${end} ${period} is only part of one.`);
}
