// The chart beside the fact sheet, and the figures behind it.
import { figuresOf, net } from "../../backtest/fact-sheet";
import { brief } from "../../cells/say";
import type { Analysis } from "../../functions/analysis";
import type { Compared } from "../../functions/results/comparison";
import { factsOf, seriesOf } from "../../functions/results/facts";
import type { Past } from "../../functions/results/past";
import type { Series } from "../../workbook/content";
import { dateCell, headings, text } from "../cells";
import { column, number, percent, type Section } from "./grid";

const [MOST_POINTS, MOST_MARKS] = [250, 15];

/** The wealth after each row, with the weights reset in every one. Sums of money are added up. */
function growth({ problem, solution, trading }: Analysis, { scenarios, labels, dates }: Past): Section {
  const { count, assets, basis, benchmark } = scenarios;
  const { costs } = problem.mandate;
  const returnsOf = (weights: Float64Array): Float64Array => seriesOf(scenarios, weights, costs).returns;
  const tracks = Object.entries({
    Portfolio: returnsOf(solution.weights),
    "Equal weights": returnsOf(new Float64Array(assets).fill(1 / assets)),
    Current: trading.holdings && returnsOf(trading.holdings),
    Benchmark: benchmark && net(benchmark, basis),
  }).flatMap(([name, returns]) => {
    let wealth = basis === "money" ? 0 : 1;
    const path = returns?.map((gain) => (basis === "money" ? (wealth += gain) : (wealth *= Math.max(1 + gain, 0))));
    return path ? { name, path } : [];
  });
  const stride = Math.ceil(count / MOST_POINTS);
  const rows = [...labels.keys()].filter((row) => (count - 1 - row) % stride === 0);
  const isDated = dates !== undefined && rows.every((row) => Number.isInteger(dates[row]));
  const title = basis === "money" ? "Cumulative profit, in sample" : "Growth of 1, in sample";
  return {
    rows: [
      headings([title, ...tracks.map(({ name }) => name)]),
      ...rows.map((row) => [
        { ...(isDated ? dateCell(dates[row]) : { value: labels[row] }), align: "left" as const },
        ...tracks.map(({ path }) => number(path[row], "#,##0.000")),
      ]),
    ],
    chart: (top) => ({
      type: "line",
      title,
      series: tracks.map(({ name }, at) => ({
        name,
        x: column(0, top + 1, rows.length),
        y: column(at + 1, top + 1, rows.length),
      })),
      x: { numberFormat: isDated ? "mmm yyyy" : "General" },
      y: { numberFormat: basis === "money" ? "#,##0" : "#,##0.0#" },
    }),
  };
}

function riskAndReturn({ table, names }: Analysis, compared: readonly Compared[]): Section {
  const title = `Risk and return, ${compared[0].facts.heading.toLowerCase()}`;
  const assets = names.length > MOST_MARKS ? [] : names;
  const alone = assets.map((name, asset) => ({
    name,
    facts: factsOf(
      table,
      Float64Array.from(names, (_, at) => +(at === asset)),
    ),
  }));
  const rows = [...compared, ...alone].map(({ name, facts }) => {
    const { volatility = NaN, return: mean = NaN } = figuresOf(facts);
    return [text(name), percent(volatility), percent(mean)];
  });
  const marks = (name: string, row: number, count: number): Series => ({
    name,
    x: column(1, row, count),
    y: column(2, row, count),
    marks: true,
  });
  return {
    rows: [headings([title, "Volatility", "Return"]), ...rows],
    chart: (top) => ({
      type: "scatter",
      title,
      series: [
        ...compared.map(({ name }, at) => marks(name, top + 1 + at, 1)),
        ...(assets.length > 0
          ? [{ ...marks("Assets", top + 1 + compared.length, assets.length), labels: assets.map(brief) }]
          : []),
      ],
      x: { title: "Volatility", numberFormat: "0.0%", minimum: 0 },
      y: { title: "Return", numberFormat: "0.0%" },
    }),
  };
}

/** Growth needs rows in the order of time, and the other chart needs means. */
export function picture(analysis: Analysis, compared: readonly Compared[], past?: Past): Section {
  if (past) return growth(analysis, past);
  return analysis.table.hasMeans ? riskAndReturn(analysis, compared) : { rows: [] };
}
