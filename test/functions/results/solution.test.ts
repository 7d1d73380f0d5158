import { value, weights } from "../../../src/functions/results/solution";

const approximate = (gap) => ({
  status: "approximate",
  gap,
  value: 0.02,
  weights: Float64Array.of(1),
  returns: Float64Array.of(0.01, -0.01),
});

describe.each([
  ["weights", weights, 1],
  ["value", value, 0.02],
])("%s, which has no status to show,", (_, layout, cell) => {
  test("gives an answer that misses only a very fine tolerance", () => {
    expect(layout(approximate(1e-12))).toEqual([[cell]]);
  });

  test.each([1e-5, Infinity])("is #N/A for a gap of %d", (gap) => {
    expect(() => layout(approximate(gap))).toThrow(expect.objectContaining({ code: "#N/A" }));
  });
});
