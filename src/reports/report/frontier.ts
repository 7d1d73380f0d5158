// The least volatility at each return, with every portfolio as a point.
import { figuresOf, momentFigures, type Figures } from "../../backtest/fact-sheet";
import { brief } from "../../cells/say";
import type { Analysis } from "../../functions/analysis";
import { measureNames } from "../../functions/arguments/measure-names";
import { seriesOf } from "../../functions/results/facts";
import type { Costs } from "../../model/problem";
import { traceFrontier } from "../../solver";
import type { Series } from "../../workbook/content";
import { headings, text } from "../cells";
import type { Pack } from "../pack";
import { solvesWithin, TOO_LARGE, workOf } from "./effort";
import { column, money, percent, plotted, type Section } from "./grid";

const title = "Risk and return";
const [MOST_POINTS, FEWEST_POINTS] = [25, 8];
const MOST_ASSETS = 25;
const HEIGHT = 24;
/** A label's letter and line, as shares of the range of the points. They allow for an axis that runs well past them. */
const [LETTER, LINE] = [0.016, 0.07];

interface Point {
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

const pointOf = (name: string, { volatility = NaN, return: mean = NaN }: Figures): Point => ({
  name,
  x: volatility,
  y: mean,
});

function pointAt({ table }: Analysis, name: string, weights: Float64Array, costs?: Costs): Point {
  const conventions = { ...table, basis: table.scenarios.basis, source: "estimates" } as const;
  return pointOf(name, momentFigures(seriesOf(table.scenarios, weights, costs), conventions));
}

/** A name stands to the right of its mark. It is left blank where it would cover another mark or an earlier name. */
function clearLabels(named: readonly Point[], all: readonly Point[], marks: readonly Point[]): string[] {
  const [xs, ys] = [all.map(({ x }) => x), all.map(({ y }) => y)];
  const [width, height] = [Math.max(...xs), Math.max(...ys, 0) - Math.min(...ys, 0)];
  const covers = ({ name, x, y }: Point, other: Point): boolean =>
    Math.abs(other.y - y) < LINE * height && other.x >= x && other.x - x < LETTER * width * (name.length + 2);
  const placed: Point[] = [];
  return named.map((point) => {
    const isBlocked =
      marks.some(
        (other) => other !== point && covers(point, other) && Math.abs(other.y - point.y) < 0.7 * LINE * height,
      ) || placed.some((other) => covers(point, other) || covers(other, point));
    if (!isBlocked) placed.push(point);
    return isBlocked ? "" : point.name;
  });
}

export function frontierSection({ basis, columns, onProgress }: Pack): Section {
  const { table, names, problem: stated } = basis;
  if (!table.hasMeans || names.length < 2) return { title, blocks: [] };
  const [objective, varied] = ["stdev", "mean"].map((name) => ({ measure: measureNames.find(name)!, parameter: 0 }));
  const { maxAssets, minPosition, ...mandate } = stated.mandate;
  const problem = { scenarios: stated.scenarios, objective, limits: [], mandate, method: "auto" } as const;
  const count = Math.min(solvesWithin(workOf(problem, problem.scenarios.count)), MOST_POINTS);
  const traced = count >= FEWEST_POINTS ? traceFrontier(problem, varied, count, onProgress) : undefined;
  const curve = (traced?.status === "frontier" ? traced.points : [])
    .flatMap(({ outcome }) => (outcome.status === "optimal" ? pointAt(basis, "", outcome.weights, mandate.costs) : []))
    .sort((a, b) => a.y - b.y);
  if (curve.length < 2)
    return { title: "The frontier", blocks: [], leftOut: [traced ? "The rules leave no curve to draw." : TOO_LARGE] };

  const portfolios = columns.map(({ name, facts }) => pointOf(name, figuresOf(facts)));
  const alone = (asset: number): Float64Array => Float64Array.from(names, (_, at) => Number(at === asset));
  const assets = names.length > MOST_ASSETS ? [] : names.map((name, at) => pointAt(basis, brief(name), alone(at)));
  const points = [...portfolios, ...curve, ...assets];
  const labels = clearLabels(assets, points, [...portfolios, ...assets]);
  const isMoney = table.scenarios.basis === "money";
  const [amount, numberFormat] = isMoney ? [money, "#,##0.00"] : [percent, table.periodsPerYear ? "0.0%" : "0.00%"];
  const per = table.periodsPerYear ? "a year" : "per period";
  const kind = columns[0].facts.source === "estimates" ? "Expected" : "Average";
  const series = (name: string, row: number, rows: number, marks = true): Series => ({
    ...{ name, marks },
    ...{ x: column(1, row, rows), y: column(2, row, rows) },
  });
  const introduction = [
    "The frontier is the least volatility at each return, within the bounds on the weights and the rules.",
    maxAssets !== undefined || minPosition ? "It has no limit on the number or the least size of positions." : "",
    "A portfolio that is chosen for another measure of risk may lie below it.",
    labels.includes("") ? "Assets that crowd together are not named." : "",
  ];
  const block = plotted(
    {
      figures: [
        headings([title, "Volatility", "Return"]),
        ...points.map(({ name, x, y }) => [text(name || "Frontier"), amount(x), amount(y)]),
      ],
      chart: (top) => ({
        type: "scatter",
        title: kind === "Expected" ? "The frontier, on the estimates" : "The frontier, with hindsight",
        series: [
          ...portfolios.map(({ name }, at) => series(name, top + 1 + at, 1)),
          series("Frontier", top + 1 + portfolios.length, curve.length, false),
          ...(assets.length > 0
            ? [{ ...series("Assets", top + 1 + points.length - assets.length, assets.length), labels }]
            : []),
        ],
        x: { title: `Volatility ${per}`, numberFormat, minimum: assets.length > 0 ? 0 : undefined },
        y: { title: `${kind} return ${per}`, numberFormat },
      }),
    },
    HEIGHT,
  );
  return { title, introduction: introduction.filter(Boolean).join(" "), blocks: [block] };
}
