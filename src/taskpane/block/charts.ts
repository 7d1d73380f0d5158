import type { Axis, Series, Span } from "../../workbook/content";
import { titleWithPeriod } from "../../workbook/titles";
import type { Result } from "../preview/preview";
import { isBestAcross, largestHoldings, type Sweep } from "../preview/sweeps";
import type { Plan } from "./plan";
import { type Drawing, spanIn, type Table } from "./sheet";

/** More names than this would cover one another. */
const MOST_LABELS = 12;
/** As many as there are colours. */
const MOST_LINES = 6;
/** In what PORTOPT.FRONTIER spills. */
const FIRST_WEIGHT = 3;
/** Low, Weight, Average and High, in what PORTOPT.RANGES spills. */
const RANGE_COLUMNS = [3, 1, 2, 4];
/** From the 95th down to the 5th, in what PORTOPT.PROJECT spills. */
const PERCENTILE_COLUMNS = [5, 4, 3, 2, 1];

/** One column of a table among `tables`, without its heading. */
export function columnOf(tables: readonly Table[], table: Table, index: number): Span {
  const heading = table.heading ? 0 : 1;
  return spanIn(tables, table, heading, index, table.grid.length - heading);
}

/** The frontier's curve, to which marks may be added. */
export function frontierChart(tables: readonly Table[], frontier: Table, sweep: Sweep, { portfolio }: Result): Drawing {
  const order = isBestAcross(sweep) ? [1, 0] : [0, 1];
  const [x, y] = order.map((index): Axis => ({
    title: titleWithPeriod([sweep.varied, sweep.best][index], portfolio.periodsPerYear),
    numberFormat: frontier.format(index, [])?.replace(/\.0+%/, ".0%"),
  }));
  const [across, up] = order.map((index) => columnOf(tables, frontier, index));
  return { type: "scatter", title: "Frontier", series: [{ name: "Frontier", x: across, y: up }], x, y };
}

/** A portfolio's volatility and return, from its column of a fact sheet. */
export function markOf(tables: readonly Table[], facts: Table, column: number, name: string): Series[] {
  const rows = ["Volatility", "Return"].map((wanted) => facts.grid.findIndex(([label]) => label === wanted));
  const [x, y] = rows.map((row) => spanIn(tables, facts, row, column));
  return rows.includes(-1) ? [] : [{ name, x, y, marks: true }];
}

/** The assets and the portfolio, where the frontier is one of volatility and return. */
function frontierMarks({ tables: parts, sweep, result }: Plan): Series[] {
  const { assets, facts } = parts;
  const tables = Object.values(parts);
  const [x, y] = isBestAcross(sweep) ? [sweep.best, sweep.varied] : [sweep.varied, sweep.best];
  if ([x, y].map(({ text }) => text.replace("annual_", "")).join() !== "stdev,mean") return [];
  const series: Series[] = [];
  if (assets) {
    const { grid } = assets;
    series.push({
      name: "Assets",
      x: columnOf(tables, assets, x.annual ? 4 : 2),
      y: columnOf(tables, assets, y.annual ? 3 : 1),
      marks: true,
      labels: grid.length <= MOST_LABELS + 1 ? grid.slice(1).map(([name]) => String(name)) : undefined,
    });
  }
  const isYearly = result.portfolio.periodsPerYear !== undefined;
  const isAlike = [x, y].every(({ annual }) => Boolean(annual) === isYearly);
  return facts && isAlike ? [...series, ...markOf(tables, facts, 1, "This portfolio")] : series;
}

/** A line for each of the largest holdings, against the measure that runs across the frontier's own chart. */
export function weightsAlong(tables: readonly Table[], frontier: Table, curve: Drawing): Drawing {
  const [header, ...points] = frontier.grid;
  const held = largestHoldings(points.map((point) => point.slice(FIRST_WEIGHT).map((cell) => Number(cell) || 0)));
  const series = held.slice(0, MOST_LINES).map((asset) => ({
    name: String(header[FIRST_WEIGHT + asset]),
    x: curve.series[0].x,
    y: columnOf(tables, frontier, FIRST_WEIGHT + asset),
  }));
  const title = `${held.length > MOST_LINES ? "The largest weights" : "Weights"} along the frontier`;
  return { type: "scatter", title, series, x: curve.x, y: { numberFormat: "0%" } };
}

export function chartsOf(plan: Plan): Drawing[] {
  const { weights, trades, frontier, path, years, ranges, stress, outlook } = plan.tables;
  const tables = Object.values(plan.tables);
  const series = (name: string, table: Table, index: number): Series => ({
    name,
    x: columnOf(tables, table, 0),
    y: columnOf(tables, table, index),
  });
  const bars = trades ? [series("Current", trades, 1), series("Target", trades, 2)] : [series("Weight", weights!, 1)];
  const charts: Drawing[] = [{ type: "bar", title: "Weights", series: bars, y: { numberFormat: "0%" } }];
  if (frontier) {
    const curve = frontierChart(tables, frontier, plan.sweep, plan.result);
    charts.push({ ...curve, series: [...curve.series, ...frontierMarks(plan)] }, weightsAlong(tables, frontier, curve));
  }
  if (path) {
    charts.push({
      type: "line",
      title: "Growth of 1 in the backtest",
      series: path.grid[0]
        .slice(2)
        .map((name, index) => series(index === 0 ? "Strategy" : String(name), path, 2 + index)),
      x: { numberFormat: plan.result.portfolio.isDated ? "yyyy-mm" : undefined },
      y: { numberFormat: "0.00" },
    });
  }
  /** A series for each of these columns, under its heading. */
  const columns = (table: Table, indices: readonly number[], rows = table.grid.length - 1): Series[] =>
    indices.map((index) => ({
      name: String(table.grid[0][index]),
      x: spanIn(tables, table, 1, 0, rows),
      y: spanIn(tables, table, 1, index, rows),
    }));
  const inPercent = { numberFormat: "0%" };
  if (years) {
    const tracks = [...years.grid[0].keys()].slice(1);
    charts.push({ type: "bar", title: "Return by calendar year", series: columns(years, tracks), y: inPercent });
  }
  if (ranges) {
    const bounds = columns(ranges, RANGE_COLUMNS, plan.result.portfolio.names.length);
    charts.push({ type: "bar", title: "Ranges of the weights", series: bounds, y: inPercent });
  }
  if (stress) {
    const y = { numberFormat: stress.format(1, [])?.replace(".00", "") };
    charts.push({ type: "bar", title: "Stress tests", series: columns(stress, [1]), y });
  }
  if (outlook) {
    charts.push({
      type: "line",
      title: "Wealth, simulated",
      series: columns(outlook, PERCENTILE_COLUMNS),
      x: { title: "Years from now", numberFormat: "0" },
      y: { numberFormat: outlook.format(1, []), minimum: 0 },
    });
  }
  return charts;
}
