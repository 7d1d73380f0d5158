// Finds the columns that hold one series, in the same units or in others: a price and its returns, percent and
// fractions, a bid and an offer. Headings play no part.
import { direction } from "../dates/calendar";
import { spread } from "../layout/sheet";
import { rounding } from "../layout/totals";
import { numberAt, type Panel, type Series } from "../shapes/panel";
import type { Input } from "../types";

export type Unit = Exclude<Input, "pnl"> | "log percent";

/** The columns that hold one series, each with the unit that makes it agree with the others. */
export type SameSeries = Map<Series, Unit>;

/** One way to read a column as a change from row to row. */
interface Reading {
  readonly series: Series;
  readonly kind: "prices" | "gross" | "returns";
  /** For prices: where the later and the earlier price are, counted from the row of their return. */
  readonly offsets: readonly [later: number, earlier: number];
  /** A bit for each sampled row with a gain, and for each with a loss. */
  readonly gains: number;
  readonly losses: number;
  /** Half a unit in the column's last decimal place; computed when first needed. */
  error?: number;
}

/** The signs of this many rows fit in one small integer. */
const SAMPLE = 30;
const FEWEST_ROWS = 7;
/** Returns among prices would be refused in any case, so fewer rows will do to match them. */
const FEWEST_BESIDE_PRICES = 4;
/** Agreement shows nothing unless the moves are this many times what rounding could hide. */
const MOVES_OVER_ROUNDING = 4;
const RANGE_OVER_ROUNDING = 50;
/** One column may include dividends that the other lacks, so this share of the rows may differ. */
const DIVIDEND_ROWS = 0.1;
/** An offer is at most this far above its bid. */
const WIDEST_SPREAD = 0.1;

const TO_SIMPLE: Record<Exclude<Unit, "prices">, (value: number) => number> = {
  returns: (value) => value,
  percent: (value) => value / 100,
  log: Math.expm1,
  "log percent": (value) => Math.expm1(value / 100),
  gross: (value) => value - 1,
};

/** A price of 0 or less is a blank or a code for one. */
function priceAt(series: Series, position: number): number {
  const price = position >= 0 && position < series.rows.length ? numberAt(series, position) : NaN;
  return price > 0 ? price : NaN;
}

function changeAt({ series, kind, offsets }: Omit<Reading, "gains" | "losses">, unit: Unit, position: number): number {
  if (kind !== "prices") return TO_SIMPLE[unit as keyof typeof TO_SIMPLE](numberAt(series, position));
  return priceAt(series, position + offsets[0]) / priceAt(series, position + offsets[1]) - 1;
}

function kindOf(series: Series, positions: readonly number[], input: Input | undefined): Reading["kind"] {
  let [most, steps, fromOne] = [0, 0, 0];
  for (const position of positions) {
    const value = numberAt(series, position);
    if (value < 0 && value > -99) return "returns";
    const step = Math.abs(value - numberAt(series, position - 1));
    if (!(value > 0 && step < value + 1)) continue;
    [most, steps, fromOne] = [Math.max(most, value), steps + step, fromOne + Math.abs(value - 1)];
  }
  // Gross returns jump about 1, whereas a price near 1 takes steps that are small beside its distance from 1.
  if (most < 2 && steps > 0.8 * fromOne) return "gross";
  return input === "prices" || most > 0.5 ? "prices" : "returns";
}

function readingOf(
  column: Pick<Reading, "series" | "kind">,
  offsets: Reading["offsets"],
  positions: readonly number[],
): Reading {
  const reading = { series: column.series, kind: column.kind, offsets, gains: 0, losses: 0 };
  positions.forEach((position, bit) => {
    const change = changeAt(reading, column.kind, position);
    if (change > 0) reading.gains |= 1 << bit;
    if (change < 0) reading.losses |= 1 << bit;
  });
  return reading;
}

function errorOf(reading: Reading): number {
  const { series } = reading;
  const values = (): number[] => spread(0, series.rows.length, 100).map((position) => numberAt(series, position));
  return (reading.error ??= Math.min(...values().filter(Number.isFinite).map(rounding)));
}

/**
 * Whether two prices keep one small difference, or one ratio, but for rounding. The ratio may step now and then, as
 * that of a close to an adjusted close does at each dividend. It may not drift, as it does under different fees.
 */
function arePricesAlike(one: Reading, other: Reading): boolean {
  let ratio = { least: 0, most: Infinity };
  const difference = { least: -Infinity, most: Infinity };
  let [rows, steps, low, high, error] = [0, 0, Infinity, 0, 0];
  for (let position = 0; position < one.series.rows.length; position++) {
    const [a, b] = [priceAt(one.series, position), priceAt(other.series, position)];
    if (Number.isNaN(a + b)) continue;
    error = errorOf(one) / a + errorOf(other) / b + 1e-6;
    const own = { least: (a / b) * (1 - error), most: (a / b) * (1 + error) };
    const isStep = ratio.least > own.most * (1 + 4 * error) || ratio.most < own.least * (1 - 4 * error);
    if (isStep && ++steps <= 1 + DIVIDEND_ROWS * rows) ratio = own;
    else ratio = { least: Math.max(ratio.least, own.least), most: Math.min(ratio.most, own.most) };
    difference.least = Math.max(difference.least, a - b - error * a);
    difference.most = Math.min(difference.most, Math.abs(a / b - 1) < WIDEST_SPREAD ? a - b + error * a : -Infinity);
    if (ratio.least > ratio.most && difference.least > difference.most) return false;
    [rows, low, high] = [rows + 1, Math.min(low, a), Math.max(high, a)];
  }
  const isSteady = difference.least <= difference.most || steps <= DIVIDEND_ROWS * rows;
  return (
    rows > FEWEST_ROWS && isSteady && high / low - 1 > RANGE_OVER_ROUNDING * error && (steps === 0 || movesOften(one))
  );
}

/** Two prices that seldom move keep their ratio between moves, whatever they are. */
const movesOften = ({ gains, losses }: Reading): boolean =>
  (gains | losses).toString(2).replaceAll("0", "").length > 2 * FEWEST_ROWS;

/** The most that rounding can have changed the simple return in this row. */
function errorAt(reading: Reading, unit: Unit, position: number): number {
  if (unit !== "prices") return errorOf(reading) / (unit.endsWith("percent") ? 100 : 1);
  const [later, earlier] = reading.offsets.map((offset) => priceAt(reading.series, position + offset));
  return (errorOf(reading) / earlier + 1e-6) * (1 + later / earlier);
}

function areChangesAlike(one: Reading, unit: Unit, other: Reading, otherUnit: Unit): boolean {
  const hasPrices = unit === "prices" || otherUnit === "prices";
  let [rows, misses, moves, errors] = [0, 0, 0, 0];
  for (let position = 0; position < one.series.rows.length; position++) {
    const [a, b] = [changeAt(one, unit, position), changeAt(other, otherUnit, position)];
    if (Number.isNaN(a + b)) continue;
    const [first, second] = [errorAt(one, unit, position), errorAt(other, otherUnit, position)];
    // Two returns that are rounded to the same decimal place must be equal.
    const error = (hasPrices ? first + second : 1.2 * Math.max(first, second)) + 1e-5 * Math.abs(a);
    if (Math.abs(a - b) <= error) [rows, moves, errors] = [rows + 1, moves + Math.abs(a), errors + error];
    else if (!hasPrices || ++misses > 2 + DIVIDEND_ROWS * rows) return false;
  }
  const isEnough = rows >= (hasPrices ? FEWEST_BESIDE_PRICES : FEWEST_ROWS);
  return isEnough && misses <= DIVIDEND_ROWS * rows && moves > MOVES_OVER_ROUNDING * errors;
}

/** The units under which the two columns agree, if there are any. */
function agreement(one: Reading, other: Reading, input: Input | undefined): [Unit, Unit] | undefined {
  if (one.kind === "prices" && other.kind === "prices")
    return input === "prices" && arePricesAlike(one, other) ? ["prices", "prices"] : undefined;
  // Small log returns pass for simple ones and the reverse, so the declared kind is tried first.
  const ofReturns: Unit[] =
    input === "log" ? ["log", "returns", "percent", "log percent"] : ["returns", "percent", "log", "log percent"];
  const unitsOf = ({ kind }: Reading): Unit[] => (kind === "returns" ? ofReturns : [kind]);
  for (const unit of unitsOf(one))
    for (const otherUnit of unitsOf(other)) if (areChangesAlike(one, unit, other, otherUnit)) return [unit, otherUnit];
  return undefined;
}

/** Comparing the signs of the sampled rows rules out nearly every pair at once. A dividend may change one sign. */
function signsAgree(one: Reading, other: Reading): boolean {
  const opposed = (one.gains & other.losses) | (one.losses & other.gains);
  if (opposed !== 0 && ((opposed & (opposed - 1)) !== 0 || (one.kind !== "prices" && other.kind !== "prices")))
    return false;
  return ((one.gains & other.gains) | (one.losses & other.losses)) !== 0;
}

export function findSameSeries(all: readonly Series[], { count, axis }: Panel, input: Input | undefined): SameSeries[] {
  if (count <= FEWEST_BESIDE_PRICES || input === "pnl") return [];
  const positions = spread(1, count, SAMPLE);
  const columns = all.map((series) => ({ series, kind: kindOf(series, positions, input) }));
  const back = axis?.dating && direction(axis.dating.dates) < 0 ? 1 : -1;
  const readings = columns.map((column) => readingOf(column, [0, back], positions));
  const groups = new Map<Series, SameSeries>();
  const compare = (one: Reading, other: Reading): void => {
    const group = groups.get(one.series) ?? groups.get(other.series) ?? new Map<Series, Unit>();
    const units = !(group.has(one.series) && group.has(other.series)) && agreement(one, other, input);
    if (!units) return;
    [one, other].forEach(({ series }, at) => {
      if (!group.has(series)) groups.set(series, group.set(series, units[at]));
    });
  };
  for (let second = 1; second < readings.length; second++)
    for (let first = 0; first < second; first++)
      if (signsAgree(readings[first], readings[second])) compare(readings[first], readings[second]);

  // A return may also stand in the row of its earlier price, or have been computed down rows that run newest first.
  const returns = readings.filter(({ kind }) => kind !== "prices");
  const otherOffsets: Reading["offsets"][] = [
    [-back, 0],
    [0, -back],
    [back, 0],
  ];
  for (const column of returns.length ? columns.filter(({ kind }) => kind === "prices") : [])
    for (const prices of otherOffsets.map((offsets) => readingOf(column, offsets, positions)))
      for (const other of returns) if (signsAgree(prices, other)) compare(prices, other);
  return [...new Set(groups.values())];
}
