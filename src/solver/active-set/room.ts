import { dot } from "../../algebra/vectors";
import { ROOM_PORT } from "../interior-point/cones/cone";
import type { LinearCone } from "../interior-point/cones/linear";
import type { Block } from "../interior-point/program";
import { addForm, type Breach, Constraint, type Piece } from "./constraint";

/** room ≥ 0, as one constraint. Whatever uses the room up is added to its normal. */
export class RoomPiece implements Piece {
  readonly constraint: Constraint;
  readonly guesses: Constraint[] = [];

  constructor(
    private readonly cone: LinearCone,
    { forms }: Block,
    size: number,
  ) {
    this.constraint = new Constraint(addForm(new Float64Array(size), -1, forms[ROOM_PORT]));
  }

  expectToBind(multiplier: number): void {
    this.constraint.multiplier = multiplier;
    this.guesses.push(this.constraint);
  }

  mostBroken(point: Float64Array, least: number): Breach | undefined {
    const { constraint } = this;
    const excess = constraint.slot < 0 ? dot(constraint.normal, point) : 0;
    return excess > least ? { excess, constraint: () => constraint } : undefined;
  }

  record(point: Float64Array): void {
    const { normal, multiplier, slot } = this.constraint;
    this.cone.adopt(slot < 0 ? Math.max(-dot(normal, point), 0) : 0, Math.max(multiplier, 0));
  }
}
