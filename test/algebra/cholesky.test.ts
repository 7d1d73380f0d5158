import { Cholesky } from "../../src/algebra/cholesky";
import { dot } from "../../src/algebra/vectors";
import { times } from "../../src/estimates/moments";
import { expectNear, momentsOf, range, scenariosOf } from "../estimates/scenarios";
import { simulate } from "../functions/tables";

const covarianceOf = (rows) => Float64Array.from(momentsOf(scenariosOf(rows)).covariance.flat());

test.each([
  [1, 5, 1],
  [7, 40, 7],
  [64, 90, 64],
  [150, 200, 150],
  [150, 65, 64],
  [150, 101, 100],
])("%i assets over %i rows have rank %i, and the factor gives the matrix back", (size, count, rank) => {
  const matrix = covarianceOf(simulate(size, count, size));
  const factors = new Cholesky(matrix, size);
  expect(factors.rank).toBe(rank);
  expect(factors.residual).toBeLessThan(1e-12);
  const factor = factors.factor();
  const columns = range(size).map((at) => factor.subarray(at * rank, (at + 1) * rank));
  expectNear(
    columns.flatMap((left) => columns.map((right) => dot(left, right))),
    matrix,
    1e-15,
  );
  const reachable = times(matrix, Float64Array.from(range(size), Math.sin));
  expectNear(times(matrix, factors.solve(reachable)), reachable, 1e-13);
});

test("cash, a twin and a tiny asset each keep their own scale", () => {
  const matrix = covarianceOf(simulate(3, 30, 3).map(([one, two, three]) => [0, one, one, 1e-9 * two, 1e6 * three]));
  const factors = new Cholesky(matrix, 5);
  expect(factors.rank).toBe(3);
  const tiny = factors.factor().subarray(9, 12);
  expect(dot(tiny, tiny) / matrix[18]).toBeCloseTo(1, 12);
});

test("a matrix that is not semidefinite leaves a residual", () => {
  expect(new Cholesky(Float64Array.of(1, 0.9, -0.9, 0.9, 1, 0.9, -0.9, 0.9, 1), 3).residual).toBeGreaterThan(1);
  expect(new Cholesky(Float64Array.of(1, 1, 1, 1, 1, 0.5, 1, 0.5, 1), 3).residual).toBeGreaterThan(0.1);
});
