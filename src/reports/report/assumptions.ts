// What the weights were chosen on, where that is not simply the history: assumptions, estimates and views.
import { correlationOf, covarianceOf, meansOf, volatilitiesOf } from "../../estimates/moments";
import type { Analysis } from "../../functions/analysis";
import { pastOf } from "../../functions/results/past";
import { breakEven } from "../../measures/sample";
import type { Pack } from "../pack";
import { estimateStatements } from "../words";
import { factTable, asChosen, SOURCE_TITLES } from "./facts";
import { FIGURE_COLUMNS, lines, money, number, percent, type Block, type Section } from "./grid";
import { heldAssets } from "./holdings";
import { table } from "./table";

const MOST_ASSETS = 30;
const MOST_CORRELATED = 2 * FIGURE_COLUMNS;

const SHIFTED =
  "The compound return, the Sortino ratio and the mean loss are of the data's own returns, shifted to the expected ones.";

type Stage = readonly [title: string, values: Float64Array];

const differ = (one: Float64Array, other: Float64Array): boolean =>
  one.some((value, at) => Math.abs(value - other[at]) > 1e-9);

/** The expected returns at each stage that changed them, as gains per year or, where that is not known, per row. */
function meansByStage({ table }: Analysis): Stage[] {
  const { steps, scenarios, periodsPerYear = 1 } = table;
  if (!table.hasMeans) return [];
  const scaled = (means: Float64Array, periods = periodsPerYear): Float64Array =>
    means.map((mean) => periods * (mean - breakEven(scenarios.basis)));
  const past = pastOf(table);
  const before = steps.map(({ meansBefore }) => scaled(meansBefore));
  const final = scaled(meansOf(scenarios));
  // A matrix has means of 0 until it is given some.
  const given = before.find((means) => differ(means, new Float64Array(means.length)));
  const prior = before[steps.findIndex(({ details }) => details?.[0]?.startsWith("View:"))];
  const first: Stage | undefined = past
    ? ["Average in the history", scaled(meansOf(past.scenarios), past.periodsPerYear)]
    : given && differ(given, prior ?? final)
      ? ["Return as given", given]
      : undefined;
  const expected: Stage[] = prior
    ? [
        ["Expected before views", prior],
        ["Expected after views", final],
      ]
    : [["Expected return", final]];
  return first ? [first, ...expected] : expected;
}

function assetTable(pack: Pack): Block[] {
  const { basis } = pack;
  const { names, table: data } = basis;
  const { scenarios, periodsPerYear } = data;
  const volatilities = volatilitiesOf(scenarios).map((value) => value * Math.sqrt(periodsPerYear ?? 1));
  const stages: Stage[] = [...meansByStage(basis), ["Estimated volatility", volatilities]];
  const shown = [...new Set([...heldAssets(pack), ...names.keys()])].slice(0, MOST_ASSETS);
  const amount = scenarios.basis === "money" ? money : percent;
  const span = pastOf(data)?.span;
  const notes = [
    span && `The history runs ${span}.`,
    shown.length < names.length && `These are ${shown.length} of the ${names.length} assets, those held most first.`,
  ];
  return table(
    [periodsPerYear ? "Per year" : "Per period", ...stages.map(([title]) => title)],
    shown.map((asset) => ({ label: names[asset], cells: stages.map(([, values]) => amount(values[asset])) })),
    lines(notes.filter(Boolean).join(" "), "note"),
  );
}

function correlationTable({ names, table: { scenarios, history } }: Analysis): Block[] {
  if (history || names.length > MOST_CORRELATED) return [];
  const correlations = correlationOf(covarianceOf(scenarios), names.length);
  const cells = (row: number): ReturnType<typeof number>[] =>
    names.map((_, at) => number(Number(correlations[row * names.length + at].toFixed(12)) + 0, "0.00"));
  return table(
    ["Correlations", ...names],
    names.map((label, row) => ({ label, cells: cells(row) })),
  );
}

export function assumptionsSection(pack: Pack): Section {
  const { basis, columns } = pack;
  const title = basis.options.views ? "Assumptions and views" : "Assumptions";
  const { source } = columns[0].facts;
  if (source !== "estimates") return { title, blocks: [] };
  const statements = estimateStatements(basis).flatMap((sentence) => lines(sentence));
  return {
    title,
    blocks: [
      ...(statements.length > 0 ? [{ rows: statements }] : []),
      ...assetTable(pack),
      ...correlationTable(basis),
      ...factTable(SOURCE_TITLES[source], asChosen(columns), lines(basis.table.sample ? SHIFTED : "", "note")),
    ],
  };
}
