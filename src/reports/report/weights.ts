import { sum } from "../../algebra/vectors";
import type { Analysis } from "../../functions/analysis";
import { volatility } from "../../measures/catalogue/stdev";
import { contributions } from "../../solver";
import type { Series } from "../../workbook/content";
import { brief } from "../../cells/say";
import { show } from "../../workbook/numbers";
import { titleOf } from "../../workbook/titles";
import { headings, text, type Row } from "../cells";
import { column, number, percent, TABLE_COLUMNS, type Section } from "./grid";

const MOST_ASSETS = 20;
const SIGNED = "+0.00%;-0.00%;0.00%";

/** Each asset's share of the risk that risk parity shares out, or else of the volatility. NaN where there is no risk. */
function riskShares({ problem: { scenarios, objective, mandate }, solution }: Analysis): {
  title: string;
  shares: Float64Array;
} {
  const risk = objective.inner ?? { measure: volatility, parameter: 0 };
  const parts = contributions(
    scenarios,
    solution.weights,
    objective.inner ? objective : risk,
    mandate.costs,
  ).contributions;
  const whole = sum(parts);
  return {
    title: titleOf(risk).toLowerCase(),
    shares: parts.map((part) => (Math.abs(whole) > 1e-12 ? part / whole : NaN)),
  };
}

/** The largest positions, before or after the trades, with the rest in one row. */
export function weightsSection(analysis: Analysis): Section & { readonly note: string } {
  const { names, solution, trading, problem } = analysis;
  const { weights } = solution;
  const { holdings } = trading;
  const { title, shares } = riskShares(analysis);
  const size = (asset: number): number => Math.max(Math.abs(weights[asset]), Math.abs(holdings?.[asset] ?? 0));
  const all = [...names.keys()];
  const largest = all.filter(size).sort((a, b) => size(b) - size(a));
  const shown = names.length <= MOST_ASSETS ? all : largest.slice(0, MOST_ASSETS);
  const others = all.filter((asset) => !shown.includes(asset));
  const held = others.filter((asset) => weights[asset] !== 0).length;

  function row(label: string, assets: readonly number[]): Row {
    const total = (values: Float64Array): number => assets.reduce((all, asset) => all + values[asset], 0);
    const trade = holdings ? [percent(total(holdings)), number(total(weights) - total(holdings), SIGNED)] : [];
    return [text(label), { ...percent(total(weights)), style: "result" }, ...trade, number(total(shares), "0.0%")];
  }
  const titles = ["Weights", "Weight", ...(holdings ? ["Current", "Trade"] : []), "Risk share"];
  const traded = weights.map((weight, asset) => Math.abs(weight - (holdings?.[asset] ?? 0)));
  const paid = trading.costs && sum(traded.map((trade, asset) => trade * trading.costs![asset]));
  const turnover = `Trades total ${show(sum(traded), "percent")}${paid ? ` and cost ${show(paid, problem.scenarios.basis === "money" ? "plain" : "percent")}` : ""}.`;
  const series = (top: number, at: number): Series => ({
    name: titles[at],
    x: column(0, top + 1, shown.length),
    y: column(at, top + 1, shown.length),
  });
  return {
    rows: [
      headings(titles, TABLE_COLUMNS),
      ...shown.map((asset) => row(brief(names[asset]), [asset])),
      ...(others.length > 0 ? [row(`${others.length} others, ${held || "none"} held`, others)] : []),
      ...(holdings || paid ? [[text(turnover, "note")]] : []),
    ],
    chart: (top) => ({
      type: "bar",
      title: holdings ? "Weights, new and current" : "Weights and risk shares",
      series: [series(top, 1), series(top, 2)],
      y: {
        numberFormat: "0.0%",
        minimum: [weights, holdings ?? shares].some((values) => shown.some((asset) => values[asset] < 0))
          ? undefined
          : 0,
      },
    }),
    note: `Risk shares are of the ${title}.`,
  };
}
