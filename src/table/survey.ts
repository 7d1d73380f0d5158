// Describes a table for a form, as far as it can be read.
import { CellError } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { isoDate } from "../cells/text/date";
import { spanOfNumbers } from "../model/history";
import { spacing } from "./dates/calendar";
import { periodsPerYear } from "./dates/year";
import type { Findings } from "./findings";
import { sequence } from "./layout/sheet";
import { findGaps } from "./numbers/gaps";
import type { NumericTable } from "./numbers/numeric-table";
import { guessInput } from "./numbers/units";
import { usableRows } from "./numbers/usable-rows";
import { periodEnds } from "./selection/frequency";
import { readNumbers } from "./table";
import type { Survey, TableOptions } from "./types";

/** When each asset starts and ends, and what each remedy for gaps would keep. */
function surveyGaps(numeric: NumericTable, assets: number): Pick<Survey, "lifetimes" | "kept"> {
  const { names, count, dates } = numeric;
  const columns = names.map((_, column) => numeric.column(column));
  const spans = columns.map((column) => spanOfNumbers(column, dates));
  const when = (step: number): string => (dates && dates[step] > 0 ? isoDate(dates[step]) : numeric.rowName(step));
  const isWhole = (column: number): boolean => spans[column].end - spans[column].first === count;
  const whole = sequence(0, assets).filter(isWhole);
  const available = [...whole, ...sequence(assets, names.length)].map((column) => columns[column]);
  return {
    lifetimes: spans.flatMap(({ first, end }, column) => {
      if (isWhole(column) || first === end) return [];
      return {
        asset: names[column],
        starts: first > 0 ? when(first) : undefined,
        ends: end < count ? when(end - 1) : undefined,
      };
    }),
    kept: {
      all: { rows: count, assets },
      drop: { rows: usableRows(columns, dates, "none").length, assets },
      backfill: { rows: usableRows(columns, dates, "before the start").length, assets },
      available: { rows: whole.length && usableRows(available, dates, "none").length, assets: whole.length },
    },
  };
}

function surveyNumbers(data: Argument, options: TableOptions, findings: Findings): Partial<Survey> {
  const { numeric, universe } = readNumbers(data, options, findings);
  const { names, count, profiles, order } = numeric;
  const { missing, frequency } = options;
  const looksLike = guessInput(numeric).input;
  const input = options.input ?? looksLike;
  findGaps(numeric, input, options.input !== undefined, "drop");
  const gaps = names.map((asset, at) => ({ asset, count: profiles[at].gaps })).filter((gap) => gap.count > 0);
  const remedies = gaps.length ? surveyGaps(numeric, universe.kept.length) : {};
  const columns = names.map((_, column) => numeric.column(column));
  const dropsRows = gaps.length > 0 && (missing === "drop" || missing === "backfill");
  const tolerated = missing === "backfill" ? "before the start" : "none";
  const steps = dropsRows ? usableRows(columns, numeric.dates, tolerated) : sequence(0, count);
  const all = numeric.dates && steps.map((step) => numeric.dates![step]);
  const used = all && frequency ? periodEnds(all, frequency).map((end) => all[end]) : all;
  const known = Float64Array.from(used?.filter(Number.isFinite) ?? []);
  const { period } = spacing(known);
  return {
    names: names.slice(0, universe.kept.length),
    rows: (used ?? steps).length,
    dates: known.length
      ? { first: isoDate(known[0]), last: isoDate(known.at(-1)!), newestFirst: order.newestFirst ?? false, period }
      : undefined,
    periodsPerYear: periodsPerYear(known, input === "prices"),
    looksLike,
    gaps,
    rowsWithGaps: count - (remedies.kept?.drop.rows ?? count),
    ...remedies,
  };
}

/** Refuses nothing: what cannot be read is left empty. */
export function surveyTable(data: Argument, options: TableOptions): Survey {
  const findings: Findings = { notes: [], warnings: [] };
  let numbers: Partial<Survey> = {};
  try {
    numbers = surveyNumbers(data, options, findings);
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
  }
  const { names = [], matrix, ...found } = findings;
  const unread = { names, rows: 0, gaps: [], rowsWithGaps: 0 };
  return { ...found, ...unread, ...numbers, allNames: names, looksLike: matrix ?? numbers.looksLike };
}
