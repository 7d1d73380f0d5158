import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { blackLitterman } from "../../src/estimates/black-litterman";
import { poolViews } from "../../src/estimates/entropy-pooling";
import { simulate } from "../functions/tables";
import { expectNear, momentsOf, scenariosOf, total } from "./scenarios";

const view = (coefficients, relation, bound, confidence = 1) => ({
  coefficients: Float64Array.from(coefficients),
  relation,
  bound,
  confidence,
});
const history = scenariosOf(simulate(8, 150, 3));
const conflictOf = (step, views) => {
  try {
    step(history, views);
  } catch (error) {
    return error.places;
  }
};

test("Black and Litterman's means follow their formula, and the covariance stays", () => {
  const views = [view([1, -1, 0], "=", 0.01, 0.3), view([0, 0.5, 0.5], "=", 0.002, 0.9)];
  const { means, covariance } = momentsOf(history);
  const [S, P] = [new Matrix(covariance), new Matrix(views.map(({ coefficients }) => [...coefficients]))];
  const spread = P.mmul(S).mmul(P.transpose());
  const doubt = Matrix.diag(views.map(({ confidence: c }, at) => ((1 - c) / c) * spread.get(at, at)));
  const surprise = Matrix.columnVector(views.map(({ bound }) => bound)).sub(P.mmul(Matrix.columnVector(means)));
  const moves = S.mmul(P.transpose()).mmul(solve(spread.add(doubt), surprise));
  const posterior = momentsOf(blackLitterman(history, [...views, view([0, 0, 1], "=", 9, 0)]));
  expectNear(posterior.means, moves.add(Matrix.columnVector(means)).to1DArray(), 1e-15);
  expectNear(posterior.covariance, covariance, 1e-16);
});

describe.each([blackLitterman, poolViews])("%p", (step) => {
  const stated = [view([1, 0, 0], "=", 0.01), view([0, 0, 1], "=", 0.005), view([0, 1, 0], "=", 0.004)];

  test("takes a view that follows from others", () => {
    const { means } = momentsOf(step(history, [...stated, view([1, -1, 0], "=", 0.006)]));
    expectNear(means, [0.01, 0.004, 0.005], 1e-11);
  });

  test("names only the views that conflict", () => {
    expect(conflictOf(step, [...stated, view([1, -1, 0], "=", 0.007)])).toEqual([0, 2, 3]);
    expect(conflictOf(step, [...stated, view([1, 0, 0], "=", 0.01001)])).toEqual([0, 3]);
  });
});

test("entropy pooling names a view beyond every row, and meets one at the very edge", () => {
  const best = Math.max(...history.values.subarray(0, 150));
  expect(conflictOf(poolViews, [view([0, 1, 0], "<=", 0), view([1, 0, 0], ">=", best + 1e-4)])).toEqual([1]);
  expect(Math.max(...poolViews(history, [view([1, 0, 0], "=", best)]).probabilities)).toBeCloseTo(1, 8);
});

test("entropy pooling meets any views that some probabilities meet, and is nearer than those", () => {
  const drawnView = fc.tuple(
    fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 4, maxLength: 4 }),
    fc.constantFrom("<=", ">=", "="),
    fc.constantFrom(0, 0, 0.001, 0.01),
  );
  const drawn = [
    fc.nat(),
    fc.integer({ min: 3, max: 120 }),
    fc.nat(60),
    fc.array(drawnView, { minLength: 1, maxLength: 9 }),
  ] as const;
  const property = fc.property(...drawn, (seed, count, tilt, stated) => {
    const rows = simulate(seed, count, 4);
    const prior = scenariosOf(
      rows,
      rows.map((_, row) => (row === 1 ? 0 : 1 + (row % 3))),
    );
    const known = scenariosOf(
      rows,
      rows.map((cells, row) => prior.probabilities[row] * Math.exp(tilt * (cells[0] - Math.abs(cells[1])))),
    );
    const meanOf = (coefficients, scenarios) =>
      total(momentsOf(scenarios).means, (mean, at) => mean * coefficients[at]);
    const views = stated.map(([coefficients, relation, slack]) =>
      view(coefficients, relation, meanOf(coefficients, known) + slack * { "<=": 1, ">=": -1, "=": 0 }[relation]),
    );
    const posterior = poolViews(prior, views);
    for (const { coefficients, relation, bound } of views) {
      const miss = meanOf(coefficients, posterior) - bound;
      expect({ "<=": miss, ">=": -miss, "=": Math.abs(miss) }[relation]).toBeLessThan(1e-10);
    }
    // The nearest point of a convex set satisfies Pythagoras' inequality with every other.
    const distance = (from, to) =>
      total(from.probabilities, (mass, row) => mass && mass * Math.log(mass / to.probabilities[row]));
    expect(distance(known, posterior) + distance(posterior, prior)).toBeLessThan(distance(known, prior) + 1e-7);
  });
  fc.assert(property, { seed: 14, numRuns: 400 });
});
