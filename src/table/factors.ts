// Reads factors, which are columns of the data or a range of their own, as returns beside the history's rows.
import { badInput, CellError } from "../cells/cell-error";
import { brief, counted, say } from "../cells/say";
import { eachRow, gainOver, type FactorReturns, type RowSpan } from "../model/factor-returns";
import { LONGEST_CLOSURE } from "../model/history";
import { PER_YEAR, periodNumber, spacing } from "./dates/calendar";
import type { Findings } from "./findings";
import { namesRiskFree } from "./layout/titles";
import { factorMessages } from "./messages";
import type { ReadHistory } from "./numbers/history";
import type { NumericTable } from "./numbers/numeric-table";
import { gainsOf, sideTable } from "./numbers/side-table";
import { settleInput } from "./numbers/units";
import { readOtherRange, type OtherRange } from "./other-range/read";
import { factorRange } from "./selection/assets";
import { PERIOD_OF } from "./selection/frequency";
import type { Panel, Series } from "./shapes/panel";
import type { Frequency, Input, Period, TableOptions } from "./types";

const FIELD = "factors";
const MOST_FACTORS = 100;

/** `columns` are those of the data that the option names. */
function factorSeries(columns: readonly Series[], panel: Panel, options: TableOptions, findings: Findings): OtherRange {
  const range = factorRange(options);
  if (!range) return { series: columns };
  const named = (series: readonly Series[]): Series[] =>
    series.map((one, at) => ({ ...one, name: /^Asset \d+$/.test(one.name) ? `Factor ${at + 1}` : one.name }));
  return readOtherRange(range, FIELD, { panel, options, findings, mayBeLonger: true }, named);
}

/** The gain over some steps of the numeric table. Among days, a gap between two known days is a holiday. */
function gainOverSteps(column: Float64Array, { first, end }: RowSpan, input: Input, period?: Period): number {
  if (input === "prices") return column[end - 1] / column[first - 1] - 1;
  if (end - first === 1) return column[first];
  const isKnown = (step: number): boolean => Number.isFinite(column[step]);
  const isHoliday = (step: number): boolean =>
    period === "day" &&
    [1, 2, 3].some((away) => isKnown(step - away)) &&
    [1, 2, 3].some((away) => isKnown(step + away));
  const gains = column.slice(first, end).map((gain, at) => (isKnown(first + at) || !isHoliday(first + at) ? gain : 0));
  return gainOver(gains, { first: 0, end: gains.length }, input === "pnl" ? "money" : "simple");
}

/** The rows of each period, or of several where a row is longer. A period that the data covers only in part is left out. `own` is the spacing of the data as it is listed. */
function wholePeriods(
  rows: readonly RowSpan[],
  data: NumericTable,
  period: Period,
  arePrices: boolean,
  own: Period = "day",
): RowSpan[] {
  const dates = data.dates!;
  const slack = Math.max(LONGEST_CLOSURE, Math.ceil(365 / PER_YEAR[own]) - Number(own === "week"));
  const numberOf = (step: number, later = 0): number => periodNumber(dates[step] + later, period);
  const closesPeriod = (step: number): boolean => numberOf(step, slack) > numberOf(step);
  const spans: RowSpan[] = [];
  for (let first = 0, end = 1; end <= rows.length; end++) {
    const last = rows[end - 1].end - 1;
    if (end < rows.length && numberOf(rows[end].end - 1) === numberOf(last)) continue;
    const start = rows[first].first;
    const opensPeriod = arePrices
      ? closesPeriod(start - 1) && numberOf(start - 1) < numberOf(start)
      : start > 0 || numberOf(start, -slack - 1) < numberOf(start);
    if (opensPeriod && closesPeriod(last)) spans.push({ first, end });
    first = end;
  }
  return spans;
}

/** Where the data's units were guessed, so are these, which finds a column in percent among fractions. */
function readColumns(series: readonly Series[], data: NumericTable, input: Input, isGuessed: boolean): Float64Array[] {
  try {
    const numeric = sideTable({ ...data.panel, series }, data.order, input);
    settleInput(numeric, isGuessed ? undefined : input);
    return series.map((_, at) => gainsOf(numeric.column(at), input));
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    throw badInput(FIELD, say(factorMessages.unlikeData, { cause: error.message.split(/\. [A-Z]/)[0] }));
  }
}

export function readFactors(
  named: readonly Series[],
  data: NumericTable,
  { history, steps, openingStep }: ReadHistory,
  input: Input,
  options: TableOptions,
): FactorReturns {
  const { series: given, period } = factorSeries(named, data.panel, { ...options, input }, data);
  const frequency = Object.keys(PERIOD_OF).find((name) => PERIOD_OF[name as Frequency] === period)!;
  if (period && options.frequency === "weekly")
    throw badInput("frequency", say(factorMessages.notWeekly, { frequency }));
  const listed = period && spacing(data.order.dates!).period;
  if (listed === "week") data.warnings.push(say(factorMessages.weeksInMonths, { frequency }));
  const riskFree = given.find(({ name }) => namesRiskFree(name));
  const series = given.filter((one) => one !== riskFree);
  if (series.length === 0 || series.length > MOST_FACTORS)
    throw badInput(FIELD, say(factorMessages.factorCount, { count: counted(series.length, "factor") }));
  const rows = steps.map((last, row) => ({ first: (steps[row - 1] ?? openingStep) + 1, end: last + 1 }));
  const all = period
    ? wholePeriods(rows, data, period, input === "prices", listed)
    : eachRow({ first: 0, end: rows.length });
  const columns = readColumns(
    riskFree ? [...series, riskFree] : series,
    data,
    input,
    named.length > 0 && !options.input,
  ).map((column) =>
    Float64Array.from(all, ({ first, end }) =>
      gainOverSteps(column, { first: rows[first].first, end: rows[end - 1].end }, input, data.period),
    ),
  );
  const isKnown = (_: unknown, at: number): boolean => columns.every((column) => Number.isFinite(column[at]));
  const isLonger = period && PER_YEAR[period] < (history.periodsPerYear ?? Infinity);
  if (riskFree)
    data.notes.push(
      `For the loadings, took the assets' returns in excess of the risk-free column ${brief(riskFree.name)}.`,
    );
  return {
    names: series.map(({ name }) => name),
    rows: rows.length,
    spans: all.filter(isKnown),
    columns: columns.map((column) => column.filter(isKnown)),
    longer: isLonger ? { frequency, periodsPerYear: PER_YEAR[period] } : undefined,
  };
}
