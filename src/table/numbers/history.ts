// Turns a table's numbers into its history of returns, in place.
import { badData } from "../../cells/cell-error";
import { textOf } from "../../cells/range";
import { brief, listed } from "../../cells/say";
import { spanOfNumbers, type History } from "../../model/history";
import { PER_YEAR, spacing } from "../dates/calendar";
import { spacingWarning } from "../dates/warnings";
import { periodsPerYear } from "../dates/year";
import { sequence } from "../layout/sheet";
import { cellMessages } from "../messages";
import { compound, fillClosedWeekdays, keepLastPrices, PERIOD_OF, periodEnds } from "../selection/frequency";
import type { Input, TableOptions } from "../types";
import { convert } from "./convert";
import { warnOfFrozen } from "./frozen";
import { settleGaps } from "./gaps";
import { keepRows, type NumericTable } from "./numeric-table";
import { usableRows } from "./usable-rows";

export interface ReadHistory {
  /** Its probabilities are still equal. */
  readonly history: History;
  readonly hasGaps: boolean;
  /** The step of the numeric table at which each row ends. */
  readonly steps: readonly number[];
  /** The step before the first row: that of the first price, or else -1. */
  readonly openingStep: number;
  /** The places, among the assets read, of those that the history has. */
  readonly kept: readonly number[];
  readonly lastPrices?: Float64Array;
}

const datesAt = ({ dates, count }: NumericTable, steps: readonly number[]): Float64Array | undefined =>
  dates && (steps.length === count ? dates : new Float64Array(steps.map((step) => dates[step])));

const columnsOf = ({ names, values }: NumericTable, rows: number): Float64Array[] =>
  names.map((_, column) => values.subarray(column * rows, (column + 1) * rows));

function labelsAt(numeric: NumericTable, steps: readonly number[]): (string | number)[] {
  const labels = numeric.panel.axis?.labels;
  if (!labels && !numeric.order.oldestFirst && steps.length === numeric.count) return sequence(1, steps.length + 1);
  const picked = new Array<string | number>(steps.length);
  for (let at = 0; at < picked.length; at++) {
    const position = numeric.position(steps[at]);
    const label = labels ? labels[position] : position + 1;
    picked[at] = typeof label === "number" ? label : textOf(label);
  }
  return picked;
}

/** The steps that are left without the rows in which nothing was quoted. Among daily returns those are holidays. */
function withoutClosedRows(numeric: NumericTable, arePrices: boolean): number[] {
  const { names, values, count, period } = numeric;
  const all = sequence(0, count);
  if (!arePrices && period !== "day") return all;
  const columns = columnsOf(numeric, count);
  const open = all.filter((step) => columns.some((column) => !Number.isNaN(column[step])));
  if (open.length === 0) return all;
  keepRows(values, names.length, count, open);
  return open;
}

/** Leaves out the assets that start late or end early, and returns the places of the others. */
function keepAvailable(numeric: NumericTable, assets: number, steps: readonly number[]): number[] {
  const [columns, dates] = [columnsOf(numeric, steps.length), datesAt(numeric, steps)];
  const isWhole = (asset: number): boolean => {
    const { first, end } = spanOfNumbers(columns[asset], dates);
    return end - first === steps.length;
  };
  const kept = sequence(0, assets).filter(isWhole);
  if (kept.length === 0) throw badData(cellMessages.noneAvailable);
  const others = numeric.names.filter((_, asset) => asset < assets && !kept.includes(asset)).map(brief);
  if (others.length) numeric.notes.push(`Left out ${listed(others, 50)}, for starting late or ending early.`);
  numeric.keepColumns([...kept, ...sequence(assets, columns.length)], steps.length);
  return kept;
}

/** `assets` is how many columns are assets; one more is the benchmark. */
export function historyOf(numeric: NumericTable, assets: number, input: Input, options: TableOptions): ReadHistory {
  const { missing = "error", frequency } = options;
  const { values, notes } = numeric;
  const arePrices = input === "prices";
  const hasGaps = settleGaps(numeric, input, missing);
  let rows = hasGaps ? withoutClosedRows(numeric, arePrices) : sequence(0, numeric.count);
  if (arePrices && frequency) {
    const daily = datesAt(numeric, rows)!;
    const closes = keepLastPrices(values, numeric.names.length, daily, periodEnds(daily, frequency, numeric.period));
    rows = closes.map((close) => rows[close]);
    notes.push(`Took each ${PERIOD_OF[frequency]}'s last price.`);
  }
  const leavesOut = hasGaps && missing === "available" && !options.keepsEveryAsset;
  const kept = leavesOut ? keepAvailable(numeric, assets, rows) : sequence(0, assets);
  const [columns, dates] = [columnsOf(numeric, rows.length), datesAt(numeric, rows)];
  const period = dates === numeric.dates ? numeric.period : spacing(dates!).period;
  const uneven =
    dates && (arePrices || !frequency) && spacingWarning(dates, period, arePrices, (at) => numeric.rowName(rows[at]));
  if (uneven) numeric.warnings.push(uneven);

  const lastOf = (column: Float64Array): number => column[spanOfNumbers(column).end - 1] ?? NaN;
  const lastPrices = arePrices ? Float64Array.from(columns.slice(0, kept.length), lastOf) : undefined;
  const prices = arePrices && hasGaps ? values.slice(0, columns.length * rows.length) : undefined;
  // Under "drop", a fault in the years before the youngest asset starts cannot reach the answer.
  const complete = prices && missing === "drop" ? usableRows(columns, dates, "none") : [0, rows.length - 1];
  let steps = convert(numeric, input, rows, { first: complete[0], end: complete.at(-1)! + 1 });
  warnOfFrozen(numeric, input, steps, period);
  if (frequency && !arePrices) {
    if (hasGaps && period === "day") for (const column of columns) fillClosedWeekdays(column, dates!, input);
    const ends = periodEnds(dates!, frequency, numeric.period);
    compound(values, columns.length, ends, input);
    steps = ends.map((end) => rows[end]);
    notes.push(`${input === "pnl" ? "Added up" : "Compounded"} the rows of each ${PERIOD_OF[frequency]}.`);
  }

  const count = steps.length;
  const size = count * kept.length;
  const history: History = {
    count,
    assets: kept.length,
    values: values.subarray(0, size),
    ...(columns.length > kept.length && { benchmark: values.slice(size, size + count) }),
    prices,
    probabilities: new Float64Array(count).fill(1 / count),
    basis: input === "gross" ? "gross" : input === "pnl" ? "money" : "simple",
    labels: labelsAt(numeric, steps),
    dates: datesAt(numeric, steps),
    opening: arePrices ? dates?.[0] : undefined,
    periodsPerYear: frequency ? PER_YEAR[PERIOD_OF[frequency]] : dates && periodsPerYear(dates, arePrices),
  };
  return { history, hasGaps, steps, openingStep: arePrices ? rows[0] : -1, kept, lastPrices };
}
