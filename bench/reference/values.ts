import type { Criterion } from "../../src/solver/problem/problem";
import { crossing, largest, smallest, type Table, valley } from "./table";

type Definition = (returns: number[], table: Table, parameter: number) => number;

const positive = (value: number): number => Math.max(value, 0);

/** log E[exp(factor × value)] / factor. */
export function softMean(values: number[], table: Table, factor: number): number {
  if (factor === 0) return table.mean(values);
  const peak = factor > 0 ? largest(values) : smallest(values);
  const total = (of: (exponent: number) => number): number =>
    values.reduce((sum, value, s) => sum + table.probabilities[s] * of(factor * (value - peak)), 0);
  const shortOfOne = total(Math.expm1);
  return peak + (shortOfOne > -0.5 ? Math.log1p(shortOfOne) : Math.log(total(Math.exp))) / factor;
}

function worstFirst(returns: number[]): number[] {
  return [...returns.keys()].sort((left, right) => returns[left] - returns[right]);
}

const cvar: Definition = (returns, { probabilities }, level) => {
  let [left, total] = [1 - level, 0];
  for (const s of worstFirst(returns)) {
    const taken = Math.min(probabilities[s], left);
    total -= taken * returns[s];
    left -= taken;
  }
  return total / (1 - level);
};

const power: Definition = (returns, table, aversion) => {
  const poorest = table.stake + smallest(returns);
  if (poorest < 0 || (poorest === 0 && aversion >= 1)) return Infinity;
  const growth = softMean(returns.map(table.stake ? Math.log1p : Math.log), table, 1 - aversion);
  return table.stake ? -Math.expm1(growth) : -Math.exp(growth);
};

/** ℓ(loss) × exp(−aversion × shift), up to a constant. */
export function linex(loss: number, aversion: number, shift: number): number {
  return Math.exp(-aversion * shift) * loss + Math.expm1(aversion * (loss - shift)) / aversion;
}

function depths(returns: number[], table: Table): number[] {
  let [wealth, peak] = [0, 0];
  return returns.map((value) => {
    wealth += value - table.flat;
    peak = Math.max(peak, wealth);
    return peak - wealth;
  });
}

const below: Definition = (returns, table, target) => table.norm(returns, (value) => positive(target - value));
const stdev: Definition = (returns, table) =>
  ((mean) => table.norm(returns, (value) => value - mean))(table.mean(returns));
const net =
  (definition: Definition): Definition =>
  (returns, table, parameter) =>
    definition(
      returns.map((value) => value - table.flat),
      table,
      parameter,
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
  ce_log: (returns, table) => power(returns, table, 1),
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
  riskiness: net((returns, table) => {
    if (smallest(returns) >= 0) return 0;
    if (table.mean(returns) <= 0) return Infinity;
    return Math.exp(crossing((logarithm) => softMean(returns, table, -Math.exp(-logarithm)) > 0, -100, 100));
  }),
  evar(returns, table, level) {
    const size = largest(returns) - smallest(returns);
    const at = (scale: number): number => -softMean(returns, table, -1 / scale) - scale * Math.log(1 - level);
    const inside = size > 0 ? valley((root) => at(size * root ** 4), 0, 1.1) : Infinity;
    return Math.min(inside, -smallest(returns));
  },
  worst: (returns) => -smallest(returns),
  variance: (returns, table) => stdev(returns, table, 0) ** 2,
  stdev,
  semidev: (returns, table) => below(returns, table, table.mean(returns)),
  mad: (returns, table) => ((mean) => table.mean(returns, (value) => Math.abs(value - mean)))(table.mean(returns)),
  max_drawdown: (returns, table) => largest(depths(returns, table)),
  cdar: (returns, table, level) =>
    cvar(
      depths(returns, table).map((depth) => -depth),
      table,
      level,
    ),
  sharpe: net((returns, table, rate) => (table.mean(returns) - rate) / stdev(returns, table, 0)),
  sortino: net((returns, table, target) => (table.mean(returns) - target) / below(returns, table, target)),
  omega: net(
    (returns, table, target) =>
      table.norm(returns, (value) => Math.sqrt(positive(value - target))) ** 2 /
      table.norm(returns, (value) => Math.sqrt(positive(target - value))) ** 2,
  ),
  starr: net((returns, table, level) => table.mean(returns) / positive(cvar(returns, table, level))),
};

export function referenceValue({ measure, parameter }: Criterion, returns: number[], table: Table): number {
  return DEFINITIONS[measure.name](returns, table, parameter);
}
