// Describes a table for a form, as far as it can be read.
import { CellError } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { isoDate } from "../cells/text/date";
import { periodsPerYear, spacing } from "./dates/calendar";
import type { Findings } from "./findings";
import { sequence } from "./layout/sheet";
import { completeRows, findGaps } from "./numbers/gaps";
import { guessInput } from "./numbers/units";
import { periodEnds } from "./selection/frequency";
import { readNumbers } from "./table";
import type { Survey, TableOptions } from "./types";

function surveyNumbers(data: Argument, options: TableOptions, findings: Findings): Partial<Survey> {
  const { numeric, universe } = readNumbers(data, options, findings);
  const { names, count, profiles, order } = numeric;
  const looksLike = guessInput(numeric).input;
  findGaps(numeric, options.input ?? looksLike, options.input !== undefined, "drop");
  const complete = completeRows(numeric);
  const steps = options.missing === "drop" ? complete : sequence(0, count);
  const all = numeric.dates && steps.map((step) => numeric.dates![step]);
  const used = all && options.frequency ? periodEnds(all, options.frequency).map((end) => all[end]) : all;
  const known = Float64Array.from(used?.filter(Number.isFinite) ?? []);
  const { period } = spacing(known);
  return {
    names: names.slice(0, universe.kept.length),
    rows: (used ?? steps).length,
    dates: known.length
      ? { first: isoDate(known[0]), last: isoDate(known.at(-1)!), newestFirst: order.newestFirst ?? false, period }
      : undefined,
    periodsPerYear: periodsPerYear(known, period),
    looksLike,
    gaps: names.map((asset, at) => ({ asset, count: profiles[at].gaps })).filter((gap) => gap.count > 0),
    rowsWithGaps: count - complete.length,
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
