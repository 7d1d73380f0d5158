// Reads the data, which is history or a matrix, and makes of it the scenarios that the solver sees.
import { badInput } from "../../cells/cell-error";
import { say } from "../../cells/say";
import type { Measure } from "../../measures/measure";
import type { Criterion } from "../../model/problem";
import { readTable, type MatrixInput, type Table } from "../../table";
import { readAssumptions } from "../estimates/assumptions";
import { measureOf, readEstimator, type Estimate, type Purpose } from "../estimates/estimator";
import { assumptionMessages } from "../messages/estimates";
import { declaredOptions, type OptionName } from "../options";
import type { Call } from "./bind";
import { needsMeans } from "./criteria";
import { readChoice, readNumberOrWord } from "./option-values";
import type { Options } from "./options";
import { tableOptions } from "./table-options";
import { doubtOnPeriods, periodsPerYear } from "./years";

type Source = Pick<Call, "data" | "names" | "dates" | "options">;

/** A table after every option. Only rows of history have dates or an order. */
export interface EstimatedTable extends Table, Estimate {
  /** False for a matrix with no expected returns, whose rows have means of 0. */
  readonly hasMeans: boolean;
  /** Per row. */
  readonly riskFree: number;
}

export function matrixInput(options: Options): MatrixInput | undefined {
  const input = readChoice(options, "input");
  if (options.volatilities && input !== "correlation")
    throw badInput("volatilities", say(assumptionMessages.needsInput, { field: "volatilities", input: "correlation" }));
  if (input === "covariance" || input === "correlation") return input;
  const field = (["scenarios", "distribution"] as const).find((name) => options[name]);
  if (field) throw badInput(field, say(assumptionMessages.needsInput, { field, input: "covariance" }));
  return undefined;
}

function finish(table: Table, options: Options): Table {
  const blank = Object.keys(options).filter(
    (name) => name !== "limit_param" && options[name as keyof Options] === null,
  );
  if (blank.length) table.notes.push(`Left unset, being blank: ${blank.join(", ")}.`);
  table.warnings.push(...doubtOnPeriods(options, table));
  return { ...table, periodsPerYear: periodsPerYear(options, table) };
}

/** The rows as they were, before any estimate. */
export function readHistory(call: Source, orderMatters: boolean): Table {
  const options = call.options();
  const { data, names, dates } = call;
  return finish(readTable(data, { ...tableOptions(options), orderMatters, names, dates }), options);
}

export const statesMeans = (options: Options): boolean =>
  Boolean(options.expected_returns || options.annual_expected_returns || options.market_weights);

/** Refuses whatever asks a matrix for what it does not have. */
function refuseBeyondMatrix(options: Options, input: MatrixInput, measures: Measure[], hasMeans: boolean): void {
  const ordered = measures.find(({ pathDependent }) => pathDependent);
  if (ordered) throw badInput("input", say(assumptionMessages.noOrder, { measure: ordered.name, input }));
  const field = (["half_life", "shrink_covariance"] as const).find((name) => options[name]);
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
  const orderMatters = Boolean(options.half_life) || measures.some(({ pathDependent }) => pathDependent);
  const table = input ? finish(readAssumptions(call, input), options) : readHistory(call, orderMatters);
  if (!input && !Object.keys(options).some((name) => declaredOptions[name as OptionName].topic === "estimates"))
    return { ...table, rows: "history", hasMeans, riskFree: 0 };
  const { estimate, riskFree } = readEstimator(options, table, input ? "moments" : "history", { criteria, wantsRows });
  const estimated = { ...table, ...estimate(table.scenarios, table), hasMeans, riskFree };
  if (estimated.rows === "history") return estimated;
  const labels = Array.from({ length: estimated.scenarios.count }, (_, row) => row + 1);
  return { ...estimated, labels, dates: undefined, labelTitle: undefined };
}
