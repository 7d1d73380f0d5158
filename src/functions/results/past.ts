// The part of the history over which portfolios can be compared. Whatever is shown as having happened comes from here.
import { isEven } from "../../algebra/vectors";
import { brief } from "../../cells/say";
import { isoDate } from "../../cells/text/date";
import { lifetimes, partOf, type History } from "../../model/history";
import { rateInHistory } from "../arguments/rate";
import type { EstimatedTable } from "../arguments/scenarios";
import type { Described } from "./facts";

/** Real rows in the order of time, each as likely as the next. */
export interface Past extends Described, Pick<History, "labels" | "dates"> {
  /** "from 2013-01-31 to 2022-12-28", where the rows are dated. */
  readonly span?: string;
  /** Whether the solver saw exactly these rows. */
  readonly isBelieved: boolean;
}

/** The rows in which every asset and any benchmark exists, with each gap among them as no move. */
function commonRows(history: History): History {
  const { count, values, benchmark, basis } = history;
  if (!values.includes(NaN) && !benchmark?.includes(NaN)) return history;
  const lives = lifetimes(history);
  const first = lives.reduce((latest, life) => Math.max(latest, life.first), 0);
  const end = lives.reduce((earliest, life) => Math.min(earliest, life.end), count);
  const part = partOf(history, { first, end: Math.max(first, end) });
  const still = (value: number): number => (Number.isNaN(value) ? Number(basis === "gross") : value);
  return { ...part, values: part.values.map(still), benchmark: part.benchmark?.map(still) };
}

/** Undefined for a matrix, and for undated rows with probabilities of their own, which are cases and not a history. */
export function pastOf(table: EstimatedTable): Past | undefined {
  const { history, steps, scenarios, riskFree } = table;
  if (!history || (!history.dates && !isEven(history.probabilities))) return undefined;
  const { count, assets, values, basis, benchmark, labels, dates, opening, periodsPerYear } = commonRows(history);
  if (count === 0) return undefined;
  const probabilities = new Float64Array(count).fill(1 / count);
  const known = dates?.filter(Number.isFinite) ?? [];
  return {
    scenarios: table.withBenchmark({ count, assets, values, probabilities, basis, benchmark }),
    ...{ labels, dates, periodsPerYear, lacking: [] },
    riskFree: rateInHistory(table, riskFree),
    source: dates || steps.length > 0 ? "history" : "scenarios",
    span: known.length > 0 ? `from ${isoDate(opening || known[0])} to ${isoDate(known.at(-1)!)}` : undefined,
    isBelieved: steps.length === 0 && count === scenarios.count && isEven(scenarios.probabilities),
  };
}

/** For a message: a row's date, or else its name or its place. */
export function rowLabel({ dates, labels }: History, row: number): string {
  if (dates && dates[row] > 0) return `the row of ${isoDate(dates[row])}`;
  return typeof labels[row] === "number" ? `row ${labels[row]} of the data` : `the row of ${brief(labels[row])}`;
}
