// A backtest as a workbook of values: a page with the fact sheets and the growth of wealth, and a sheet of rebalances.
import { MOST } from "../cells/capacity";
import { badData } from "../cells/cell-error";
import { say } from "../cells/say";
import type { Backtest } from "../functions/backtest/run";
import { backtestMessages } from "../functions/messages/estimates";
import type { CellContent, Chart, SheetContent } from "../workbook/content";
import { dateCell, headings, text, type Row } from "./cells";
import { plainWords } from "./plain-words";
import { factTable } from "./report/facts";
import { CHART_ROWS, column, COLUMN_WIDTHS, lines, number, PAGE_COLUMNS, percent } from "./report/grid";

const CAUTION =
  "Each decision saw only the rows before it, and returns are after costs. This is one path through one history, of assets that were picked afterwards: it is no forecast.";

function labelOf({ dates, labels }: Backtest, row: number): CellContent {
  return { ...(dates && Number.isFinite(dates[row]) ? dateCell(dates[row]) : { value: labels[row] }), align: "left" };
}

/** The path stands below the page, for the chart to plot. */
function summarySheet(backtest: Backtest): SheetContent {
  const { names, tracks, labels, statement, warnings, notes } = backtest;
  const top: Row[] = [
    [text("Backtest", "title")],
    ...lines(plainWords(statement, names), "label"),
    ...warnings.flatMap((warning) => lines(plainWords(warning, names), "caution")),
    [],
    ...factTable("Out of sample", tracks).flatMap(({ rows }) => rows),
    [],
  ];
  const page = [
    ...top,
    ...Array<Row>(CHART_ROWS + 1).fill([]),
    ...lines([CAUTION, ...notes.map((note) => plainWords(note, names))].join(" "), "note"),
  ];
  const path = labels.map((_, row) => [
    labelOf(backtest, row),
    ...tracks.map(({ wealth }) => number(wealth[row], "0.0000")),
    percent(tracks[0].returns[row]),
  ]);
  const first = page.length + 2;
  const chart: Chart = {
    type: "line",
    title: "Growth of 1",
    over: { row: top.length, column: 0, rows: CHART_ROWS, columns: PAGE_COLUMNS },
    series: tracks.map(({ name }, at) => ({
      name,
      x: column(0, first, path.length),
      y: column(at + 1, first, path.length),
    })),
    x: backtest.dates && { numberFormat: "yyyy-mm" },
    y: { numberFormat: "0.00" },
  };
  return {
    name: "Backtest",
    cells: [...page, [], headings(["Wealth after", ...tracks.map(({ name }) => name), "Return"]), ...path],
    columnWidths: COLUMN_WIDTHS,
    charts: [chart],
    page: { row: 0, column: 0, rows: page.length, columns: PAGE_COLUMNS },
  };
}

function rebalanceSheet(backtest: Backtest): SheetContent {
  const { names, rebalances } = backtest;
  const rows = rebalances.map(({ row, status, turnover, cost, weights }) => [
    labelOf(backtest, row),
    text(status),
    percent(turnover),
    number(cost, "0.000%"),
    ...Array.from(weights, percent),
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
