// Finds open, high, low and close (OHLC) columns by their numbers: in every row the close lies between the low and the
// high.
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
  /** The close of each asset, from left to right. Absent if some column is neither a quote nor a volume. */
  readonly closes?: readonly Column[];
}

const SAMPLE = 60;
const FEWEST_ROWS = 10;
/** A low, an open, a close, an adjusted close and a high. */
const MOST_QUOTES = 5;
/** The most that an average high can be, as a multiple of the average low. */
const WIDEST = 1.3;
/**
 * A close's place between the low (0) and the high (1) jumps from row to row. This is the least sum of its squared
 * jumps: a true close reaches it in about 9 rows, while a third asset stays between two others that long about once in
 * a thousand times.
 */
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
  // If the low and high are only a tick or two apart, rounding alone makes a price jump between them.
  const width = typicalSize(high.map((value, at) => value - low[at]));
  return width > 0.3 * typicalSize(values.map((value, at) => value - values[at - 1]));
}

/** Tells the close from the open: each row's open is near the close of the row before. */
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
  // Repeated headings suggest a block of quotes for each asset, so the test of the numbers is eased.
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
  // Among many assets, a few may look like quotes by chance. They count only if their headings agree, or if they make
  // up half of the columns.
  const isBorneOut = repeats || groups.some(({ quotes }) => shareTicker(quotes, columns));
  if (2 * explained.size < columns.length && !isBorneOut) return undefined;
  const isSettled = explained.size === columns.length && share(groups, ({ close }) => close !== undefined) === 1;
  if (!isSettled && !isBorneOut && !groups.some(({ isClear }) => isClear)) return undefined;
  const closes = isSettled ? groups.map(({ close }) => close!.column).sort((a, b) => a.index - b.index) : undefined;
  return { low: groups[0].quotes[0].column, high: groups[0].quotes.at(-1)!.column, closes };
}
