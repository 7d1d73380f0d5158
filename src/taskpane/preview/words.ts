import type { DataSummary } from "../../functions/analysis";
import type { Ranges } from "../../functions/outlook";
import type { PricedRule } from "../../functions/results/prices";
import type { Priced } from "../../model/solution";
import { type Notation, notationOf, parameterNotation, show } from "../../workbook/numbers";
import { titleOf } from "../../workbook/titles";
import type { CriterionInput } from "../form/inputs";
import type { Portfolio } from "../tasks/portfolio";
import type { FrontierPoint, Reach } from "../tasks/sweeps";
import type { Result } from "./preview";

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`;

export const listSome = (items: readonly string[], most: number): string =>
  items.length > most + 1 ? `${items.slice(0, most).join(", ")} and ${items.length - most} more` : items.join(", ");

export function describeGaps({ gaps, rowsWithGaps }: DataSummary): string {
  const assets = gaps.map(({ asset }) => asset);
  return `${count(rowsWithGaps, "row")} ${rowsWithGaps === 1 ? "has" : "have"} no value for ${listSome(assets, 3)}.`;
}

/** "Gold starts 2004-11-30", for each asset that starts late or ends early. */
export const describeLifetimes = ({ lifetimes = [] }: DataSummary): string[] =>
  lifetimes.map(
    ({ asset, starts, ends }) =>
      `${asset} ${[starts && `starts ${starts}`, ends && `ends ${ends}`].filter(Boolean).join(" and ")}`,
  );

/** What a remedy for gaps leaves to solve on: "keeps 896 of 7,126 rows". Undefined where it would leave nothing. */
export function costOfRemedy({ kept }: DataSummary, remedy: "drop" | "backfill" | "available"): string | undefined {
  if (!kept || kept[remedy].rows < 2 || kept[remedy].assets < 1) return undefined;
  const [{ rows, assets }, { all }] = [kept[remedy], kept];
  const share = (part: number, whole: number, noun: string): string =>
    `${part < whole ? `${part.toLocaleString("en-US")} of` : "all"} ${count(whole, noun)}`;
  const parts = [
    assets < all.assets && share(assets, all.assets, "asset"),
    (rows < all.rows || assets === all.assets) && share(rows, all.rows, "row"),
  ];
  return `keeps ${parts.filter(Boolean).join(" and ")}`;
}

export function criterionTitle(criterion: CriterionInput, { basis }: Portfolio): string {
  const { measure, parameter } = criterion;
  const value = parameter?.value ?? measure.parameter?.defaultValue;
  const isShown = value !== undefined && measure.needs !== "inner" && !(measure.parameter?.isRate && value === 0);
  return titleOf(criterion) + (isShown ? ` (${show(value, parameterNotation(measure, basis), 6)})` : "");
}

/** The objective within a sentence. Those named for people keep their capital. */
function objectiveName({ inputs: { objective } }: Result): string {
  if (objective.measure.needs === "inner") return "the risk-parity objective";
  const title = titleOf(objective);
  return `the ${/^(Sharpe|Sortino|Omega|STARR|Calmar|Martin|Aumann)/.test(title) ? title : title[0].toLowerCase() + title.slice(1)}`;
}

const objectiveText = ({ inputs, portfolio }: Result, value: number, digits: number): string =>
  show(value, notationOf(inputs.objective.measure, portfolio.basis), digits);

/** A shadow price as an exchange rate: it holds at the margin only, so `step` should be small. */
function marginalCost(result: Result, { shadowPrice }: Priced, step: number, unit: Notation): string {
  if (!Number.isFinite(shadowPrice)) return "It is as tight as it can be, where its cost rises steeply.";
  const cost = objectiveText(result, Math.abs(shadowPrice) * step, 2);
  const effect = result.inputs.objective.measure.kind === "risk" ? `adds about ${cost} to` : `takes about ${cost} off`;
  return `Tightening it by ${show(step, unit)} ${effect} ${objectiveName(result)}.`;
}

/** Empty for a limit that is not in force. */
export function limitCost(result: Result, index: number, reach?: Reach): string {
  const { inputs, portfolio } = result;
  if (!inputs.limits[index]?.bound) return "";
  const priced = portfolio.limits[inputs.limits.slice(0, index).filter(({ bound }) => bound).length];
  const unit = notationOf(inputs.limits[index].measure, portfolio.basis);
  if (priced.shadowPrice === 0 || reach?.stops.length === 1)
    return `Costs nothing: the best portfolio meets it anyway, at ${show(priced.value, unit)}.`;

  const width = reach ? reach.stops[reach.stops.length - 1] - reach.stops[0] : 0;
  const step = 10 ** Math.floor(Math.log10((width || Math.abs(priced.value) || 1) / 10));
  const margin = marginalCost(result, priced, step, unit);
  if (reach?.freeValue === undefined) return margin;
  const [free, value] = [reach.freeValue, portfolio.value].map((number) => objectiveText(result, number, 3));
  return free === value
    ? `Costs next to nothing so far. ${margin}`
    : `${margin} Without it, that would be ${free}, not ${value}.`;
}

export const ruleCost = (result: Result, rule: PricedRule): string =>
  mandateCost(
    result,
    rule,
    rule.relation === "=",
    rule.unit === "number" || rule.unit === "money" ? "plain" : "percent",
  );

/** For a rule, or for a cap such as that on turnover. */
export function mandateCost(result: Result, priced: Priced, isEquation = false, unit: Notation = "percent"): string {
  const step = unit === "percent" ? 0.01 : 0.1;
  if (priced.shadowPrice === 0) return `Costs nothing: the portfolio stands at ${show(priced.value, unit)}.`;
  if (!isEquation) return marginalCost(result, priced, step, unit);
  const change = objectiveText(result, priced.shadowPrice * step, 2);
  return `Raising it by ${show(step, unit)} changes ${objectiveName(result)} by about ${change}.`;
}

/** How much of the optimal value is luck. Empty where some draw's weights have no value on the data. */
export function describeLuck(result: Result, { promised, delivered }: Ranges): string {
  if (!Number.isFinite(delivered)) return "";
  const [seen, kept] = [promised, delivered].map((value) => objectiveText(result, value, 3));
  return `On average ${objectiveName(result)} was ${seen} on the sample that chose the weights, and ${kept} on the data itself.`;
}

/** Empty where every point is proved. */
export function describeUnproved(points: readonly FrontierPoint[]): string {
  const { length } = points.filter((point) => !point.isProved);
  if (length === 0) return "";
  return `${length} of ${count(points.length, "point")} ${length === 1 ? "is" : "are"} the best found, and not proved optimal.`;
}

export const isProved = (result: Result): boolean =>
  result.portfolio.status === "optimal" && !result.portfolio.hasMaterialGap;

/** What has been proved, in a few words. A gap is in the objective's units. */
export function verdictOf(result: Result): string {
  const { status, gap } = result.portfolio;
  if (isProved(result)) return "Proved optimal";
  if (!Number.isFinite(gap)) return "Not proved optimal";
  const size = objectiveText(result, Math.abs(gap), 2);
  return status === "optimal" ? `Proved within ${size} of the best` : `Not proved optimal: gap ${size}`;
}

export function describeProof(result: Result): string {
  const { status, bound, method } = result.portfolio;
  if (isProved(result)) return "A bound from the dual problem proves that no allowed portfolio does better.";
  if (!Number.isFinite(bound)) return "The solver found no dual bound, so a better portfolio may exist.";
  const cause =
    status === "optimal"
      ? "The solver stopped at your tolerance"
      : method === "branch"
        ? "The search stopped at its most nodes"
        : "The solver stopped short of its tolerance";
  return `${cause}: the best value may be as good as ${objectiveText(result, bound, 6)}.`;
}
