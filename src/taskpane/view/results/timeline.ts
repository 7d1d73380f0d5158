import { isoDate } from "../../../cells/text/date";
import { roundStep } from "../../../workbook/numbers";
import type { Axis } from "../controls/chart";

interface Rows {
  readonly labels: readonly unknown[];
  readonly dates?: Float64Array | readonly number[];
}

/** Each row's place along the axis: its date in years, so that the ticks fall on New Year, or else its number. The start comes first. */
export function timeline({ dates, labels }: Rows): { times: number[]; axis: Axis } {
  const isDated = dates?.every(Number.isFinite);
  const times = isDated
    ? Array.from(dates!, (serial) => 1900 + (serial - 2) / 365.2425)
    : labels.map((_, row) => row + 1);
  times.unshift(times[0] - (times.length > 1 ? times[1] - times[0] : 1));
  const [min, max] = [times[0], times.at(-1)!];
  if (!isDated) return { times, axis: { min, max, format: String } };
  const step = max - min > 2.5 ? roundStep(Math.max(1, (max - min) / 6)) : undefined;
  const format = (time: number): string =>
    step ? String(Math.round(time)) : isoDate((time - 1900) * 365.2425 + 2).slice(0, 7);
  return { times, axis: { min, max, step, format } };
}
