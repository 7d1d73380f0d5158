import type { Arena } from "./cones/arena";
import type { Cone, Scale } from "./cones/cone";
import type { ConeBlock, Equation, Form, ConicProgram } from "./program";
import type { Source } from "./sources";

export function constantForm(constant: number): Form {
  return { constant, indices: [], factors: [] };
}

export class ProgramBuilder {
  private readonly starts: number[] = [];
  private readonly blocks: ConeBlock[] = [];
  private readonly equations: Equation[] = [];

  constructor(readonly arena: Arena) {}

  get count(): number {
    return this.starts.length;
  }

  /** An unknown that equals coefficients · the first unknowns + constant. Returns its index. */
  defined(coefficients: Float64Array, constant: number): number {
    const index = this.unknown(coefficients.reduce((total, each, j) => total + each * this.starts[j], constant));
    const equation = new Float64Array(index + 1);
    equation.set(coefficients);
    equation[index] = -1;
    this.equation(equation, -constant);
    return index;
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

  /**
   * `forms` are the threshold, scale and rhs. A cone with a right-hand side also gets an unknown for its multiplier's
   * step.
   */
  block(cone: Cone, source: Source, forms: readonly Form[], scale: Scale, hasRhs: boolean): ConeBlock {
    const multiplier = hasRhs ? { constant: 0, indices: [this.unknown(0)], factors: [1] } : constantForm(0);
    const block = { cone, source, forms: [...forms, multiplier], scale };
    this.blocks.push(block);
    return block;
  }

  finish(weightCount: number, goal: number, paced: boolean): ConicProgram {
    const { arena, blocks, equations } = this;
    return { arena, weightCount, unknowns: Float64Array.from(this.starts), goal, paced, blocks, equations };
  }
}
