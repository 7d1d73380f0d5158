import { dot, indicesWhere } from "../../algebra/vectors";
import type { Workspace } from "../../algebra/workspace";
import { Arena } from "../interior-point/cones/arena";
import { CeilingCone } from "../interior-point/cones/ceiling";
import { MULTIPLIER_PORT } from "../interior-point/cones/cone";
import { HingeCone } from "../interior-point/cones/hinge";
import { LinearCone } from "../interior-point/cones/linear";
import { PowerCone } from "../interior-point/cones/power";
import type { Block, Program } from "../interior-point/program";
import { Constraint, NEAR, type Piece } from "./constraint";
import { Curves } from "./curves";
import type { Episodes } from "./episodes";
import { RoomPiece } from "./room";
import { CeilingPiece, HingePiece, shortlistLength } from "./rows";

/** What is known of the optimum, besides the program's starting unknowns. */
export interface Hints {
  /** The weights at a neighbouring optimum. The bounds and rules that bind there are guessed to bind here. */
  readonly neighbour: Float64Array;
  /** For each block that stands for a measure, the expected multiplier of its room. */
  readonly prices: ReadonlyMap<Block, number>;
  /** How widely to look for the rows that matter to a drawdown: 1, or more after some were missed. */
  readonly breadth: number;
}

/** A program as linear constraints on one point: its unknowns, those of the episodes, and a 1. */
export class Model {
  readonly point: Float64Array;
  /** The entries of the point that are neither multipliers nor the 1. */
  readonly moving: Int32Array;
  readonly pieces: Piece[] = [];
  readonly equations: Constraint[];
  readonly curves: Curves;
  /** About the curvature that the measures' kinks add up to. */
  ruggedness = 0;
  /** The rows that can bind. */
  rows = 0;
  private readonly arena: Arena;
  private readonly neighbour: Float64Array;
  private readonly tangents = new Map<Block, Constraint>();

  /** Reserves the workspace, with room for a basis too. */
  constructor(
    private readonly program: Program,
    private readonly drawdowns: ReadonlyMap<Block, Episodes>,
    { neighbour, prices }: Hints,
    workspace: Workspace,
  ) {
    const { unknowns, blocks, equations } = program;
    const size = sizeOf(program, drawdowns);
    workspace.reserve(memoryNeeded(program, drawdowns));
    this.arena = new Arena(workspace);
    this.point = new Float64Array(size);
    this.point.set(unknowns);
    this.point[size - 1] = 1;
    this.neighbour = this.point.slice();
    this.neighbour.set(neighbour);

    const multipliers = new Set(equations.map(({ index }) => index));
    for (const { forms } of blocks) for (const index of forms[MULTIPLIER_PORT].indices) multipliers.add(index);
    this.moving = indicesWhere(size - 1, (index) => !multipliers.has(index));
    this.equations = equations.map(({ coefficients, total }) => {
      const normal = new Float64Array(size);
      normal.set(coefficients);
      normal[size - 1] = -total;
      return new Constraint(normal, true);
    });
    let next = unknowns.length;
    for (const block of blocks) {
      const episodes = drawdowns.get(block);
      const [own, ...others] = episodes?.unfold(this.arena, next) ?? [block];
      next += episodes?.count ?? 0;
      this.add(own, prices.get(block));
      for (const other of others) this.add(other);
    }
    this.curves = new Curves(program, this.tangents);
  }

  /** Leaves the point and its multipliers in the program, where an iterate finds them. */
  record(): void {
    const { unknowns, equations } = this.program;
    unknowns.set(this.point.subarray(0, unknowns.length));
    equations.forEach(({ index }, k) => (unknowns[index] = this.equations[k].multiplier));
    for (const piece of this.pieces) piece.record(this.point);
    for (const episodes of this.drawdowns.values()) episodes.record();
  }

  /** `price` is undefined for a block that is no measure's. A measure's kinks are too many for any to stay put. */
  private add(block: Block, price?: number): void {
    const { arena, point, neighbour } = this;
    const { cone, scale } = block;
    let rows = cone instanceof CeilingCone ? new CeilingPiece(arena, cone, block, point.length) : undefined;
    const room = cone instanceof LinearCone ? new RoomPiece(cone, block, point.length) : undefined;
    if (cone instanceof HingeCone) rows = new HingePiece(arena, cone, block, room!.constraint);
    if (cone instanceof PowerCone) this.tangents.set(block, room!.constraint);
    rows?.begin(point, price === undefined ? neighbour : undefined);
    if (room) {
      const binds = price === undefined ? dot(room.constraint.normal, neighbour) > -NEAR : price > NEAR;
      if (binds) room.expectToBind(price ?? 0);
      this.pieces.push(room);
    }
    if (!rows) return;
    this.pieces.push(rows);
    this.rows += cone.size;
    if (price !== undefined) this.ruggedness += price > NEAR ? price : scale.price;
  }
}

/** The length of a point. */
export function sizeOf({ unknowns }: Program, drawdowns: ReadonlyMap<Block, Episodes>): number {
  return [...drawdowns.values()].reduce((size, { count }) => size + count, unknowns.length + 1);
}

/** More doubles than a model and its basis will take. */
function memoryNeeded(program: Program, drawdowns: ReadonlyMap<Block, Episodes>): number {
  const width = sizeOf(program, drawdowns) + 16;
  const rowsNeed = (rows: number): number => 3 * rows + width * (Math.min(rows, shortlistLength(width)) + 32);
  let total = 4 * width ** 2;
  for (const { cone } of program.blocks) total += cone.size > 0 ? rowsNeed(cone.size) : 0;
  for (const { rows } of drawdowns.values()) total += (width + 32) * (rows + 128) + 2 * rowsNeed(rows);
  return total + 1024;
}
