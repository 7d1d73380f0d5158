import { processorTime } from "./clock";
import type { Mandate } from "../../src/model/problem";
import { listOf } from "../simulation";
import { load, type PeerRun } from "./solvers";

/** quadprog counts from 1, as Fortran does. */
const fromOne = <Item>(items: Item[]): Item[] => [items[0], ...items];

/** For typed arrays only, so that the compiler makes it as quick as it can be. */
function product(left: Float64Array, right: Float64Array): number {
  let sum = 0;
  for (let s = 0; s < left.length; s++) sum += left[s] * right[s];
  return sum;
}

/** Least variance within bounds, as a programmer would find it: a covariance, then quadprog. Both are timed. */
export function leastDeviation(rows: number[][], { minimum, maximum }: Mandate): PeerRun {
  const { solveQP } = load("quadprog");
  const started = processorTime();
  const assets = minimum.length;
  const centred = listOf(assets, (i) => {
    const column = new Float64Array(rows.length);
    let sum = 0;
    for (let s = 0; s < rows.length; s++) sum += column[s] = rows[s][i];
    for (let s = 0; s < rows.length; s++) column[s] -= sum / rows.length;
    return column;
  });
  // A multiple of the covariance has the same optimum.
  const lower = centred.map((column, i) => listOf(i + 1, (j) => product(column, centred[j])));
  const covariance = listOf(assets, (i) => fromOne(listOf(assets, (j) => (j <= i ? lower[i][j] : lower[j][i]))));
  const capped = listOf(assets, (i) => i).filter((i) => maximum[i] < Infinity);
  const normals = listOf(assets, (i) =>
    fromOne([1, ...listOf(assets, (j) => +(i === j)), ...capped.map((j) => (i === j ? -1 : 0))]),
  );
  const floors = [1, ...minimum, ...capped.map((i) => -maximum[i])];
  const result = solveQP(
    fromOne(covariance),
    listOf(assets + 1, () => 0),
    fromOne(normals),
    fromOne(floors),
    1,
  );
  const milliseconds = processorTime() - started;
  return {
    solved: !result.message,
    variables: result.solution?.slice(1),
    milliseconds,
    iterations: result.iterations?.[1],
  };
}
