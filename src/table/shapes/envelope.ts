// Finds quotes by their numbers, whatever their headings: a high and a low enclose the close, row after row.
import { direction } from "../dates/calendar";
import { readDates } from "../dates/readings";
import type { Column } from "../layout/columns";
import { readLabels, type Frame } from "../layout/frame";
import { sequence, share } from "../layout/sheet";
import { isVolume, roughness, typicalSize } from "../numbers/profile";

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

/** Share classes of one fund keep their order too, but also their distance; a close is now near the high, now the low. */
function isEnclosed({ values }: Sample, { values: low }: Sample, { values: high }: Sample): boolean {
  let outside = 0;
  for (let at = 0; at < values.length; at++)
    if ((values[at] < low[at] || values[at] > high[at]) && ++outside > values.length / 20) return false;
  const width = typicalSize(high.map((value, at) => value - low[at]));
  const move = typicalSize(values.map((value, at) => value - values[at - 1]));
  const place = values.map((value, at) => 1 + (value - low[at]) / (high[at] - low[at] || 1));
  const isWide = Math.max(...place) - Math.min(...place) > 0.5;
  return width > 0.3 * move && width < 10 * move && width < 0.3 * low[0] && isWide && roughness(place) > 1;
}

/** Of an open and a close, the close is the one that the next row's other starts from. */
function closeAmong(inner: readonly Sample[], enclosed: readonly Sample[], step: () => number): Sample | undefined {
  if (inner.length > 2) return undefined;
  if (enclosed.length === 1) return enclosed[0];
  const back = step();
  const jump = (close: Sample, open: Sample): number =>
    typicalSize(open.values.map((value, at) => Math.abs(value - close.values[at - back]) + Number.MIN_VALUE));
  return [inner, [...inner].reverse()].find(([close, open]) => jump(close, open) < 0.7 * jump(open, close))?.[0];
}

export function findEnvelopes(frame: Frame, columns: readonly Column[]): Envelopes | undefined {
  const { sheet, label, top, end } = frame;
  if (columns.length < 3 || end - top < FEWEST_ROWS || label?.role === "text") return undefined;
  const start = Math.max(top, (top + end - SAMPLE) >> 1);
  const rows = sequence(start, Math.min(end, start + SAMPLE)).filter((row) => sheet.hasNumber(row, [columns[0].index]));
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
      const inner = samples.slice(first + 1, last);
      const enclosed = inner.filter((sample) => isEnclosed(sample, samples[first], samples[last]));
      if (enclosed.length === 0) continue;
      groups.push({ quotes: samples.slice(first, last + 1), close: closeAmong(inner, enclosed, step) });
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
