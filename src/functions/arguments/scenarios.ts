// Reads the data, which is history or a matrix, and makes of it the scenarios that the solver sees.
import { badInput } from "../../cells/cell-error";
import { say } from "../../cells/say";
import type { Measure } from "../../measures/measure";
import type { Criterion } from "../../model/problem";
import { readTable, type HistoryTable, type MatrixInput, type Table, type TableOptions } from "../../table";
import { readAssumptions } from "../estimates/assumptions";
import { measureOf, readEstimation, type Estimation, type Purpose } from "../estimates/estimators";
import type { Estimate } from "../estimates/step";
import { optionMessages } from "../messages/arguments";
import { assumptionMessages } from "../messages/estimates";
import type { Call } from "./bind";
import { needsMeans } from "./criteria";
import { readChoice, readNumberOrWord } from "./option-values";
import type { Options } from "./options";
import { isMatrixInput, tableOptions } from "./table-options";
import { withCalendar } from "./years";

type Source = Pick<Call, "data" | "names" | "dates" | "options">;

/** A table after every option. Its `scenarios` are what the solver believes; what happened is in its `history`. */
export interface EstimatedTable extends Table, Estimate, Pick<Estimation, "riskFree" | "withBenchmark"> {
  /** False for a matrix with no expected returns, whose rows have means of 0. */
  readonly hasMeans: boolean;
}

export function matrixInput(options: Options): MatrixInput | undefined {
  const input = readChoice(options, "input");
  if (options.volatilities && input === "assumptions")
    throw badInput(
      "volatilities",
      say(optionMessages.exclusiveOptions, { option: "volatilities", other: '"input", "assumptions"' }),
    );
  if (options.volatilities && input !== "correlation")
    throw badInput("volatilities", say(assumptionMessages.needsInput, { field: "volatilities", input: "correlation" }));
  if (isMatrixInput(input)) return input;
  const field = (["scenarios", "distribution"] as const).find((name) => options[name]);
  if (field) throw badInput(field, say(assumptionMessages.needsInput, { field, input: "covariance" }));
  return undefined;
}

function finish<Read extends Table>(table: Read, options: Options): Read {
  const blank = Object.keys(options).filter(
    (name) => name !== "limit_param" && options[name as keyof Options] === null,
  );
  if (blank.length) table.notes.push(`Left unset, being blank: ${blank.join(", ")}.`);
  return withCalendar({ ...table, others: readChoice(options, "others") }, options);
}

/** The rows as they were, before any estimate. */
export function readHistory(
  call: Source,
  purpose: Pick<TableOptions, "orderMatters" | "keepsEveryAsset">,
): HistoryTable {
  const options = call.options();
  const { data, names, dates } = call;
  return finish(readTable(data, { ...tableOptions(options), ...purpose, names, dates }), options);
}

export const statesMeans = (options: Options): boolean =>
  Boolean(options.expected_returns || options.annual_expected_returns || options.market_weights) ||
  readChoice(options, "input") === "assumptions";

/** Refuses whatever asks a matrix for what it does not have. */
function refuseBeyondMatrix(options: Options, input: MatrixInput, measures: Measure[], hasMeans: boolean): void {
  const ordered = measures.find(({ pathDependent }) => pathDependent);
  if (ordered) throw badInput("input", say(assumptionMessages.noOrder, { measure: ordered.name, input }));
  const field = (["half_life", "shrink_covariance", "unsmooth"] as const).find((name) => options[name]);
  if (field) throw badInput(field, say(assumptionMessages.needsHistory, { subject: field, input }));
  if (readNumberOrWord(options, "shrink_means") === "bayes_stein")
    throw badInput(
      "shrink_means",
      say(assumptionMessages.needsHistory, { subject: '"shrink_means", "bayes_stein"', input }),
    );
  const subject = measures.find(needsMeans)?.name ?? (["shrink_means", "views"] as const).find((name) => options[name]);
  if (subject && !hasMeans) throw badInput("expected_returns", say(assumptionMessages.noMeans, { subject }));
}

export function readScenarios(
  call: Source,
  criteria: readonly Criterion[],
  { wantsRows }: Omit<Purpose, "criteria"> = {},
): EstimatedTable {
  const options = call.options();
  const input = matrixInput(options);
  const measures = criteria.map(measureOf);
  const hasMeans = !input || statesMeans(options);
  if (input) refuseBeyondMatrix(options, input, measures, hasMeans);
  const orderMatters =
    Boolean(options.half_life || options.unsmooth || options.block) ||
    measures.some(({ pathDependent }) => pathDependent);
  const table = input ? finish(readAssumptions(call, input), options) : readHistory(call, { orderMatters });
  const { estimate, ...shared } = readEstimation(options, table, { criteria, wantsRows });
  const estimated = { ...table, ...estimate(table, table), ...shared, hasMeans };
  const { count } = estimated.scenarios;
  if (estimated.rows !== "history") {
    const labels = Array.from({ length: count }, (_, row) => row + 1);
    return { ...estimated, labels, dates: undefined, labelTitle: undefined };
  }
  // Unsmoothing costs the first row.
  return count === table.labels.length
    ? estimated
    : { ...estimated, labels: table.labels.slice(-count), dates: table.dates?.slice(-count) };
}
