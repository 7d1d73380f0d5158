// Takes the scenarios from a history, with their own calendar, and says which rows their gaps cost.
import { pick } from "../../algebra/vectors";
import { say } from "../../cells/say";
import { labelsOf } from "../../model/history";
import { PER_YEAR } from "../dates/calendar";
import { spacingWarning } from "../dates/warnings";
import { sequence } from "../layout/sheet";
import { warningMessages } from "../messages";
import { PERIOD_OF } from "../selection/frequency";
import type { Period, Table, TableOptions } from "../types";
import { reportDropped } from "./gaps";
import type { ReadHistory } from "./history";
import type { NumericTable } from "./numeric-table";
import { scenariosOf, type Tolerated, type UsedRows } from "./usable-rows";

/** Losing more than this share of the periods to gaps within them suggests that the gaps are holidays. */
const MANY_PERIODS = 0.25;
/** Rows count as days, weeks or months until dropping has thinned them by this factor. */
const OTHER_PERIOD = 1.4;

function toleratedBy({ missing, keepsEveryAsset }: TableOptions): Tolerated {
  if (keepsEveryAsset && (missing === "available" || missing === "backfill")) return "outside the lifetime";
  return missing === "backfill" ? "before the start" : "none";
}

/** Warns where dropping leaves few periods, or makes one return of prices span a long time. */
function warnOfDropped(
  { history, steps }: ReadHistory,
  used: UsedRows,
  numeric: NumericTable,
  { frequency }: TableOptions,
): void {
  const { rows, periodsPerYear } = used;
  const count = rows.at(-1)! - rows[0] + 1;
  const dropped = count - rows.length;
  if (!history.prices) {
    if (frequency && dropped > MANY_PERIODS * count)
      numeric.warnings.push(say(warningMessages.manyPeriodsDropped, { dropped, count, period: PERIOD_OF[frequency] }));
  } else if (dropped > 0 && history.dates && periodsPerYear) {
    const period = (Object.keys(PER_YEAR) as Period[]).find((name) => PER_YEAR[name] < OTHER_PERIOD * periodsPerYear);
    const hole = spacingWarning(pick(history.dates, rows), period, true, (at) => numeric.rowName(steps[rows[at]]));
    if (hole && !numeric.warnings.includes(hole)) numeric.warnings.push(hole);
  }
}

export function scenariosFor(
  read: ReadHistory,
  numeric: NumericTable,
  options: TableOptions,
): UsedRows & Pick<Table, "labels" | "dates"> {
  const { history, hasGaps } = read;
  const { count, assets, values, probabilities, basis, benchmark, labels, dates, periodsPerYear } = history;
  if (!hasGaps) {
    const scenarios = { count, assets, values, probabilities, basis, ...(benchmark && { benchmark }) };
    return { scenarios, rows: sequence(0, count), labels, dates, periodsPerYear, factors: history.factors };
  }
  const used = scenariosOf(history, toleratedBy(options));
  const { frequency } = options;
  const listed = frequency ? count : numeric.count - Number(history.prices !== undefined);
  reportDropped(numeric, listed - used.rows.length, used.rows.length, frequency ? PERIOD_OF[frequency] : "row");
  warnOfDropped(read, used, numeric, options);
  return { ...used, ...labelsOf(history, used.rows) };
}
