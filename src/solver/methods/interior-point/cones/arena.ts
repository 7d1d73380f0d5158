import type { Workspace } from "../../../../algebra/workspace";
import * as portable from "../loops";

const MOST_SUMS = 9;

/** The memory that one program's vectors live in, and the loops that run on them. */
export class Arena {
  readonly loops: typeof portable;
  /** Where a loop leaves its results. */
  readonly sums: Float64Array;

  constructor(readonly workspace: Workspace) {
    this.loops = workspace.engine.compiled(portable);
    this.sums = this.vector(MOST_SUMS);
  }

  /** Zeros, valid until the workspace is cleared. */
  vector(size: number): Float64Array {
    const position = this.workspace.allocate(size);
    return this.workspace.engine.heap.subarray(position, position + size).fill(0);
  }
}
