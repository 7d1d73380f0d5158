import { GRAM_SCRATCH } from "./plain-kernels";
import type { Workspace } from "./workspace";

/** With fewer columns, a product costs too little to be worth remembering. */
const WIDE = 32;

/** A dense matrix X in kernel memory, padded with zeros to the shape that the kernels need. */
export class Panel {
  private readonly height: number;
  private readonly width: number;
  private readonly matrix: number;
  private readonly tall: number;
  private readonly wide: number;
  /** What only `addGram` needs is allocated when it first runs. */
  private square: number | undefined;
  private scratch: number | undefined;
  private accumulated: number | undefined;
  /** The weights whose product `square` holds. */
  private squared: Float64Array | undefined;

  /** `fill` writes column j into the heap from the position given. Without it, X starts as 0. */
  constructor(
    private readonly workspace: Workspace,
    readonly rows: number,
    readonly columns: number,
    fill?: (column: number, heap: Float64Array, position: number) => void,
  ) {
    this.height = rows + (rows % 2);
    this.width = Math.ceil(columns / 4) * 4;
    this.matrix = workspace.allocate(this.height * this.width);
    this.tall = workspace.allocate(this.height);
    this.wide = workspace.allocate(this.width);
    const { heap } = workspace.engine;
    for (let j = 0; fill && j < columns; j++) {
      heap[this.matrix + (j + 1) * this.height - 1] = 0;
      fill(j, heap, this.matrix + j * this.height);
    }
    heap.fill(0, this.matrix + (fill ? columns : 0) * this.height, this.matrix + this.width * this.height);
  }

  /** out = X × the first `columns` entries of the vector. */
  multiply(vector: Float64Array, out: Float64Array): void {
    const { heap, kernels } = this.workspace.engine;
    for (let j = 0; j < this.width; j++) heap[this.wide + j] = j < this.columns ? vector[j] : 0;
    kernels.multiply(this.matrix, this.height, this.width, this.wide, this.tall);
    out.set(heap.subarray(this.tall, this.tall + this.rows));
  }

  /** out += Xᵀ vector. */
  addTransposed(vector: Float64Array, out: Float64Array): void {
    const { heap, kernels } = this.workspace.engine;
    kernels.multiplyTransposed(this.matrix, this.height, this.width, this.load(vector), this.wide);
    for (let j = 0; j < this.columns; j++) out[j] += heap[this.wide + j];
  }

  /** A view, through which the column can be changed. */
  column(j: number): Float64Array {
    const position = this.matrix + j * this.height;
    return this.workspace.engine.heap.subarray(position, position + this.rows);
  }

  /**
   * Adds Xᵀ diag(weights) X to the top left of a square matrix with `size` rows.
   * With `decay`, X is first replaced by its decaying running totals.
   */
  addGram(weights: Float64Array, out: Float64Array, size: number, decay?: Float64Array): void {
    const { height, width } = this;
    const square = (this.square ??= this.workspace.allocate(width ** 2));
    this.scratch ??= this.workspace.allocate(GRAM_SCRATCH);
    const { engine } = this.workspace;
    // A variance's weights change from one step to the next only by a common factor.
    let factor = this.squared && !decay ? commonRatio(weights, this.squared) : undefined;
    if (factor === undefined) {
      let matrix = this.matrix;
      if (decay) {
        matrix = this.accumulated ??= this.workspace.allocate(height * width);
        engine.kernels.accumulate(this.matrix, height, width, this.load(decay), matrix);
      }
      engine.kernels.gram(matrix, height, width, this.load(weights), square, this.scratch);
      [factor, this.squared] = [1, decay || this.columns < WIDE ? undefined : weights.slice()];
    }
    const { heap } = engine;
    for (let i = 0; i < this.columns; i++) {
      for (let j = 0; j < i; j++) {
        const entry = factor * heap[square + i * width + j];
        out[i * size + j] += entry;
        out[j * size + i] += entry;
      }
      out[i * size + i] += factor * heap[square + i * width + i];
    }
  }

  private load(vector: Float64Array): number {
    const { heap } = this.workspace.engine;
    heap[this.tall + this.height - 1] = 0;
    heap.set(vector, this.tall);
    return this.tall;
  }
}

/** The factor that turns `earlier` into `weights`, to rounding, if there is one. */
function commonRatio(weights: Float64Array, earlier: Float64Array): number | undefined {
  const ratio = weights[0] / earlier[0];
  return weights.every((weight, s) => Math.abs(weight - ratio * earlier[s]) <= 1e-15 * Math.abs(weight))
    ? ratio
    : undefined;
}
