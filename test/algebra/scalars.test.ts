import fc from "fast-check";
import { weightedQuantile } from "../../src/algebra/quantile";
import { findRoot } from "../../src/algebra/roots";

test("the weighted quantile is the one that sorting gives, ties included", () => {
  const entries = fc.array(fc.tuple(fc.integer({ min: -5, max: 5 }), fc.integer({ min: 1, max: 4 })), { minLength: 1 });
  fc.assert(
    fc.property(entries, fc.nat(40), (pairs, mass) => {
      const sorted = pairs.flatMap(([value, count]) => Array(count).fill(value)).sort((left, right) => left - right);
      const [values, masses] = [0, 1].map((part) => Float64Array.from(pairs, (pair) => pair[part]));
      expect(weightedQuantile(values, masses, mass)).toBe(sorted[Math.min(mass, sorted.length - 1)]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["a smooth curve", (x) => [x ** 3 - 2, 3 * x ** 2], Math.cbrt(2)],
  ["a curve that throws Newton's method out", (x) => [Math.atan(x - 1), 1 / (1 + (x - 1) ** 2)], 1],
  ["a steep curve that Newton's method crawls down", (x) => [Math.expm1(50 * x), 50 * Math.exp(50 * x)], 0],
  ["a step with no slope", (x) => [Math.sign(x - 0.3), 0], 0.3],
])("findRoot finds the root of %s", (_, at: (x: number) => [number, number], root) => {
  expect(findRoot(at, -10, 10, 9)).toBeCloseTo(root, 12);
});
