import type { Criterion } from "../../src/solver/problem/problem";
import { largest, smallest, type Table, valley } from "./table";
import { linex, softMean } from "./values";

/** What the penalty functions need to know of a density. */
interface Density {
  readonly values: number[];
  readonly mass: number;
  readonly low: number;
  readonly high: number;
  readonly table: Table;
}

type Formula = (density: Density, level: number, parameter: number) => number;

/** The penalty is infinite unless size ≤ cap, give or take rounding in numbers as large as `scale`. */
const provided = (size: number, cap: number, scale: number): number => (size <= cap + 1e-12 * scale ? 0 : Infinity);
const centred = ({ mass, low, high }: Density): number => provided(Math.abs(mass), 0, high - low);
const spread = ({ values, table }: Density, about: number): number => table.norm(values, (value) => value - about);
/** A level below 0 admits no portfolio at all. */
const gauge = (level: number, size: number): number => (level < 0 ? -Infinity : level * size);

function entropy({ values, mass, table }: Density): number {
  const terms = values.map((value) => value / mass).map((ratio) => ratio * Math.log(ratio || 1) - (ratio - 1));
  return mass * terms.reduce((sum, term, s) => sum + table.probabilities[s] * term, 0);
}

const power: Formula = ({ values, mass, table }, level, aversion) => {
  const logarithm = softMean(
    values.map((value) => Math.log(value / mass)),
    table,
    1 - 1 / aversion,
  );
  const drift = table.mean(values, (value) => value / mass - 1);
  return mass * (level * Math.exp(logarithm) + table.stake * (drift - Math.expm1(logarithm)));
};

function falls({ values, table }: Density): number[] {
  const masses = values.map((value, s) => value * table.probabilities[s]);
  return masses.map((mass, s) => Math.max(mass - (masses[s + 1] ?? 0), 0));
}

const total = (values: number[]): number => values.reduce((sum, value) => sum + value);
const hurdle = ({ mass, table }: Density, rate: number): number => -(rate + table.flat) * mass;

/** sup { E[−VY] : the measure is no worse than `level` }, with a reward's level in its natural sign. */
const FORMULAS: Record<string, Formula> = {
  neg_mean: ({ mass, low, high }, level) => level * mass + provided(high, low, high),
  mean: ({ mass, low, high }, level) => -level * mass + provided(high, low, high),
  cvar: ({ mass, high }, level, share) => level * mass + provided(high, mass / (1 - share), high),
  evar: (v, level, share) => level * v.mass + provided(entropy(v), -v.mass * Math.log(1 - share), v.mass),
  expectile: ({ mass, low, high }, level, share) => level * mass + provided(high * (1 - share), low * share, high),
  worst: ({ mass }, level) => level * mass,
  entropic: (v, level, aversion) => level * v.mass + entropy(v) / aversion,
  ubsr: (v, level, tolerance) => level * v.mass + tolerance * spread(v, 0),
  ce_quad: (v, level, bliss) =>
    level < -bliss ? -Infinity : level * spread(v, 0) + (bliss * spread(v, v.mass) ** 2) / (spread(v, 0) + v.mass),
  ce_log: (v, level) => power(v, level, 1),
  ce_power: power,
  ce_linex({ values, low, mass, table }, level, aversion) {
    const shift = Math.max(level, 0);
    const linear = Math.exp(-aversion * shift);
    const base = linear > 0 ? linear / low : 0;
    const at = (lift: number): number => {
      const extra = Math.exp(lift) / mass;
      const conjugates = values.map((value, s) => {
        const curve = base * (value - low) + extra * value;
        return table.probabilities[s] * (curve * shift + (curve * Math.log(curve || 1) - (curve - 1)) / aversion);
      });
      return (linex(level, aversion, shift) + total(conjugates)) / (base + extra);
    };
    return valley((root) => at(4 * Math.log(root)), 0, 30);
  },
  riskiness: (v, level) => gauge(level, entropy(v)) + hurdle(v, 0),
  stdev: (v, level) => gauge(level, spread(v, 0)) + centred(v),
  variance: (v, level) => gauge(Math.sign(level) * Math.sqrt(Math.abs(level)), spread(v, 0)) + centred(v),
  semidev: (v, level) => gauge(level, spread(v, v.low)) + centred(v),
  mad: (v, level) => gauge(level, (v.high - v.low) / 2) + centred(v),
  max_drawdown: (v, level) => gauge(level, total(falls(v))) + hurdle(v, 0),
  cdar(v, level, share) {
    const peak = largest(falls(v).map((fall, s) => fall / v.table.probabilities[s]));
    return gauge(level, Math.max(total(falls(v)), peak * (1 - share))) + hurdle(v, 0);
  },
  sharpe: (v, ratio, rate) => hurdle(v, rate) + provided(spread(v, v.mass), ratio * v.mass, v.high * (1 + ratio)),
  sortino: (v, ratio, target) => hurdle(v, target) + provided(spread(v, v.low), ratio * v.low, v.high * (1 + ratio)),
  omega: (v, ratio, target) => hurdle(v, target) + provided(v.high, ratio * v.low, v.high * ratio),
  starr(v, ratio, share) {
    const flat = v.mass / (1 + ratio);
    return hurdle(v, 0) + provided(flat, v.low, v.high) + provided(v.high, flat * (1 + ratio / (1 - share)), v.high);
  },
};

export function referencePenalty(
  { measure, parameter }: Criterion,
  values: number[],
  table: Table,
  level: number,
): number {
  const [low, high] = [smallest(values), largest(values)];
  if (measure.monotone && low < 0) return Infinity;
  // No density is needed to show that a risk cannot go below its floor.
  if (low === 0 && high === 0) {
    const floor = measure.duality?.lowest?.({ parameter, basis: table.basis, probabilities: new Float64Array() });
    return floor !== undefined && level < floor ? -Infinity : 0;
  }
  return FORMULAS[measure.name]({ values, mass: table.mean(values), low, high, table }, level, parameter);
}
