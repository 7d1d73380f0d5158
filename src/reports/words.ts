// The problem in an analyst's words, for the report and the audit alike.
import { counted } from "../cells/say";
import { isoDate } from "../cells/text/date";
import type { Analysis } from "../functions/analysis";
import { hasMaterialGap } from "../functions/results/notes";
import type { Criterion } from "../model/problem";
import { notationOf, parameterNotation, show } from "../workbook/numbers";
import { periodOf, perPeriod, rowName, titleOf } from "../workbook/titles";
import { inSentence, plainWords, withSigns } from "./plain-words";

const ADJECTIVES: Readonly<Record<string, string | undefined>> = {
  "a year": "Annualised",
  "a quarter": "Quarterly",
  "a month": "Monthly",
  "a week": "Weekly",
  "a day": "Daily",
};
const BASES = { simple: "returns", gross: "gross returns", money: "profit and loss" };

export const joined = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");

/** "month", or "period" where the rows have no usual length. */
export const periodName = (periodsPerYear?: number): string => rowName(periodsPerYear).replace("row", "period");

const printed = (period: string): string => period.replace("per row", "per period");

/** "a year". A ratio is no amount per year, and has its period in its title instead. */
export const periodAfter = ({ table }: Analysis, criterion: Criterion): string =>
  criterion.measure.units === "ratio" ? "" : printed(periodOf(criterion, table.periodsPerYear));

/** "Annualised Sharpe ratio". */
function fullTitle({ table }: Analysis, criterion: Criterion): string {
  const period = periodOf(criterion, table.periodsPerYear);
  const adjective = criterion.measure.units === "ratio" && ADJECTIVES[period];
  return adjective ? `${adjective} ${inSentence(titleOf(criterion))}` : titleOf(criterion);
}

/** "Annualised Sharpe ratio (risk-free rate 2% a year)". */
export function titleWithParameter(analysis: Analysis, criterion: Criterion): string {
  const { measure, parameter, annual } = criterion;
  const [{ table }, title] = [analysis, fullTitle(analysis, criterion)];
  if (!measure.parameter || criterion.inner || (measure.parameter.isRate && parameter === 0)) return title;
  const value = show(parameter, parameterNotation(measure, table.scenarios.basis), 6);
  const period = measure.parameter.isRate ? ` ${printed(perPeriod(annual, table.periodsPerYear))}` : "";
  return `${title} (${measure.parameter.name} ${value}${period})`;
}

export function objectiveName(analysis: Analysis): string {
  const { objective } = analysis.problem;
  return `the ${objective.inner ? "risk-parity objective" : inSentence(fullTitle(analysis, objective))}`;
}

/** "12% a year". */
export function amountOf(analysis: Analysis, criterion: Criterion, value: number, digits = 4): string {
  // `show` keeps more digits near 1, which gross returns need and ratios do not.
  const rounded = criterion.measure.units === "ratio" ? Number(value.toPrecision(digits)) : value;
  const figure = show(rounded, notationOf(criterion.measure, analysis.table.scenarios.basis), digits);
  return `${figure} ${periodAfter(analysis, criterion)}`.trim();
}

/** Whether no allowed weights do better, by enough to matter. */
export const isProved = ({ solution, problem }: Analysis): boolean =>
  solution.status === "optimal" && !hasMaterialGap(solution, problem);

/** The value reached, and what is proved of it. */
export function outcome(analysis: Analysis): string {
  const { objective } = analysis.problem;
  const { status, method, value, bound, gap } = analysis.solution;
  const amount = (figure: number, digits?: number): string => amountOf(analysis, objective, figure, digits);
  const basis = analysis.table.steps.length > 0 || !analysis.table.history ? "the estimates" : "this data";
  const reached = `On ${basis}, ${objectiveName(analysis)} is ${amount(value)}`;
  if (isProved(analysis)) return `${reached}, and it is proved that no allowed weights do better.`;
  const stopped = `The ${method === "branch" ? "search" : "solver"} stopped ${status === "optimal" ? "at its tolerance" : "early"}`;
  const best = Number.isFinite(bound)
    ? `the best may be as good as ${amount(bound)}, a gap of ${amount(Math.abs(gap), 2)}`
    : "better ones may exist";
  return `${reached}. ${stopped}, and the weights are NOT proved optimal: ${best}.`;
}

export function statement(analysis: Analysis): string {
  const { objective, limits } = analysis.problem;
  const named = (criterion: Criterion): string => `the ${inSentence(titleWithParameter(analysis, criterion))}`;
  const shares = objective.riskBudgets ? "its budgeted share" : "an equal share";
  const goal = objective.inner
    ? `Give each asset ${shares} of ${named(objective.inner)}, as nearly as is allowed`
    : `${objective.measure.kind === "risk" ? "Minimise" : "Maximise"} ${named(objective)}`;
  const limitWords = limits.map(
    (limit) =>
      `${named(limit)} at ${limit.measure.kind === "risk" ? "most" : "least"} ${amountOf(analysis, limit, limit.bound, 8)}`,
  );
  return `${goal}${limitWords.length > 0 ? `, with ${joined(limitWords)}` : ""}.`;
}

/** What the data is, before any estimate. */
export function dataStatement({ table }: Analysis): string {
  const { history, scenarios, sample = scenarios } = table;
  const { assets, count, basis } = scenarios;
  const size = counted(assets, "asset");
  const assumed = table.hasMeans ? "means and covariances" : "covariances";
  if (!history)
    return `${size}, ${table.rows === "simulated" ? `on ${count.toLocaleString("en-US")} scenarios simulated from` : "from"} assumed ${assumed}.`;
  const known = (table.dates ?? history.dates)?.filter((date) => !Number.isNaN(date)) ?? [];
  // A return from prices is dated at its end, and the span starts with the price before.
  const start = (known[0] === history.dates?.[0] && history.opening) || known[0];
  const span = known.length > 0 ? `, from ${isoDate(start)} to ${isoDate(known[known.length - 1])}` : "";
  return `${size}, on ${counted(sample.count, history.dates || table.periodsPerYear ? periodName(table.periodsPerYear) : "scenario")} of ${BASES[basis]}${span}.`;
}

/** Each estimate that changed the data, and each view, in the order in which they were applied. */
export const estimateStatements = ({ table, names }: Analysis): string[] =>
  table.steps.flatMap(({ sentence, details = [] }) => [
    plainWords(sentence, names)
      .replace("each column", "each asset")
      .replace(/(\d)\.\d+(?= effective)/, "$1")
      .replace(
        /\brow(?=s?\b)/g,
        table.history && !sentence.startsWith("Simulated") ? periodName(table.periodsPerYear) : "scenario",
      ),
    ...details.map((detail) =>
      withSigns(printed(detail)).replace(/ rows(?= are estimated)/, ` ${periodName(table.periodsPerYear)}s`),
    ),
  ]);

export const snapshotStatement = (date: string): string =>
  `This is a snapshot of ${date}, and does not follow later changes to the data.`;
