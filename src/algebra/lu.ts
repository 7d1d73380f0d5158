import type { Workspace } from "./workspace";

/** Stands in for a pivot of exactly 0, so that the unknown it belongs to comes out as 0. */
const HUGE_PIVOT = 1e100;

/** Gaussian elimination with row pivoting, for square matrices of one size stored row by row. */
export class LuFactors {
  private readonly position: number;
  private readonly swaps: Int32Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly size: number,
  ) {
    this.position = workspace.allocate(size * size);
    this.swaps = new Int32Array(size);
  }

  factor(matrix: Float64Array): void {
    const { size, position, swaps } = this;
    const { heap, kernels } = this.workspace.engine;
    heap.set(matrix, position);
    for (let k = 0; k < size; k++) {
      let best = k;
      let largest = 0;
      for (let i = k; i < size; i++) {
        const magnitude = Math.abs(heap[position + i * size + k]);
        if (magnitude > largest) {
          largest = magnitude;
          best = i;
        }
      }
      swaps[k] = best;
      const row = position + k * size;
      if (best !== k) {
        for (let j = 0, other = position + best * size; j < size; j++) {
          const kept = heap[row + j];
          heap[row + j] = heap[other + j];
          heap[other + j] = kept;
        }
      }
      if (largest === 0) heap[row + k] = HUGE_PIVOT;
      kernels.eliminate(position, size, k);
    }
  }

  /** Overwrites the right-hand side with the solution. */
  solve(vector: Float64Array): void {
    const { size, position, swaps } = this;
    const { heap } = this.workspace.engine;
    for (let i = 0; i < size; i++) {
      let sum = vector[swaps[i]];
      vector[swaps[i]] = vector[i];
      for (let j = 0, row = position + i * size; j < i; j++) sum -= heap[row + j] * vector[j];
      vector[i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = position + i * size;
      let sum = vector[i];
      for (let j = i + 1; j < size; j++) sum -= heap[row + j] * vector[j];
      vector[i] = sum / heap[row + i];
    }
  }
}
