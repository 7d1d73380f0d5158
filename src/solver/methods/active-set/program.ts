import { Combination, DenseMatrix } from "../../../algebra/dense";
import { addScaled } from "../../../algebra/vectors";
import type { Workspace } from "../../../algebra/workspace";

/** A dense row that holds Σ rates × |x − centres|. */
export interface Kinks {
  readonly row: number;
  readonly centres: Float64Array;
  readonly rates: Float64Array;
}

/** Unknowns and multipliers, and what they come to: the Lagrangian's gradient, and each row's excess. */
export class PrimalDualPoint {
  /** The unknowns, then from `Program.firstRow` the rows' multipliers. */
  readonly values: Float64Array;
  /** Laid out in the same way. */
  readonly images: Float64Array;
  /** The images of the scenarios' rows. */
  readonly excesses: Float64Array;
  private readonly both: DenseMatrix;
  private readonly term: Combination;

  constructor(workspace: Workspace, { firstScenario, capacity }: QuadraticProgram) {
    [this.both, this.term] = [new DenseMatrix(workspace, capacity, 2), new Combination(workspace, 1)];
    [this.values, this.images] = [this.both.column(0).fill(0), this.both.column(1).fill(0)];
    this.excesses = this.images.subarray(firstScenario);
  }

  /** Goes this share of the way to another, in the first `length` entries. */
  approach({ values, images }: PrimalDualPoint, share: number, length: number): void {
    const { values: own, images: ownImages } = this;
    // What is the same in both must stay exactly so.
    for (let i = 0; i < length; i++) own[i] += share * (values[i] - own[i]);
    for (let i = 0; i < length; i++) ownImages[i] += share * (images[i] - ownImages[i]);
  }

  /** Likewise along a ray. */
  follow(ray: PrimalDualPoint, step: number, length: number): void {
    const { both, term } = ray;
    [term.terms[0], term.terms[1], term.count] = [0, step, 1];
    both.combine(term, this.values, length);
    term.terms[0] = 1;
    both.combine(term, this.images, length);
  }

  copy(other: PrimalDualPoint): void {
    this.values.set(other.values);
    this.images.set(other.images);
  }
}

/**
 * Minimise one unknown plus ½ (x − origin)ᵀ curvature (x − origin), over unknowns within bounds, with every row's
 * excess at most 0 or equal to it. Rows are linear between kinks, of two kinds. A dense row may have kinks in single
 * unknowns. And a scenario's row may be part of a hinge: it may then be positive, but counts toward a dense row, its cap.
 *
 * The program holds the linear piece that it is on: a segment for each unknown, and a side for each scenario.
 * Its entries are numbered: the unknowns, the dense rows from `firstRow`, the scenarios' rows from `firstScenario`.
 */
export class QuadraticProgram {
  readonly firstRow: number;
  readonly firstScenario: number;
  /** The entries in use, which grow as scenarios are brought in, and the most that there is room for. */
  length: number;
  readonly capacity: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Each unknown's segment. */
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly kinks: Kinks[] = [];
  readonly origin: Float64Array;
  /** A column for each unknown, over the scenarios' rows. */
  readonly losses: DenseMatrix;
  readonly curvature?: DenseMatrix;
  /** Its largest entry. */
  steepest = 0;
  /** By entry. */
  readonly constants: Float64Array;
  readonly isEquation: Uint8Array;
  /** For a hinge's row, its cap and the share of its excess that counts there. The cap is 0 for any other entry. */
  readonly caps: Int32Array;
  readonly shares: Float64Array;
  /** −1 for a row that is above its kink, and so counted in its cap; else 1. */
  readonly sides: Float64Array;
  /** A column for each row. Those of the scenarios are copied from `losses` when first needed. */
  private readonly normals: DenseMatrix;
  private readonly scratch: Float64Array;
  private readonly copied: Uint8Array;
  private readonly movedUnknowns: Combination;
  private readonly movedRows: Combination;

  constructor(
    workspace: Workspace,
    readonly unknowns: number,
    scenarios: number,
    readonly denseRows: number,
    readonly goal: number,
    curved: boolean,
  ) {
    this.firstRow = unknowns + (unknowns % 2);
    this.length = this.firstScenario = this.firstRow + denseRows + (denseRows % 2);
    const length = (this.capacity = this.length + scenarios + (scenarios % 2));
    [this.lower, this.upper] = [workspace.vector(unknowns).fill(-Infinity), workspace.vector(unknowns).fill(Infinity)];
    [this.from, this.to, this.origin, this.scratch] = [0, 0, 0, 0].map(() => workspace.vector(unknowns));
    [this.constants, this.shares, this.sides] = [0, 0, 0].map(() => workspace.vector(length));
    this.sides.fill(1);
    [this.isEquation, this.copied] = [new Uint8Array(length), new Uint8Array(length)];
    this.caps = new Int32Array(length);
    this.losses = new DenseMatrix(workspace, scenarios, unknowns);
    this.normals = new DenseMatrix(workspace, unknowns, length - this.firstRow);
    this.normals.entries.fill(0, 0, (this.firstScenario - this.firstRow) * this.firstRow);
    this.copied.fill(1, 0, this.firstScenario);
    if (curved) this.curvature = new DenseMatrix(workspace, unknowns, unknowns);
    [this.movedUnknowns, this.movedRows] = [new Combination(workspace, unknowns), new Combination(workspace, length)];
  }

  /** More doubles than a program of this size takes, with a method's iterates. */
  static memory(unknowns: number, scenarios: number, denseRows: number, curved: boolean): number {
    const [width, rows] = [unknowns + 2, scenarios + denseRows + 4];
    return width * (2 * rows + (curved ? width : 0)) + 24 * (width + rows) + 512;
  }

  /** A row's slope in each unknown, as a view. */
  normal(row: number): Float64Array {
    this.copyNormal(row);
    return this.normals.column(row - this.firstRow);
  }

  /** One entry of the symmetric matrix that turns values into images. */
  entry(left: number, right: number): number {
    const { firstRow, curvature, normals } = this;
    const unknown = left < right ? left : right;
    const other = left < right ? right : left;
    if (unknown >= firstRow) return 0;
    if (other < firstRow) return curvature ? curvature.entries[unknown * firstRow + other] : 0;
    if (!this.copied[other]) this.copyNormal(other);
    return normals.entries[(other - firstRow) * firstRow + unknown];
  }

  /** Notes a change to one value, for `apply`. */
  stage(entry: number, change: number): void {
    if (change === 0) return;
    if (entry < this.firstRow) return this.movedUnknowns.add(entry, change);
    this.copyNormal(entry);
    this.movedRows.add(entry - this.firstRow, change);
  }

  /** Makes the staged changes to an iterate's values, and so to its images. */
  apply({ values, images, excesses }: PrimalDualPoint): void {
    const { movedUnknowns, movedRows, firstRow, normals } = this;
    const { terms, count } = movedUnknowns;
    for (let k = 0; k < 2 * count; k += 2) values[terms[k] | 0] += terms[k + 1];
    for (let k = 0; k < 2 * movedRows.count; k += 2)
      values[firstRow + (movedRows.terms[k] | 0)] += movedRows.terms[k + 1];
    this.losses.combine(movedUnknowns, excesses, this.length - this.firstScenario);
    this.curvature?.combine(movedUnknowns, images);
    normals.combine(movedRows, images);
    const { entries } = normals;
    for (let row = firstRow; count > 0 && row < firstRow + this.denseRows; row++) {
      const start = (row - firstRow) * firstRow;
      let change = 0;
      for (let k = 0; k < 2 * count; k += 2) change += entries[start + (terms[k] | 0)] * terms[k + 1];
      images[row] += change;
    }
    movedUnknowns.count = movedRows.count = 0;
  }

  /** Computes an iterate's images afresh from its values. */
  evaluate(iterate: PrimalDualPoint): void {
    const { values, images } = iterate;
    images.set(this.constants);
    images[this.goal] = 1;
    if (this.curvature) addScaled(images, -1, this.bent(this.origin));
    for (let entry = 0; entry < this.length; entry++) this.stage(entry, values[entry]);
    values.fill(0);
    this.apply(iterate);
  }

  /** curvature × vector. */
  bent(vector: Float64Array): Float64Array {
    const { movedUnknowns, scratch } = this;
    for (let i = 0; i < this.unknowns; i++) if (vector[i] !== 0) movedUnknowns.add(i, vector[i]);
    this.curvature!.combine(movedUnknowns, scratch.fill(0));
    movedUnknowns.count = 0;
    return scratch;
  }

  /** Puts an unknown on the segment that starts at `point` and runs up (side 1) or down (side −1). */
  enter(unknown: number, point: number, side: number): void {
    let [from, to] = [this.lower[unknown], this.upper[unknown]];
    for (const { row, centres, rates } of this.kinks) {
      if (!(rates[unknown] > 0)) continue;
      const centre = centres[unknown];
      const above = point > centre || (point === centre && side > 0);
      if (above) from = Math.max(from, centre);
      else to = Math.min(to, centre);
      const at = (row - this.firstRow) * this.firstRow + unknown;
      const change = (above ? rates[unknown] : -rates[unknown]) - this.normals.entries[at];
      this.normals.entries[at] += change;
      this.constants[row] -= change * centre;
    }
    [this.from[unknown], this.to[unknown]] = [from, to];
  }

  /** Moves a hinge's row to the other side of its kink. */
  turn(row: number): void {
    const share = this.sides[row] * this.shares[row];
    addScaled(this.normal(this.caps[row]), share, this.normal(row));
    this.constants[this.caps[row]] += share * this.constants[row];
    this.sides[row] *= -1;
  }

  /** Notes that a scenario's row in `losses` has been written anew. */
  rewritten(row: number): void {
    this.copied[row] = 0;
  }

  private copyNormal(row: number): void {
    if (this.copied[row]) return;
    const { firstRow, unknowns } = this;
    const { entries, stride } = this.losses;
    const [out, start] = [this.normals.entries, (row - firstRow) * firstRow];
    out[start + firstRow - 1] = 0;
    for (let i = 0, at = row - this.firstScenario; i < unknowns; i++, at += stride) out[start + i] = entries[at];
    this.copied[row] = 1;
  }
}
