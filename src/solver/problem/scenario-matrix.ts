import { columnOf, combineColumns, dotColumns, summariseColumns } from "../../algebra/columns";
import type { Factored } from "../../algebra/factored";
import { addScaled, greatest, indicesWhere, least, pick, rescale, sum } from "../../algebra/vectors";
import type { Scenarios } from "../../model/problem";
import { ZERO_TOLERANCE } from "../settings";

/** The scenarios that can happen, as they stand, with the statistics that set the solver's scale. */
export class ScenarioMatrix {
  readonly count: number;
  readonly assets: number;
  readonly factored?: Factored;
  readonly probabilities: Float64Array;
  readonly benchmark?: Float64Array;
  readonly means: Float64Array;
  /** The returns of equal weights. */
  readonly evenReturns: Float64Array;
  /** The mean of the whole table. */
  readonly centre: number;
  /** The typical distance of a return from the centre; never 0. */
  readonly unit: number;
  readonly rootMeanSquare: number;
  /** The root mean square of each column, and the largest. */
  readonly norms: Float64Array;
  readonly largestNorm: number;
  /** The scenarios' own row numbers, if any were left out. */
  private readonly rows?: Int32Array;
  private readonly remaining?: Float64Array;
  /** Room for a density's entries, kept because fresh memory costs more than using it. */
  private readonly support: { rows: Int32Array; masses: Float64Array };

  constructor(readonly scenarios: Scenarios) {
    ({
      count: this.count,
      assets: this.assets,
      factored: this.factored,
      probabilities: this.probabilities,
    } = scenarios);
    this.benchmark = scenarios.benchmark;
    if (least(scenarios.probabilities) <= 0) {
      const rows = (this.rows = indicesWhere(scenarios.count, (s) => scenarios.probabilities[s] > 0));
      this.count = rows.length;
      this.probabilities = pick(scenarios.probabilities, rows);
      this.benchmark &&= pick(this.benchmark, rows);
      this.remaining = new Float64Array(this.count * this.assets);
      for (let i = 0; i < this.assets; i++) {
        this.remaining.set(pick(scenarios.values.subarray(i * scenarios.count), rows), i * this.count);
      }
    }
    const [origin] = columnOf(this, 0);
    const { columnSums, rowSums, squares } = summariseColumns(this, this.probabilities, origin);
    const drift = sum(columnSums) / this.assets;
    const spread = Math.sqrt(Math.max(sum(squares) / this.assets - drift ** 2, 0));
    this.norms = addScaled(squares, 2 * origin, columnSums).map((square) => Math.sqrt(square + origin ** 2) || 0);
    this.largestNorm = greatest(this.norms);
    this.means = rescale(columnSums, 1, origin);
    // A sum about another column's origin leaves rounding in a constant column, and cash must be exact.
    for (let i = 0; i < this.assets; i++) {
      const constant = this.constantOf(i);
      if (Number.isNaN(constant)) continue;
      this.means[i] = constant;
      this.norms[i] = Math.abs(constant);
    }
    this.evenReturns = rescale(rowSums, 1 / this.assets, origin);
    this.centre = origin + drift;
    this.rootMeanSquare = Math.hypot(this.centre, spread);
    this.unit = Math.max(spread, ZERO_TOLERANCE.spread * this.rootMeanSquare) || 1;
    this.support = { rows: new Int32Array(this.count), masses: new Float64Array(this.count) };
  }

  get values(): Float64Array {
    return this.remaining ?? this.scenarios.values;
  }

  /** What an asset returns in every scenario, if that is one number; else NaN. */
  constantOf(asset: number): number {
    if (this.factored?.specific[asset]) return NaN;
    const column = columnOf(this, asset);
    return column.every((value) => value === column[0]) ? column[0] : NaN;
  }

  /** Y = Xw. */
  returns(weights: Float64Array): Float64Array {
    return combineColumns(this, weights);
  }

  /** The size of the terms that Xw adds up, to which its rounding is in proportion. */
  grossSize(weights: Float64Array): number {
    let size = 0;
    for (let i = 0; i < weights.length; i++) size += Math.abs(weights[i]) * this.norms[i];
    return size;
  }

  /** E[V Xᵢ] for each asset. A tail's density is one constant in most rows, and those are priced by the means. */
  prices(density: Float64Array): Float64Array {
    const { probabilities, support } = this;
    // A negative floor would be cancelled by the rest, at the cost of digits.
    const floor = Math.max(least(density), 0);
    const found = gatherAbove(floor, density, probabilities, support.rows, support.masses);
    const rows = found < density.length ? support.rows.subarray(0, found) : undefined;
    return addScaled(dotColumns(this, rows, support.masses), floor, this.means);
  }

  /** A density on every row of the scenarios: 0 on those that cannot happen. */
  onAllRows(density: Float64Array): Float64Array {
    if (!this.rows) return density;
    const spread = new Float64Array(this.scenarios.count);
    this.rows.forEach((row, s) => (spread[row] = density[s]));
    return spread;
  }
}

/** Lists the rows where a density is not at `floor`, with their masses beyond it, and returns how many there are. */
function gatherAbove(
  floor: number,
  density: Float64Array,
  probabilities: Float64Array,
  rows: Int32Array,
  masses: Float64Array,
): number {
  let found = 0;
  for (let s = 0; s < density.length; s++) {
    rows[found] = s;
    masses[found] = (density[s] - floor) * probabilities[s];
    found += +(density[s] !== floor);
  }
  return found;
}
