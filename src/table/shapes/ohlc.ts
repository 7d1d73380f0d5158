// Finds quotes by their numbers, whatever their headings: a high and a low enclose the close, row after row.
import { direction } from "../dates/calendar";
import { readDates } from "../dates/readings";
import type { Column } from "../layout/columns";
import { readLabels, type Frame } from "../layout/frame";
import { sequence, share } from "../layout/sheet";
import { isVolume, typicalSize } from "../numbers/profile";

interface Sample {
  readonly column: Column;
  readonly values: Float64Array;
  readonly level: number;
}

export interface OhlcColumns {
  readonly high: Column;
  readonly low: Column;
  /** The close within each high and low, from the left; unless some column is left unexplained. */
  readonly closes?: readonly Column[];
}

const SAMPLE = 60;
const FEWEST_ROWS = 10;
/** A low, an open, a close, an adjusted close and a high. */
const MOST_QUOTES = 5;
/** No high is typically further above its low. */
const WIDEST = 1.3;
/** A random walk whose squared steps sum to this stays between 0 and 1 about once in a thousand. A close takes 9 rows. */
const LEAST_TRAVEL = 1.5;
/** Among many columns of a short table, some three are likely to pass that test by chance, so more is asked. */
const CLEAR_TRAVEL = 3;

function isInside({ values }: Sample, { values: low }: Sample, { values: high }: Sample): boolean {
  let outside = 0;
  for (let at = 0; at < values.length; at++)
    if ((values[at] < low[at] || values[at] > high[at]) && ++outside > values.length / 50) return false;
  return true;
}

/**
 * A close is now near the high and now near the low. Three assets that moved so much against one another would soon
 * change places, and those that keep their order, as share classes do, also keep their distance.
 */
function crossesRange({ values }: Sample, { values: low }: Sample, { values: high }: Sample, least: number): boolean {
  let [travel, last] = [0, NaN];
  for (let at = 0; at < values.length; at++) {
    const place = Math.max(0, Math.min(1, (values[at] - low[at]) / (high[at] - low[at])));
    travel += (place - last) ** 2 || 0;
    if (!Number.isNaN(place)) last = place;
  }
  if (travel < least) return false;
  // Rounding alone moves one price between two that are a tick away.
  const width = typicalSize(high.map((value, at) => value - low[at]));
  return width > 0.3 * typicalSize(values.map((value, at) => value - values[at - 1]));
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

/** Whether a word heads all of these columns and hardly any other, as their ticker does. */
function shareTicker(quotes: readonly Sample[], columns: readonly Column[]): boolean {
  const words = ({ title }: Column): string[] => title.split(/[\s._]+/).filter(Boolean);
  const count = (among: readonly Column[], word: string): number =>
    among.filter((one) => words(one).includes(word)).length;
  const own = quotes.map(({ column }) => column);
  return words(own[0]).some((word) => count(own, word) === own.length && count(columns, word) <= MOST_QUOTES + 1);
}

/** Indices that start together stay close for a while. One asset's high and low are hardly ever both exactly 100. */
function areRebased({ sheet, top, end }: Frame, columns: readonly Column[]): boolean {
  const isBase = (row: number): boolean =>
    Number.isInteger(Math.log10(sheet.number(row, columns[0].index))) &&
    columns.every(({ index }) => sheet.number(row, index) === sheet.number(row, columns[0].index));
  return isBase(top) || isBase(end - 1);
}

export function findOhlc(frame: Frame, columns: readonly Column[]): OhlcColumns | undefined {
  const { sheet, label, top, end } = frame;
  if (columns.length < 3 || end - top < FEWEST_ROWS || label?.role === "text") return undefined;
  if (areRebased(frame, columns)) return undefined;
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
  // Headings that come again and again are evidence too, so that less is asked of the numbers.
  const repeats = columns[0].title !== "" && 2 * new Set(columns.map(({ title }) => title)).size <= columns.length;
  const groups: { quotes: Sample[]; close?: Sample; isClear: boolean }[] = [];
  const least = (repeats ? 0.3 : 1) * Math.max(LEAST_TRAVEL, 0.07 * rows.length);
  for (let first = 0; first < samples.length; first++) {
    for (let last = first + 2; last < Math.min(samples.length, first + MOST_QUOTES); last++) {
      const [low, high] = [samples[first], samples[last]];
      if (high.level > WIDEST * low.level) break;
      const inner = samples.slice(first + 1, last);
      const inside = inner.filter((sample) => isInside(sample, low, high));
      if (!inside.some((sample) => crossesRange(sample, low, high, least))) continue;
      const isClear =
        columns.length <= MOST_QUOTES + 1 || inside.some((one) => crossesRange(one, low, high, CLEAR_TRAVEL));
      groups.push({ quotes: samples.slice(first, last + 1), close: closeAmong(inner, inside, step), isClear });
      first = last;
      break;
    }
  }
  if (groups.length === 0) return undefined;
  const explained = new Set([
    ...groups.flatMap(({ quotes }) => quotes),
    ...samples.filter(({ values }) => isVolume(values)),
  ]);
  // Among many prices, a few may keep together by chance, but not under headings that repeat.
  const isBorneOut = repeats || groups.some(({ quotes }) => shareTicker(quotes, columns));
  if (2 * explained.size < columns.length && !isBorneOut) return undefined;
  const isSettled = explained.size === columns.length && share(groups, ({ close }) => close !== undefined) === 1;
  if (!isSettled && !isBorneOut && !groups.some(({ isClear }) => isClear)) return undefined;
  const closes = isSettled ? groups.map(({ close }) => close!.column).sort((a, b) => a.index - b.index) : undefined;
  return { low: groups[0].quotes[0].column, high: groups[0].quotes.at(-1)!.column, closes };
}
