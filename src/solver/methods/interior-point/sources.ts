import type { Panel } from "../../../algebra/panel";

/** Losses as an affine function of the weights, which are the first unknowns. */
export interface Source {
  readonly size: number;
  /** The losses when every weight in the working set is 0. */
  readonly constants: Float64Array;
  readonly map: Pick<Panel, "multiply" | "addTransposed" | "addGram">;
}

/** Loss j is factors[j] × the weight at positions[j], plus a constant. */
export function weightSource(
  positions: ArrayLike<number>,
  factors: number | Float64Array,
  constants: Float64Array,
): Source {
  const size = positions.length;
  const rates = typeof factors === "number" ? new Float64Array(size).fill(factors) : factors;
  return {
    size,
    constants,
    map: {
      multiply(weights, out) {
        for (let j = 0; j < size; j++) out[j] = rates[j] * weights[positions[j]];
      },
      addTransposed(vector, out) {
        for (let j = 0; j < size; j++) out[positions[j]] += rates[j] * vector[j];
      },
      addGram(hessian, out, order) {
        for (let j = 0; j < size; j++) out[positions[j] * (order + 1)] += rates[j] ** 2 * hessian[j];
      },
    },
  };
}

/** Loss j is that of `base` in rows[j], less shifts[j]. A row may come many times. */
export function repeatedSource(base: Source, rows: Int32Array, shifts: Float64Array): Source {
  const byRow = new Float64Array(base.size);
  const gathered = (vector: Float64Array): Float64Array => {
    byRow.fill(0);
    for (let j = 0; j < rows.length; j++) byRow[rows[j]] += vector[j];
    return byRow;
  };
  return {
    size: rows.length,
    constants: shifts.map((shift, j) => base.constants[rows[j]] - shift),
    map: {
      multiply(weights, out) {
        base.map.multiply(weights, byRow);
        for (let j = 0; j < rows.length; j++) out[j] = byRow[rows[j]];
      },
      addTransposed: (vector, out) => base.map.addTransposed(gathered(vector), out),
      addGram: (hessian, out, order) => base.map.addGram(gathered(hessian), out, order),
    },
  };
}

export const NO_SOURCE: Source = weightSource([], 1, new Float64Array(0));
