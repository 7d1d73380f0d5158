import type { Chart, Series, Span } from "../../workbook/content";
import { titleWithPeriod } from "../../workbook/titles";
import type { Result } from "../preview/preview";
import { isBestAcross, type Sweep } from "../preview/sweeps";
import { CHART_ROWS, formulaRow, type Part, PROBLEM_COLUMNS } from "./parts";
import type { Panel } from "./plan";

/** More names than this would cover one another. */
const MOST_LABELS = 12;

type Panels = Partial<Record<Part, Panel>>;

/** One column of a panel's table, without its heading. */
function columnOf({ part, column, grid }: Panel, index: number): Span {
  const heading = part === "weights" ? 0 : 1;
  return { row: formulaRow(part) + heading, column: column + index, rows: grid.length - heading, columns: 1 };
}

function frontierChart({ frontier, assets, facts }: Panels, sweep: Sweep, { portfolio }: Result): Omit<Chart, "over"> {
  const order = isBestAcross(sweep) ? [1, 0] : [0, 1];
  const [x, y] = order.map((index) => ({
    criterion: [sweep.varied, sweep.best][index],
    span: columnOf(frontier!, index),
    numberFormat: frontier!.table.format(index, [])?.replace(/\.0+%/, ".0%"),
  }));
  const series: Series[] = [{ name: "Frontier", x: x.span, y: y.span }];
  const names = [x, y].map(({ criterion }) => criterion.text.replace("annual_", "")).join();
  if (assets && names === "stdev,mean") {
    const { grid } = assets;
    series.push({
      name: "Assets",
      x: columnOf(assets, x.criterion.annual ? 4 : 2),
      y: columnOf(assets, y.criterion.annual ? 3 : 1),
      marks: true,
      labels: grid.length <= MOST_LABELS + 1 ? grid.slice(1).map(([name]) => String(name)) : undefined,
    });
  }
  const isYearly = portfolio.periodsPerYear !== undefined;
  if (facts && names === "stdev,mean" && [x, y].every(({ criterion }) => Boolean(criterion.annual) === isYearly)) {
    const [volatility, mean] = ["volatility", "return"].map((wanted) => {
      const index = portfolio.columns[0].facts.facts.findIndex(({ key }) => key === wanted);
      const column = columnOf(facts, 1);
      return { ...column, row: column.row + index, rows: 1 };
    });
    series.push({ name: "This portfolio", x: volatility, y: mean, marks: true });
  }
  const [across, up] = [x, y].map(({ criterion, numberFormat }) => ({
    title: titleWithPeriod(criterion, portfolio.periodsPerYear),
    numberFormat,
  }));
  return { type: "scatter", title: "Frontier", series, x: across, y: up };
}

/** The block's charts, one under the other from `row`, beneath the problem's inputs. */
export function chartsOf(panels: Panels, sweep: Sweep, result: Result, row: number): Chart[] {
  const { weights, trades, frontier, path } = panels;
  const bars = trades
    ? ["Current", "Target"].map((name, index) => ({ name, x: columnOf(trades, 0), y: columnOf(trades, 1 + index) }))
    : [{ name: "Weight", x: columnOf(weights!, 0), y: columnOf(weights!, 1) }];
  const charts: Omit<Chart, "over">[] = [{ type: "bar", title: "Weights", series: bars, y: { numberFormat: "0%" } }];
  if (frontier) charts.push(frontierChart(panels, sweep, result));
  if (path) {
    charts.push({
      type: "line",
      title: "Growth of 1 in the backtest",
      series: path.grid[0].slice(2).map((name, index) => ({
        name: index === 0 ? "Strategy" : String(name),
        x: columnOf(path, 0),
        y: columnOf(path, 2 + index),
      })),
      x: { numberFormat: result.portfolio.isDated ? "yyyy-mm" : undefined },
      y: { numberFormat: "0.00" },
    });
  }
  return charts.map((chart, index) => ({
    ...chart,
    over: { row: row + index * (CHART_ROWS + 1), column: 0, rows: CHART_ROWS, columns: PROBLEM_COLUMNS },
  }));
}
