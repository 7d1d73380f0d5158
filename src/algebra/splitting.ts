// The alternating direction method of multipliers, for ½xᵀLLᵀx − slopes · x + g(x) under a few linear constraints, where
// g is known only through its proximal step. Each round is one solve with a fixed matrix, by Woodbury's identity, and so
// costs the number of unknowns times the number of columns of L and constraints.
import { Cholesky } from "./cholesky";
import { type Columns, combineColumns, dotColumns } from "./columns";
import { diagonalOfFactored, type LowRankPlusDiagonal } from "./factored";
import { addGram } from "./products";
import { addScaled, multiplied, rescale, sum } from "./vectors";

/** from ≤ coefficients · x ≤ to. */
export interface Range {
  readonly coefficients: Float64Array;
  readonly from: number;
  readonly to: number;
}

/** Gives the w that minimises g(w) + ½ Σ penalties × (w − target)². */
export type ProximalStep = (target: Float64Array, penalties: Float64Array) => Float64Array;

/** Where some rounds ended. */
export interface Split {
  /** The last proximal step's result. */
  readonly point: Float64Array;
  /** The multiplier of each column of L, which tends to Lᵀx. */
  readonly exposures: Float64Array;
  /** That of each range: positive only at its upper end, and negative only at its lower. */
  readonly multipliers: Float64Array;
  /** The largest change to the state in the last round. */
  readonly move: number;
}

/** Steps this much longer than the plain method's save about a third of the rounds. Any factor below 2 converges. */
const OVER_RELAXATION = 1.6;
/**
 * Penalties, as multiples of a free unknown's. A high one suits what does not move. An inequality's is mild, since while
 * it is slack it only holds x back.
 */
const STIFFNESS = { equation: 1e3, inequality: 10, pinned: 100 };
/** No unknown's penalty is below this share of the average, so that one with no curvature, such as cash, has one. */
const LEAST_PENALTY = 1e-3;

const within = ({ from, to }: Range, value: number): number => Math.min(Math.max(value, from), to);

export class Splitting {
  private readonly penalties: Float64Array;
  private readonly inverses: Float64Array;
  /** Those of L, and then each range's coefficients times the root of its penalty. */
  private readonly columns: Columns;
  private readonly scales: readonly number[];
  private readonly rank: number;
  private readonly inner: Cholesky;

  /** The diagonal of the matrix belongs to g, and only sets the penalties here. `pinned` is 1 for an unknown on a bound. */
  constructor(
    private readonly matrix: LowRankPlusDiagonal,
    private readonly slopes: Float64Array,
    private readonly ranges: readonly Range[],
    pinned?: Float64Array,
  ) {
    const count = slopes.length;
    const typical = multiplied(matrix.specific, diagonalOfFactored(matrix)).map(Math.sqrt);
    const least = (LEAST_PENALTY * sum(typical)) / count || 1;
    this.penalties = typical.map((penalty, i) => Math.max(penalty, least) * (pinned?.[i] ? STIFFNESS.pinned : 1));
    const inverses = (this.inverses = this.penalties.map((penalty) => 1 / penalty));
    this.scales = ranges.map(({ coefficients, from, to }) => {
      const size = sum(multiplied(multiplied(coefficients, coefficients), inverses)) || 1;
      return Math.sqrt((from === to ? STIFFNESS.equation : STIFFNESS.inequality) / size);
    });
    const all = [
      ...matrix.loadings,
      ...ranges.map(({ coefficients }, j) => rescale(coefficients.slice(), this.scales[j])),
    ];
    const values = new Float64Array(count * all.length);
    all.forEach((column, j) => values.set(column, j * count));
    [this.columns, this.rank] = [{ count, values }, matrix.loadings.length];
    const inner = addGram(inverses, all.length, (i, j) => all[j][i], new Float64Array(all.length ** 2));
    for (let j = 0; j < all.length; j++) inner[j * (all.length + 1)] += 1;
    this.inner = new Cholesky(inner, all.length);
  }

  /** A state to start from when there is no better. */
  origin(): Float64Array {
    return new Float64Array(this.slopes.length + this.ranges.length);
  }

  /** The same method with penalties that suit these unknowns being on their bounds. The state is converted in place. */
  withPinned(pinned: Float64Array, state: Float64Array, proximal: ProximalStep): Splitting {
    const next = new Splitting(this.matrix, this.slopes, this.ranges, pinned);
    const count = pinned.length;
    const convert = (at: number, value: number, ratio: number): number =>
      (state[at] = value + ratio * (state[at] - value));
    proximal(state.subarray(0, count), this.penalties).forEach((value, i) =>
      convert(i, value, this.penalties[i] / next.penalties[i]),
    );
    this.ranges.forEach((range, j) =>
      convert(count + j, within(range, state[count + j]), (this.scales[j] / next.scales[j]) ** 2),
    );
    return next;
  }

  /** Advances the state in place. It holds the target of each unknown's next proximal step, and then of each range's. */
  run(state: Float64Array, proximal: ProximalStep, rounds: number): Split {
    const { slopes, ranges, scales, penalties, inverses, columns, rank } = this;
    const count = slopes.length;
    const [free, wanted, multipliers] = [count, ranges.length, ranges.length].map((size) => new Float64Array(size));
    for (;;) {
      const point = proximal(state.subarray(0, count), penalties);
      for (let i = 0; i < count; i++) free[i] = 2 * point[i] - state[i] + slopes[i] * inverses[i];
      const residuals = dotColumns(columns, undefined, free);
      ranges.forEach((range, j) => {
        wanted[j] = within(range, state[count + j]);
        multipliers[j] = scales[j] ** 2 * (state[count + j] - wanted[j]);
        residuals[rank + j] -= scales[j] * (2 * wanted[j] - state[count + j]);
      });
      const duals = this.inner.solve(residuals);
      const pull = combineColumns(columns, duals);
      let move = 0;
      for (let i = 0; i < count; i++) {
        const change = free[i] - pull[i] * inverses[i] - point[i];
        state[i] += OVER_RELAXATION * change;
        move = Math.max(move, Math.abs(change));
      }
      for (let j = 0; j < ranges.length; j++)
        state[count + j] += OVER_RELAXATION * (duals[rank + j] / scales[j] + wanted[j] - state[count + j]);
      if (--rounds <= 0) return { point, exposures: duals.subarray(0, rank), multipliers, move };
    }
  }

  /**
   * The affine function slopes · x + constant that a split's multipliers give. For any multipliers of those signs, it is
   * at most ½xᵀLLᵀx − slopes · x wherever x is within the ranges.
   */
  minorant({ exposures, multipliers }: Split): { slopes: Float64Array; constant: number } {
    const slopes = addScaled(combineColumns(this.columns, exposures), -1, this.slopes);
    let constant = -sum(multiplied(exposures, exposures)) / 2;
    this.ranges.forEach(({ coefficients, from, to }, j) => {
      if (multipliers[j] === 0) return;
      addScaled(slopes, multipliers[j], coefficients);
      constant -= multipliers[j] * (multipliers[j] > 0 ? to : from);
    });
    return { slopes, constant };
  }
}
