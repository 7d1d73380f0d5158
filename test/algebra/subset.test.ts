import { Matrix, solve } from "ml-matrix";
import { listOf, Random } from "../../bench/simulation";
import { chooseSubset } from "../../src/algebra/subset";

const SIZE = 14;
const random = new Random(5);
const table = new Matrix(listOf(30, () => listOf(SIZE, () => random.normal())));
const matrix = table.transpose().mmul(table);
const slopes = Float64Array.from(listOf(SIZE, () => random.normal()));
const problem = {
  diagonal: Float64Array.from(matrix.diag()),
  column: (i) => Float64Array.from(matrix.getColumn(i)),
  slopes,
  size: 5,
  allows: () => true,
  needed: [],
};

const valuesOf = (chosen) =>
  solve(matrix.selection(chosen, chosen), Matrix.columnVector(chosen.map((i) => slopes[i]))).to1DArray();
const gainOf = (chosen) => valuesOf(chosen).reduce((total, value, at) => total + value * slopes[chosen[at]], 0);

test("no one swap improves the choice", () => {
  const chosen = chooseSubset(problem);
  const others = [...slopes.keys()].filter((i) => !chosen.includes(i));
  const swapped = chosen.flatMap((leaving) => others.map((other) => chosen.map((i) => (i === leaving ? other : i))));
  expect(chosen.length).toBe(5);
  expect(Math.max(...swapped.map(gainOf))).toBeLessThan(gainOf(chosen));
});

test("signs are kept, and what is needed is chosen", () => {
  const chosen = chooseSubset({ ...problem, allows: (_, value) => value > 0, needed: [2] });
  expect(chosen).toContain(2);
  expect(chosen.length).toBeGreaterThan(2);
  expect(valuesOf(chosen).filter((value, at) => chosen[at] !== 2 && value <= 0)).toEqual([]);
});
