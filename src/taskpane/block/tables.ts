// What each panel of a block calls, and how its cells are formatted.
import type { Grid } from "../../cells/cells";
import { cellFormat, notationOf } from "../../workbook/numbers";
import { titleWithPeriod } from "../../workbook/titles";
import { findOption, limitsInForce } from "../form/inputs";
import {
  backtestCall,
  type Call,
  callOn,
  constant,
  frontierCall,
  optionTerm,
  solveCall,
  type Term,
  tradesCall,
} from "../formula/calls";
import type { Result } from "../preview/preview";
import type { Sweep } from "../preview/sweeps";
import type { Part } from "./parts";

export interface Table {
  readonly note: string;
  /** Of any call after the first, only the second column is shown, under `heading`. */
  readonly calls: readonly (Call & { readonly heading?: string })[];
  /** The number format of a cell, by its column and the cells of its row. */
  format(column: number, row: Grid[number]): string | undefined;
}

const PERCENT = "0.00%";
const FACT_FORMATS = { fraction: PERCENT, money: "#,##0.00", ratio: "0.00", count: "0.0" };

/** `sweep` is the frontier in view. */
export function tablesOf({ inputs, portfolio }: Result, sweep: Sweep): Record<Part, Table> {
  const { report, basis, periodsPerYear, isDated, riskFree } = portfolio;
  const byColumn =
    (...formats: (string | undefined)[]): Table["format"] =>
    (column) =>
      formats[Math.min(column, formats.length - 1)];
  const formats = new Map(
    portfolio.columns[0].facts.facts.map(({ key, label, unit }) => [
      label,
      key === "assetsHeld" ? "0" : FACT_FORMATS[unit],
    ]),
  );
  const byFact: Table["format"] = (column, [label]) =>
    column > 0 ? (formats.get(String(label)) ?? PERCENT) : undefined;
  const date = isDated ? "yyyy-mm-dd" : undefined;
  const figure = basis === "simple" ? PERCENT : "#,##0.0000";
  const holdings = findOption(inputs, "holdings");
  const [best, varied] = [sweep.best, sweep.varied].map((criterion) => ({
    title: titleWithPeriod(criterion, periodsPerYear),
    format:
      notationOf(criterion.measure, basis) === "percent"
        ? cellFormat(criterion.annual ? 0.01 : 0.01234, "percent")
        : "0.0000",
  }));
  const leftOut = sweep.others.some(({ bound }) => bound) ? " The other limits are left out." : "";
  const solve = solveCall(inputs);
  // PORTOPT.STATS knows of no objective, and so is told the rate that the preview took from it.
  const isImplied = riskFree && periodsPerYear && !findOption(inputs, "risk_free");
  const rate = isImplied ? ["risk_free", Number((riskFree * periodsPerYear).toPrecision(15))].map(constant) : [];
  const statsOf = (weights: Term): Call => callOn("PORTOPT.STATS", inputs, weights, ...rate);
  return {
    weights: { note: "", calls: [], format: byColumn(undefined, PERCENT) },
    report: {
      note: limitsInForce(inputs).length > 0 ? "With each limit's price." : "",
      calls: [solve],
      format: () => undefined,
    },
    facts: {
      note: "In sample: on what the solver saw.",
      calls: [
        statsOf({ value: report, of: "portfolio" }),
        { ...statsOf(constant("equal")), heading: "Equal weights" },
        ...(holdings ? [{ ...statsOf(optionTerm(holdings)), heading: "Current" }] : []),
      ],
      format: byFact,
    },
    trades: {
      note: findOption(inputs, "share_prices") ? "Shares are the number to hold afterwards." : "",
      calls: [tradesCall(inputs, report)],
      format: byColumn(undefined, PERCENT, PERCENT, "+0.00%;-0.00%;0.00%", "+#,##0;-#,##0;0", "#,##0"),
    },
    rules: {
      note: "A price of 0 means that the rule does not bind.",
      calls: [solveCall(inputs, "PORTOPT.RULES")],
      format: byColumn(undefined, "0.0000"),
    },
    backtest: { note: "Each solve sees earlier rows only.", calls: [backtestCall(inputs)], format: byFact },
    path: { note: "", calls: [backtestCall(inputs, "PORTOPT.PATH")], format: byColumn(date, PERCENT, "0.000") },
    rebalances: {
      note: "",
      calls: [backtestCall(inputs, "PORTOPT.REBALANCES")],
      format: byColumn(date, undefined, PERCENT, "0.000%", PERCENT),
    },
    assets: {
      note: "As the solver sees them.",
      calls: [callOn("PORTOPT.ASSETS", inputs)],
      format: byColumn(undefined, figure),
    },
    covariance: {
      note: "Per row.",
      calls: [callOn("PORTOPT.COVARIANCE", inputs)],
      format: byColumn(undefined, "0.000000"),
    },
    hrp: {
      note: "It keeps no limit or rule.",
      calls: [callOn("PORTOPT.HRP", inputs)],
      format: byColumn(undefined, PERCENT),
    },
    frontier: {
      note: `Limit: ${varied.title}. Value: ${best.title}.${leftOut}`,
      calls: [frontierCall(inputs, sweep.best, sweep.varied)],
      format: byColumn(varied.format, best.format, "0.0000", PERCENT),
    },
  };
}
