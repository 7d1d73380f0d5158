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

export interface FactSheet {
  readonly heading: "Per year" | "Per row";
  readonly periodsPerYear?: number;
  readonly facts: readonly Fact[];
}

/** How returns are to be counted. */
export interface Conventions {
  readonly basis: Basis;
  readonly periodsPerYear?: number;
  /** Per row. */
  readonly riskFree: number;
}

/** Gains and losses, oldest first: never gross returns. */
export interface Series {
  readonly returns: Float64Array;
  readonly probabilities: Float64Array;
  readonly benchmark?: Float64Array;
}

export const net = (values: Float64Array, basis: Basis): Float64Array => rescale(values.slice(), 1, -breakEven(basis));

/** A risk this small is the rounding in returns that never vary, and a ratio to it would be noise. */
const ratio = (gain: number, risk: number): number => (risk > 1e-12 * Math.abs(gain) + 1e-15 ? gain / risk : NaN);

/** The figures that need only means and covariances. */
export function momentFigures({ returns, probabilities, benchmark }: Series, conventions: Conventions): Figures {
  const { periodsPerYear: periods = 1, riskFree } = conventions;
  const yearly = (values: Float64Array): [mean: number, volatility: number] => [
    periods * expectation(values, probabilities),
    Math.sqrt(periods) * standardDeviation(values, probabilities),
  ];
  const [mean, volatility] = yearly(returns);
  const figures = { return: mean, volatility, sharpeRatio: ratio(mean - periods * riskFree, volatility) };
  if (!benchmark) return figures;
  const [lead, trackingError] = yearly(addScaled(returns.slice(), -1, benchmark));
  return { ...figures, trackingError, informationRatio: ratio(lead, trackingError) };
}

/** The largest fall from a peak: as a share of compounded wealth, or for money as a sum. */
function deepestFall(returns: Float64Array, basis: Basis): number {
  let [fall, deepest] = [0, 0];
  for (let row = 0; row < returns.length; row++) {
    const gain = returns[row];
    fall = Math.max(basis === "money" ? fall - gain : Math.min(1 - (1 - fall) * (1 + gain), 1), 0);
    deepest = Math.max(deepest, fall);
  }
  return deepest;
}

/** The figures that need the rows themselves. */
export function pathFigures(series: Series, { basis, periodsPerYear: periods = 1, riskFree }: Conventions): Figures {
  const possible = indicesWhere(series.returns.length, (row) => series.probabilities[row] > 0);
  const [returns, probabilities] = [pick(series.returns, possible), pick(series.probabilities, possible)];
  let growth = 0;
  for (let row = 0; row < returns.length; row++) growth += probabilities[row] * Math.log1p(Math.max(returns[row], -1));
  const excess = expectation(returns, probabilities) - riskFree;
  return {
    compoundReturn: basis === "money" ? NaN : Math.expm1(periods * growth),
    sortinoRatio: Math.sqrt(periods) * ratio(excess, shortfall(returns, probabilities, riskFree).norm),
    maximumDrawdown: deepestFall(returns, basis),
    cvar95: tailLoss(returns, probabilities, 0.95),
    worstLoss: -least(returns),
  };
}

export const weightFigures = (weights: Float64Array): Required<Pick<Figures, "assetsHeld" | "effectiveAssets">> => ({
  assetsHeld: weights.filter((weight) => weight !== 0).length,
  effectiveAssets: 1 / dot(weights, weights),
});

export function factSheet(figures: Figures, { basis, periodsPerYear }: Conventions): FactSheet {
  const facts = (Object.keys(FACTS) as FactKey[]).flatMap((key): Fact[] => {
    const [[label, unit], value] = [FACTS[key], figures[key]];
    if (value === undefined) return [];
    const returnUnit = basis === "money" ? "money" : "fraction";
    return [
      { key, label, unit: unit === "return" ? returnUnit : unit, value: Number.isFinite(value) ? value + 0 : NaN },
    ];
  });
  return { heading: periodsPerYear ? "Per year" : "Per row", periodsPerYear, facts };
}

/** The figures that have a value, by key. */
export const figuresOf = ({ facts }: FactSheet): Figures =>
  Object.fromEntries(facts.filter(({ value }) => !Number.isNaN(value)).map(({ key, value }) => [key, value]));
