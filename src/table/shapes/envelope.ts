// Finds quotes by their numbers, whatever their headings: a high and a low enclose the close, row after row.
import { direction } from "../dates/calendar";
import { readDates } from "../dates/readings";
import type { Column } from "../layout/columns";
import { readLabels, type Frame } from "../layout/frame";
import { sequence, share } from "../layout/sheet";
import { isVolume, profile, roughness, typicalSize } from "../numbers/profile";

interface Sample {
  readonly column: Column;
  readonly values: Float64Array;
  readonly level: number;
}

export interface Envelopes {
  readonly high: Column;
  readonly low: Column;
  /** The close within each high and low, from the left; unless some column is left unexplained. */
  readonly closes?: readonly Column[];
}

const SAMPLE = 40;
const FEWEST_ROWS = 10;
/** A low, an open, a close, an adjusted close and a high. */
const MOST_QUOTES = 5;
/** No high is typically further above its low. */
const WIDEST = 1.3;

function isInside({ values }: Sample, { values: low }: Sample, { values: high }: Sample): boolean {
  let outside = 0;
  for (let at = 0; at < values.length; at++)
    if ((values[at] < low[at] || values[at] > high[at]) && ++outside > values.length / 20) return false;
  return true;
}

/** Share classes of one fund keep their order too, but also their distance; a close is now near the high, now the low. */
function roams({ values }: Sample, { values: low }: Sample, { values: high }: Sample): boolean {
  const place = values.slice();
  for (let at = 0; at < place.length; at++) place[at] = 1 + (values[at] - low[at]) / (high[at] - low[at] || 1);
  const { least, most } = profile(place);
  if (!(most - least > 0.4 && roughness(place) > 0.7)) return false;
  const width = typicalSize(high.map((value, at) => value - low[at]));
  const move = typicalSize(values.map((value, at) => value - values[at - 1]));
  return width > 0.3 * move && width < 10 * move;
}

/** Of an open and a close, the close is the one that the next row's other starts from. */
function closeAmong(inner: readonly Sample[], inside: readonly Sample[], step: () => number): Sample | undefined {
  if (inner.length !== 2) return inner.length === 1 ? inner[0] : undefined;
  const back = step();
  const jump = (close: Sample, open: Sample): number =>
    open.values.reduce((sum, value, at) => sum + (Math.abs(value - close.values[at - back]) || 0), 0);
  const pair = [inner, [...inner].reverse()].find(([close, open]) => jump(close, open) < 0.7 * jump(open, close));
  return pair && inside.includes(pair[0]) ? pair[0] : undefined;
}

export function findEnvelopes(frame: Frame, columns: readonly Column[]): Envelopes | undefined {
  const { sheet, label, top, end } = frame;
  if (columns.length < 3 || end - top < FEWEST_ROWS || label?.role === "text") return undefined;
  const isPeriod = (row: number): boolean =>
    sheet.hasNumber(row, [columns[0].index]) && (!label || ["date", "number"].includes(sheet.kind(row, label.index)));
  const start = Math.max(top, (top + end - SAMPLE) >> 1);
  const rows = sequence(start, Math.min(end, start + SAMPLE)).filter(isPeriod);
  const samples = columns
    .filter(({ index }) => rows.length >= FEWEST_ROWS && rows.every((row) => sheet.number(row, index) > 0))
    .map((column) => {
      const values = new Float64Array(rows.map((row) => sheet.number(row, column.index)));
      return { column, values, level: values.reduce((sum, value) => sum + value) };
    })
    .sort((a, b) => a.level - b.level);
  const step = (): number => direction((label && readDates(readLabels(frame, label, rows), 0)?.dates) ?? []) || 1;
  const groups: { quotes: Sample[]; close?: Sample }[] = [];
  for (let first = 0; first < samples.length; first++) {
    for (let last = first + 2; last < Math.min(samples.length, first + MOST_QUOTES); last++) {
      const [low, high] = [samples[first], samples[last]];
      if (high.level > WIDEST * low.level) break;
      const inner = samples.slice(first + 1, last);
      const inside = inner.filter((sample) => isInside(sample, low, high));
      if (!inside.some((sample) => roams(sample, low, high))) continue;
      groups.push({ quotes: samples.slice(first, last + 1), close: closeAmong(inner, inside, step) });
      first = last;
      break;
    }
  }
  if (groups.length === 0) return undefined;
  const explained = new Set([
    ...groups.flatMap(({ quotes }) => quotes),
    ...samples.filter(({ values }) => isVolume(values)),
  ]);
  const isSettled = explained.size === columns.length && share(groups, ({ close }) => close !== undefined) === 1;
  const closes = isSettled ? groups.map(({ close }) => close!.column).sort((a, b) => a.index - b.index) : undefined;
  return { low: groups[0].quotes[0].column, high: groups[0].quotes.at(-1)!.column, closes };
}
