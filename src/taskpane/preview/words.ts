import type { Priced } from "../../solver/problem/outcome";
import type { DataSummary } from "../../functions/analysis";
import type { CriterionInput } from "../form/inputs";
import { type Notation, notationOf, parameterNotation, show } from "../numbers";
import type { Reach } from "../tasks";
import type { Portfolio } from "./portfolio";
import type { Result } from "./preview";

const PERIODS = { day: "daily", week: "weekly", month: "monthly", quarter: "quarterly", year: "yearly" };

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`;

export const describeSize = ({ names, rows, dates }: DataSummary): string =>
  `${count(names.length, "asset")}, ${count(rows, dates?.period ? `${PERIODS[dates.period]} row` : "row")}`;

export const listSome = (items: readonly string[], most: number): string =>
  items.length > most + 1 ? `${items.slice(0, most).join(", ")} and ${items.length - most} more` : items.join(", ");

export function describeGaps({ gaps, rowsWithGaps }: DataSummary): string {
  const assets = gaps.map(({ asset }) => asset);
  return `${count(rowsWithGaps, "row")} ${rowsWithGaps === 1 ? "has" : "have"} no value for ${listSome(assets, 3)}.`;
}

export function criterionTitle({ measure, parameter }: CriterionInput, { basis }: Portfolio): string {
  return parameter
    ? `${measure.title} (${show(parameter.value, parameterNotation(measure, basis), 6)})`
    : measure.title;
}

/** A shadow price as an exchange rate: it holds at the margin only, so `step` should be small. */
function marginalCost({ inputs, portfolio }: Result, { shadowPrice }: Priced, step: number, unit: Notation): string {
  const { measure } = inputs.objective;
  if (!Number.isFinite(shadowPrice)) return "It is as tight as it can be, where its cost rises steeply.";
  const cost = show(Math.abs(shadowPrice) * step, notationOf(measure, portfolio.basis), 2);
  const effect = measure.kind === "risk" ? `adds about ${cost} to` : `takes about ${cost} off`;
  return `Tightening it by ${show(step, unit)} ${effect} the objective.`;
}

export function limitCost(result: Result, index: number, reach?: Reach): string {
  const { inputs, portfolio } = result;
  const priced = portfolio.limits[index];
  const unit = notationOf(inputs.limits[index].measure, portfolio.basis);
  if (priced.shadowPrice === 0 || reach?.stops.length === 1)
    return `Costs nothing: the best portfolio meets it anyway, at ${show(priced.value, unit)}.`;

  const width = reach ? reach.stops[reach.stops.length - 1] - reach.stops[0] : 0;
  const step = 10 ** Math.floor(Math.log10((width || Math.abs(priced.value) || 1) / 10));
  const margin = marginalCost(result, priced, step, unit);
  if (reach?.freeValue === undefined) return margin;
  const [free, value] = [reach.freeValue, portfolio.value].map((number) =>
    show(number, notationOf(inputs.objective.measure, portfolio.basis), 4),
  );
  return free === value
    ? `Costs next to nothing so far. ${margin}`
    : `Without this limit the objective would be ${free}, not ${value}. ${margin}`;
}

/** For a rule or the cap on turnover. */
export function mandateCost(result: Result, priced: Priced, isEquation = false): string {
  if (priced.shadowPrice === 0) return `Costs nothing: the portfolio stands at ${show(priced.value, "percent")}.`;
  if (!isEquation) return marginalCost(result, priced, 0.01, "percent");
  const change = show(priced.shadowPrice / 100, notationOf(result.inputs.objective.measure, result.portfolio.basis), 2);
  return `Raising it by 1% changes the objective by about ${change}.`;
}

export function describeProof({ inputs, portfolio }: Result): string {
  const gap = Math.abs(portfolio.gap).toExponential(1).replace("0.0e+0", "0").replace("-", "−");
  if (portfolio.status === "optimal")
    return `The dual bound proves that no allowed portfolio does better (gap ${gap}).`;
  if (!Number.isFinite(portfolio.bound)) return "The solver found no dual bound, so a better portfolio may exist.";
  const bound = show(portfolio.bound, notationOf(inputs.objective.measure, portfolio.basis), 6);
  return `The solver stopped short of its tolerance: the best value may be as good as ${bound} (gap ${gap}).`;
}
