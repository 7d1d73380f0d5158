// Replays a stretch of dates, from all of the data: `from`, `to` and `frequency` do not apply, and no gap is filled.
import { badInput } from "../cells/cell-error";
import type { Value } from "../cells/range";
import { say } from "../cells/say";
import { isoDate } from "../cells/text/date";
import { gainOver } from "../model/factor-returns";
import { LONGEST_CLOSURE, spanOfNumbers } from "../model/history";
import { PER_YEAR, spacing } from "./dates/calendar";
import { findOrder } from "./dates/order";
import { sequence } from "./layout/sheet";
import { replayMessages } from "./messages";
import { gainsOf, sideTable } from "./numbers/side-table";
import { areDatedByStart, endOfPeriod } from "./other-range/timeline";
import { readSpan, requireDates } from "./selection/window";
import type { Panel } from "./shapes/panel";
import type { Input, Missing, Replay, Replayer } from "./types";

const FIELD = "stress";
/** Rows that leave out more than this share of the days asked for, and more than a week, replay something else. */
const UNCOVERED = { share: 0.25, days: 7 };

/** The day on which each row ends. A month's return that is dated by its first day, as 202001 is, ends with the month. */
export function closingDates(dates: Float64Array, arePrices: boolean): Float64Array {
  const { period } = spacing(dates);
  const isByStart = !arePrices && areDatedByStart({ dates: [...dates], period });
  return dates.map((date) => (isByStart ? endOfPeriod(date, period!) : Math.floor(date)));
}

/** Every row of the data, oldest first. */
interface AllRows {
  readonly dates: Float64Array;
  readonly closes: Float64Array;
  /** Prices as they are, or else gains. */
  readonly columns: readonly Float64Array[];
  /** The days that a row covers. */
  readonly step: number;
}

function readAllRows(panel: Panel, input: Input): AllRows {
  requireDates(panel, FIELD);
  const numeric = sideTable(panel, findOrder(panel.axis, String), input);
  const { period, count } = numeric;
  const dates = numeric.dates!;
  return {
    dates,
    closes: closingDates(dates, input === "prices"),
    columns: numeric.names.map((_, at) => gainsOf(numeric.column(at), input)),
    step: period === "day" ? 1 : period ? 366 / PER_YEAR[period] : (dates[count - 1] - dates[0]) / (count - 1 || 1),
  };
}

/** From the first price to the last. On a holiday of the asset's own, its price is the one before. */
function priceGain(prices: Float64Array, dates: Float64Array, first: number, last: number): number {
  const priceAt = (row: number): number => {
    let quoted = row;
    while (Number.isNaN(prices[quoted]) && dates[row] - dates[quoted - 1] <= LONGEST_CLOSURE) quoted--;
    return prices[quoted] > 0 ? prices[quoted] : NaN;
  };
  return priceAt(last) / priceAt(first) - 1;
}

/** Whether the gaps among these returns may count as no move: they are holidays, or the user has said that they do. */
function areBridged(gains: Float64Array, dates: Float64Array, missing: Missing | undefined): boolean {
  const { first, end } = spanOfNumbers(gains, dates);
  if (end - first < gains.length) return false;
  const known = dates.filter((_, row) => !Number.isNaN(gains[row]));
  return missing === "zero" || known.every((date, at) => at === 0 || date - known[at - 1] <= LONGEST_CLOSURE + 1);
}

/** `read` gives the series in use on all of the dates. It is called at the first replay, since shocks need no dates. */
export function replayer(read: () => Panel, input: Input, missing?: Missing): Replayer {
  let all: AllRows | undefined;
  return ({ name, from, to, dateOffset }): Replay => {
    const { dates, closes, columns, step } = (all ??= readAllRows(read(), input));
    const span = (cell: Value): [number, number] => readSpan(cell, FIELD, dateOffset);
    const [start, finish] = [span(from)[0], span(to)[1]];
    const asked = { name, from: isoDate(start), to: isoDate(finish) };
    if (start > finish) throw badInput(FIELD, say(replayMessages.backwards, asked));
    const slack = step + LONGEST_CLOSURE;
    if (start < closes[0] - slack || finish > closes.at(-1)! + LONGEST_CLOSURE || start > closes.at(-1)!)
      throw badInput(
        FIELD,
        say(replayMessages.outside, { ...asked, first: isoDate(dates[0]), last: isoDate(dates.at(-1)!) }),
      );
    const rows = sequence(0, dates.length).filter((row) => dates[row] >= start && dates[row] < finish + 1);
    const arePrices = input === "prices";
    if (rows.length <= Number(arePrices))
      throw badInput(FIELD, say(replayMessages.noRows, { ...asked, needed: arePrices ? "two prices" : "a row" }));
    const [first, last] = [rows[0], rows.at(-1)!];
    const gapped: number[] = [];
    const gains = Float64Array.from(columns, (column, asset) => {
      if (arePrices) return priceGain(column, dates, first, last);
      const within = column.subarray(first, last + 1);
      if (within.includes(NaN)) {
        if (!areBridged(within, dates.subarray(first, last + 1), missing)) return NaN;
        gapped.push(asset);
      }
      const filled = within.map((gain) => gain || 0);
      return gainOver(filled, { first: 0, end: filled.length }, input === "pnl" ? "money" : "simple");
    });
    const opens = arePrices ? closes[first] : closes[first] - step;
    const uncovered = Math.max(opens - start, 0) + Math.max(finish - closes[last], 0);
    const fitsBadly = uncovered > Math.max(UNCOVERED.days, UNCOVERED.share * (finish - start));
    return { gains, gapped, first: dates[first], last: closes[last], fitsBadly };
  };
}
