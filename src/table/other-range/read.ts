// Reads a second range, such as a benchmark, in its own units and spacing, and lines it up with the data's rows.
import { badData, badInput, CellError } from "../../cells/cell-error";
import type { PackedRange } from "../../cells/cells";
import { counted, say } from "../../cells/say";
import { PER_YEAR, spacing } from "../dates/calendar";
import { findOrder } from "../dates/order";
import { weekdayOf } from "../dates/year";
import type { Findings } from "../findings";
import { sequence, Sheet } from "../layout/sheet";
import { selectionMessages, warningMessages } from "../messages";
import { findGaps, markCodes } from "../numbers/gaps";
import { NumericTable } from "../numbers/numeric-table";
import { readSpelledNumbers } from "../numbers/spelled";
import { settleInput } from "../numbers/units";
import { PERIOD_OF } from "../selection/frequency";
import { requireDates } from "../selection/window";
import { alignTo, isIntraday, matchingKey, type Dated } from "../shapes/join";
import { ABSENT, rowName, type Panel, type Series } from "../shapes/panel";
import { recognise } from "../shapes/recognise";
import type { Frequency, Input, Period, TableOptions } from "../types";
import { misalignment } from "./alignment";
import { restate } from "./restate";
import * as timelines from "./timeline";
import { unitsOfData, unitsOfRange } from "./units";

/** The range, the data, and the option that the range was given for. */
interface Pair {
  readonly field: string;
  readonly own: NumericTable;
  /** The rows in use; `whole` has those that `from` and `to` left out too. */
  readonly panel: Panel;
  readonly whole: Panel;
  readonly units: { readonly from: Input; readonly to: Input };
  readonly options: TableOptions;
  readonly findings: Findings;
  /** Whether rows longer than the data's are taken without `frequency`, since the caller will merge the data's. */
  readonly mayBeLonger?: boolean;
}

export interface OtherRange {
  readonly series: readonly Series[];
  /** Set where the range's rows are the longer, so that only the whole of each such period has its true return. */
  readonly period?: Period;
}

const MONDAY = 2;

const UNIT_NAMES: Record<Input, string> = {
  returns: "simple returns",
  gross: "gross returns",
  percent: "returns in percent",
  log: "log returns",
  prices: "prices",
  pnl: "money",
};

const oldestFirst = ({ axis, count }: Panel): readonly number[] =>
  findOrder(axis, String).oldestFirst ?? sequence(0, count);

/** `table` is for the data, so of stacked tables the first is read: in Kenneth French's files, the one by month. */
function recogniseRange(range: PackedRange, field: string, pair: Pick<Pair, "whole" | "options" | "findings">): Panel {
  const { whole, options, findings } = pair;
  // A column of nothing but numbers has no margins to look for, and may be all 0.
  if (range.columns === 1 && range.numbers.every(Number.isFinite) && Math.abs(range.rows - whole.count) <= 1) {
    const bare = recognise(range, { names: [] }, findings);
    const sheet = new Sheet(range, range.exactBlanks || options.names !== undefined);
    return { ...bare, series: [{ ...bare.series[0], sheet }] };
  }
  const found: Findings = { notes: [], warnings: findings.warnings };
  const read = (table?: number): Panel => recognise(range, { input: options.input, table }, found);
  try {
    return read();
  } catch (error) {
    if (!found.tables) throw error;
  }
  const [first, second] = [1, 2].map(read);
  const periodOf = ({ axis }: Panel): unknown => axis?.dating && spacing(axis.dating.dates).period;
  const words = { field, count: found.tables!.length };
  findings[periodOf(first) === periodOf(second) ? "warnings" : "notes"].push(say(warningMessages.firstTable, words));
  return first;
}

/** Series that have the data's units and rows are read from their own cells, so that a message can name the cell. */
function cellsByDate({ own, panel, field, findings }: Pair): Series[] {
  const dated = (of: Panel, series: Series): Dated => ({
    ...series,
    dates: requireDates(of, field),
    labels: of.axis!.labels,
  });
  const data = dated(panel, panel.series[0]);
  const all = own.panel.series.map((series) => dated(own.panel, series));
  const keyOf = matchingKey([data, all[0]]);
  const places = new Map(Array.from(data.dates, (date, place) => [keyOf(date), place]));
  return all.map((series) => alignTo(series, { dates: data.dates, places }, keyOf, findings));
}

/** Row for row with the data as it is listed; or, where only the range has dates, oldest with oldest. */
function cellsByPosition(pair: Pair): Series[] {
  const { own, panel, whole } = pair;
  return own.panel.series.map((series) => {
    const inOrder = own.panel.axis?.dating ? oldestFirst(own.panel).map((at) => series.rows[at]) : series.rows;
    const isBeside = whole.grid?.sheet.rows === series.sheet.rows;
    const listed = own.count === whole.count ? inOrder : isBeside ? whole.grid!.rows : undefined;
    if (!listed && own.count !== panel.count) throw wrongLength(pair);
    return { ...series, rows: listed ? (panel.whole?.positions.map((at) => listed[at]) ?? listed) : inOrder };
  });
}

const wrongLength = ({ field, own, whole }: Pair): CellError =>
  badInput(field, say(selectionMessages.rangeRows, { field, count: counted(own.count, "row"), rows: whole.count }));

/** Makes series of the restated numbers. `base` is the panel whose rows, oldest first, the timeline has. */
function restated(pair: Pair, base: Panel, timeline: timelines.Timeline, isReversed = false): Series[] {
  const { field, own, panel, units, options, findings } = pair;
  // Simple returns are left undeclared, so that they are checked for a stray value in percent.
  settleInput(own, units.from === "returns" && options.input !== "returns" ? undefined : units.from);
  const refusal = own.order.refusal ?? findGaps(own, units.from, true, "drop");
  if (refusal) throw badData(refusal);
  const steps: number[] = [];
  oldestFirst(base).forEach((position, step) => (steps[position] = step));
  const used = base === panel ? steps : panel.whole!.positions.map((position) => steps[position]);
  const lines = panel.series[0].rows.map((row, at) => (row === ABSENT ? at : panel.series[0].sheet.line(row) - 1));
  findings.notes.push(`Read ${field} as ${UNIT_NAMES[units.from]}, and restated it over the data's rows.`);
  return own.names.map((name, column) => {
    const source = isReversed ? own.column(column).slice().reverse() : own.column(column);
    const { values, runs } = restate(source, units, timeline);
    const known = used.filter((step) => runs[step] !== undefined).sort((left, right) => left - right);
    const broken = known.find((step) => runs[step] !== runs[known[0]]);
    if (broken !== undefined)
      throw badInput(field, say(selectionMessages.missingReturn, { field, row: rowName(panel, used.indexOf(broken)) }));
    const numbers = Float64Array.from(used, (step) => values[step]);
    const sheet = new Sheet({ rows: numbers.length, columns: 1, numbers, others: new Map() }, true, lines);
    return { name, sheet, column: 0, rows: Array.from(numbers, (value, row) => (Number.isNaN(value) ? ABSENT : row)) };
  });
}

function byPosition(pair: Pair): Series[] {
  const { own, panel, whole, units } = pair;
  if (units.from === units.to) return cellsByPosition(pair);
  const extra = Number(units.from === "prices") - Number(units.to === "prices");
  const base = [whole, panel].find(({ count }) => own.count === count + extra || own.count === count);
  if (!base) throw wrongLength(pair);
  // A range with no dates is taken to be listed the way that the data is.
  const isReversed = !own.dates && !own.order.oldestFirst && findOrder(base.axis, String).newestFirst;
  return restated(pair, base, timelines.timelineByPosition(base.count, own.count), isReversed);
}

/** Judged on all the listed rows, since a range that is reversed matches no part of them. */
function checkAlignment(pair: Pair, inUse: Series): void {
  const { field, own, panel, whole, units, findings } = pair;
  const isWhole = panel !== whole && own.count > panel.count + 1;
  const names = new Set(panel.series.map(({ name }) => name));
  const assets = whole.series.filter(({ name }) => names.has(name));
  const rows = isWhole && assets.length ? { ...whole, series: assets } : panel;
  const series =
    rows === panel ? inUse : byPosition({ ...pair, panel: whole, findings: { notes: [], warnings: [] } })[0];
  const warning = misalignment(series, field, rows, units.to === "prices");
  if (warning) findings.warnings.push(warning);
}

function byDate(pair: Pair): OtherRange {
  const { field, own, panel, whole, units, options, findings } = pair;
  const listed = requireDates(whole, field);
  requireDates(own.panel, field);
  const data = { dates: oldestFirst(whole).map((position) => listed[position]), period: spacing(listed).period };
  const range = { dates: Array.from(own.dates ?? []), period: own.count > 3 ? own.period : data.period };
  const isSpacedAlike = !data.period || !range.period || data.period === range.period;
  const merged = pair.mayBeLonger ? range.period : options.frequency && PERIOD_OF[options.frequency];
  const isMerged = merged && !isSpacedAlike && range.period !== "week" && timelines.divides(range.period, merged);
  const fits = isSpacedAlike || timelines.divides(range.period, data.period);
  if (units.from === units.to && (isSpacedAlike || units.to === "prices")) {
    const cells = cellsByDate(pair);
    if (isSpacedAlike || !cells[0].rows.includes(ABSENT) || !(fits || isMerged)) return { series: cells };
  }
  if (!(fits || isMerged) || units.to === "pnl") {
    const frequency = Object.keys(PERIOD_OF).find((name) => PERIOD_OF[name as Frequency] === range.period)!;
    const canMerge = PER_YEAR[range.period!] <= 12 && units.to !== "pnl";
    const words = { field, period: range.period!, dataPeriod: data.period!, frequency };
    throw badInput(field, say(canMerge ? selectionMessages.longerRows : selectionMessages.unlikeRows, words));
  }
  if (!fits) {
    const period = range.period!;
    return { series: restated(pair, whole, timelines.timelineByPeriod(data, { ...range, period })), period };
  }
  const isDaily = range.period === "day" && data.period !== "day";
  if (isDaily && timelines.areDatedByStart(data) && timelines.namesDay(panel.axis!.labels[0]))
    findings.warnings.push(say(warningMessages.datedByStart, { field, period: data.period! }));
  if (isDaily && data.period === "week" && data.dates.every((date) => weekdayOf(date) === MONDAY))
    findings.warnings.push(say(warningMessages.datedByMonday, { field }));
  return { series: restated(pair, whole, timelines.timelineByDate(data, range, isIntraday(data))) };
}

/**
 * The range's series, in the data's units and with a value or a gap at each position of the panel, so that they can be
 * added to it and go through `missing` and `frequency` with the assets. `field` is the option that holds the range, and
 * `prepare` may refuse or rename its series before their numbers are read.
 */
export function readOtherRange(
  given: PackedRange,
  field: string,
  data: Pick<Pair, "panel" | "options" | "findings" | "mayBeLonger">,
  prepare = (series: readonly Series[]): readonly Series[] => series,
): OtherRange {
  const { panel, options, findings } = data;
  const whole = panel.whole?.panel ?? panel;
  try {
    const range = given.rows === 1 ? { ...given, rows: given.columns, columns: 1 } : given;
    const read = recogniseRange(range, field, { ...data, whole });
    const ownPanel = { ...read, series: prepare(read.series) };
    const order = findOrder(read.axis, (position) => rowName(ownPanel, position));
    const own = new NumericTable(ownPanel, order, { notes: [], warnings: findings.warnings });
    const to = unitsOfData(panel, options.input);
    // The units are not known yet. Reading "1,234" as a price lets its neighbours decide what the mark means.
    readSpelledNumbers(own, to === "percent" || to === "pnl" ? to : "prices");
    markCodes(own, options.input === "pnl" ? "pnl" : "percent");
    const { units: from, isUnsure } = unitsOfRange(
      own,
      read.series.map(({ name }) => name),
      panel,
      to,
    );
    if (isUnsure) findings.warnings.push(say(warningMessages.unsureUnits, { field, units: UNIT_NAMES[from] }));
    const pair = { ...data, field, own, whole, units: { from, to } };
    const isDated = !!read.axis?.dating && !!panel.axis?.dating;
    const { series, period } = isDated ? byDate(pair) : { series: byPosition(pair) };
    if (series.every(({ rows }) => rows.every((row) => row === ABSENT)))
      throw badInput(field, say(selectionMessages.noCommonDates, { field }));
    if (isDated) findings.notes.push(`Joined the ${field} to the data by date.`);
    else checkAlignment(pair, series[0]);
    return { series, period };
  } catch (error) {
    if (!(error instanceof CellError) || error.field === field) throw error;
    // The options that such a message advises apply to the data, so following it would not help, or would do harm.
    const cause = /^.*?\.(?= [A-Z][^.]*"(?:input|exclude|field|table|missing)")/s.exec(error.message)?.[0];
    throw badInput(field, `${field}: ${cause ? say(selectionMessages.plainRange, { cause }) : error.message}`);
  }
}
