import { rescale, sum } from "../../../algebra/vectors";
import type { Affine, Unknown } from "../../../measures/affine";
import { centreOf, originOf } from "../../problem/origins";
import type { StandardForm } from "../../problem/standard-form";
import { type Point, seenBy, type Term } from "../../problem/term";

/** constant + Σ factors × the unknowns at their indices, in the data's unit. */
export interface SparseForm {
  constant: number;
  readonly terms: readonly (readonly [index: number, factor: number])[];
  /** The factors of the mean and the margin, even where the margin is held at 0. */
  readonly source: Affine;
}

export function valueOf({ constant, terms }: SparseForm, point: ArrayLike<number>): number {
  return terms.reduce((total, [index, factor]) => total + factor * point[index], constant);
}

export function addForm(normal: Float64Array, multiple: number, { terms }: SparseForm): void {
  for (const [index, factor] of terms) normal[index] += multiple * factor;
}

/** A program's unknowns: the weights of the working set, then any costs, the margin, the mean and the terms' own. */
export class Unknowns {
  /** Their starting values. NaN marks a term's own unknown that none of its conditions has set yet. */
  readonly start: number[];
  readonly costs?: number;
  readonly margin: number;
  readonly mean: number;
  /** The weights of the assets left out; 0 for those in the working set. */
  readonly nonbasic: Float64Array;

  constructor(
    readonly problem: StandardForm,
    readonly assets: Int32Array,
    readonly point: Point,
    paid: number,
  ) {
    const { data, mandate } = problem;
    this.start = Array.from(assets, (asset) => point.weights[asset]);
    if (mandate.costs) this.costs = this.add(paid / data.unit);
    this.margin = this.add(0);
    const gain = point.weights.reduce((total, weight, i) => total + weight * (data.means[i] - data.centre), -paid);
    this.mean = this.add(gain / data.unit);
    this.nonbasic = point.weights.slice();
    for (const asset of assets) this.nonbasic[asset] = 0;
  }

  add(start: number): number {
    return this.start.push(start) - 1;
  }

  /** Whether a form has an unknown with no start yet. */
  isOpen({ terms }: SparseForm): boolean {
    return terms.some(([index]) => Number.isNaN(this.start[index]));
  }

  /** Sets the first unknown of a form that has no start yet, so that the form has this value. */
  settle(form: SparseForm, value: number): void {
    const open = form.terms.find(([index]) => Number.isNaN(this.start[index]));
    if (!open) return;
    for (const [index] of form.terms) this.start[index] ||= 0;
    this.start[open[0]] = (value - valueOf(form, this.start)) / open[1];
  }

  /** By how much each scenario's loss has changed between the start and this point. */
  lossesOfMove(point: Float64Array): Float64Array {
    const { assets, start, costs } = this;
    const { data } = this.problem;
    const moves = new Float64Array(data.assets);
    for (let j = 0; j < assets.length; j++) moves[assets[j]] = point[j] - start[j];
    const paid = costs === undefined ? 0 : point[costs] - start[costs];
    return rescale(data.returns(moves), -1 / data.unit, (sum(moves) * data.centre) / data.unit + paid);
  }

  /** Writes the slope of the losses in one unknown, for these scenarios. */
  fillLosses(unknown: number, rows: Int32Array, out: Float64Array): void {
    const { centre, unit, count, values } = this.problem.data;
    const [first, factor] = [this.assets[unknown] * count, 1 / unit];
    if (unknown >= this.assets.length) out.fill(Number(unknown === this.costs));
    else for (let k = 0; k < rows.length; k++) out[k] = (centre - values[first + rows[k]]) * factor;
  }
}

/** One term's view of the unknowns: its losses, measured from its centre, and its conditions' forms. */
export class Frame {
  readonly centre: number;
  private readonly own = new Map<Unknown, number>();

  constructor(
    readonly unknowns: Unknowns,
    readonly term: Term,
  ) {
    this.centre = centreOf(unknowns.problem, term);
  }

  formOf(source: Affine): SparseForm {
    const terms: [number, number][] = [];
    let { constant } = source;
    for (const [unknown, factor] of source.factors) {
      const index = factor === 0 ? undefined : this.indexOf(unknown);
      if (index === undefined) continue;
      constant += factor * originOf(unknown, this.term, this.centre);
      terms.push([index, factor]);
    }
    return { constant: constant / this.unknowns.problem.data.unit, terms, source };
  }

  /** At the starting point, whose weights may miss the budget. */
  losses(): Float64Array {
    const { problem, point } = this.unknowns;
    const { unit, centre } = problem.data;
    const origin = this.centre + centre * (sum(point.weights) - problem.mandate.budget);
    return rescale(seenBy(this.term, point.returns).slice(), -1 / unit, origin / unit);
  }

  private indexOf(unknown: Unknown): number | undefined {
    const { unknowns, own } = this;
    if (unknown.kind === "mean") return unknowns.mean;
    if (unknown.kind === "margin") return this.term === unknowns.problem.objective ? unknowns.margin : undefined;
    if (!own.has(unknown)) own.set(unknown, unknowns.add(NaN));
    return own.get(unknown);
  }
}
