// Restates one series over the data's rows, by way of the value of one unit invested in it.
import type { Input } from "../types";
import { weekdayBefore, type Timeline } from "./timeline";

const GROWTH: Record<Exclude<Input, "prices" | "pnl">, { of(value: number): number; as(growth: number): number }> = {
  returns: { of: (value) => 1 + value, as: (growth) => growth - 1 },
  percent: { of: (value) => 1 + value / 100, as: (growth) => 100 * (growth - 1) },
  log: { of: Math.exp, as: Math.log },
  gross: { of: (value) => value, as: (growth) => growth },
};

interface Level {
  readonly time: number;
  readonly value: number;
  /** Levels can be compared only within one run of returns with none missing. */
  readonly run: number;
}

function levelsOf(values: Float64Array, units: Input, { own, ownOpening, longestStep }: Timeline): Level[] {
  const levels: Level[] = [];
  values.forEach((value, row) => {
    const time = own[row];
    if (Number.isNaN(value)) return;
    if (units === "prices") return void levels.push({ time, value, run: 0 });
    if (!(time - (levels.at(-1)?.time ?? NaN) <= longestStep))
      levels.push({ time: ownOpening(time), value: 1, run: levels.length });
    const last = levels.at(-1)!;
    levels.push({ time, value: last.value * GROWTH[units as keyof typeof GROWTH].of(value), run: last.run });
  });
  return levels;
}

/** The level at each of some times, which run oldest first. */
function levelsAt(levels: readonly Level[], times: readonly number[], slack: number): (Level | undefined)[] {
  let next = 0;
  return times.map((time) => {
    while (next < levels.length && levels[next].time <= time) next++;
    const level = levels[next - 1];
    if (!level || !(time - level.time <= slack)) return undefined;
    // Where the series stops, a weekday without a value is not known to be a holiday.
    const stopsEarly = slack > 0 && levels[next]?.run !== level.run && level.time < weekdayBefore(time + 1);
    return stopsEarly ? undefined : level;
  });
}

/**
 * The series in the units `to`, with a value or NaN for each row of the data, oldest first. For prices, `runs` tells
 * which can be compared: a missing return leaves the later prices on a scale of their own.
 */
export function restate(
  values: Float64Array,
  units: { from: Input; to: Input },
  timeline: Timeline,
): { values: number[]; runs: (number | undefined)[] } {
  const levels = levelsOf(values, units.from, timeline);
  const closing = levelsAt(levels, timeline.closes, timeline.slack);
  if (units.to === "prices")
    return { values: closing.map((level) => level?.value ?? NaN), runs: closing.map((level) => level?.run) };
  const opening = levelsAt(levels, timeline.opens, timeline.slack);
  // Rows that were given one and the same period share its growth equally, so that compounding them restores it.
  const sharing = new Map<number, number>();
  for (const close of timeline.closes) sharing.set(close, (sharing.get(close) ?? 0) + 1);
  const restated = closing.map((close, row) => {
    const growth = close && close.run === opening[row]?.run ? close.value / opening[row].value : NaN;
    return GROWTH[units.to as keyof typeof GROWTH].as(growth ** (1 / sharing.get(timeline.closes[row])!));
  });
  return { values: restated, runs: [] };
}
