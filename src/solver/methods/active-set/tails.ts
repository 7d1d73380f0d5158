import { dotColumns } from "../../../algebra/columns";
import { weightedQuantile } from "../../../algebra/quantile";
import { addScaled, dot, greatest, indicesWhere, pick, rescale, sum } from "../../../algebra/vectors";
import { type ActiveSetBlock, LinearBlock, priceForm, type Pricing, type Tail } from "./block";
import { addForm, type SparseForm, type Frame, valueOf } from "./frame";
import type { QuadraticProgram } from "./program";
import { ACTIVE_SET } from "../../settings";

/** A ceiling on the losses or, given a right-hand side, a hinge on a tail of probability `share`. */
export class TailBlock implements ActiveSetBlock, Tail {
  readonly hasDenseRow: boolean;
  readonly tail = this;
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
    private readonly frame: Frame,
    private readonly threshold: SparseForm,
    rhs?: SparseForm,
    readonly share: number = 0,
  ) {
    const { unknowns } = frame;
    const [losses, { probabilities }] = [frame.losses(), unknowns.problem.data];
    this.start = unknowns.start;
    if (unknowns.isOpen(threshold)) {
      const edge = rhs ? -weightedQuantile(rescale(losses.slice(), -1), probabilities, share) : greatest(losses);
      unknowns.settle(threshold, edge);
    }
    const excesses = (this.excesses = rescale(losses, 1, -valueOf(threshold, unknowns.start)));
    [this.entries, this.sides] = [new Int32Array(losses.length), new Float64Array(losses.length).fill(1)];
    [this.hasDenseRow, this.cap] = [rhs !== undefined, rhs && new LinearBlock(rhs)];
    if (!rhs) return;
    let used = 0;
    for (let s = 0; s < excesses.length; s++) {
      if (excesses[s] < ACTIVE_SET.onKink) continue;
      this.sides[s] = -1;
      used += probabilities[s] * excesses[s];
    }
    unknowns.settle(rhs, used / share);
  }

  write(program: QuadraticProgram, row: number): void {
    const { threshold, sides, cap } = this;
    const { problem, assets, costs } = this.frame.unknowns;
    const { data } = problem;
    this.program = program;
    if (!cap) return;
    cap.write(program, (this.capRow = row));
    const above = indicesWhere(sides.length, (s) => sides[s] < 0);
    const shares = rescale(pick(data.probabilities, above), 1 / this.share);
    const slopes = new Float64Array(program.firstRow);
    addScaled(slopes, 1 / data.unit, rescale(dotColumns(data, above, shares, assets), -1, sum(shares) * data.centre));
    if (costs !== undefined) slopes[costs] += sum(shares);
    addForm(slopes, -sum(shares), threshold);
    addScaled(program.normal(row), 1, slopes);
    const atStart = dot(shares, pick(this.excesses, above));
    program.constants[row] += this.start.reduce((left, value, j) => left - (value || 0) * slopes[j], atStart);
  }

  excessesAt(point: Float64Array): Float64Array {
    const atStart = !this.reviewed;
    this.reviewed = true;
    if (atStart) return this.excesses.slice();
    const rise = valueOf(this.threshold, point) - valueOf(this.threshold, this.start);
    return addScaled(rescale(this.frame.unknowns.lossesOfMove(point), 1, -rise), 1, this.excesses);
  }

  bring(chosen: Int32Array): void {
    const { threshold, entries, program, start } = this;
    const { unknowns } = this.frame;
    const { entries: losses, stride } = program.losses;
    const places = chosen.map((s) => entries[s] - program.firstScenario);
    const [constants, slopes] = [pick(this.excesses, chosen), new Float64Array(chosen.length)];
    const shifts = new Float64Array(program.unknowns);
    addForm(shifts, -1, threshold);
    for (let j = 0; chosen.length > 0 && j < program.unknowns; j++) {
      unknowns.fillLosses(j, chosen, slopes);
      const [shift, value] = [shifts[j], start[j] || 0];
      for (let k = 0, first = j * stride; k < slopes.length; k++)
        constants[k] -= value * (losses[first + places[k]] = slopes[k] + shift);
    }
    chosen.forEach((s, k) => {
      program.constants[entries[s]] = constants[k];
      program.caps[entries[s]] = this.capRow;
      program.shares[entries[s]] = this.cap ? unknowns.problem.data.probabilities[s] / this.share : 0;
    });
  }

  price(multipliers: Float64Array, row: number, pricing: Pricing): void {
    const { entries, sides, cap, program } = this;
    const perProbability = cap ? multipliers[row] / this.share : 0;
    const { probabilities } = this.frame.unknowns.problem.data;
    let mass = 0;
    for (let s = 0; s < entries.length; s++) {
      const entry = entries[s];
      const side = entry ? program.sides[entry] : sides[s];
      const own = Math.max((entry ? multipliers[entry] : 0) + (side < 0 ? perProbability * probabilities[s] : 0), 0);
      pricing.density[s] += own / probabilities[s];
      mass += own;
    }
    priceForm(pricing, this.threshold, -mass);
    cap?.price(multipliers, row, pricing);
  }
}
