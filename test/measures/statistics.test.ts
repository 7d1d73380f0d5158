import { expectation } from "../../src/measures/statistics";

test("the mean of a constant is exact", () => {
  expect(expectation(new Float64Array(7).fill(0.1), new Float64Array(7).fill(1 / 7))).toBe(0.1);
});

test("a huge and unlikely first value takes no digits from the mean", () => {
  const values = Float64Array.of(1e9, 0.1, 0.7, 0.4);
  const probabilities = Float64Array.of(1e-9, 0.3, 0.3, 0.4 - 1e-9);
  expect(expectation(values, probabilities)).toBeCloseTo(1.4 - 4e-10, 14);
});
