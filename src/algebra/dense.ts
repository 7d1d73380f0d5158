import type { Workspace } from "./workspace";

const positionOf = (vector: Float64Array): number => vector.byteOffset / 8;

/** Columns to combine, each with its factor. */
export class Combination {
  count = 0;
  /** A column's number and its factor, in turn. */
  readonly terms: Float64Array;

  constructor(workspace: Workspace, most: number) {
    this.terms = workspace.vector(2 * most);
  }

  add(column: number, factor: number): void {
    this.terms[2 * this.count] = column;
    this.terms[2 * this.count++ + 1] = factor;
  }
}

/** A matrix in kernel memory, of which a few columns or a corner are used at a time. Vectors must be there too. */
export class DenseMatrix {
  /** Column by column, and arbitrary at first. */
  readonly entries: Float64Array;
  /** The distance between columns: the number of rows, made even. */
  readonly stride: number;
  private readonly position: number;

  constructor(
    private readonly workspace: Workspace,
    rows: number,
    columns: number,
  ) {
    this.stride = rows + (rows % 2);
    this.position = workspace.allocate(this.stride * columns);
    this.entries = workspace.engine.heap.subarray(this.position, this.position + this.stride * columns);
  }

  column(j: number): Float64Array {
    return this.entries.subarray(j * this.stride, (j + 1) * this.stride);
  }

  /** out += the combination, in this many rows from `top` on (one more if that is odd). */
  combine({ terms, count }: Combination, out: Float64Array, rows: number = this.stride, top: number = 0): void {
    if (count === 0) return;
    const { kernels } = this.workspace.engine;
    kernels.combine(
      this.position + top,
      this.stride,
      rows + (rows % 2),
      positionOf(terms),
      count,
      positionOf(out) + top,
    );
  }

  /**
   * Adds first × firstFactorsᵀ + second × secondFactorsᵀ, in a square of an even size whose corner is at this row and
   * column.
   */
  addOuters(
    size: number,
    [first, firstFactors, second, secondFactors]: readonly Float64Array[],
    top: number = 0,
    left: number = 0,
  ): void {
    // prettier-ignore
    this.workspace.engine.kernels.addOuters(
      this.position + left * this.stride + top, this.stride, size,
      positionOf(first) + top, positionOf(firstFactors) + left, positionOf(second) + top, positionOf(secondFactors) + left,
    );
  }
}
