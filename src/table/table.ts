// The one reader of a table of returns or prices: its shape, then the selection, then its numbers.
import { badData, badInput } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { textOf, toRange, type Value } from "../cells/range";
import { counted, say } from "../cells/say";
import { takeArray } from "../cells/spare";
import { PER_YEAR, periodsPerYear, spacing } from "./dates/calendar";
import { spacingWarning } from "./dates/warnings";
import { findOrder, type Order } from "./dates/order";
import type { Findings } from "./findings";
import { sequence } from "./layout/sheet";
import { warningMessages } from "./messages";
import { convert } from "./numbers/convert";
import { warnOfUnits } from "./numbers/unit-warnings";
import { warnOfFrozen } from "./numbers/frozen";
import { closeGaps, findGaps, markCodes } from "./numbers/gaps";
import { keepRows, NumericTable, refuseCopiedRow } from "./numbers/numeric-table";
import { ownProbabilities, readProbabilities } from "./numbers/probabilities";
import { readSpelledNumbers } from "./numbers/spelled";
import { settleInput } from "./numbers/units";
import { benchmarkRange } from "./selection/assets";
import { withBenchmarkRemedy } from "./selection/benchmark";
import { compound, PERIOD_OF, periodEnds, shortPeriods } from "./selection/frequency";
import { select } from "./selection/select";
import { requireDates } from "./selection/window";
import { rowName, type Panel } from "./shapes/panel";
import { recognise } from "./shapes/recognise";
import type { Frequency, Input, Table, TableOptions, Universe } from "./types";

const READ_AS: Record<Input, string> = {
  returns: "simple returns",
  gross: "gross returns, measured as they stand",
  percent: "returns in percent, converted to fractions",
  log: "log returns, converted to simple ones",
  prices: "simple returns, converted from prices",
  pnl: "profit and loss in money, measured as it stands",
};

function noteOrder(panel: Panel, { dates, oldestFirst, newestFirst, repeat, doubt }: Order, findings: Findings): void {
  const doubts = panel.axis?.kind === "dates" ? findings.warnings : findings.notes;
  const undated = dates?.findIndex(Number.isNaN) ?? -1;
  if (undated >= 0) doubts.push(say(warningMessages.undatedRow, { row: rowName(panel, undated) }));
  if (newestFirst) findings.notes.push("The rows run newest first, and were reversed.");
  else if (oldestFirst) findings.notes.push("The rows were out of order, and were sorted by date.");
  if (repeat) doubts.push(say(warningMessages.repeatedDate, { row: rowName(panel, repeat[1]) }));
  else if (doubt) doubts.push(warningMessages.noOrder);
}

/** The rows to read, oldest first. Of prices only each period's last is needed, so that a gap before it does not matter. */
function orderRows(panel: Panel, { frequency, input, missing = "error" }: TableOptions, findings: Findings): Order {
  const order = findOrder(panel.axis, (position) => rowName(panel, position));
  noteOrder(panel, order, findings);
  if (!frequency) return order;
  const dates = requireDates(panel, "frequency");
  if (order.doubt) throw badInput("frequency", order.doubt);
  if (input !== "prices" || missing !== "error") return { ...order, dates };
  const positions = order.oldestFirst ?? sequence(0, panel.count);
  const ends = periodEnds(
    positions.map((position) => dates[position]),
    frequency,
    spacing(dates).period,
  );
  return { ...order, dates, oldestFirst: ends.map((end) => positions[end]) };
}

export interface Listed {
  readonly numeric: NumericTable;
  readonly universe: Universe;
  /** The table's own column of probabilities, whole. */
  readonly probabilities?: readonly Value[];
}

/** The selected numbers, before their units and gaps are judged. */
export function readNumbers(data: Argument, options: TableOptions, findings: Findings): Listed {
  const range = toRange(data, "returns", takeArray);
  const { panel, universe } = select(recognise(range, options, findings), options, findings);
  const probabilities = ownProbabilities(panel);
  // A range packed here may be overwritten; the caller's own is never touched.
  const spare = range === data ? undefined : range.numbers;
  const numeric = new NumericTable(panel, orderRows(panel, options, findings), findings, spare);
  readSpelledNumbers(numeric, options.input);
  markCodes(numeric, options.input);
  return { numeric, universe, probabilities };
}

const datesAt = ({ dates, count }: NumericTable, steps: readonly number[]): Float64Array | undefined =>
  dates && (steps.length === count ? dates : new Float64Array(steps.map((step) => dates[step])));

/** Leaves a row of `values` for each period, and returns the last step of each. */
function resample(numeric: NumericTable, steps: readonly number[], frequency: Frequency, input: Input): number[] {
  const { values, names, notes } = numeric;
  const ends = periodEnds(datesAt(numeric, steps)!, frequency, numeric.period);
  const period = PERIOD_OF[frequency];
  if (input === "prices") keepRows(values, names.length, steps.length, ends);
  else compound(values, names.length, ends, input);
  notes.push(
    input === "prices"
      ? `Took each ${period}'s last price.`
      : `${input === "pnl" ? "Added up" : "Compounded"} the rows of each ${period}.`,
  );
  if (input !== "prices") for (const end of shortPeriods(ends)) notes.push(`The ${end} ${period} is only part of one.`);
  return ends.map((end) => steps[end]);
}

/** Turns the numeric table's values into scenarios, in place. Returns the step of each, and how many make a year. */
function toScenarios(
  numeric: NumericTable,
  input: Input,
  { missing = "error", frequency }: TableOptions,
): { steps: readonly number[]; perYear?: number } {
  const arePrices = input === "prices";
  let rows = closeGaps(numeric, input, missing);
  if (arePrices && frequency) rows = resample(numeric, rows, frequency, input);
  // A return spans from one price to the next, whereas a row of returns keeps its length when another is dropped.
  const spaced = arePrices ? rows : undefined;
  const dates = spaced ? datesAt(numeric, spaced) : numeric.dates;
  const period = dates === numeric.dates ? numeric.period : spacing(dates!).period;
  const doubt =
    dates &&
    (arePrices || !frequency) &&
    spacingWarning(dates, period, arePrices, (at) => numeric.rowName(spaced?.[at] ?? at));
  if (doubt) numeric.warnings.push(doubt);
  let steps = convert(numeric, input, rows);
  warnOfFrozen(numeric, input, steps, period);
  if (frequency && !arePrices) steps = resample(numeric, steps, frequency, input);
  return { steps, perYear: frequency ? PER_YEAR[PERIOD_OF[frequency]] : dates && periodsPerYear(dates, period) };
}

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

function tableOf(data: Argument, options: TableOptions): Table {
  const findings: Findings = { notes: [], warnings: [] };
  const { notes, warnings } = findings;
  const { numeric, universe, probabilities } = readNumbers(data, options, findings);
  const { order, panel, values } = numeric;
  const input = settleInput(numeric, options.input);
  const gap = findGaps(numeric, input, options.input !== undefined, options.missing ?? "error");
  if (gap) throw badData(gap);
  refuseCopiedRow(numeric);
  warnOfUnits(numeric, input);
  if (input === "prices" || options.orderMatters) {
    if (order.doubt) throw badData(order.doubt);
    if (!order.dates && !order.oldestFirst) notes.push("With no dates to go by, took the top row as the oldest.");
  }
  const { steps, perYear } = toScenarios(numeric, input, options);
  const count = steps.length;
  const assets = universe.kept.length;
  notes.unshift(`Read ${counted(assets, "asset")} and ${counted(count, "row")} of ${READ_AS[input]}.`);
  return {
    names: numeric.names.slice(0, assets),
    universe,
    input,
    scenarios: {
      count,
      assets,
      values: values.subarray(0, count * assets),
      probabilities: readProbabilities(numeric, { ...options, input }, probabilities, steps),
      basis: input === "gross" ? "gross" : input === "pnl" ? "money" : "simple",
      ...(numeric.names.length > assets && { benchmark: values.slice(count * assets, count * (assets + 1)) }),
    },
    labels: labelsAt(numeric, steps),
    dates: datesAt(numeric, steps),
    periodsPerYear: perYear,
    hasHeader: panel.hasHeader,
    labelTitle: panel.axis?.title,
    mark: numeric.mark,
    notes,
    warnings,
  };
}

export function readTable(data: Argument, options: TableOptions): Table {
  try {
    return tableOf(data, options);
  } catch (error) {
    if (!benchmarkRange(options)) throw error;
    // What is wrong with the data itself comes first: only then is the benchmark the odd one out.
    tableOf(data, { ...options, benchmark: undefined });
    throw withBenchmarkRemedy(error);
  }
}
