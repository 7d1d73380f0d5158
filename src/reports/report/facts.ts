// Fact sheets side by side, under labels that say what each figure is.
import type { Fact, FactKey, FactSheet } from "../../backtest/fact-sheet";
import type { ReportCell, Row } from "../cells";
import { isSolved, type Column } from "../pack";
import { periodName } from "../words";
import { isNegligible, number, type Block } from "./grid";
import { table, type Line } from "./table";

const FORMATS: Record<Fact["unit"], string> = { fraction: "0.00%", money: "#,##0.00", ratio: "0.00", count: "0.0" };

export interface Described {
  readonly name: string;
  readonly facts: FactSheet;
  /** The portfolio that the facts are of, where an audit may be able to recompute them. */
  readonly of?: Column;
}

function labelOf({ key, label }: Fact, { periodsPerYear, source, facts }: FactSheet): string {
  const period = periodName(periodsPerYear);
  const per = periodsPerYear ? "a year" : "per period";
  const ratio = periodsPerYear ? `${label}, annualised` : label;
  // Only a backtest has turnover, and its holdings change.
  const average = facts.some((fact) => fact.key === "turnover") ? ", on average" : "";
  const labels: Partial<Record<FactKey, string>> = {
    return: `${source === "estimates" ? "Expected" : "Average"} return ${per}`,
    ...{ sharpeRatio: ratio, sortinoRatio: ratio, informationRatio: ratio },
    maximumDrawdown: "Largest fall from a peak",
    assetsHeld: label + average,
    effectiveAssets: `Effective number held${average}`,
    cvar95: `Mean loss, worst 5% of ${period}s`,
    worstLoss: `Loss in the worst ${period}`,
  };
  return labels[key] ?? `${label} ${per}`;
}

function cellOf({ facts, of }: Described, { key, unit }: Fact): ReportCell {
  const value = facts.facts.find((fact) => fact.key === key)?.value ?? NaN;
  const cell = number(value, key === "assetsHeld" && Number.isInteger(value) ? "0" : FORMATS[unit]);
  if (!of || !isSolved(of)) return cell;
  const figure = of.isOnBasis && facts === of.facts ? { fact: key } : undefined;
  return { ...cell, style: "result", audited: { portfolio: of.audit, figure } };
}

/** The figures that the first column has, or those of them in `keys`. */
export function factLines(columns: readonly Described[], keys?: readonly FactKey[]): Line[] {
  const [{ facts: sheet }] = columns;
  const isShown = ({ key, value }: Fact): boolean =>
    !Number.isNaN(value) &&
    (keys?.includes(key) ?? true) &&
    !(key === "costs" && isNegligible(value)) &&
    // The worst of some simulated scenarios tells only how many were drawn.
    !(key === "worstLoss" && sheet.source === "estimates");
  return sheet.facts
    .filter(isShown)
    .map((fact) => ({ label: labelOf(fact, sheet), cells: columns.map((column) => cellOf(column, fact)) }));
}

export const factTable = (title: string, columns: readonly Described[], notes?: readonly Row[]): Block[] =>
  table([title, ...columns.map(({ name }) => name)], factLines(columns), notes);

/** On the scenarios that the weights were chosen on. */
export const asChosen = (columns: readonly Column[]): Described[] =>
  columns.map((of) => ({ name: of.name, facts: of.facts, of }));

/** On the real rows. Only for data that has a past. */
export const asHappened = (columns: readonly Column[]): Described[] =>
  columns.map((of) => ({ name: of.name, facts: of.history ?? of.facts, of }));

export const SOURCE_TITLES: Record<FactSheet["source"], string> = {
  history: "In the history, with hindsight",
  estimates: "Estimated",
  scenarios: "On the data used",
};
