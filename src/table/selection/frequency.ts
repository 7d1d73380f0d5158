// Makes longer rows out of shorter ones: each period's last price, or its returns compounded.
import { badInput } from "../../cells/cell-error";
import { say } from "../../cells/say";
import { PER_YEAR, periodNumber } from "../dates/calendar";
import { selectionMessages } from "../messages";
import type { Frequency, Input, Period } from "../types";

export const PERIOD_OF: Record<Frequency, Period> = {
  weekly: "week",
  monthly: "month",
  quarterly: "quarter",
  yearly: "year",
};

/** The index of each period's last date. The dates run oldest first, and are `spaced` by a period if they are regular. */
export function periodEnds(dates: ArrayLike<number>, frequency: Frequency, spaced?: Period): number[] {
  const period = PERIOD_OF[frequency];
  if (spaced && PER_YEAR[spaced] < PER_YEAR[period])
    throw badInput("frequency", say(selectionMessages.tooFrequent, { frequency, period: spaced }));
  const numbers = Array.from(dates, (date) => periodNumber(date, period));
  return numbers.flatMap((number, at) => (number === numbers[at + 1] ? [] : at));
}

/** Compounds, in place, columns that end at the last of `ends`. Money adds up. */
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

/** Which of the first and last periods have far fewer rows than the others. */
export function shortPeriods(ends: readonly number[]): ("first" | "last")[] {
  const sizes = ends.map((end, at) => end - (ends[at - 1] ?? -1));
  const usual = [...sizes].sort((a, b) => a - b)[sizes.length >> 1];
  return (["first", "last"] as const).filter((end) => sizes.at(end === "first" ? 0 : -1)! < 0.75 * usual);
}
