import type { Criterion } from "../../src/model/problem";
import { crossing, inner, largest, smallest, type Table, total, valley } from "./table";
import { utilityOf } from "./utility";
import { riskBudgetsOf, type View, viewOf } from "./view";

type Definition = (returns: number[], table: Table, parameter: number, view: View) => number;

const positive = (value: number): number => Math.max(value, 0);

/** log E[exp(factor × value)] / factor. */
export function softMean(values: number[], table: Table, factor: number): number {
  if (factor === 0) return table.mean(values);
  const peak = factor > 0 ? largest(values) : smallest(values);
  if (!Number.isFinite(peak)) return peak;
  // Where nothing can overflow, the mean is the better pivot: a result near it keeps its digits.
  const pivot = factor * (peak - table.mean(values)) < 1 ? table.mean(values) : peak;
  const total = (of: (exponent: number) => number): number =>
    values.reduce((sum, value, s) => sum + table.probabilities[s] * of(factor * (value - pivot)), 0);
  const shortOfOne = total(Math.expm1);
  return pivot + (shortOfOne > -0.5 ? Math.log1p(shortOfOne) : Math.log(total(Math.exp))) / factor;
}

function worstFirst(returns: number[]): number[] {
  return [...returns.keys()].sort((left, right) => returns[left] - returns[right]);
}

function cvar(returns: number[], { probabilities }: Table, level: number): number {
  let [left, total] = [1 - level, 0];
  for (const s of worstFirst(returns)) {
    const taken = Math.min(probabilities[s], left);
    total -= taken * returns[s];
    left -= taken;
  }
  return total / (1 - level);
}

/** The logarithm of the sure wealth that is as good, to a power utility. */
function growth(returns: number[], table: Table, aversion: number, stake: number): number {
  const poorest = stake + smallest(returns);
  if (poorest < 0 || (poorest === 0 && aversion >= 1)) return NaN;
  return softMean(returns.map(stake ? Math.log1p : Math.log), table, 1 - aversion);
}

const power: Definition = (returns, table, aversion, { stake }) => {
  const logarithm = growth(returns, table, aversion, stake);
  if (Number.isNaN(logarithm)) return Infinity;
  return stake ? -Math.expm1(logarithm) : -Math.exp(logarithm);
};

function evar(returns: number[], table: Table, level: number): number {
  const size = largest(returns) - smallest(returns);
  const at = (scale: number): number => -softMean(returns, table, -1 / scale) - scale * Math.log(1 - level);
  const inside = size > 0 ? valley((root) => at(size * root ** 4), 0, 1.1) : Infinity;
  return Math.min(inside, -smallest(returns));
}

/** ℓ(loss) × exp(−aversion × shift), up to a constant. */
export function linex(loss: number, aversion: number, shift: number): number {
  return Math.exp(-aversion * shift) * loss + Math.expm1(aversion * (loss - shift)) / aversion;
}

function depths(returns: number[]): number[] {
  // Each depth follows from the last, since a difference of running totals would lose a shallow one's digits.
  let depth = 0;
  return returns.map((value) => (depth = positive(depth - value)));
}

const underwater = (returns: number[]): number[] => depths(returns).map((depth) => -depth);
const below = (returns: number[], table: Table, target: number): number =>
  table.norm(returns, (value) => positive(target - value));
const shortfall = (returns: number[], table: Table, target: number): number =>
  inner(
    table.probabilities,
    returns.map((value) => positive(target - value)),
  );

/** Each measure in its natural sign, by the slowest and plainest route. */
const DEFINITIONS: Record<string, Definition> = {
  neg_mean: (returns, table) => -table.mean(returns),
  mean: (returns, table) => table.mean(returns),
  cvar,
  var(returns, { probabilities }, level) {
    let mass = 0;
    return -returns[
      worstFirst(returns)
        .reverse()
        .find((s) => (mass += probabilities[s]) >= level - 1e-12)!
    ];
  },
  entropic: (returns, table, aversion) => -softMean(returns, table, -aversion),
  ce_quad: (returns, table, bliss) =>
    bliss > 0
      ? table.mean(returns, (value) => Math.min(value, bliss) * (Math.min(value, bliss) - 2 * bliss)) /
        (below(returns, table, bliss) + bliss)
      : below(returns, table, bliss) - bliss,
  ce_log: (returns, table, _, view) => power(returns, table, 1, view),
  ce_power: power,
  ce_linex(returns, table, aversion) {
    const shift = positive(-softMean(returns, table, -aversion));
    const expected = returns.reduce(
      (sum, value, s) => sum + table.probabilities[s] * linex(-value, aversion, shift),
      0,
    );
    return crossing((loss) => linex(loss, aversion, shift) > expected, -largest(returns), -smallest(returns));
  },
  ubsr: (returns, table, tolerance) =>
    crossing((cash) => below(returns, table, -cash) <= tolerance, -largest(returns) - tolerance, -smallest(returns)),
  expectile: (returns, table, level) =>
    crossing(
      (loss) => table.mean(returns, (value) => (value + loss) * (value + loss < 0 ? level : 1 - level)) > 0,
      -largest(returns),
      -smallest(returns),
    ),
  riskiness(returns, table) {
    // It leaps from 0 to infinity at returns of 0, so what rounding leaves of those must count as 0.
    if (smallest(returns) >= 0 || table.norm(returns) <= 1e-14 * table.rootMeanSquare) return 0;
    if (table.mean(returns) <= 0) return Infinity;
    return Math.exp(crossing((logarithm) => softMean(returns, table, -Math.exp(-logarithm)) > 0, -100, 100));
  },
  evar,
  worst: (returns) => -smallest(returns),
  variance: (returns, table) => table.deviation(returns) ** 2,
  stdev: (returns, table) => table.deviation(returns),
  semidev: (returns, table) => below(returns, table, table.mean(returns)),
  mad: (returns, table) => ((mean) => table.mean(returns, (value) => Math.abs(value - mean)))(table.mean(returns)),
  max_drawdown: (returns) => largest(depths(returns)),
  cdar: (returns, table, level) => cvar(underwater(returns), table, level),
  edar: (returns, table, level) => evar(underwater(returns), table, level),
  avg_drawdown: (returns, table) => inner(table.probabilities, depths(returns)),
  ulcer: (returns, table) => table.norm(depths(returns)),
  lpm: shortfall,
  ce_custom(returns, table, _, { criterion }) {
    const utility = utilityOf(criterion);
    const expected = inner(table.probabilities, returns.map(utility.at));
    return -crossing((sure) => utility.at(sure) > expected, smallest(returns), largest(returns));
  },
  mean_variance: (returns, table, aversion) => table.mean(returns) - (aversion / 2) * table.deviation(returns) ** 2,
  cagr(returns, table, _, { criterion, stake }) {
    const logarithm = growth(returns, table, 1, stake);
    return Number.isNaN(logarithm) ? -Infinity : Math.expm1(criterion.periodsPerYear! * logarithm);
  },
  sharpe: (returns, table, rate) => (table.mean(returns) - rate) / table.deviation(returns),
  sortino: (returns, table, target) => (table.mean(returns) - target) / below(returns, table, target),
  omega: (returns, table, target) =>
    shortfall(
      returns.map((value) => -value),
      table,
      -target,
    ) / shortfall(returns, table, target),
  starr: (returns, table, level) => table.mean(returns) / positive(cvar(returns, table, level)),
  calmar: (returns, table) => table.mean(returns) / largest(depths(returns)),
  martin: (returns, table) => table.mean(returns) / table.norm(depths(returns)),
};

/** Only diversification and risk parity need the weights. */
export function referenceValue(
  criterion: Criterion,
  returns: number[],
  table: Table,
  weights: ArrayLike<number> = [],
): number {
  const { name } = criterion.measure;
  if (name === "risk_parity") {
    const budgets = riskBudgetsOf(criterion, weights.length);
    const logarithms = budgets.map((budget, i) => Math.log(weights[i] / budget));
    return referenceValue(criterion.inner!, returns, table) / Math.exp(inner(budgets, logarithms));
  }
  const view = viewOf(criterion, table);
  const seen = returns.map((value, s) => value - view.offsets[s]);
  if (name === "diversification")
    return (
      inner(
        weights,
        table.columns.map((column) => table.deviation(column)),
      ) / table.deviation(seen)
    );
  return view.yearly * DEFINITIONS[name](seen, table, view.parameter, view);
}

/** How far a value moves when every return moves by one rounding: all up or down together, or apart from their mean. */
export function roundingOfValue(criterion: Criterion, table: Table, weights: ArrayLike<number>): number {
  const returns = table.returns(weights);
  const [value, mean] = [referenceValue(criterion, returns, table, weights), table.mean(returns)];
  // A gross return is a number near 1, and has that number's rounding however small the weights.
  const ofCapital = table.basis === "gross" ? Number.EPSILON : 0;
  const roundings = table.rows.map(
    (row) => ofCapital + Number.EPSILON * total(row.map((entry, i) => Math.abs(entry * weights[i]))),
  );
  const moves = [() => 1, () => -1, (own: number) => Math.sign(own - mean)].map((side) => {
    const moved = returns.map((own, s) => own + side(own) * roundings[s]);
    return Math.abs(referenceValue(criterion, moved, table, weights) - value);
  });
  return largest(moves);
}
