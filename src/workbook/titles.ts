// What the pane and the reports call measures and periods.
import type { Fact, FactSheet } from "../backtest/fact-sheet";
import { criterionName, type Modified, parseMeasure } from "../functions/arguments/measure-names";
import { perPeriod, rowName } from "../model/rate";

export { perPeriod, rowName };

/** The same measure with other modifiers. One that has no yearly form stays per row. */
export function respell(text: string, change: Omit<Modified, "measure">): string {
  const found = parseMeasure(text);
  if (!found) return text;
  const { measure, annual, active } = { ...found, ...change };
  return criterionName({ measure, annual: Boolean(annual && measure.yearlyPower), active: Boolean(active) });
}

const DESK_TITLES: Readonly<Record<string, string>> = {
  stdev: "Volatility",
  active_stdev: "Tracking error",
  active_sharpe: "Information ratio",
  active_mean: "Return over the benchmark",
};

export const titleOf = ({ measure, active }: Modified): string =>
  DESK_TITLES[active ? `active_${measure.name}` : measure.name] ??
  (active ? `${measure.title} against the benchmark` : measure.title);

/** A measure in words that a formula still takes: "Annual volatility" for annual_stdev. */
export function inWords(text: string): string {
  const named = parseMeasure(text);
  if (!named) return text;
  const name = criterionName(named);
  const title = titleOf(named);
  const titled = named.annual
    ? `Annual ${title.replace(/^(?!Sharpe|Sortino|Calmar|Martin)./, (first) => first.toLowerCase())}`
    : title;
  const reread = parseMeasure(titled);
  const isSame = reread && !reread.parameter && criterionName(reread) === name;
  const words = isSame ? titled : name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
  return named.parameter ? `${words} (${inWords(named.parameter)})` : words;
}

/** The tails stay per row in a yearly fact sheet, and must not be read as a year's. */
export function factLabel({ key, label }: Fact, { periodsPerYear = 1 }: FactSheet): string {
  const isPerRow = periodsPerYear !== 1 && (key === "cvar95" || key === "worstLoss");
  return isPerRow ? `${label} (${rowName(periodsPerYear)})` : label;
}

/** The time that a measure's value is for. A drawdown has none, and nor has a ratio that time does not scale. */
export function periodOf({ measure, annual }: Modified, periodsPerYear?: number): string {
  const isTimeless = !measure.yearlyPower && (measure.pathDependent || measure.units === "ratio");
  return isTimeless ? "" : perPeriod(annual || measure.needs === "periodsPerYear", periodsPerYear);
}

export const titleWithPeriod = (named: Modified, periodsPerYear?: number): string =>
  `${titleOf(named)} ${periodOf(named, periodsPerYear)}`.trim();
