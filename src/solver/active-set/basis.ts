import { Panel } from "../../algebra/panel";
import { addScaled, dot, rescale } from "../../algebra/vectors";
import type { Workspace } from "../../algebra/workspace";
import type { Constraint } from "./constraint";

/**
 * One direction for each unknown. A held constraint's direction raises it by 1 and leaves the other held ones alone.
 * The free directions leave all of those alone; under the curvature they have length 1, and are at right angles to
 * every other direction. Holding or releasing a constraint then costs a few products with a square matrix.
 */
export class Basis {
  /** For each direction, the constraint that it belongs to. */
  readonly held: (Constraint | undefined)[];
  /** After `weigh`: the vector's product with each direction. */
  readonly rates: Float64Array;
  private readonly directions: Panel;
  private readonly curvature: Panel;
  private readonly factors: Float64Array;
  private readonly vector: Float64Array;
  private readonly views: Float64Array[];

  /** `size` is the length of a point, and `moving` lists the entries that may change. */
  constructor(
    workspace: Workspace,
    private readonly size: number,
    moving: Int32Array,
  ) {
    this.directions = new Panel(workspace, size, moving.length);
    this.curvature = new Panel(workspace, size, size);
    this.held = Array.from(moving, () => undefined);
    this.views = this.held.map((_, j) => this.directions.column(j));
    this.views.forEach((direction, j) => (direction[moving[j]] = 1));
    [this.rates, this.factors] = [new Float64Array(moving.length), new Float64Array(moving.length)];
    this.vector = new Float64Array(size);
  }

  /** Takes a symmetric matrix over the unknowns, with `floor` added to its diagonal. */
  setCurvature(matrix: Float64Array, floor: number): void {
    const order = Math.sqrt(matrix.length);
    for (let j = 0; j < this.size - 1; j++) {
      const column = this.curvature.column(j);
      column[j] = 0;
      column.set(matrix.subarray(j * order, (j + 1) * order));
      column[j] += floor;
    }
    this.held.forEach((constraint, slot) => constraint || this.straighten(slot));
  }

  /** out = curvature × vector. */
  bend(vector: Float64Array, out: Float64Array): Float64Array {
    this.curvature.multiply(vector, out);
    return out;
  }

  /** Sets the rates. Returns their sum of squares over the free directions: 0 if the held normals span the vector. */
  weigh(vector: Float64Array): number {
    const { rates, held } = this;
    this.directions.addTransposed(vector, rates.fill(0));
    let freedom = 0;
    for (let j = 0; j < rates.length; j++) if (!held[j]) freedom += rates[j] * rates[j];
    return freedom > 1e-20 * dot(rates, rates) ? freedom : 0;
  }

  /** Σ rate × direction, over the free ones. Valid until the next call. */
  freeMove(): Float64Array {
    const { rates, held, factors, vector } = this;
    for (let j = 0; j < rates.length; j++) factors[j] = held[j] ? 0 : rates[j];
    this.directions.multiply(factors, vector);
    return vector;
  }

  /** Moves the point onto every held constraint. */
  restore(point: Float64Array): void {
    const { held, factors, vector } = this;
    held.forEach((constraint, j) => {
      const excess = constraint ? dot(constraint.normal, point) : 0;
      // Between nearly parallel constraints, undoing the sum's own rounding would move the point far.
      factors[j] = Math.abs(excess) > 2e-15 ? excess : 0;
    });
    this.directions.multiply(factors, vector);
    addScaled(point, -1, vector);
  }

  /** Needs the constraint's normal weighed, and `freedom` from that above 0. */
  hold(constraint: Constraint, freedom: number): void {
    const { rates, held, factors, directions } = this;
    let slot = -1;
    for (let j = 0; j < rates.length; j++) {
      if (!held[j] && (slot < 0 || Math.abs(rates[j]) > Math.abs(rates[slot]))) slot = j;
    }
    const move = this.freeMove();
    for (let j = 0; j < rates.length; j++) factors[j] = held[j] ? -rates[j] / freedom : 0;
    directions.addOuter(move, factors);
    // A Householder reflection turns the other free directions along the constraint.
    const length = Math.sign(rates[slot]) * Math.sqrt(freedom);
    const own = addScaled(rescale(this.views[slot], length), 1, move);
    const divisor = freedom + length * rates[slot];
    for (let j = 0; j < rates.length; j++) factors[j] = held[j] || j === slot ? 0 : -rates[j] / divisor;
    directions.addOuter(own, factors);
    own.set(rescale(move, 1 / freedom));
    held[slot] = constraint;
    constraint.slot = slot;
  }

  release(constraint: Constraint): void {
    this.held[constraint.slot] = undefined;
    this.straighten(constraint.slot);
    constraint.slot = -1;
  }

  /** Allows for `share` × one held constraint's normal having been added to another's. */
  absorb(added: Constraint, share: number, into: Constraint): void {
    addScaled(this.views[added.slot], -share, this.views[into.slot]);
  }

  /** Gives a free direction length 1, and sets the others at right angles to it. */
  private straighten(slot: number): void {
    const { factors, directions } = this;
    const own = this.views[slot];
    directions.addTransposed(this.bend(own, this.vector), factors.fill(0));
    const square = factors[slot];
    factors[slot] = 0;
    directions.addOuter(own, rescale(factors, -1 / square));
    rescale(own, 1 / Math.sqrt(square));
  }
}
