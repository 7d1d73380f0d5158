// The problem in an analyst's words, for the report and the audit alike.
import { counted } from "../cells/say";
import { isoDate } from "../cells/text/date";
import type { Analysis } from "../functions/analysis";
import type { Criterion } from "../model/problem";
import { notationOf, parameterNotation, show } from "../workbook/numbers";
import { periodOf, perPeriod, rowName, titleOf } from "../workbook/titles";

const BASES = { simple: "returns", gross: "gross returns", money: "profit and loss" };

export const joined = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");

/** "Sharpe ratio (risk-free rate 2% a year)". */
export function titleWithParameter({ table }: Analysis, criterion: Criterion): string {
  const { measure, parameter, annual } = criterion;
  if (!measure.parameter || criterion.inner || (measure.parameter.isRate && parameter === 0)) return titleOf(criterion);
  const value = show(parameter, parameterNotation(measure, table.scenarios.basis), 6);
  const period = measure.parameter.isRate ? ` ${perPeriod(annual, table.periodsPerYear)}` : "";
  return `${titleOf(criterion)} (${measure.parameter.name} ${value}${period})`;
}

/** Within a sentence. Measures named for people keep their capital. */
const inSentence = (title: string): string =>
  /^(Sharpe|Sortino|Omega|STARR|Calmar|Martin|Aumann)/.test(title) ? title : title[0].toLowerCase() + title.slice(1);

export const objectiveName = ({ problem: { objective } }: Analysis): string =>
  `the ${objective.inner ? "risk-parity objective" : inSentence(titleOf(objective))}`;

/** "12% a year". */
export function amountOf({ table }: Analysis, criterion: Criterion, value: number, digits = 4): string {
  // `show` keeps more digits near 1, which gross returns need and ratios do not.
  const rounded = criterion.measure.units === "ratio" ? Number(value.toPrecision(digits)) : value;
  const figure = show(rounded, notationOf(criterion.measure, table.scenarios.basis), digits);
  return `${figure} ${periodOf(criterion, table.periodsPerYear)}`.trim();
}

export function statement(analysis: Analysis): string {
  const { objective, limits } = analysis.problem;
  const named = (criterion: Criterion): string => `the ${inSentence(titleWithParameter(analysis, criterion))}`;
  const shares = objective.riskBudgets ? "its budgeted share" : "an equal share";
  const goal = objective.inner
    ? `Give each asset ${shares} of ${named(objective.inner)}, as nearly as is allowed`
    : `${objective.measure.kind === "risk" ? "Minimise" : "Maximise"} ${named(objective)}`;
  const demands = limits.map(
    (limit) =>
      `${named(limit)} at ${limit.measure.kind === "risk" ? "most" : "least"} ${amountOf(analysis, limit, limit.bound, 8)}`,
  );
  return `${goal}${demands.length > 0 ? `, with ${joined(demands)}` : ""}.`;
}

/** What the data is, before any estimate. */
export function dataStatement({ table }: Analysis): string {
  const { history, scenarios, sample = scenarios } = table;
  const { assets, count, basis } = scenarios;
  const size = counted(assets, "asset");
  const assumed = table.hasMeans ? "means and covariances" : "covariances";
  if (!history)
    return `${size}, ${table.rows === "simulated" ? `on ${count} rows simulated from` : "from"} assumed ${assumed}.`;
  const known = (table.dates ?? history.dates)?.filter((date) => !Number.isNaN(date)) ?? [];
  const span = known.length > 0 ? `, from ${isoDate(known[0])} to ${isoDate(known[known.length - 1])}` : "";
  return `${size}, on ${counted(sample.count, rowName(table.periodsPerYear))} of ${BASES[basis]}${span}.`;
}

/** Each estimate that changed the data, and each view, in the order in which they were applied. */
export const estimateStatements = ({ table }: Analysis): string[] =>
  table.steps.flatMap(({ sentence, details = [] }) => [sentence, ...details]);
