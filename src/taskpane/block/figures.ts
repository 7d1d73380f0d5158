// Figures side by side: a column per portfolio, each taken by its rows' labels from what one call spills.
import type { Fact, FactSheet } from "../../backtest/fact-sheet";
import type { Grid } from "../../cells/cells";
import { perPeriod } from "../../workbook/titles";
import { findOption } from "../form/inputs";
import { type Call, callOn, type Term } from "../formula/calls";
import type { Result } from "../preview/preview";
import { PERIOD_HEADING } from "./parts";
import type { Table } from "./sheet";

export interface FigureRow extends Pick<Fact, "unit"> {
  /** As the function spills it, in its first column. */
  readonly label: string;
  /** "a year"; or blank. */
  readonly period: string;
  /** Where its unit's own will not do. */
  readonly format?: string;
}

export interface FigureColumn {
  readonly heading: string;
  readonly call: Call;
  /** A label and a figure in each row. */
  readonly spill: Grid;
  /** Set where the call has its labels across the top and a row for each year from 0: the year whose figures are shown. */
  readonly year?: Term;
}

export const NOTES = "Notes";
export const NO_FIGURE = "–";
export const FACT_FORMATS = { fraction: "0.00%", money: "#,##0.00", ratio: "0.00", count: "0.0" };
const TIMELESS: readonly string[] = ["maximumDrawdown", "assetsHeld", "effectiveAssets"];
const PER_ROW: readonly string[] = ["cvar95", "worstLoss"];

/** The figures that have a value. `isRowKnown` is false where an input of the block could change a row's length. */
export function factRows({ facts, periodsPerYear }: FactSheet, isRowKnown = true): FigureRow[] {
  return facts
    .filter(({ value }) => !Number.isNaN(value))
    .map(({ key, label, unit }) => {
      const isYearly = periodsPerYear !== undefined && !PER_ROW.includes(key);
      return {
        label,
        unit,
        period: TIMELESS.includes(key) ? "" : perPeriod(isYearly, isRowKnown ? periodsPerYear : undefined),
      };
    });
}

export const isRowKnown = ({ inputs }: Result): boolean => !findOption(inputs, "frequency");

/** PORTOPT.STATS knows of no objective, and so is told the rate that the preview took from it. */
export function statsCall({ inputs, portfolio }: Result, weights: Term): Call {
  const { riskFree, periodsPerYear } = portfolio;
  const call = callOn("PORTOPT.STATS", inputs, weights);
  if (!riskFree || !periodsPerYear || findOption(inputs, "risk_free")) return call;
  const value = Number((riskFree * periodsPerYear).toPrecision(15));
  return { ...call, options: [...call.options, { name: "risk_free", value, isConstant: true }] };
}

export function figureIn(spill: Grid, label: string): number | string {
  const cell = spill.find(([name]) => name === label)?.[1];
  return typeof cell === "number" || typeof cell === "string" ? cell : NO_FIGURE;
}

/** The last year of what PORTOPT.PROJECT spills, as a label and a figure in each row. Its warnings run down a column. */
export const lastYearOf = ([titles, ...years]: Grid): Grid =>
  titles.map((title, at) => [
    title,
    title === NOTES
      ? years
          .map((row) => row[at])
          .filter(Boolean)
          .join(" ")
      : years.at(-1)![at],
  ]);

export function figureTable(
  title: string,
  note: string,
  rows: readonly FigureRow[],
  columns: readonly FigureColumn[],
): Table {
  return {
    title,
    note,
    calls: columns.map(({ call }) => call),
    grid: [
      ["Figure", ...columns.map(({ heading }) => heading), PERIOD_HEADING],
      ...rows.map(({ label, period }) => [label, ...columns.map(({ spill }) => figureIn(spill, label)), period]),
    ],
    format(column, [label]) {
      const row = column > 0 && column <= columns.length ? rows.find((other) => other.label === label) : undefined;
      return row && (row.format ?? (label === "Assets held" ? "0" : FACT_FORMATS[row.unit]));
    },
    isConstant: (row, column) => row === 0 || column === 0 || column > columns.length,
    formula(row, column, { spell, term, own }) {
      const { call, year } = columns[column - 1];
      const orDash = (lookup: string): string => `IFERROR(${lookup},"${NO_FIGURE}")`;
      if (!year) return row === 1 ? orDash(`VLOOKUP(${own(1, 0, rows.length)},${spell(call)},2,FALSE)`) : undefined;
      if (rows[row - 1].label === NOTES) return orDash(`HLOOKUP(${own(row, 0)},${spell(call)},2,FALSE)`);
      const labels = own(1, 0, rows.filter(({ label }) => label !== NOTES).length);
      return row === 1 ? orDash(`HLOOKUP(${labels},${spell(call)},${term(year)}+2,FALSE)`) : undefined;
    },
  };
}
