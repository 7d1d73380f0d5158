import type { Panel } from "../../algebra/panel";

/** Losses as an affine function of the weights, which are the first unknowns. */
export interface Source {
  readonly size: number;
  /** The losses when every weight in the working set is 0. */
  readonly constants: Float64Array;
  readonly map: Pick<Panel, "multiply" | "addTransposed" | "addRow" | "addGram">;
}

/** Loss j is sign × the weight at positions[j], plus a constant. */
export function weightSource(positions: ArrayLike<number>, sign: 1 | -1, constants: Float64Array): Source {
  const size = positions.length;
  return {
    size,
    constants,
    map: {
      multiply(weights, out) {
        for (let j = 0; j < size; j++) out[j] = sign * weights[positions[j]];
      },
      addTransposed(vector, out) {
        for (let j = 0; j < size; j++) out[positions[j]] += sign * vector[j];
      },
      addRow(j, factor, out) {
        out[positions[j]] += sign * factor;
      },
      addGram(stiffness, out, order) {
        for (let j = 0; j < size; j++) out[positions[j] * (order + 1)] += stiffness[j];
      },
    },
  };
}

export const NO_SOURCE: Source = weightSource([], 1, new Float64Array(0));
