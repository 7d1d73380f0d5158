import { Panel } from "../../algebra/panel";
import { weightedQuantile } from "../../algebra/quantile";
import { dot, rescale, sum } from "../../algebra/vectors";
import type { Arena } from "../interior-point/cones/arena";
import type { CeilingCone } from "../interior-point/cones/ceiling";
import { THRESHOLD_PORT } from "../interior-point/cones/cone";
import type { HingeCone } from "../interior-point/cones/hinge";
import { applyForm, type Block } from "../interior-point/program";
import { addForm, type Breach, Constraint, type Kink, NEAR, type Piece } from "./constraint";

/** How many rows to keep at hand, for points of this size. */
export const shortlistLength = (size: number): number => 3 * size + 40;

/** L ≤ threshold in every row. Only the rows nearest to the threshold are kept at hand. */
export class CeilingPiece implements Piece {
  readonly guesses: Constraint[] = [];
  /** L − threshold in each row, at the point last measured. */
  protected readonly excesses: Float64Array;
  /** −1 for a row that is to stay above the threshold instead. */
  protected readonly sides: Float64Array;
  /** The latest constraint made from each row. */
  private readonly constraints = new Map<number, Constraint>();
  /** The rows at hand, their normals as columns, and by how much each is broken. */
  private readonly shortlist: number[] = [];
  private readonly normals: Panel;
  private readonly breaches: Float64Array;

  constructor(
    protected readonly arena: Arena,
    private readonly cone: CeilingCone | HingeCone,
    protected readonly block: Block,
    private readonly size: number,
  ) {
    this.excesses = arena.vector(cone.size);
    this.sides = arena.vector(cone.size).fill(1);
    this.breaches = new Float64Array(Math.min(cone.size, shortlistLength(size)));
    this.normals = new Panel(arena.workspace, size, this.breaches.length);
  }

  /** Starts from `point`, guessing that the rows which bind at `known` still do. */
  begin(point: Float64Array, known?: Float64Array): void {
    if (known) {
      this.measure(known).forEach(
        (excess, row) => Math.abs(excess) < NEAR && this.guesses.push(this.constraintOf(row)),
      );
    }
    this.measure(point);
    this.takeSides?.();
    this.list();
  }

  mostBroken(point: Float64Array, least: number): Breach | undefined {
    const { shortlist, breaches } = this;
    this.normals.addTransposed(point, breaches.fill(0));
    let worst = -1;
    for (let k = 0; k < shortlist.length; k++) {
      if (breaches[k] > least && !this.isHeld(shortlist[k])) {
        least = breaches[k];
        worst = k;
      }
    }
    return worst < 0 ? undefined : { excess: least, constraint: () => this.constraintOf(shortlist[worst]) };
  }

  review(point: Float64Array, least: number): boolean {
    const { sides } = this;
    const excesses = this.measure(point);
    for (let row = 0; row < excesses.length; row++) {
      if (sides[row] * excesses[row] > 2 * least && !this.isHeld(row)) {
        this.list();
        return this.mostBroken(point, least) !== undefined;
      }
    }
    return false;
  }

  /** Needs the point reviewed. */
  record(): void {
    const { excesses, cone, sides } = this;
    const { slack, dual } = cone.gaps;
    for (let row = 0; row < excesses.length; row++) slack[row] = Math.max(-excesses[row], 0);
    for (const [row, { slot, multiplier }] of this.constraints) {
      if (slot < 0) continue;
      // Below any multiplier, so that the row reads as binding.
      slack[row] = excesses[row] = -Number.MIN_VALUE;
      dual[row] = Math.max(dual[row] + sides[row] * multiplier, 0);
    }
    cone.slopes[THRESHOLD_PORT] = -sum(dual);
  }

  /** A hinge's part in beginning, and in making a constraint. */
  protected takeSides?(): void;
  protected kinkOf?(row: number): Kink;

  protected turn(row: number): void {
    this.sides[row] *= -1;
    const place = this.shortlist.indexOf(row);
    if (place >= 0) rescale(this.normals.column(place), -1);
  }

  private isHeld(row: number): boolean {
    return (this.constraints.get(row)?.slot ?? -1) >= 0;
  }

  private measure(point: Float64Array): Float64Array {
    const { excesses } = this;
    const { source, forms } = this.block;
    const { constants } = source;
    const threshold = forms[THRESHOLD_PORT].constant + applyForm(forms[THRESHOLD_PORT], point);
    source.map.multiply(point, excesses);
    for (let row = 0; row < excesses.length; row++) excesses[row] += constants[row] - threshold;
    return excesses;
  }

  /** Brings to hand the rows that are most broken, or nearest to it. */
  private list(): void {
    const { excesses, sides, shortlist, normals } = this;
    const { length } = this.breaches;
    const margins = new Float64Array(excesses.length);
    for (let row = 0; row < margins.length; row++) margins[row] = -sides[row] * excesses[row];
    const widest =
      length < margins.length ? weightedQuantile(margins, new Float64Array(margins.length).fill(1), length) : Infinity;
    shortlist.length = 0;
    for (let row = 0; row < margins.length; row++) if (margins[row] < widest) shortlist.push(row);
    for (let row = 0; row < margins.length && shortlist.length < length; row++)
      if (margins[row] === widest) shortlist.push(row);
    shortlist.forEach((row, place) => this.addNormal(row, normals.column(place).fill(0)));
  }

  private constraintOf(row: number): Constraint {
    const constraint = new Constraint(this.addNormal(row, new Float64Array(this.size)), false, this.kinkOf?.(row));
    this.constraints.set(row, constraint);
    return constraint;
  }

  private addNormal(row: number, normal: Float64Array): Float64Array {
    const { source, forms } = this.block;
    const side = this.sides[row];
    source.map.addRow(row, side, normal);
    normal[this.size - 1] += side * source.constants[row];
    return addForm(normal, -side, forms[THRESHOLD_PORT]);
  }
}

/** The rows of a hinge. Each keeps to its side of the threshold, and those above it use up the room of `cap`. */
export class HingePiece extends CeilingPiece {
  constructor(
    arena: Arena,
    private readonly hinge: HingeCone,
    block: Block,
    private readonly cap: Constraint,
  ) {
    super(arena, hinge, block, cap.normal.length);
  }

  override record(): void {
    const { caps, gaps, excesses } = this.hinge;
    const price = Math.max(this.cap.multiplier, 0);
    for (let row = 0; row < caps.length; row++) gaps.dual[row] = +(this.sides[row] < 0) * price * caps[row];
    super.record();
    for (let row = 0; row < caps.length; row++) {
      excesses.slack[row] = Math.max(this.excesses[row], 0);
      excesses.dual[row] = Math.max(price * caps[row] - gaps.dual[row], 0);
    }
  }

  protected override takeSides(): void {
    const { excesses, sides, hinge, cap } = this;
    const { source, forms } = this.block;
    const shares = this.arena.vector(hinge.size);
    for (let row = 0; row < shares.length; row++) {
      const above = +(excesses[row] > NEAR);
      sides[row] = 1 - 2 * above;
      shares[row] = above * hinge.caps[row];
    }
    source.map.addTransposed(shares, addForm(cap.normal, -sum(shares), forms[THRESHOLD_PORT]));
    cap.normal[cap.normal.length - 1] += dot(shares, source.constants);
  }

  protected override kinkOf(row: number): Kink {
    return { cap: this.cap, share: this.hinge.caps[row], cross: () => this.turn(row) };
  }
}
