// Warns of dates that are not one regular series.
import { say } from "../../cells/say";
import { warningMessages } from "../messages";
import type { Period } from "../types";
import { PER_YEAR, periodOfStep } from "./calendar";

/** This many consecutive steps of a new length are a change of spacing, and cannot be holidays. */
const RUN = 5;
const WEEKS_SHUT = 3;

/** The first change from one spacing to another; or else, for prices, a hole that one return would span. */
export function spacingWarning(
  dates: Float64Array,
  period: Period | undefined,
  arePrices: boolean,
  rowName: (index: number) => string,
): string | undefined {
  const longest = arePrices && period ? Math.max(7 * WEEKS_SHUT, (2.5 * 365) / PER_YEAR[period]) : Infinity;
  let settled: Period | undefined;
  let [current, run, hole]: [Period | undefined, number, number] = [undefined, 0, 0];
  for (let at = 1; at < dates.length; at++) {
    const step = dates[at] - dates[at - 1];
    if (step > longest) hole ||= at;
    const next = periodOfStep(step);
    run = next === current ? run + 1 : 1;
    current = next;
    if (!current || run !== (current === "year" ? 2 : RUN)) continue;
    if (settled && settled !== current)
      return say(warningMessages.spacingChanges, { period: settled, other: current, row: rowName(at - run + 1) });
    settled = current;
  }
  if (!hole) return undefined;
  return say(warningMessages.hole, {
    days: Math.round(dates[hole] - dates[hole - 1]),
    row: rowName(hole),
    period: period!,
  });
}
