// Lines a benchmark that is a range of its own up with the data.
import { badInput, CellError } from "../../cells/cell-error";
import type { PackedRange } from "../../cells/cells";
import { counted, say } from "../../cells/say";
import { findOrder } from "../dates/order";
import type { Findings } from "../findings";
import { Sheet } from "../layout/sheet";
import { selectionMessages } from "../messages";
import { alignTo, matchingKey, requireOneSpacing, type Dated } from "../shapes/join";
import { ABSENT, type Panel, type Series } from "../shapes/panel";
import { recognise } from "../shapes/recognise";
import type { TableOptions } from "../types";
import { requireDates } from "./window";

const FIELD = "benchmark";
const NAME = "The benchmark";

const dated = (panel: Panel, name: string): Dated => ({
  ...panel.series[0],
  name,
  dates: requireDates(panel, FIELD),
  labels: panel.axis!.labels,
});

function byDate(own: Dated, data: Dated, { input }: TableOptions, findings: Findings): Series {
  requireOneSpacing([data, own], input);
  const keyOf = matchingKey([data, own]);
  const places = new Map(Array.from(data.dates, (date, place) => [keyOf(date), place]));
  const series = alignTo(own, { dates: data.dates, places }, keyOf, findings);
  if (series.rows.every((row) => row === ABSENT)) throw badInput(FIELD, selectionMessages.noCommonDates);
  findings.notes.push("Joined the benchmark to the data by date.");
  return series;
}

/** Row for row with the data as it is listed; or, where only the benchmark has dates, oldest with oldest. */
function byPosition(own: Panel, panel: Panel): readonly number[] {
  const [{ sheet, rows }] = own.series;
  const whole = panel.whole?.panel ?? panel;
  const inOrder = (own.axis?.dating && findOrder(own.axis, String).oldestFirst?.map((at) => rows[at])) ?? rows;
  const isBeside = whole.grid?.sheet.rows === sheet.rows;
  const listed = own.count === whole.count ? inOrder : isBeside ? whole.grid!.rows : undefined;
  if (listed) return panel.whole?.positions.map((position) => listed[position]) ?? listed;
  if (own.count === panel.count) return inOrder;
  throw badInput(FIELD, say(selectionMessages.benchmarkRows, { count: counted(own.count, "row"), rows: whole.count }));
}

function lineUp(given: PackedRange, panel: Panel, options: TableOptions, findings: Findings): Series {
  const range = given.rows === 1 ? { ...given, rows: given.columns, columns: 1 } : given;
  // A column of nothing but numbers has no margins to look for, and may be all 0.
  const isBare =
    range.columns === 1 && range.numbers.every(Number.isFinite) && range.rows === (panel.whole?.panel ?? panel).count;
  const own = recognise(
    range,
    { input: options.input, names: isBare ? [] : undefined },
    { notes: [], warnings: findings.warnings },
  );
  if (own.series.length > 1)
    throw badInput(FIELD, say(selectionMessages.severalBenchmarks, { count: counted(own.series.length, "column") }));
  if (own.axis?.dating && panel.axis?.dating)
    return byDate(dated(own, NAME), dated(panel, "The data"), options, findings);
  const sheet = isBare ? new Sheet(range, range.exactBlanks || options.names !== undefined) : own.series[0].sheet;
  return { ...own.series[0], name: NAME, sheet, rows: byPosition(own, panel) };
}

export function readBenchmark(range: PackedRange, panel: Panel, options: TableOptions, findings: Findings): Series {
  try {
    return lineUp(range, panel, options, findings);
  } catch (error) {
    if (!(error instanceof CellError) || error.field === FIELD) throw error;
    throw badInput(FIELD, `${FIELD}: ${error.message}`);
  }
}

/** Such a range is checked as one more asset, but cannot be left out, and `input` is for the data. Other errors pass. */
export function withBenchmarkRemedy(error: unknown): unknown {
  if (!(error instanceof CellError) || !/"(?:exclude|input)"/.test(error.message)) return error;
  const [before, after] = error.message.split(NAME);
  if (after === undefined) return error;
  const cause = before + (before ? NAME.toLowerCase() : NAME) + after.split(". ")[0];
  return badInput(FIELD, say(selectionMessages.unlikeBenchmark, { cause }));
}
