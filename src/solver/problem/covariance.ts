// The assets' covariance, in the data's unit. A submatrix is computed afresh each time, and the whole matrix is kept.
import { combineColumns } from "../../algebra/columns";
import type { LowRankPlusDiagonal } from "../../algebra/factored";
import { Panel } from "../../algebra/panel";
import { addGram } from "../../algebra/products";
import { addScaled, dot, pick, rescale } from "../../algebra/vectors";
import { withWorkspace } from "../../algebra/workspace";
import type { ScenarioMatrix } from "./scenario-matrix";
import { WORKING_SETS } from "../settings";

/** The table passes through kernel memory this many rows at a time. */
const ROWS_AT_ONCE = 2048;

/** The covariance of rows that are in factored form. */
export function factorModel({ factored, unit }: ScenarioMatrix): LowRankPlusDiagonal | undefined {
  const loadings = factored?.loadings.map((column) => rescale(column.slice(), 1 / unit));
  return loadings && { loadings, specific: rescale(factored!.specific.slice(), unit ** -2) };
}

/** The covariance of these assets' returns, in the data's unit. */
function computed(data: ScenarioMatrix, assets: Int32Array): Float64Array {
  const { length } = assets;
  const matrix = new Float64Array(length * length);
  if (data.factored) {
    const { loadings, specific } = data.factored;
    assets.forEach((asset, j) => (matrix[j * (length + 1)] = specific[asset]));
    addGram(new Float64Array(loadings.length).fill(1), length, (k, j) => loadings[k][assets[j]], matrix);
    return rescale(matrix, data.unit ** -2);
  }
  const { count, values, probabilities, means, norms, unit } = data;
  // A mean that is less than its column's spread can be taken out of the product instead, at the cost of one bit.
  const left = pick(means, assets).map((mean, j) => (2 * mean ** 2 < norms[assets[j]] ** 2 ? mean : 0));
  withWorkspace((workspace) => {
    for (let top = 0; top < count; top += ROWS_AT_ONCE) {
      const rows = Math.min(ROWS_AT_ONCE, count - top);
      workspace.reserve((rows + length + 16) * (length + 10) + 2048);
      const panel = new Panel(workspace, rows, length, (j, heap, at) => {
        const first = assets[j] * count + top;
        heap.set(values.subarray(first, first + rows), at);
        if (left[j] !== means[assets[j]]) rescale(heap.subarray(at, at + rows), 1, -means[assets[j]]);
      });
      panel.addGram(probabilities.subarray(top, top + rows), matrix, length);
    }
  });
  for (let j = 0; j < length; j++) addScaled(matrix.subarray(j * length), -left[j], left);
  return rescale(matrix, unit ** -2);
}

const wholes = new WeakMap<ScenarioMatrix, Float64Array>();
/** How many entries have been computed in parts. */
const spent = new WeakMap<ScenarioMatrix, number>();

/** The whole matrix, if it has been worth having. */
export const knownCovariance = (data: ScenarioMatrix): Float64Array | undefined => wholes.get(data);

export function wholeCovariance(data: ScenarioMatrix): Float64Array {
  if (!wholes.has(data)) wholes.set(data, computed(data, Int32Array.from(data.means.keys())));
  return wholes.get(data)!;
}

/** Σ × a vector, through the rows unless the whole matrix is at hand. */
export function covarianceTimes(data: ScenarioMatrix, vector: Float64Array): Float64Array {
  const whole = wholes.get(data);
  if (whole) return combineColumns({ count: data.assets, values: whole }, vector);
  return rescale(data.prices(rescale(data.returns(vector), 1, -dot(data.means, vector))), data.unit ** -2);
}

export function covariance(data: ScenarioMatrix, assets: Int32Array): Float64Array {
  const [size, all] = [assets.length, data.assets];
  const entries = (spent.get(data) ?? 0) + size ** 2;
  spent.set(data, entries);
  // Parts are computed until they have cost about as much as the whole. A factor model's cost next to nothing.
  if (!wholes.has(data) && (data.factored || entries < WORKING_SETS.nearlyAll * all ** 2))
    return computed(data, assets);
  const whole = wholeCovariance(data);
  if (size === all) return whole;
  const part = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    for (let i = 0, from = assets[j] * all; i < size; i++) part[j * size + i] = whole[from + assets[i]];
  }
  return part;
}
