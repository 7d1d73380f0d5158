import { Cholesky } from "../../src/algebra/cholesky";
import { correlationOf, covarianceOf } from "../../src/estimates/moments";
import { isSemidefinite, repair } from "../../src/estimates/repair";
import { fewestSimulated, rowsWithMoments, simulate } from "../../src/estimates/rows";
import { simulate as history } from "../functions/tables";
import { expectNear, momentsOf, scenariosOf } from "./scenarios";

const exactRows = ({ means, covariance }) =>
  rowsWithMoments(Float64Array.from(means), new Cholesky(Float64Array.from(covariance.flat()), means.length), "simple");

describe.each([
  ["full rank", history(2, 60, 8), 9],
  ["fewer rows than assets", history(3, 6, 20), 6],
  ["cash and a twin", history(4, 30, 2).map((row) => [0, ...row, row[0]]), 3],
  ["cash alone", [[0.25], [0.25]], 2],
])("%s", (_, rows, count) => {
  const wanted = momentsOf(scenariosOf(rows));
  const expectMoments = (scenarios) => {
    const { means, covariance } = momentsOf(scenarios);
    expectNear(means, wanted.means, 1e-13);
    expectNear(covariance, wanted.covariance, 1e-14);
  };
  const few = exactRows(wanted);

  test("a few rows have the moments", () => {
    expect(few.count).toBe(count);
    expectMoments(few);
  });

  test.each([Infinity, 5, 2.5])("and so do rows simulated with %d degrees of freedom", (freedom) => {
    for (const count of [fewestSimulated(few), 1001]) expectMoments(simulate(few, { count, freedom }));
  });
});

test("simulated rows have the tails of their distribution", () => {
  const source = exactRows({ means: [0], covariance: [[1]] });
  const quantile = (freedom) => simulate(source, { count: 200_000, freedom }).values.sort()[2_000];
  expect(quantile(Infinity)).toBeCloseTo(-2.3263, 1);
  expect(quantile(5)).toBeCloseTo(-3.3649 * Math.sqrt(3 / 5), 1);
});

test("the draws never change, since saved workbooks' answers rest on them", () => {
  const source = exactRows({ means: [0], covariance: [[1]] });
  const firstOf = (freedom) => simulate(source, { count: 100, freedom }).values[0].toFixed(9);
  expect([firstOf(Infinity), firstOf(5)]).toEqual(["1.161325778", "0.179902152"]);
});

test.each([
  [30, 2],
  [220, 6],
])("a singular matrix of %i assets, rounded to %i places, is repaired by about as little", (size, places) => {
  const exact = correlationOf(covarianceOf(scenariosOf(history(5, 20, size))), size);
  const rounded = exact.map((entry) => Number(entry.toFixed(places)));
  expect(isSemidefinite(new Cholesky(rounded, size))).toBe(false);
  const { correlation, moved } = repair(rounded, size);
  expect(isSemidefinite(new Cholesky(correlation, size))).toBe(true);
  expect(moved).toBeLessThan(10 ** (1 - places));
});

describe("among many assets, three at odds", () => {
  const size = 210;
  const withThird = (third) => {
    const matrix = correlationOf(covarianceOf(scenariosOf(history(6, 400, size))), size);
    const set = (i, j, value) => (matrix[i * size + j] = matrix[j * size + i] = value);
    for (const asset of [7, 90, 200]) for (let other = 0; other < size; other++) set(asset, other, +(asset === other));
    set(7, 90, 0.9);
    set(7, 200, 0.9);
    set(90, 200, third);
    return matrix;
  };

  test.each([-0.9, 0.61])("move as they would alone, with a correlation of %f", (third) => {
    const { moved, atOdds } = repair(withThird(third), size);
    expect(moved).toBeCloseTo(repair(Float64Array.of(1, 0.9, 0.9, 0.9, 1, third, 0.9, third, 1), 3).moved, 3);
    expect([7, 90, 200]).toEqual(expect.arrayContaining(atOdds));
  });
});
