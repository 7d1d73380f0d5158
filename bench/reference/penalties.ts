import type { Criterion } from "../../src/model/problem";
import { crossing, inner, largest, smallest, type Table, total, valley } from "./table";
import { utilityOf } from "./utility";
import { linex, softMean } from "./values";
import { growthCap, type View, viewOf } from "./view";

/** What the penalty functions need to know of a density. */
interface Density {
  readonly values: number[];
  readonly mass: number;
  readonly low: number;
  readonly high: number;
  readonly table: Table;
  readonly view: View;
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

const power: Formula = ({ values, mass, table, view }, level, aversion) => {
  const logarithm = softMean(
    values.map((value) => Math.log(value / mass)),
    table,
    1 - 1 / aversion,
  );
  const drift = table.mean(values, (value) => value / mass - 1);
  return mass * (Math.min(level, view.stake) * Math.exp(logarithm) + view.stake * (drift - Math.expm1(logarithm)));
};

function falls({ values, table }: Density): number[] {
  const masses = values.map((value, s) => value * table.probabilities[s]);
  return masses.map((mass, s) => Math.max(mass - (masses[s + 1] ?? 0), 0));
}

const fallRates = (v: Density): number[] => falls(v).map((fall, s) => fall / v.table.probabilities[s]);
const deepest = (v: Density): number => total(falls(v));
const ulcerous = (v: Density): number => v.table.norm(fallRates(v));
const hurdle = ({ mass }: Density, rate: number): number => -rate * mass;

function densityOf(values: number[], { table, view }: Pick<Density, "table" | "view">): Density {
  return { values, mass: table.mean(values), low: smallest(values), high: largest(values), table, view };
}

/** The mean over a drawdown: the density must be a constant, plus a drawdown's of at most `ratio` times that size. */
const overDrawdown =
  (size: (v: Density) => number): Formula =>
  (v, ratio) => {
    const excess = (flat: number): number =>
      size({ ...v, values: v.values.map((value) => value - flat) }) - ratio * flat;
    const least = Math.min(excess(v.low), valley(excess, 0, v.low));
    return v.low < 0 ? Infinity : provided(least, 0, v.high * (1 + ratio));
  };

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
  riskiness: (v, level) => gauge(level, entropy(v)),
  stdev: (v, level) => gauge(level, spread(v, 0)) + centred(v),
  variance: (v, level) => gauge(Math.sign(level) * Math.sqrt(Math.abs(level)), spread(v, 0)) + centred(v),
  semidev: (v, level) => gauge(level, spread(v, v.low)) + centred(v),
  mad: (v, level) => gauge(level, (v.high - v.low) / 2) + centred(v),
  max_drawdown: (v, level) => gauge(level, deepest(v)),
  cdar: (v, level, share) => gauge(level, Math.max(deepest(v), largest(fallRates(v)) * (1 - share))),
  avg_drawdown: (v, level) => gauge(level, largest(fallRates(v))),
  ulcer: (v, level) => gauge(level, ulcerous(v)),
  edar(v, level, share) {
    // No drawdown is negative, so the smallest rates may be raised until the entropy is small enough.
    const rates = fallRates(v);
    const raised = (floor: number): Density =>
      densityOf(
        rates.map((rate) => Math.max(rate, floor)),
        v,
      );
    const fits = (u: Density): boolean => entropy(u) <= -u.mass * Math.log(1 - share);
    return gauge(level, raised(crossing((floor) => fits(raised(floor)), 0, largest(rates))).mass);
  },
  lpm: (v, level, target) => gauge(level, v.high) + hurdle(v, target),
  ce_custom({ values, mass, low, high, table, view }, level) {
    const { points, slopes, at } = utilityOf(view.criterion);
    const gains = points.map((point) => at(point) - at(-level));
    // At this price of utility, each scenario settles on the corner where the slope passes its density.
    const corners = (price: number): number[] =>
      values.map((value) => slopes.filter((slope) => price * slope > value).length);
    const surplus = (price: number): number =>
      inner(
        table.probabilities,
        corners(price).map((j) => gains[j]),
      );
    const [least, most] = [high / slopes[0], low / slopes.at(-1)!];
    const price = crossing((trial) => surplus(trial) > 0, least, Math.max(least, most));
    const terms = corners(price).map((j, s) => price * gains[j] - values[s] * (points[j] + level));
    return level * mass + inner(table.probabilities, terms) + provided(least, most, high / slopes.at(-1)!);
  },
  mean_variance: (v, level, aversion) =>
    v.mass > 0 ? spread(v, v.mass) ** 2 / (2 * aversion * v.mass) - level * v.mass : Infinity,
  cagr: (v, level) => power(v, growthCap(level, v.view), 1),
  calmar: overDrawdown(deepest),
  martin: overDrawdown(ulcerous),
  sharpe: (v, ratio, rate) => hurdle(v, rate) + provided(spread(v, v.mass), ratio * v.mass, v.high * (1 + ratio)),
  sortino: (v, ratio, target) => hurdle(v, target) + provided(spread(v, v.low), ratio * v.low, v.high * (1 + ratio)),
  omega: (v, ratio, target) => hurdle(v, target) + provided(v.high, ratio * v.low, v.high * ratio),
  starr(v, ratio, share) {
    const flat = v.mass / (1 + ratio);
    return provided(flat, v.low, v.high) + provided(v.high, flat * (1 + ratio / (1 - share)), v.high);
  },
};

const NEVER_NEGATIVE = "riskiness stdev variance semidev mad lpm max_drawdown cdar edar avg_drawdown ulcer".split(" ");

/** For a measure of the returns alone. The level is as the user states it, and the density is per row. */
export function referencePenalty(criterion: Criterion, values: number[], table: Table, level: number): number {
  const { name, monotone } = criterion.measure;
  const view = viewOf(criterion, table);
  const density = densityOf(values, { table, view });
  if (monotone && density.low < 0) return Infinity;
  // No density is needed to show that a risk cannot go below its floor.
  if (density.low === 0 && density.high === 0) {
    const floor = name === "ce_quad" ? -view.parameter : NEVER_NEGATIVE.includes(name) ? 0 : -Infinity;
    return level < floor ? -Infinity : 0;
  }
  const offset = table.mean(values.map((value, s) => value * view.offsets[s]));
  return FORMULAS[name](density, level / view.yearly, view.parameter) - offset;
}
