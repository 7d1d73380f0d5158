// Takes the scenarios from a history, with their own calendar, and says which rows their gaps cost.
import { say } from "../../cells/say";
import { labelsOf, observations } from "../../model/history";
import { PER_YEAR } from "../dates/calendar";
import { spacingWarning } from "../dates/warnings";
import { periodsAfterDropping } from "../dates/year";
import { sequence } from "../layout/sheet";
import { warningMessages } from "../messages";
import { PERIOD_OF } from "../selection/frequency";
import type { Period, Table, TableOptions } from "../types";
import { reportDropped } from "./gaps";
import type { ReadHistory } from "./history";
import type { NumericTable } from "./numeric-table";
import { scenariosOf, usableRows, type Tolerated, type UsedRows } from "./usable-rows";

/** Losing more than this share of the periods to gaps within them suggests that the gaps are holidays. */
const MANY_PERIODS = 0.25;

function toleratedBy({ missing, keepsEveryAsset }: TableOptions): Tolerated {
  if (keepsEveryAsset && (missing === "available" || missing === "backfill")) return "outside the lifetime";
  return missing === "backfill" ? "before the start" : "none";
}

function periodsLeft(read: ReadHistory, numeric: NumericTable, options: TableOptions): number | undefined {
  const { history } = read;
  const { periodsPerYear: all, prices } = history;
  const observed = observations(history);
  if (!all || !observed.dates) return all;
  const usable = usableRows(observed.columns, observed.dates, toleratedBy(options));
  const left = Float64Array.from(usable, (row) => observed.dates![row]);
  const between = usable.at(-1)! - usable[0];
  if (between === usable.length - 1)
    return options.frequency || prices ? all : periodsAfterDropping(left, all, 1, false);
  if (options.frequency && !prices) {
    const words = { dropped: between + 1 - usable.length, count: between + 1, period: PERIOD_OF[options.frequency] };
    if (words.dropped > MANY_PERIODS * words.count)
      numeric.warnings.push(say(warningMessages.manyPeriodsDropped, words));
    return all;
  }
  const periods = periodsAfterDropping(left, all, (usable.length - 1) / between, prices !== undefined);
  const period = (Object.keys(PER_YEAR) as Period[]).find((name) => PER_YEAR[name] < 1.4 * periods);
  const hole = prices && spacingWarning(left, period, true, (at) => numeric.rowName(read.steps[usable[at] - 1]));
  if (hole && !numeric.warnings.includes(hole)) numeric.warnings.push(hole);
  return periods;
}

export function scenariosFor(
  read: ReadHistory,
  numeric: NumericTable,
  options: TableOptions,
): UsedRows & Pick<Table, "labels" | "dates" | "periodsPerYear"> {
  const { history, hasGaps } = read;
  const { count, assets, values, probabilities, basis, benchmark, labels, dates, periodsPerYear } = history;
  if (!hasGaps) {
    const scenarios = { count, assets, values, probabilities, basis, ...(benchmark && { benchmark }) };
    return { scenarios, rows: sequence(0, count), labels, dates, periodsPerYear };
  }
  const used = scenariosOf(history, toleratedBy(options));
  const { frequency } = options;
  const listed = frequency ? count : numeric.count - Number(history.prices !== undefined);
  reportDropped(numeric, listed - used.rows.length, used.rows.length, frequency ? PERIOD_OF[frequency] : "row");
  return { ...used, ...labelsOf(history, used.rows), periodsPerYear: periodsLeft(read, numeric, options) };
}
