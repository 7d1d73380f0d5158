import type { Workspace } from "./workspace";

/** Stands in for a pivot of exactly 0, so that the unknown it belongs to comes out as 0. */
const HUGE_PIVOT = 1e100;
/** The pivots whose steps are applied to the rest together, so that each entry is fetched once for all of them. */
const BLOCK = 32;

/** Blocked Gaussian elimination with row pivoting, for square matrices of one size stored row by row. */
export class LuFactors {
  /** The size, padded with zeros to what the kernels need. */
  private readonly stride: number;
  private readonly position: number;
  private readonly scratch: number;
  private readonly swaps: Int32Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly size: number,
  ) {
    this.stride = Math.ceil(size / 4) * 4;
    this.position = workspace.allocate(this.stride ** 2);
    this.scratch = workspace.allocate(BLOCK * this.stride);
    this.swaps = new Int32Array(size);
  }

  factor(matrix: Float64Array): void {
    const { size, stride, position } = this;
    const { heap, kernels } = this.workspace.engine;
    heap.fill(0, position + size * stride, position + stride ** 2);
    for (let i = 0; i < size; i++) {
      const row = position + i * stride;
      for (let j = 0; j < stride; j++) heap[row + j] = j < size ? matrix[i * size + j] : 0;
    }
    for (let first = 0; first < size; first += BLOCK) {
      const end = Math.min(first + BLOCK, size);
      for (let k = first; k < end; k++) {
        this.choosePivot(k);
        kernels.eliminate(position, stride, k, end);
      }
      if (end < size) kernels.updateTrailing(position, stride, first, end, this.scratch);
    }
  }

  /** Overwrites the right-hand side with the solution. */
  solve(vector: Float64Array): void {
    const { size, stride, position, swaps } = this;
    const { heap } = this.workspace.engine;
    for (let i = 0; i < size; i++) {
      let sum = vector[swaps[i]];
      vector[swaps[i]] = vector[i];
      for (let j = 0, row = position + i * stride; j < i; j++) sum -= heap[row + j] * vector[j];
      vector[i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = position + i * stride;
      let sum = vector[i];
      for (let j = i + 1; j < size; j++) sum -= heap[row + j] * vector[j];
      vector[i] = sum / heap[row + i];
    }
  }

  private choosePivot(k: number): void {
    const { size, stride, position } = this;
    const { heap } = this.workspace.engine;
    let best = k;
    let largest = 0;
    for (let i = k; i < size; i++) {
      const magnitude = Math.abs(heap[position + i * stride + k]);
      if (magnitude > largest) {
        largest = magnitude;
        best = i;
      }
    }
    this.swaps[k] = best;
    const row = position + k * stride;
    if (best !== k) {
      for (let j = 0, other = position + best * stride; j < size; j++) {
        const kept = heap[row + j];
        heap[row + j] = heap[other + j];
        heap[other + j] = kept;
      }
    }
    if (largest === 0) heap[row + k] = HUGE_PIVOT;
  }
}
