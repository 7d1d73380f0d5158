import { rescale, sum } from "../../algebra/vectors";
import type { Affine, Unknown } from "../../measures/affine";
import { centreOf, originOf } from "../problem/origins";
import type { Task } from "../problem/task";
import { type Point, seenBy, type Term } from "../problem/term";

/** constant + Σ factors × the unknowns at their indices, in the market's unit. */
export interface Form {
  constant: number;
  readonly terms: readonly (readonly [index: number, factor: number])[];
  /** The factors of the mean and the margin, even where the margin is held at 0. */
  readonly source: Affine;
}

export function valueOf({ constant, terms }: Form, point: ArrayLike<number>): number {
  return terms.reduce((total, [index, factor]) => total + factor * point[index], constant);
}

export function addForm(normal: Float64Array, multiple: number, { terms }: Form): void {
  for (const [index, factor] of terms) normal[index] += multiple * factor;
}

/** A program's unknowns: the weights of the working set, then any costs, the margin, the mean and the terms' own. */
export class Unknowns {
  /** Their starting values. NaN marks a term's own unknown that none of its conditions has set yet. */
  readonly start: number[];
  /** How many of them the losses depend on. */
  readonly columns: number;
  readonly costs?: number;
  readonly margin: number;
  readonly mean: number;
  /** The weights of the assets left out; 0 for those in the working set. */
  readonly resting: Float64Array;

  constructor(
    readonly task: Task,
    readonly assets: Int32Array,
    readonly point: Point,
    paid: number,
  ) {
    const { market, mandate } = task;
    this.start = Array.from(assets, (asset) => point.weights[asset]);
    if (mandate.costs) this.costs = this.add(paid / market.unit);
    this.columns = this.start.length;
    this.margin = this.add(0);
    const gain = point.weights.reduce((total, weight, i) => total + weight * (market.means[i] - market.centre), -paid);
    this.mean = this.add(gain / market.unit);
    this.resting = point.weights.slice();
    for (const asset of assets) this.resting[asset] = 0;
  }

  add(start: number): number {
    return this.start.push(start) - 1;
  }

  /** Whether a form has an unknown with no start yet. */
  isOpen({ terms }: Form): boolean {
    return terms.some(([index]) => Number.isNaN(this.start[index]));
  }

  /** Sets the first unknown of a form that has no start yet, so that the form has this value. */
  settle(form: Form, value: number): void {
    const open = form.terms.find(([index]) => Number.isNaN(this.start[index]));
    if (!open) return;
    for (const [index] of form.terms) this.start[index] ||= 0;
    this.start[open[0]] = (value - valueOf(form, this.start)) / open[1];
  }

  /** By how much each scenario's loss has changed between the start and this point. */
  lossesOfMove(point: Float64Array): Float64Array {
    const { assets, start, costs } = this;
    const { market } = this.task;
    const moves = new Float64Array(market.assets);
    for (let j = 0; j < assets.length; j++) moves[assets[j]] = point[j] - start[j];
    const paid = costs === undefined ? 0 : point[costs] - start[costs];
    return rescale(market.returns(moves), -1 / market.unit, (sum(moves) * market.centre) / market.unit + paid);
  }

  /** Writes one column of every scenario's loss. */
  fillLosses(column: number, out: Float64Array): void {
    const { centre, unit, count, values } = this.task.market;
    const [first, factor] = [this.assets[column] * count, 1 / unit];
    if (column === this.costs) out.fill(1);
    else for (let s = 0; s < count; s++) out[s] = (centre - values[first + s]) * factor;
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
    this.centre = centreOf(unknowns.task, term);
  }

  formOf(source: Affine): Form {
    const terms: [number, number][] = [];
    let { constant } = source;
    for (const [unknown, factor] of source.factors) {
      const index = factor === 0 ? undefined : this.indexOf(unknown);
      if (index === undefined) continue;
      constant += factor * originOf(unknown, this.term, this.centre);
      terms.push([index, factor]);
    }
    return { constant: constant / this.unknowns.task.market.unit, terms, source };
  }

  /** At the starting point, whose weights may miss the budget. */
  losses(): Float64Array {
    const { task, point } = this.unknowns;
    const { unit, centre } = task.market;
    const origin = this.centre + centre * (sum(point.weights) - task.mandate.budget);
    return rescale(seenBy(this.term, point.returns).slice(), -1 / unit, origin / unit);
  }

  private indexOf(unknown: Unknown): number | undefined {
    const { unknowns, own } = this;
    if (unknown.kind === "mean") return unknowns.mean;
    if (unknown.kind === "margin") return this.term === unknowns.task.objective ? unknowns.margin : undefined;
    if (!own.has(unknown)) own.set(unknown, unknowns.add(NaN));
    return own.get(unknown);
  }
}
