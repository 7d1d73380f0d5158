// A backtest as a workbook of values: a page with the fact sheets and the growth of wealth, and a sheet of rebalances.
import type { Fact } from "../backtest/fact-sheet";
import { MOST } from "../cells/capacity";
import { badData } from "../cells/cell-error";
import { say } from "../cells/say";
import type { Backtest } from "../functions/backtest/run";
import { backtestMessages } from "../functions/messages/estimates";
import type { CellContent, Chart, SheetContent, Span } from "../workbook/content";
import { headings, paragraph, text, type Row } from "./cells";

const FORMATS: Record<Fact["unit"], string> = { fraction: "0.00%", money: "#,##0.00", ratio: "0.00", count: "0.0" };
const PAGE_COLUMNS = 5;
const CHART_ROWS = 18;
const CAUTION =
  "Each decision saw only the rows before it, and returns are after costs. This is one path through one history, of assets that were picked afterwards: it is no forecast.";

const figure = (value: number | undefined, numberFormat: string): CellContent | null =>
  Number.isFinite(value) ? { value, numberFormat } : null;

function labelOf({ dates, labels }: Backtest, row: number): CellContent {
  return { ...(figure(dates?.[row], "yyyy-mm-dd") ?? { value: labels[row] }), align: "left" };
}

function factRows({ tracks }: Backtest): Row[] {
  const { heading, facts } = tracks[0].facts;
  return [
    headings([heading, ...tracks.map(({ name }) => name)]),
    ...facts.map(({ key, label, unit }) => [
      text(heading === "Per year" && (key === "cvar95" || key === "worstLoss") ? `${label}, per row` : label),
      ...tracks.map((track) => figure(track.facts.facts.find((fact) => fact.key === key)?.value, FORMATS[unit])),
    ]),
  ];
}

/** The path stands below the page, for the chart to plot. */
function summarySheet(backtest: Backtest): SheetContent {
  const { tracks, labels, statement, warnings, notes } = backtest;
  const top: Row[] = [
    [text("Backtest", "title")],
    ...paragraph(statement, "label"),
    ...warnings.flatMap((warning) => paragraph(warning)),
    [],
    ...factRows(backtest),
    [],
  ];
  const page = [...top, ...Array<Row>(CHART_ROWS + 1).fill([]), ...paragraph([CAUTION, ...notes].join(" "), "note")];
  const path = labels.map((_, row) => [
    labelOf(backtest, row),
    ...tracks.map(({ wealth }) => figure(wealth[row], "0.0000")),
    figure(tracks[0].returns[row], FORMATS.fraction),
  ]);
  const column = (at: number): Span => ({ row: page.length + 2, column: at, rows: labels.length, columns: 1 });
  const chart: Chart = {
    type: "line",
    title: "Growth of 1",
    over: { row: top.length, column: 0, rows: CHART_ROWS, columns: PAGE_COLUMNS },
    series: tracks.map(({ name }, at) => ({ name, x: column(0), y: column(at + 1) })),
    x: backtest.dates && { numberFormat: "yyyy-mm" },
    y: { numberFormat: "0.00" },
  };
  return {
    name: "Backtest",
    cells: [...page, [], headings(["Wealth after", ...tracks.map(({ name }) => name), "Strategy's return"]), ...path],
    columnWidths: [26, ...Array<number>(PAGE_COLUMNS - 1).fill(18)],
    charts: [chart],
    page: { row: 0, column: 0, rows: page.length, columns: PAGE_COLUMNS },
  };
}

function rebalanceSheet(backtest: Backtest): SheetContent {
  const { names, rebalances } = backtest;
  const rows = rebalances.map(({ row, status, turnover, cost, weights }) => [
    labelOf(backtest, row),
    text(status),
    figure(turnover, FORMATS.fraction),
    figure(cost, "0.000%"),
    ...Array.from(weights, (weight) => figure(weight, FORMATS.fraction)),
  ]);
  const [date, status, ...figures] = headings(["Date", "Status", "Turnover", "Cost", ...names]);
  return {
    name: "Rebalances",
    cells: [[date, { ...status, align: "left" }, ...figures], ...rows],
    columnWidths: [12, 24, 10, 10, ...names.map(({ length }) => Math.min(Math.max(length + 2, 10), 24))],
  };
}

/** Throws a CellError if the path is longer than a worksheet. */
export function backtestSheets(backtest: Backtest): SheetContent[] {
  const summary = summarySheet(backtest);
  if (summary.cells.length > MOST.resultRows)
    throw badData(say(backtestMessages.longPath, { rows: backtest.labels.length }));
  return [summary, rebalanceSheet(backtest)];
}
