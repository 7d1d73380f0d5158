// The first page, which stands alone: the date, the verdict, the proposal, the reason and the main risks.
import { greatest, sum } from "../../algebra/vectors";
import { figuresOf, type FactKey } from "../../backtest/fact-sheet";
import { brief, counted } from "../../cells/say";
import { pastOf } from "../../functions/results/past";
import { evaluate } from "../../solver";
import { cellFormat, notationOf, show, showWeight } from "../../workbook/numbers";
import { text, type Row } from "../cells";
import { isSolved, type Pack, type Solved } from "../pack";
import { dataStatement, isProved, joined, outcome, periodAfter, periodName } from "../words";
import { snapshotStatement, statement, titleWithParameter } from "../words";
import { asChosen, asHappened, factLines, SOURCE_TITLES } from "./facts";
import { isNegligible, lines, money, number, PAGE_ROWS, percent, plotted } from "./grid";
import type { Block, Risk, Section } from "./grid";
import { heldAssets, holdingsTable, riskShares, weightsPlot } from "./holdings";
import { MOST_WARNINGS, warningsOf } from "./notes";
import { heightOf } from "./pages";
import { table, type Line } from "./table";

/** The first page lists every holding, up to this many. Of more it lists the largest, and leaves room for their chart. */
const MOST_HOLDINGS = 22;
const [LARGEST_HOLDINGS, FEWEST_HOLDINGS] = [12, 4];

const [LOWEST_CHART, HIGHEST_CHART] = [11, 18];
/** The 5% quantile of a normal distribution, in standard deviations below its mean. */
const ONE_IN_TWENTY = 1.6448536269514722;

/** The verdicts stand from this row down, one for each solved portfolio. */
export const FIRST_VERDICT = { row: 1, column: 1 };

const named = ({ solved }: Pack, { name }: Solved, words: string): string =>
  solved.length > 1 ? `${name}: ${words}` : words;

const titled = (title: string, rows: readonly Row[], [first, ...rest]: readonly Block[]): Block[] => [
  { rows: [[text(title, "title")], ...rows, ...(first?.rows ?? [])] },
  ...rest,
];

function heading({ basis, solved, date }: Pack): Block {
  const isAlone = solved.length === 1;
  return {
    rows: [
      [text(`${isAlone ? "Portfolio proposal" : `${solved.length} portfolios compared`}, ${date}`, "title")],
      ...solved.map(({ name }) => [text(isAlone ? "The audit's verdict" : `Audit of ${brief(name)}`, "label")]),
      ...lines(`${dataStatement(basis)} ${snapshotStatement(date)}`, "note"),
    ],
  };
}

function proposal({ basis, solved }: Pack): string {
  if (solved.length > 1) return `Choose among ${joined(solved.map(({ name }) => name))}.`;
  const [{ weights }] = solved;
  const { names, trading, problem } = basis;
  const held = [...weights.keys()].filter((asset) => !isNegligible(weights[asset]));
  const largest = held.sort((a, b) => Math.round(1e9 * (weights[b] - weights[a]))).slice(0, 3);
  const leaders = joined(largest.map((asset) => `${names[asset]} (${showWeight(weights[asset])})`));
  const shorts = held.filter((asset) => weights[asset] < 0).length;
  const sold = shorts > 0 ? ` Of the positions, ${shorts} ${shorts > 1 ? "are" : "is"} short.` : "";
  const holding =
    held.length > largest.length
      ? `Hold ${held.length < names.length ? `${held.length} of the` : "all"} ${counted(names.length, "asset")}, led by ${leaders}.${sold}`
      : `Hold ${leaders || "nothing"}.`;
  if (!trading.holdings && !trading.costs) return holding;
  const traded = weights.map((weight, asset) => Math.abs(weight - (trading.holdings?.[asset] ?? 0)));
  if (isNegligible(sum(traded))) return `${holding} That is what is held now, so there is nothing to trade.`;
  const paid = trading.costs && sum(traded.map((trade, asset) => trade * trading.costs![asset]));
  const cost = paid ? `, and cost ${show(paid, problem.scenarios.basis === "money" ? "plain" : "percent")}` : "";
  return `${holding} Purchases and sales together come to ${showWeight(sum(traded))} of the portfolio${cost}.`;
}

/** The objective's value for each column, unless the table has it already. */
function objectiveLine({ basis, solved, columns }: Pack): Line[] {
  const { scenarios, objective, mandate } = basis.problem;
  const isListed = !objective.active && ["mean", "stdev", "sharpe"].includes(objective.measure.name);
  if (solved.length > 1 || solved[0].analysis !== basis || isListed || objective.inner) return [];
  const format = cellFormat(basis.solution.value, notationOf(objective.measure, scenarios.basis));
  const cells = columns.map((column) => {
    const { weights, role } = column;
    if (isSolved(column)) {
      const audited = { portfolio: 0, figure: { criterion: 0 } };
      return { ...number(basis.solution.value, format), style: "result" as const, audited };
    }
    const costs = role === "current" ? undefined : mandate.costs;
    return number(weights ? evaluate(scenarios, weights, objective, costs) : NaN, format);
  });
  return [{ label: `${titleWithParameter(basis, objective)} ${periodAfter(basis, objective)}`, cells }];
}

function reason(pack: Pack, sections: readonly Section[]): Block[] {
  const { solved, columns } = pack;
  const aims = solved.flatMap((portfolio) => {
    const { analysis } = portfolio;
    const aim =
      solved.length > 1
        ? statement(analysis)
        : `The aim: ${statement(analysis).replace(/^./, (first) => first.toLowerCase())}`;
    return lines(named(pack, portfolio, `${aim} ${outcome(analysis)}`), isProved(analysis) ? undefined : "caution");
  });
  const figures = table(
    [SOURCE_TITLES[columns[0].facts.source], ...columns.map(({ name }) => name)],
    [...factLines(asChosen(columns), ["return", "volatility", "sharpeRatio"]), ...objectiveLine(pack)],
    sections.flatMap(({ reasons = [] }) => reasons).flatMap((words) => lines(words)),
  );
  return titled("The reason", aims, figures);
}

/** Where nothing has happened yet, the means and volatilities must tell what a bad year is. */
function badYear({ basis, columns }: Pack): Risk[] {
  if (!basis.table.periodsPerYear || !basis.table.hasMeans) return [];
  const values = columns.map(({ facts }) => {
    const { return: mean = NaN, volatility = NaN } = figuresOf(facts);
    return ONE_IN_TWENTY * volatility - mean;
  });
  return [{ label: "Estimated, in a 1-in-20 bad year", values }];
}

function concentration(pack: Pack, portfolio: Solved): string {
  const { title, shares } = riskShares(portfolio.analysis);
  const top = shares.indexOf(greatest(shares));
  // Under risk parity no asset stands out.
  if (top < 0 || !(shares[top] > 0) || portfolio.analysis.problem.objective.inner) return "";
  const { names, solution } = portfolio.analysis;
  const words = `${names[top]} is ${showWeight(solution.weights[top])} of the portfolio and ${showWeight(shares[top])} of its ${title}.`;
  return named(pack, portfolio, words);
}

function risks(pack: Pack, sections: readonly Section[]): Block[] {
  const { basis, solved, columns } = pack;
  const past = pastOf(basis.table);
  const hasHistory = past?.source === "history";
  const amount = basis.problem.scenarios.basis === "money" ? money : percent;
  const inHistory = (key: FactKey, label: string): Line[] =>
    hasHistory
      ? factLines(asHappened(columns), [key]).map((line) => ({ ...line, label: `${label} in the history` }))
      : [];
  const happened = [
    ...inHistory("worstLoss", `Worst ${periodName(past?.periodsPerYear)}`),
    ...inHistory("maximumDrawdown", "Largest fall"),
  ];
  const estimated = hasHistory ? [] : badYear(pack);
  const others = [...estimated, ...sections.flatMap(({ risks = [] }) => risks)].map(({ label, values }): Line => ({
    label,
    cells: values.map((value, at) => ({ ...amount(value), style: isSolved(columns[at]) ? "result" : undefined })),
  }));
  const tails = hasHistory ? [] : factLines(asChosen(columns), ["cvar95", "worstLoss"]);
  const isShort = hasHistory && past.scenarios.count < basis.table.history!.count;
  const caveat = [
    isShort ? `The history here is only that in which every asset existed${past.span ? `, ${past.span}` : ""}.` : "",
    basis.table.history
      ? "The weights were chosen with this data in view, which flatters them; future losses may be larger."
      : "Every figure rests on the assumptions, and is only as good as they are.",
    estimated.length > 0 ? "The bad year takes returns as normally distributed." : "",
    [...happened, ...others].some(({ cells }) => cells.some((cell) => Number(cell?.value) < 0))
      ? "A negative loss is a gain."
      : "",
  ];
  const words = [solved.map((portfolio) => concentration(pack, portfolio)), caveat].flatMap((part) =>
    lines(part.filter(Boolean).join(" ")),
  );
  const warnings = warningsOf(pack);
  const more = warnings.length - MOST_WARNINGS;
  const cautions = [
    ...warnings.slice(0, MOST_WARNINGS),
    ...(more > 0 ? [`The notes at the end have ${counted(more, "more warning")}.`] : []),
  ].flatMap((warning) => lines(warning, "caution"));
  const body = [...happened, ...tails, ...others];
  const notes = [...words, ...cautions];
  const blocks = table(["Losses", ...columns.map(({ name }) => name)], body, notes);
  return titled("The main risks", body.length > 0 ? [] : notes, blocks);
}

/** The first page's blocks, and a section with whatever of the holdings and their chart it has no room for. */
export function summary(pack: Pack, sections: readonly Section[]): { blocks: Block[]; holdings: Section } {
  const [top, rest] = [heading(pack), [...reason(pack, sections), ...risks(pack, sections)]];
  const proposed = (most: number): Block[] => titled("The proposal", lines(proposal(pack)), holdingsTable(pack, most));
  const roomBeside = (blocks: readonly Block[]): number => PAGE_ROWS + 1 - heightOf([top, ...blocks, ...rest]);
  const held = heldAssets(pack).length;
  let most = held > MOST_HOLDINGS ? LARGEST_HOLDINGS : MOST_HOLDINGS;
  while (most > FEWEST_HOLDINGS && roomBeside(proposed(most)) < 0) most--;
  const shown = proposed(most);
  const height = Math.min(roomBeside(shown) - 1, HIGHEST_CHART);
  const hasRoom = height >= LOWEST_CHART;
  const chart = held > 0 ? [plotted(weightsPlot(pack), hasRoom ? height : undefined)] : [];
  return {
    blocks: [top, ...shown, ...(hasRoom ? chart : []), ...rest],
    holdings: { title: "Holdings", blocks: [...(held > most ? holdingsTable(pack) : []), ...(hasRoom ? [] : chart)] },
  };
}
