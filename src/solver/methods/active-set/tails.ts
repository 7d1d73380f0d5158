import { dotColumns } from "../../../algebra/columns";
import { weightedQuantile } from "../../../algebra/quantile";
import { addScaled, dot, greatest, indicesWhere, pick, rescale, sum } from "../../../algebra/vectors";
import { type ActiveSetBlock, LinearBlock, priceForm, priceLosses, type Pricing, type Tail } from "./block";
import { addForm, type SparseForm, type Frame, type Unknowns, valueOf } from "./frame";
import { NEAR } from "./method";
import type { QuadraticProgram } from "./program";

/** Losses that are linear in the unknowns, each with a probability. */
export interface Rows {
  readonly probabilities: Float64Array;
  /** A new array. Without a point, at the start. */
  lossesAt(point?: Float64Array): Float64Array;
  /** Writes these rows' slopes in one unknown. */
  fill(unknown: number, rows: Int32Array, out: Float64Array): void;
  /** Adds Σ shares × these rows' slopes. */
  addTo(normal: Float64Array, rows: Int32Array, shares: Float64Array): void;
  /** From the rows' multipliers to the scenarios'. */
  spread(multipliers: Float64Array): Float64Array;
}

/** A row for each scenario. */
export function scenarioRows(frame: Frame): Rows {
  const { unknowns } = frame;
  const { data } = unknowns.problem;
  const { centre, unit, count, values, probabilities } = data;
  const start = frame.losses();
  return {
    probabilities,
    lossesAt: (point) => (point ? addScaled(unknowns.lossesOfMove(point), 1, start) : start.slice()),
    fill(unknown, rows, out) {
      if (unknown >= unknowns.assets.length) return void out.fill(Number(unknown === unknowns.costs));
      const [first, factor] = [unknowns.assets[unknown] * count, 1 / unit];
      for (let k = 0; k < rows.length; k++) out[k] = (centre - values[first + rows[k]]) * factor;
    },
    addTo(normal, rows, shares) {
      const mass = sum(shares);
      addScaled(normal, 1 / unit, rescale(dotColumns(data, rows, shares, unknowns.assets), -1, mass * centre));
      if (unknowns.costs !== undefined) normal[unknowns.costs] += mass;
    },
    spread: (multipliers) => multipliers,
  };
}

/** A ceiling on losses or, with a `rhs`, a hinge with this `tail`. */
export class TailBlock implements ActiveSetBlock, Tail {
  readonly hasDenseRow: boolean;
  readonly tails = [this];
  readonly entries: Int32Array;
  readonly sides: Float64Array;
  private readonly cap?: LinearBlock;
  private capRow = 0;
  private program!: QuadraticProgram;
  /** The unknowns' starting values, and the rows' excesses there. */
  private readonly start: readonly number[];
  private readonly excesses: Float64Array;
  private reviewed = false;

  constructor(
    unknowns: Unknowns,
    private readonly rows: Rows,
    private readonly threshold: SparseForm,
    rhs?: SparseForm,
    readonly share: number = 0,
  ) {
    this.start = unknowns.start;
    const [losses, { probabilities }] = [rows.lossesAt(), rows];
    if (unknowns.isOpen(threshold)) {
      unknowns.settle(
        threshold,
        rhs ? -weightedQuantile(rescale(losses.slice(), -1), probabilities, share) : greatest(losses),
      );
    }
    const excesses = (this.excesses = rescale(losses, 1, -valueOf(threshold, unknowns.start)));
    [this.entries, this.sides] = [new Int32Array(losses.length), new Float64Array(losses.length).fill(1)];
    [this.hasDenseRow, this.cap] = [rhs !== undefined, rhs && new LinearBlock(rhs)];
    if (!rhs) return;
    let used = 0;
    for (let s = 0; s < excesses.length; s++) {
      if (excesses[s] < NEAR) continue;
      this.sides[s] = -1;
      used += probabilities[s] * excesses[s];
    }
    unknowns.settle(rhs, used / share);
  }

  write(program: QuadraticProgram, row: number): void {
    const { rows, threshold, sides, cap } = this;
    this.program = program;
    if (!cap) return;
    cap.write(program, (this.capRow = row));
    const above = indicesWhere(sides.length, (s) => sides[s] < 0);
    const shares = rescale(pick(rows.probabilities, above), 1 / this.share);
    const slopes = new Float64Array(program.firstRow);
    rows.addTo(slopes, above, shares);
    addForm(slopes, -sum(shares), threshold);
    addScaled(program.normal(row), 1, slopes);
    program.constants[row] += this.start.reduce(
      (left, value, j) => left - (value || 0) * slopes[j],
      dot(shares, pick(this.excesses, above)),
    );
  }

  excessesAt(point: Float64Array): Float64Array {
    const atStart = !this.reviewed;
    this.reviewed = true;
    return atStart ? this.excesses.slice() : rescale(this.rows.lossesAt(point), 1, -valueOf(this.threshold, point));
  }

  bring(chosen: Int32Array): void {
    const { rows, threshold, entries, program, start } = this;
    const { entries: losses, stride } = program.losses;
    const places = chosen.map((s) => entries[s] - program.firstScenario);
    const [constants, slopes] = [pick(this.excesses, chosen), new Float64Array(chosen.length)];
    const shifts = new Float64Array(program.unknowns);
    addForm(shifts, -1, threshold);
    for (let j = 0; chosen.length > 0 && j < program.unknowns; j++) {
      rows.fill(j, chosen, slopes);
      const [shift, value] = [shifts[j], start[j] || 0];
      for (let k = 0, first = j * stride; k < slopes.length; k++)
        constants[k] -= value * (losses[first + places[k]] = slopes[k] + shift);
    }
    chosen.forEach((s, k) => {
      program.constants[entries[s]] = constants[k];
      program.caps[entries[s]] = this.capRow;
      program.shares[entries[s]] = this.cap ? rows.probabilities[s] / this.share : 0;
    });
  }

  price(multipliers: Float64Array, row: number, pricing: Pricing): void {
    const { rows, entries, sides, cap, program } = this;
    const perProbability = cap ? multipliers[row] / this.share : 0;
    const own = new Float64Array(entries.length);
    for (let s = 0; s < own.length; s++) {
      const entry = entries[s];
      const side = entry ? program.sides[entry] : sides[s];
      own[s] = Math.max((entry ? multipliers[entry] : 0) + (side < 0 ? perProbability * rows.probabilities[s] : 0), 0);
    }
    priceLosses(pricing, 1, rows.spread(own));
    priceForm(pricing, this.threshold, -sum(own));
    cap?.price(multipliers, row, pricing);
  }
}
