import { Panel } from "../../../algebra/panel";
import { addScaled, dot, greatest, rescale } from "../../../algebra/vectors";
import type { Workspace } from "../../../algebra/workspace";
import type { PowerCondition } from "../../../measures/conditions";
import { shortfall, standardDeviation } from "../../../measures/statistics";
import { seenBy } from "../../problem/term";
import { type ActiveSetBlock, type Curve, priceForm, priceLosses, type Pricing } from "./block";
import { addForm, type SparseForm, type Frame, valueOf } from "./frame";
import { Norm } from "./norm";
import type { QuadraticProgram } from "./program";

/** A smooth condition on every scenario's excess u = L − threshold. */
abstract class CurveBlock implements ActiveSetBlock, Curve {
  readonly hasDenseRow = true;
  readonly curve = this;
  readonly memory: number;
  protected readonly probabilities: Float64Array;
  protected readonly excesses: Float64Array;
  /** The condition's slope in each loss, and its second derivative. */
  protected readonly slopes: Float64Array;
  protected readonly bends: Float64Array;
  /** The losses' columns, a column of ones, and one that a subclass may fill. */
  protected panel!: Panel;
  /** The forms that the value depends on, with its slope in each at the point last touched. */
  protected couplingVariables: [SparseForm, number][] = [];
  /** The losses at the start. */
  protected readonly start: Float64Array;

  constructor(
    protected readonly frame: Frame,
    protected readonly threshold: SparseForm,
  ) {
    const { columns, problem } = frame.unknowns;
    const { count, probabilities } = problem.data;
    [this.excesses, this.slopes, this.bends] = [0, 0, 0].map(() => new Float64Array(count));
    [this.probabilities, this.start] = [probabilities, frame.losses()];
    this.memory = (count + columns + 16) * (columns + 8) + 2048;
  }

  write(_: QuadraticProgram, __: number, workspace: Workspace): void {
    const { unknowns } = this.frame;
    const { length } = this.excesses;
    this.panel = new Panel(workspace, length, unknowns.columns + 2, (j, heap, at) => {
      if (j < unknowns.columns) unknowns.fillLosses(j, heap.subarray(at, at + length));
      else heap.fill(Number(j === unknowns.columns), at, at + length);
    });
  }

  touch(point: Float64Array, normal: Float64Array): number {
    const { panel, excesses, threshold } = this;
    const { columns, start } = this.frame.unknowns;
    const factors = new Float64Array(columns + 2);
    for (let j = 0; j < columns; j++) factors[j] = point[j] - start[j];
    factors[columns] = -valueOf(threshold, point);
    panel.multiply(factors, excesses);
    addScaled(excesses, 1, this.start);
    const value = this.measure(point);
    panel.addTransposed(this.slopes, factors.fill(0));
    addScaled(normal, 1, factors.subarray(0, columns));
    this.couplingVariables.push([threshold, -factors[columns]]);
    for (const [form, slope] of this.couplingVariables) addForm(normal, slope, form);
    return value;
  }

  abstract addCurvature(matrix: Float64Array, stride: number, multiplier: number, cautious: boolean): void;

  price(multipliers: Float64Array, row: number, pricing: Pricing): void {
    priceLosses(pricing, multipliers[row], this.slopes);
    for (const [form, slope] of this.couplingVariables) priceForm(pricing, form, multipliers[row] * slope);
  }

  /** From the excesses: sets the slopes, the bends and every port but the threshold's, and returns the value. */
  protected abstract measure(point: Float64Array): number;

  /** Σ bends × (row of the panel)², with `columns` + 2 rows. */
  protected gram(): Float64Array {
    const size = this.panel.columns;
    const gram = new Float64Array(size * size);
    this.panel.addGram(this.bends, gram, size);
    return gram;
  }

  /** Adds a matrix over the panel's columns to one over the unknowns. The last two columns stand for minus these forms. */
  protected addMapped(
    matrix: Float64Array,
    stride: number,
    factor: number,
    gram: Float64Array,
    forms: SparseForm[],
  ): void {
    const size = this.panel.columns;
    const columns = size - 2;
    for (let j = 0; j < columns; j++) {
      for (let i = 0; i < columns; i++) matrix[j * stride + i] += factor * gram[j * size + i];
    }
    forms.forEach(({ terms }, k) => {
      for (const [index, own] of terms) {
        for (let i = 0; i < columns; i++) {
          const entry = -factor * own * gram[(columns + k) * size + i];
          matrix[index * stride + i] += entry;
          matrix[i * stride + index] += entry;
        }
        forms.forEach((other, m) => {
          const entry = factor * own * gram[(columns + k) * size + columns + m];
          for (const [place, theirs] of other.terms) matrix[index * stride + place] += entry * theirs;
        });
      }
    });
  }
}

/** A quadratic condition on the excesses that are positive. */
export class ShortfallBlock extends CurveBlock {
  private readonly norm: Norm;

  constructor(frame: Frame, condition: PowerCondition) {
    super(frame, frame.formOf(condition.threshold.minus(condition.scale).plus(frame.centre)));
    this.norm = new Norm(frame, condition);
    frame.unknowns.settle(this.threshold, 0);
    const gains = rescale(this.start.slice(), -1);
    this.norm.settle(shortfall(gains, this.probabilities, -valueOf(this.threshold, frame.unknowns.start)).norm ** 2);
  }

  protected measure(point: Float64Array): number {
    const { excesses, probabilities, slopes, bends, norm } = this;
    let square = 0;
    for (let s = 0; s < excesses.length; s++) {
      const mass = (bends[s] = +(excesses[s] > 0) * probabilities[s]);
      square += (slopes[s] = mass * excesses[s]) * excesses[s];
    }
    const value = norm.measure(square, point);
    rescale(slopes, norm.reciprocal);
    this.couplingVariables = [[norm.cap, -1]];
    return value;
  }

  addCurvature(matrix: Float64Array, stride: number, multiplier: number, cautious: boolean): void {
    const gram = this.gram();
    if (this.norm.isStraight(cautious)) {
      const size = this.panel.columns;
      const gradient = new Float64Array(size);
      this.panel.addTransposed(this.slopes, gradient);
      for (let j = 0; j < size; j++) addScaled(gram.subarray(j * size), -gradient[j], gradient);
    }
    this.addMapped(matrix, stride, multiplier * this.norm.reciprocal, gram, [this.threshold]);
  }
}

/** E[z φ(u / z)] ≤ room, for an exponential or a power. */
export class PowerBlock extends CurveBlock {
  private readonly scale: SparseForm;
  private readonly rhs: SparseForm;
  private readonly exponent: number;

  constructor(frame: Frame, { threshold, scale, rhs, exponent }: PowerCondition) {
    super(frame, frame.formOf(threshold.plus(frame.centre)));
    [this.scale, this.rhs, this.exponent] = [frame.formOf(scale), frame.formOf(rhs), exponent];
    const { unknowns } = frame;
    const { probabilities, start: losses } = this;
    if (exponent === 1) {
      if (unknowns.isOpen(this.scale)) unknowns.settle(this.scale, this.bestScale());
      const [z, top] = [valueOf(this.scale, unknowns.start), greatest(losses)];
      const mean = losses.reduce((total, loss, s) => total + probabilities[s] * Math.exp((loss - top) / z), 0);
      unknowns.settle(this.threshold, top + z * Math.log(mean));
    } else unknowns.settle(this.threshold, dot(losses, probabilities));
    unknowns.settle(this.rhs, 0);
  }

  protected measure(point: Float64Array): number {
    const { excesses, probabilities, slopes, bends, exponent } = this;
    const z = valueOf(this.scale, point);
    const places = this.panel.column(this.panel.columns - 1);
    let [height, moment] = [0, 0];
    for (let s = 0; s < excesses.length; s++) {
      const place = (places[s] = excesses[s] / z);
      const base = 1 + (exponent - 1) * place;
      // Each form keeps the digits of a small value.
      let slope: number, value: number;
      if (exponent === 1)
        slope =
          1 +
          (value =
            Math.abs(place) < 1e-3
              ? place * (1 + place * (1 / 2 + place * (1 / 6 + place / 24)))
              : Math.exp(place) - 1);
      else if (exponent === 0) [slope, value] = [1 / base, -Math.log1p(-place)];
      else {
        value = Math.expm1((exponent * Math.log1p((exponent - 1) * place)) / (exponent - 1)) / exponent;
        slope = (1 + exponent * value) / base;
      }
      height += probabilities[s] * value;
      moment += (slopes[s] = probabilities[s] * slope) * place;
      bends[s] = slopes[s] / (base * z);
    }
    this.couplingVariables = [
      [this.scale, height - moment],
      [this.rhs, -1],
    ];
    return z > 0 ? z * height - valueOf(this.rhs, point) : NaN;
  }

  addCurvature(matrix: Float64Array, stride: number, multiplier: number): void {
    this.addMapped(matrix, stride, multiplier, this.gram(), [this.threshold, this.scale]);
  }

  /** Where the measure chooses its own z, its density is in proportion to exp(L / z). */
  private bestScale(): number {
    const { frame, start: losses, probabilities } = this;
    const { term, unknowns } = frame;
    const density = term.measure.sensitivity(seenBy(term, unknowns.point.returns), term.sample);
    const top = losses.indexOf(greatest(losses));
    let other = top;
    for (let s = 0; s < losses.length; s++) if (density[s] > 1e-100 && losses[s] < losses[other]) other = s;
    return (
      (losses[top] - losses[other]) / Math.log(density[top] / density[other]) ||
      standardDeviation(losses, probabilities)
    );
  }
}
