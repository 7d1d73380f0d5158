// The portfolios of a report, all measured on one set of data and estimates.
import { badInput } from "../cells/cell-error";
import type { Argument } from "../cells/cells";
import { quoted } from "../cells/say";
import type { Analysis } from "../functions/analysis";
import type { Progress } from "../functions/arguments/bind";
import { readOptions, type Options } from "../functions/arguments/options";
import { describer, type FactSheets } from "../functions/results/comparison";

export interface PackSettings {
  /** The day of the snapshot, as yyyy-mm-dd. */
  readonly date: string;
  /** The options of the backtest, the ranges, the outlook and the orders, as names and values in turn. */
  readonly options?: readonly Argument[];
  /** The outlook's horizon. Without it there is an outlook only where expected returns are stated. */
  readonly years?: number;
}

/** A backtest reads the data again, and so needs the arguments of PORTOPT that gave the analysis. */
export interface Source {
  readonly analysis: Analysis;
  readonly args?: readonly Argument[];
}

/** Given weights have one for each asset of the basis. */
export type Entry = { readonly name: string } & (Source | Pick<Held, "weights" | "isFitted">);

/** A column of the report's tables. */
export interface Column extends FactSheets {
  readonly name: string;
  readonly role: "solved" | "given" | "current" | "equal" | "benchmark";
  /** One for each asset of the basis. The benchmark has none. */
  readonly weights?: Float64Array;
  /** Set where given weights were fitted to the data. */
  readonly isFitted?: boolean;
}

export interface Held extends Column {
  readonly weights: Float64Array;
}

export interface Solved extends Held, Source {
  /** Its place among the solved portfolios, each of which has an audit sheet. */
  readonly audit: number;
  /** For each asset of the basis, its place in the portfolio's own problem, or -1. */
  readonly places: readonly number[];
  /** Whether it was solved on the scenarios and costs of the basis, so that its audit can recompute its facts. */
  readonly isOnBasis: boolean;
}

export interface Pack extends Pick<PackSettings, "date" | "years"> {
  readonly basis: Analysis;
  readonly args?: readonly Argument[];
  readonly options: Options;
  readonly solved: readonly Solved[];
  /** The solved portfolios, the given ones, and any current holdings. */
  readonly portfolios: readonly Held[];
  /** The portfolios, then equal weights and any benchmark. */
  readonly columns: readonly Column[];
  readonly onProgress?: Progress;
}

export const isSolved = (column: Column): column is Solved => column.role === "solved";

const isSame = (one?: ArrayLike<unknown>, other?: ArrayLike<unknown>): boolean =>
  one === other ||
  (one?.length === other?.length && Array.prototype.every.call(one, (item, at) => item === other![at]));

function sharesScenarios(one: Analysis, other: Analysis): boolean {
  const parts = ({ problem: { scenarios, mandate }, table }: Analysis): (ArrayLike<unknown> | undefined)[] => [
    ...[scenarios.values, scenarios.probabilities, mandate.costs?.rates, mandate.costs?.holdings],
    [table.riskFree, table.periodsPerYear, scenarios.basis],
  ];
  return parts(one).every((part, at) => isSame(part, parts(other)[at]));
}

function placesIn({ names, solution }: Analysis, basis: Analysis, portfolio: string): number[] {
  if (isSame(names, basis.names)) return [...names.keys()];
  const places = basis.names.map((name, at) => (basis.names.indexOf(name) === at ? names.indexOf(name) : -1));
  const lost = names.find((_, asset) => solution.weights[asset] !== 0 && !places.includes(asset));
  if (lost === undefined) return places;
  throw badInput(
    "assets",
    `${quoted(portfolio)} holds ${quoted(lost)}, which is not in the data that the portfolios are compared on. Keep that asset, or remove the portfolio.`,
  );
}

export function packOf(source: Source, entries: readonly Entry[], settings: PackSettings, onProgress?: Progress): Pack {
  const { analysis: basis, args } = source;
  const { table, trading, problem } = basis;
  const describe = describer(table);
  const held = (name: string, role: Column["role"], weights: Float64Array): Held => ({
    ...{ name, role, weights },
    ...describe(weights, role === "current" ? undefined : problem.mandate.costs),
  });
  const solved = entries
    .filter((entry) => "analysis" in entry)
    .map((entry, audit): Solved => {
      const { name, analysis } = entry;
      const places = placesIn(analysis, basis, name);
      const weights = Float64Array.from(places, (place) => analysis.solution.weights[place] ?? 0);
      return { ...entry, ...held(name, "solved", weights), audit, places, isOnBasis: sharesScenarios(analysis, basis) };
    });
  const given = entries
    .filter((entry) => "weights" in entry)
    .filter(({ weights }) => !isSame(weights, trading.holdings));
  const portfolios = [
    ...solved,
    ...given.map(({ name, weights, isFitted }) => ({ ...held(name, "given", weights), isFitted })),
    ...(trading.holdings ? [held("Current", "current", trading.holdings)] : []),
  ];
  const equal = new Float64Array(basis.names.length).fill(1 / basis.names.length);
  const columns: Column[] = [
    ...portfolios,
    ...(given.some(({ weights }) => isSame(weights, equal)) ? [] : [held("Equal weights", "equal", equal)]),
    ...(table.scenarios.benchmark ? [{ name: "Benchmark", role: "benchmark" as const, ...describe("benchmark") }] : []),
  ];
  const { date, years, options = [] } = settings;
  return { date, years, options: readOptions(options), basis, args, solved, portfolios, columns, onProgress };
}
