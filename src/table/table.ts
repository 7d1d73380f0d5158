// The one reader of a table of returns or prices: its shape, then the selection, then its numbers.
import { badData, badInput } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { toRange, type Value } from "../cells/range";
import { counted, say } from "../cells/say";
import { takeArray } from "../cells/spare";
import { spacing } from "./dates/calendar";
import { findOrder, type Order } from "./dates/order";
import { readFactors } from "./factors";
import type { Findings } from "./findings";
import { sequence } from "./layout/sheet";
import { warningMessages } from "./messages";
import { warnOfUnits } from "./numbers/unit-warnings";
import { findGaps, markCodes } from "./numbers/gaps";
import { historyOf } from "./numbers/history";
import { NumericTable, refuseCopiedRow } from "./numbers/numeric-table";
import { ownProbabilities, readProbabilities } from "./numbers/probabilities";
import { scenariosFor } from "./numbers/scenarios";
import { readSpelledNumbers } from "./numbers/spelled";
import { settleInput } from "./numbers/units";
import { replayer } from "./replay";
import { benchmarkRange } from "./selection/assets";
import { withBenchmarkRemedy } from "./selection/benchmark";
import { periodEnds, reportPartPeriods } from "./selection/frequency";
import { select, type Selected } from "./selection/select";
import { requireDates } from "./selection/window";
import { rowName, type Panel } from "./shapes/panel";
import { recognise } from "./shapes/recognise";
import type { HistoryTable, Input, TableOptions } from "./types";

const READ_AS: Record<Input, string> = {
  returns: "simple returns",
  gross: "gross returns, measured as they stand",
  percent: "returns in percent, converted to fractions",
  log: "log returns, converted to simple ones",
  prices: "simple returns, converted from prices",
  pnl: "profit and loss in money, measured as it stands",
};

function noteOrder(
  panel: Panel,
  { dates, oldestFirst, newestFirst, repeat, refusal }: Order,
  findings: Findings,
): void {
  const remarks = panel.axis?.kind === "dates" ? findings.warnings : findings.notes;
  const undated = dates?.findIndex(Number.isNaN) ?? -1;
  if (undated >= 0) remarks.push(say(warningMessages.undatedRow, { row: rowName(panel, undated) }));
  if (newestFirst) findings.notes.push("The rows run newest first, and were reversed.");
  else if (oldestFirst) findings.notes.push("The rows were out of order, and were sorted by date.");
  if (repeat) remarks.push(say(warningMessages.repeatedDate, { row: rowName(panel, repeat[1]) }));
  else if (refusal) remarks.push(warningMessages.noOrder);
}

/** The rows to read, oldest first. Of prices only each period's last is needed, so that a gap before it does not matter. */
function orderRows(panel: Panel, { frequency, input, missing = "error" }: TableOptions, findings: Findings): Order {
  const order = findOrder(panel.axis, (position) => rowName(panel, position));
  noteOrder(panel, order, findings);
  if (!frequency) return order;
  const dates = requireDates(panel, "frequency");
  if (order.refusal) throw badInput("frequency", order.refusal);
  if (input !== "prices" || missing !== "error") return { ...order, dates };
  const positions = order.oldestFirst ?? sequence(0, panel.count);
  const ends = periodEnds(
    positions.map((position) => dates[position]),
    frequency,
    spacing(dates).period,
  );
  return { ...order, dates, oldestFirst: ends.map((end) => positions[end]) };
}

export interface SelectedNumbers extends Omit<Selected, "panel"> {
  readonly numeric: NumericTable;
  /** The table's own column of probabilities, whole. */
  readonly probabilities?: readonly Value[];
}

/** The selected numbers, before their units and gaps are judged. */
export function readNumbers(data: Argument, options: TableOptions, findings: Findings): SelectedNumbers {
  const range = toRange(data, "returns", takeArray);
  const { panel, ...selected } = select(recognise(range, options, findings), options, findings);
  const probabilities = ownProbabilities(panel);
  // A range packed here may be overwritten, unless factors or replays are yet to be read from it. The caller's never is.
  const spare = range === data || options.factors || options.replays ? undefined : range.numbers;
  const numeric = new NumericTable(panel, orderRows(panel, options, findings), findings, spare);
  readSpelledNumbers(numeric, options.input);
  markCodes(numeric, options.input);
  return { ...selected, numeric, probabilities };
}

function tableOf(data: Argument, options: TableOptions): HistoryTable {
  const findings: Findings = { notes: [], warnings: [] };
  const { notes, warnings } = findings;
  const { numeric, universe, probabilities, factors, allDates } = readNumbers(data, options, findings);
  const { order, panel } = numeric;
  const input = settleInput(numeric, options.input);
  const gap = findGaps(numeric, input, options.input !== undefined, options.missing ?? "error");
  if (gap) throw badData(gap);
  refuseCopiedRow(numeric);
  warnOfUnits(numeric, input);
  if (input === "prices" || options.orderMatters) {
    if (order.refusal) throw badData(order.refusal);
    if (!order.dates && !order.oldestFirst) notes.push("With no dates to go by, took the top row as the oldest.");
  }
  if (options.frequency)
    reportPartPeriods(order.dates!.slice().sort(), options.frequency, input === "prices", findings);
  let read = historyOf(numeric, universe.kept.length, input, options);
  if (options.factors)
    read = {
      ...read,
      history: { ...read.history, factors: readFactors(factors, numeric, read, input, options) },
    };
  const isInUse = (_: unknown, place: number): boolean => place >= universe.kept.length || read.kept.includes(place);
  const inUse = (all: Panel): Panel => ({ ...all, series: all.series.filter(isInUse) });
  const { rows, scenarios, ...calendar } = scenariosFor(read, numeric, options);
  const steps = rows.length === read.steps.length ? read.steps : rows.map((row) => read.steps[row]);
  scenarios.probabilities.set(readProbabilities(numeric, { ...options, input }, probabilities, steps));
  if (read.hasGaps && (probabilities || options.probabilities)) {
    read.history.probabilities.fill(0);
    rows.forEach((row, at) => (read.history.probabilities[row] = scenarios.probabilities[at]));
  }
  notes.unshift(`Read ${counted(scenarios.assets, "asset")} and ${counted(rows.length, "row")} of ${READ_AS[input]}.`);
  return {
    names: numeric.names.slice(0, scenarios.assets),
    universe: { ...universe, kept: read.kept.map((place) => universe.kept[place]) },
    input,
    history: read.history,
    scenarios,
    lastPrices: read.lastPrices,
    replay: options.replays ? replayer(() => inUse(allDates()), input, options.missing) : undefined,
    ...calendar,
    hasHeader: panel.hasHeader,
    labelTitle: panel.axis?.title,
    mark: numeric.mark,
    notes,
    warnings,
  };
}

export function readTable(data: Argument, options: TableOptions): HistoryTable {
  try {
    return tableOf(data, options);
  } catch (error) {
    if (!benchmarkRange(options)) throw error;
    // What is wrong with the data itself comes first: only then is the benchmark the odd one out.
    tableOf(data, { ...options, benchmark: undefined });
    throw withBenchmarkRemedy(error);
  }
}
