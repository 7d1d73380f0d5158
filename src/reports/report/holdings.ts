// The weights, largest first.
import { sum } from "../../algebra/vectors";
import { brief, counted } from "../../cells/say";
import type { Analysis } from "../../functions/analysis";
import { volatility } from "../../measures/catalogue/stdev";
import { contributions } from "../../solver";
import { titleOf } from "../../workbook/titles";
import { headings, text, type ReportCell } from "../cells";
import { isSolved, type Held, type Pack } from "../pack";
import { inSentence } from "../plain-words";
import { column, isNegligible, lines, number, type Block, type Plot } from "./grid";
import { table, type Line } from "./table";

/** More bars than this leave no room for their names. */
const MOST_BARS = 10;
const [WEIGHT, TRADE, SHARE] = ['0.00%;-0.00%;"–"', '+0.00%;-0.00%;"–"', '0.0%;-0.0%;"–"'];

/** Each asset's share of the risk that risk parity shares out, or else of the volatility. NaN where there is no risk. */
export function riskShares({ problem, solution }: Analysis): { title: string; shares: Float64Array } {
  const { scenarios, objective, mandate } = problem;
  const risk = objective.inner ?? { measure: volatility, parameter: 0 };
  const shared = objective.inner ? objective : risk;
  const parts = contributions(scenarios, solution.weights, shared, mandate.costs).contributions;
  const whole = sum(parts);
  return {
    title: inSentence(titleOf(risk)),
    shares: parts.map((part) => (Math.abs(whole) > 1e-12 ? part / whole : NaN)),
  };
}

/** The assets that some portfolio holds: by their size in the solved ones together, and then in the others. */
export function heldAssets({ basis, solved, portfolios }: Pack): number[] {
  const sizes = (among: readonly Held[]): number[] =>
    basis.names.map((_, asset) => among.reduce((size, { weights }) => size + Math.abs(weights[asset]), 0));
  const [proposed, all] = [sizes(solved), sizes(portfolios)];
  // Weights at one cap differ by rounding alone, and then keep the data's order.
  const by = (size: number[], a: number, b: number): number => Math.round(1e9 * (size[b] - size[a]));
  return [...all.keys()]
    .filter((asset) => portfolios.some(({ weights }) => !isNegligible(weights[asset])))
    .sort((a, b) => by(proposed, a, b) || by(all, a, b));
}

const totalOf = (values: Float64Array, assets: readonly number[]): number =>
  assets.reduce((total, asset) => total + values[asset], 0);

/** A dash stands for what would be printed as 0.00%. */
export const shareCell = (value: number, format = WEIGHT): ReportCell =>
  number(value, Math.abs(value) < 0.00005 ? '[>=0.00005]0.00%;[<=-0.00005]-0.00%;"–"' : format);

function weightCell(portfolio: Held, assets: readonly number[], less?: number): ReportCell {
  const cell = shareCell(totalOf(portfolio.weights, assets) - (less ?? 0), less === undefined ? WEIGHT : TRADE);
  if (!isSolved(portfolio)) return cell;
  const own = assets.map((asset) => portfolio.places[asset]).filter((place) => place >= 0);
  const audited = { portfolio: portfolio.audit, figure: { assets: own, less } };
  return { ...cell, audited, style: less === undefined ? "result" : undefined };
}

/** At most `most` lines, of which the last may stand for all the other assets; and a total. */
export function holdingsTable(pack: Pack, most = Infinity): Block[] {
  const { basis, solved, portfolios } = pack;
  const held = heldAssets(pack);
  const shown = held.length > most ? held.slice(0, most - 1) : held;
  const others = held.slice(shown.length);
  const [only] = solved.length === 1 ? solved : [];
  const holdings = only && basis.trading.holdings;
  const risk = only && riskShares(only.analysis);
  const shares = risk && Float64Array.from(only.places, (place) => risk.shares[place] ?? 0);
  const line = (label: string, assets: readonly number[]): Line => ({
    label,
    cells: [
      ...portfolios.map((portfolio) => weightCell(portfolio, assets)),
      ...(holdings ? [weightCell(only, assets, totalOf(holdings, assets))] : []),
      ...(shares ? [shareCell(totalOf(shares, assets), SHARE)] : []),
    ],
  });
  const titles = [
    ...portfolios.map(({ name }) => name),
    ...(holdings ? ["Change"] : []),
    ...(risk ? ["Share of risk"] : []),
  ];
  const notes = [
    only?.analysis.problem.objective.inner && `The shares are of the ${risk.title}.`,
    portfolios.some(({ weights }) => !isNegligible(sum(weights) - 1)) &&
      "Where a total is not 100%, the rest is cash that earns nothing, or is borrowed at no cost.",
  ];
  return table(
    ["Holdings", ...titles],
    [
      ...shown.map((asset) => line(basis.names[asset], [asset])),
      ...(others.length > 0 ? [line(`${counted(others.length, "other")}, listed later`, others)] : []),
      line("Total", [...basis.names.keys()]),
    ],
    lines(notes.filter(Boolean).join(" "), "note"),
  );
}

export function weightsPlot(pack: Pack): Plot {
  const { basis, portfolios } = pack;
  const held = heldAssets(pack);
  const shown = held.slice(0, MOST_BARS);
  const isShort = portfolios.some(({ weights }) => shown.some((asset) => weights[asset] < 0));
  return {
    figures: [
      headings(["Weights", ...portfolios.map(({ name }) => name)]),
      ...shown.map((asset) => [
        text(brief(basis.names[asset])),
        ...portfolios.map((portfolio) => weightCell(portfolio, [asset])),
      ]),
    ],
    chart: (top) => ({
      type: "bar",
      title: held.length > shown.length ? `The ${shown.length} largest weights` : "Weights",
      series: portfolios.map(({ name }, at) => ({
        name,
        x: column(0, top + 1, shown.length),
        y: column(at + 1, top + 1, shown.length),
      })),
      y: { numberFormat: "0.0%", minimum: isShort ? undefined : 0 },
    }),
  };
}
