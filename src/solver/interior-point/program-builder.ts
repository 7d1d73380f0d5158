import type { Arena } from "./cones/arena";
import type { Cone, Scale } from "./cones/cone";
import type { Block, Equation, Form, Program } from "./program";
import type { Source } from "./sources";

export function constantForm(constant: number): Form {
  return { constant, indices: [], factors: [] };
}

export class ProgramBuilder {
  private readonly starts: number[] = [];
  private readonly blocks: Block[] = [];
  private readonly equations: Equation[] = [];

  constructor(readonly arena: Arena) {}

  get count(): number {
    return this.starts.length;
  }

  /** coefficients · the starting unknowns. */
  startOf(coefficients: Float64Array): number {
    return this.starts.reduce((total, start, index) => total + start * coefficients[index], 0);
  }

  /** Returns its index. */
  unknown(start: number): number {
    return this.starts.push(start) - 1;
  }

  /** Returns the index of its multiplier. */
  equation(coefficients: Float64Array, total: number, maybeRedundant: boolean = false): number {
    const index = this.unknown(0);
    this.equations.push({ coefficients, total, index, maybeRedundant });
    return index;
  }

  /** `forms` are the threshold, scale and room. A cone that has room also gets an unknown for its multiplier's step. */
  block(cone: Cone, source: Source, forms: readonly Form[], scale: Scale, hasRoom: boolean): Block {
    const multiplier = hasRoom ? { constant: 0, indices: [this.unknown(0)], factors: [1] } : constantForm(0);
    const block = { cone, source, forms: [...forms, multiplier], scale };
    this.blocks.push(block);
    return block;
  }

  finish(weightCount: number, goal: number, paced: boolean): Program {
    const { arena, blocks, equations } = this;
    return { arena, weightCount, unknowns: Float64Array.from(this.starts), goal, paced, blocks, equations };
  }
}
