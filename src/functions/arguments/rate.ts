// The one risk-free rate: in the ratios that are optimised, under market_weights, and in every fact sheet.
import { badInput } from "../../cells/cell-error";
import { plain, say } from "../../cells/say";
import type { Criterion } from "../../model/problem";
import { rateFor, type Rate } from "../../model/rate";
import type { Table } from "../../table";
import { warningMessages } from "../messages/arguments";
import { estimateMessages } from "../messages/estimates";
import { criterionName, spelledOut } from "./measure-names";
import { readNumberOption } from "./option-values";
import type { Options } from "./options";
import { ratePerRow } from "./years";

/** Yearly rates this close are one rate that was rounded when it was typed per row. */
const SAME_RATE = 1e-4;

/** The Sharpe and Sortino ratios. Against a benchmark, it is the benchmark that they are over. */
export const isOverRiskFree = ({ measure, active }: Pick<Criterion, "measure" | "active">): boolean =>
  Boolean(measure.parameter?.isRate && measure.yearlyPower && !active);

const rateOf = ({ parameter, annual }: Criterion): Rate => ({ value: parameter, per: annual ? "year" : "row" });

/** Per row: `risk_free`, or else the parameter of the first ratio that states one. */
export function readRate(options: Options, table: Table, criteria: readonly Criterion[] = []): number {
  const value = readNumberOption(options, "risk_free");
  if (Math.abs(value) >= 1 && table.input !== "pnl")
    throw badInput("risk_free", say(estimateMessages.rateInPercent, { value }));
  if (options.risk_free) return value && ratePerRow({ value, per: "year" }, options, table, "risk_free");
  const stating = criteria.find((criterion) => isOverRiskFree(criterion) && !criterion.takesRiskFree);
  return stating ? ratePerRow(rateOf(stating), options, table, `"${criterionName(stating)}"`) : 0;
}

/** The parameter of a ratio that states none: what the sum invested would earn at `risk_free`. */
export function riskFreeParameter({ annual }: Criterion, options: Options, table: Table, invested: number): number {
  const value = readRate(options, table) && readNumberOption(options, "risk_free");
  return value && invested * rateFor(annual ? "year" : "row", { value, per: "year" }, table.periodsPerYear!) + 0;
}

/** A ratio at some other rate than the fact sheet's would put two Sharpe ratios on one page. */
export function otherRate(
  criterion: Criterion,
  options: Options,
  table: Table & { riskFree: number },
): string | undefined {
  if (!isOverRiskFree(criterion)) return undefined;
  const budget = readNumberOption(options, "budget");
  const periods = table.periodsPerYear ?? 1;
  const [own, shared] = [rateFor("year", rateOf(criterion), periods), table.riskFree * periods];
  const words = { measure: spelledOut(criterion), name: criterionName(criterion), budget };
  if (!criterion.takesRiskFree && own !== 0 && budget !== 1) return say(warningMessages.rateBesideBudget, words);
  if (Math.abs(own - shared * budget) <= (table.periodsPerYear ? SAME_RATE : 0)) return undefined;
  const rate = `${plain(100 * shared, 4)}% ${table.periodsPerYear ? "a year" : "per row"}`;
  return say(options.risk_free ? warningMessages.rateBesideRiskFree : warningMessages.twoRates, { ...words, rate });
}

/** A user who gives risk_free beside a ratio expects the ratio to take it. */
export function ratiosWithoutRate(criteria: readonly Criterion[], options: Options): string[] {
  if (!readNumberOption(options, "risk_free")) return [];
  return criteria
    .filter(
      ({ measure, active }) => measure.units === "ratio" && !measure.divisor && !active && !isOverRiskFree({ measure }),
    )
    .map(({ measure }) => `The risk-free rate is in the fact sheet, but not in the ${measure.title}.`);
}

/** The same yearly rate for a row of the history, which is shorter than a scenario where prices were dropped. */
export function rateInHistory({ history, periodsPerYear }: Table, perScenario: number): number {
  const own = history?.periodsPerYear;
  if (!own || !periodsPerYear || own === periodsPerYear) return perScenario;
  return rateFor("row", { value: perScenario * periodsPerYear, per: "year" }, own);
}
