import { dot, indicesWhere, least, pick } from "../algebra/vectors";
import type { Sample } from "../measures/sample";
import type { Criterion, Scenarios } from "./problem";

/** The scenarios that can happen, as they stand, with the statistics that set the solver's scale. */
export class Market {
  readonly count: number;
  readonly assets: number;
  readonly values: Float64Array;
  readonly probabilities: Float64Array;
  readonly means: Float64Array;
  /** The mean of the whole table. */
  readonly centre: number;
  /** The typical distance of a return from the centre; never 0. */
  readonly unit: number;
  readonly rootMeanSquare: number;
  /** The scenarios' own row numbers, if any were left out. */
  private readonly rows?: Int32Array;

  constructor(readonly scenarios: Scenarios) {
    ({ count: this.count, assets: this.assets, values: this.values, probabilities: this.probabilities } = scenarios);
    if (least(scenarios.probabilities) <= 0) {
      const rows = (this.rows = indicesWhere(scenarios.count, (s) => scenarios.probabilities[s] > 0));
      this.count = rows.length;
      this.probabilities = pick(scenarios.probabilities, rows);
      this.values = new Float64Array(this.count * this.assets);
      for (let i = 0; i < this.assets; i++) {
        this.values.set(pick(scenarios.values.subarray(i * scenarios.count), rows), i * this.count);
      }
    }
    const { count, assets, values, probabilities } = this;
    const origin = values[0];
    this.means = new Float64Array(assets);
    let [drift, square] = [0, 0];
    for (let i = 0; i < assets; i++) {
      let mean = 0;
      for (let s = 0, first = i * count; s < count; s++) {
        const offset = values[first + s] - origin;
        const weighted = probabilities[s] * offset;
        mean += weighted;
        square += weighted * offset;
      }
      this.means[i] = origin + mean;
      drift += mean / assets;
    }
    const spread = Math.sqrt(Math.max(square / assets - drift ** 2, 0));
    this.centre = origin + drift;
    this.rootMeanSquare = Math.hypot(this.centre, spread);
    this.unit = Math.max(spread, 1e-6 * this.rootMeanSquare) || 1;
  }

  sample({ parameter }: Criterion): Sample {
    return { probabilities: this.probabilities, basis: this.scenarios.basis, parameter };
  }

  column(asset: number): Float64Array {
    return this.values.subarray(asset * this.count, (asset + 1) * this.count);
  }

  returns(weights: Float64Array): Float64Array {
    return returnsOf(this, weights);
  }

  /** E[V Xᵢ] for each asset. */
  prices(density: Float64Array): Float64Array {
    const masses = new Float64Array(this.count);
    for (let s = 0; s < masses.length; s++) masses[s] = density[s] * this.probabilities[s];
    const prices = new Float64Array(this.assets);
    for (let i = 0; i < this.assets; i++) prices[i] = dot(masses, this.column(i));
    return prices;
  }

  /** A density on every row of the scenarios: 0 on those that cannot happen. */
  onAllRows(density: Float64Array): Float64Array {
    if (!this.rows) return density;
    const spread = new Float64Array(this.scenarios.count);
    this.rows.forEach((row, s) => (spread[row] = density[s]));
    return spread;
  }
}

/** Y = Xw. */
export function returnsOf(
  { count, assets, values }: Pick<Scenarios, "count" | "assets" | "values">,
  weights: Float64Array,
): Float64Array {
  const returns = new Float64Array(count);
  const held = indicesWhere(assets, (i) => weights[i] !== 0);
  for (let k = 0; k < held.length; k += 2) {
    const [first, second] = [held[k], held[Math.min(k + 1, held.length - 1)]];
    const [left, right] = [first * count, second * count];
    const [leftWeight, rightWeight] = [weights[first], first === second ? 0 : weights[second]];
    for (let s = 0; s < count; s++) returns[s] += leftWeight * values[left + s] + rightWeight * values[right + s];
  }
  return returns;
}
