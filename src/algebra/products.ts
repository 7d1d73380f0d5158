// Products of whole matrices on the SIMD kernels, a slab of rows at a time so that little kernel memory is needed.
import { Panel } from "./panel";
import { GRAM_SCRATCH } from "./plain-kernels";
import { withWorkspace } from "./workspace";

/** A matrix, by row and column. */
export type Entries = (row: number, column: number) => number;

function eachSlab(
  { rows, columns, height, extra }: { rows: number; columns: number; height: number; extra: number },
  entry: Entries,
  work: (slab: Panel, first: number) => void,
): void {
  withWorkspace((workspace) => {
    for (let first = 0; first < rows && columns > 0; first += height) {
      const count = Math.min(height, rows - first);
      workspace.reserve((count + 10) * (columns + 12) + extra);
      const slab = new Panel(workspace, count, columns, (column, heap, position) => {
        for (let row = 0; row < count; row++) heap[position + row] = entry(first + row, column);
      });
      work(slab, first);
    }
  });
}

/** Adds Xᵀ diag(weights) X to the top left of a square matrix with `size` rows. */
export function addGram(
  weights: Float64Array,
  columns: number,
  entry: Entries,
  out: Float64Array,
  size = columns,
): Float64Array {
  const shape = { rows: weights.length, columns, height: 1024, extra: (columns + 4) ** 2 + GRAM_SCRATCH };
  eachSlab(shape, entry, (slab, first) => slab.addGram(weights.subarray(first, first + slab.rows), out, size));
  return out;
}

/** X × each of the vectors, column by column. */
export function multiplyAll(rows: number, entry: Entries, vectors: readonly Float64Array[]): Float64Array[] {
  const products = vectors.map(() => new Float64Array(rows));
  const columns = vectors[0].length;
  // A slab of half a megabyte stays in cache for all the vectors.
  const shape = { rows, columns, height: Math.ceil(2 ** 16 / columns), extra: 0 };
  eachSlab(shape, entry, (slab, first) =>
    vectors.forEach((vector, at) => slab.multiply(vector, products[at].subarray(first))),
  );
  return products;
}
