// The figures that a fund's fact sheet gives for a series of returns.
import { addScaled, dot, indicesWhere, least, pick, rescale } from "../algebra/vectors";
import { breakEven, type Basis } from "../measures/sample";
import { expectation, shortfall, standardDeviation, tailLoss } from "../measures/statistics";

export type Unit = "fraction" | "money" | "ratio" | "count";

/** Each figure's label and unit, in the order shown. A "return" is a fraction, or money where the data is. */
const FACTS = {
  return: ["Return", "return"],
  compoundReturn: ["Compound return", "fraction"],
  volatility: ["Volatility", "return"],
  sharpeRatio: ["Sharpe ratio", "ratio"],
  sortinoRatio: ["Sortino ratio", "ratio"],
  maximumDrawdown: ["Maximum drawdown", "return"],
  cvar95: ["CVaR 95%", "return"],
  worstLoss: ["Worst loss", "return"],
  assetsHeld: ["Assets held", "count"],
  effectiveAssets: ["Effective assets", "count"],
  trackingError: ["Tracking error", "return"],
  informationRatio: ["Information ratio", "ratio"],
  turnover: ["Turnover", "fraction"],
  costs: ["Costs", "fraction"],
} as const satisfies Record<string, [string, Unit | "return"]>;

export type FactKey = keyof typeof FACTS;

/** NaN or infinite where a figure has no value. */
export type Figures = Partial<Record<FactKey, number>>;

export interface Fact {
  readonly key: FactKey;
  readonly label: string;
  readonly unit: Unit;
  /** NaN where there is none. */
  readonly value: number;
}

/** What the figures are of: real dated rows, the solver's estimates, or rows that are taken as they were given. */
export type Source = "history" | "estimates" | "scenarios";

const CAPTIONS: Record<Source, string> = { history: "History", estimates: "Estimated", scenarios: "Fact sheet" };

export interface FactSheet {
  readonly heading: "Per year" | "Per row";
  readonly source: Source;
  /** The source and the period together: "Estimated, per year". */
  readonly caption: string;
  readonly periodsPerYear?: number;
  readonly facts: readonly Fact[];
}

/** How returns are to be counted. */
export interface Conventions {
  readonly basis: Basis;
  readonly periodsPerYear?: number;
  /** Per row. */
  readonly riskFree: number;
  readonly source: Source;
}

/** Gains and losses, oldest first: never gross returns. */
export interface Series {
  readonly returns: Float64Array;
  readonly probabilities: Float64Array;
  readonly benchmark?: Float64Array;
  /** What the weights sum to, overall or in each row. The risk-free rate is charged on that. */
  readonly invested: number | Float64Array;
}

/** The returns less what the same sum would have earned at the risk-free rate, so that leverage changes no ratio. */
const excessOf = ({ returns, invested }: Series, { riskFree }: Conventions): Float64Array =>
  typeof invested === "number"
    ? rescale(returns.slice(), 1, -riskFree * invested)
    : addScaled(returns.slice(), -riskFree, invested);

export const net = (values: Float64Array, basis: Basis): Float64Array => rescale(values.slice(), 1, -breakEven(basis));

/** A risk this small is the rounding in returns that never vary, and a ratio to it would be noise. */
const ratio = (gain: number, risk: number): number => (risk > 1e-12 * Math.abs(gain) + 1e-15 ? gain / risk : NaN);

/** The figures that need only means and covariances. */
export function momentFigures(series: Series, conventions: Conventions): Figures {
  const { returns, probabilities, benchmark } = series;
  const { periodsPerYear: periods = 1 } = conventions;
  const yearly = (values: Float64Array): [mean: number, volatility: number] => [
    periods * expectation(values, probabilities),
    Math.sqrt(periods) * standardDeviation(values, probabilities),
  ];
  const [mean, volatility] = yearly(returns);
  const figures = {
    return: mean,
    volatility,
    sharpeRatio: ratio(yearly(excessOf(series, conventions))[0], volatility),
  };
  if (!benchmark) return figures;
  const [lead, trackingError] = yearly(addScaled(returns.slice(), -1, benchmark));
  return { ...figures, trackingError, informationRatio: ratio(lead, trackingError) };
}

/** The largest fall from a peak: as a share of compounded wealth, or for money as a sum. */
export function deepestFall(returns: Float64Array, basis: Basis): number {
  let [fall, deepest] = [0, 0];
  for (let row = 0; row < returns.length; row++) {
    const gain = returns[row];
    fall = Math.max(basis === "money" ? fall - gain : Math.min(1 - (1 - fall) * (1 + gain), 1), 0);
    deepest = Math.max(deepest, fall);
  }
  return deepest;
}

/** The figures that need the rows themselves. */
export function pathFigures(series: Series, conventions: Conventions): Figures {
  const { basis, periodsPerYear: periods = 1 } = conventions;
  const possible = indicesWhere(series.returns.length, (row) => series.probabilities[row] > 0);
  const [returns, probabilities] = [pick(series.returns, possible), pick(series.probabilities, possible)];
  let growth = 0;
  for (let row = 0; row < returns.length; row++) growth += probabilities[row] * Math.log1p(Math.max(returns[row], -1));
  const excess = pick(excessOf(series, conventions), possible);
  return {
    compoundReturn: basis === "money" ? NaN : Math.expm1(periods * growth),
    sortinoRatio:
      Math.sqrt(periods) * ratio(expectation(excess, probabilities), shortfall(excess, probabilities, 0).norm),
    maximumDrawdown: deepestFall(returns, basis),
    cvar95: tailLoss(returns, probabilities, 0.95),
    worstLoss: -least(returns),
  };
}

export const weightFigures = (weights: Float64Array): Required<Pick<Figures, "assetsHeld" | "effectiveAssets">> => ({
  assetsHeld: weights.filter((weight) => weight !== 0).length,
  effectiveAssets: 1 / dot(weights, weights),
});

export function factSheet(figures: Figures, { basis, periodsPerYear, source }: Conventions): FactSheet {
  const facts = (Object.keys(FACTS) as FactKey[]).flatMap((key): Fact[] => {
    const [[label, unit], value] = [FACTS[key], figures[key]];
    if (value === undefined) return [];
    const returnUnit = basis === "money" ? "money" : "fraction";
    return [
      { key, label, unit: unit === "return" ? returnUnit : unit, value: Number.isFinite(value) ? value + 0 : NaN },
    ];
  });
  const heading = periodsPerYear ? "Per year" : "Per row";
  return { heading, source, caption: `${CAPTIONS[source]}, ${heading.toLowerCase()}`, periodsPerYear, facts };
}

/** The figures that have a value, by key. */
export const figuresOf = ({ facts }: FactSheet): Figures =>
  Object.fromEntries(facts.filter(({ value }) => !Number.isNaN(value)).map(({ key, value }) => [key, value]));
