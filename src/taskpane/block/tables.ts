// What each panel of a block calls, and how its cells are formatted.
import type { Grid } from "../../cells/cells";
import { cellFormat, notationOf } from "../../workbook/numbers";
import { perPeriod, titleWithPeriod } from "../../workbook/titles";
import { findOption, type Inputs, limitsInForce } from "../form/inputs";
import {
  backtestCall,
  type Call,
  callOn,
  constant,
  frontierCall,
  optionTerm,
  outlookCall,
  ordersCall,
  solveCall,
  solvedTerm,
  type Term,
  tradesCall,
} from "../formula/calls";
import { quoteText } from "../formula/syntax";
import type { Result } from "../preview/preview";
import type { Sweep } from "../preview/sweeps";
import { FACT_FORMATS, factRows, type FigureColumn, figureTable, isRowKnown, statsCall } from "./figures";
import { type Part, PARTS, PERIOD_HEADING } from "./parts";
import type { Table } from "./sheet";

export type Calculate = (call: Call) => Promise<Grid>;

export const PERCENT = "0.00%";
const SPARE_ROWS = 10;
const CHECK = ", with a warning in the report's Notes";

export const byColumn =
  (...formats: (string | undefined)[]): Table["format"] =>
  (column) =>
    formats[Math.min(column, formats.length - 1)];

function liveStatus(report: string): string {
  const line = (label: string): string => `VLOOKUP("${label}",${report},2,FALSE)`;
  return `IFERROR("Status: "&${line("Status")}&IF(LEFT(${line("Notes")},6)="Check:",${quoteText(CHECK)},""),"No portfolio")`;
}

function weightsTable({ inputs, portfolio }: Result): Table {
  return {
    title: PARTS.weights,
    note: `Status: ${portfolio.status}${portfolio.warnings.length > 0 ? CHECK : ""}`,
    liveNote: ({ solved }) => liveStatus(solved(inputs)),
    grid: portfolio.report.slice(0, portfolio.names.length),
    calls: [],
    heading: ["Asset", "Weight"],
    spareRows: SPARE_ROWS,
    format: byColumn(undefined, PERCENT),
    formula(row, column, { solved }) {
      if (row + column > 0) return undefined;
      // The report's own rows move up when an asset goes, so they are kept out of the cells that are formatted as weights.
      const report = solved(inputs);
      return `FILTER(${report},SEQUENCE(ROWS(${report}))<IFERROR(MATCH("Optimal value",INDEX(${report},0,1),0),2))`;
    },
  };
}

export const reportTable = ({ inputs, portfolio }: Result): Table => ({
  title: PARTS.report,
  note: limitsInForce(inputs).length > 0 ? "With each limit's price." : "",
  grid: portfolio.report,
  calls: [solveCall(inputs)],
  heading: [],
  solves: inputs,
  format: () => undefined,
});

export function factsNote({ portfolio }: Result): string {
  if (!portfolio.hasHistory) return "On your assumptions.";
  const isEstimated = portfolio.columns[0].facts.source === "estimates";
  return isEstimated ? "On your estimates: this is not what happened." : "In sample: on what the solver saw.";
}

async function factsTable(result: Result, calculate: Calculate): Promise<Table> {
  const { inputs, portfolio } = result;
  const weights: Record<string, Term> = {
    Portfolio: solvedTerm(inputs, portfolio.report),
    "Equal weights": constant("equal"),
    Current: optionTerm(findOption(inputs, "holdings")),
    Benchmark: constant("benchmark"),
  };
  const columns: FigureColumn[] = [];
  for (const { name } of portfolio.columns) {
    const call = statsCall(result, weights[name]);
    columns.push({ heading: name, call, spill: await calculate(call) });
  }
  return figureTable(PARTS.facts, factsNote(result), factRows(portfolio.columns[0].facts, isRowKnown(result)), columns);
}

type Spilled = Pick<Table, "note" | "format" | "heading" | "spareRows"> & { readonly call: Call };

export function frontierSpill({ inputs, portfolio }: Result, sweep: Sweep): Spilled {
  const [best, varied] = [sweep.best, sweep.varied].map((criterion) => ({
    title: titleWithPeriod(criterion, portfolio.periodsPerYear),
    format:
      notationOf(criterion.measure, portfolio.basis) === "percent"
        ? cellFormat(criterion.annual ? 0.01 : 0.01234, "percent")
        : "0.0000",
  }));
  return {
    note: `Limit: ${varied.title}. Value: ${best.title}.`,
    call: frontierCall(inputs, sweep.best, sweep.varied, sweep.others),
    format: byColumn(varied.format, best.format, "0.0000", PERCENT),
  };
}

/** Whole amounts, unless the wealth is a small number such as the usual 1. */
export const wealthFormat = (inputs: Inputs): string =>
  ["wealth", "cash_flow"].some((name) => Math.abs(Number(findOption(inputs, name)?.value)) >= 100)
    ? "#,##0"
    : "#,##0.00";

/** The panels that one formula spills over. */
function spillsOf(result: Result, sweep: Sweep): Record<Exclude<Part, "weights" | "report" | "facts">, Spilled> {
  const { inputs, portfolio } = result;
  const { report, basis, isDated, columns } = portfolio;
  const formats = new Map(columns[0].facts.facts.map(({ label, unit }) => [label, FACT_FORMATS[unit]]));
  const solved = solvedTerm(inputs, report);
  const units = new Map(portfolio.exposures.exposures.map(({ name, unit }) => [name, unit]));
  const isPlain = (name: string): boolean => ["number", "money"].includes(units.get(name) ?? "");
  const date = isDated ? "yyyy-mm-dd" : undefined;
  return {
    trades: {
      note: findOption(inputs, "share_prices") ? "Shares are the number to hold afterwards." : "",
      call: tradesCall(inputs, report),
      spareRows: SPARE_ROWS,
      format: byColumn(undefined, PERCENT, PERCENT, "+0.00%;-0.00%;0.00%", "+#,##0;-#,##0;0", "#,##0"),
    },
    orders: {
      note: "A negative trade sells. The amount of Cash is what is left.",
      call: ordersCall(inputs, report, result.orders?.lastPrices),
      spareRows: SPARE_ROWS,
      format: byColumn(undefined, undefined, undefined, "#,##0.00", "#,##0.00", PERCENT),
    },
    rules: {
      note: "A price of 0 means that the rule does not bind.",
      call: solveCall(inputs, "PORTOPT.RULES"),
      format: byColumn(undefined, "0.0000"),
    },
    exposures: {
      note: "",
      call: callOn("PORTOPT.EXPOSURES", inputs, solved),
      format: (column, [name]) =>
        column === 0 ? undefined : column === 1 && isPlain(String(name)) ? "#,##0.00" : PERCENT,
    },
    stress: {
      note: "Bought at the start, and left alone.",
      call: callOn("PORTOPT.STRESS", inputs, solved),
      format: byColumn(undefined, basis === "money" ? "#,##0.00" : PERCENT),
    },
    ranges: {
      note: "Low to High holds 9 of 10 redrawn histories.",
      call: solveCall(inputs, "PORTOPT.RANGES"),
      format: (column, [label]) => {
        if (column === 0) return undefined;
        const isValue = label === "Promised" || label === "Delivered";
        return isValue && notationOf(inputs.objective.measure, basis) === "plain" ? "0.0000" : PERCENT;
      },
    },
    outlook: {
      note: "Simulated wealth by percentile, in money of the day. Ruin is the chance that it has run out.",
      call: outlookCall(inputs, solved),
      spareRows: 3 * SPARE_ROWS,
      format: byColumn("0", ...Array<string>(6).fill(wealthFormat(inputs)), "0.0%"),
    },
    years: { note: "After costs.", call: backtestCall(inputs, "PORTOPT.YEARS"), format: byColumn(undefined, PERCENT) },
    backtest: {
      note: "Each solve sees earlier rows only.",
      call: backtestCall(inputs),
      format: (column, [label]) => (column > 0 ? (formats.get(String(label)) ?? PERCENT) : undefined),
    },
    path: { note: "", call: backtestCall(inputs, "PORTOPT.PATH"), format: byColumn(date, PERCENT, "0.000") },
    rebalances: {
      note: "",
      call: backtestCall(inputs, "PORTOPT.REBALANCES"),
      format: byColumn(date, undefined, PERCENT, "0.000%", PERCENT),
    },
    assets: {
      note: "As the solver sees them.",
      call: callOn("PORTOPT.ASSETS", inputs),
      format: byColumn(undefined, basis === "simple" ? PERCENT : "#,##0.0000"),
    },
    covariance: {
      note: "Per row.",
      call: callOn("PORTOPT.COVARIANCE", inputs),
      format: byColumn(undefined, "0.000000"),
    },
    hrp: {
      note: "It keeps no limit or rule.",
      call: callOn("PORTOPT.HRP", inputs),
      heading: [],
      format: byColumn(undefined, PERCENT),
    },
    frontier: frontierSpill(result, sweep),
  };
}

export const spilledTable = async (
  title: string,
  { call, ...rest }: Spilled,
  calculate: Calculate,
): Promise<Table> => ({
  ...rest,
  title,
  calls: [call],
  grid: await calculate(call),
});

/** A backtest's tail figures are per row under a heading that may say "Per year", so each figure's period stands beside it. */
function withPeriods(table: Table, result: Result): Table {
  const { facts, history = facts } = result.portfolio.columns[0];
  const periods = new Map(factRows(history, isRowKnown(result)).map(({ label, period }) => [label, period]));
  const usual = perPeriod(history.periodsPerYear !== undefined);
  const periodOf = (label: string): string => periods.get(label) ?? (/^(Turnover|Cost)/.test(label) ? usual : "");
  const width = table.grid[0].length;
  return {
    ...table,
    grid: table.grid.map((cells, row) => [
      ...Array.from({ length: width }, (_, column) => cells[column] ?? ""),
      row === 0 ? PERIOD_HEADING : periodOf(String(cells[0])),
    ]),
    isConstant: (_, column) => column === width,
  };
}

/** Works a panel out, so that its size is known and no formula is written that would fail. `sweep` is the frontier in view. */
export async function tableOf(part: Part, result: Result, sweep: Sweep, calculate: Calculate): Promise<Table> {
  if (part === "weights") return weightsTable(result);
  if (part === "report") return reportTable(result);
  if (part === "facts") return factsTable(result, calculate);
  const table = await spilledTable(PARTS[part], spillsOf(result, sweep)[part], calculate);
  return part === "backtest" ? withPeriods(table, result) : table;
}
