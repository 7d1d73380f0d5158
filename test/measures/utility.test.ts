import { evaluate } from "../../src/solver";
import { criterion, optimum, problemOf, scenariosOf, simulated } from "../solver/support";

const scenarios = scenariosOf(simulated(7, 400, 12));
const tabulated = (count, utility) => {
  const returns = Float64Array.from({ length: count }, (_, j) => -0.3 + (0.6 * j) / (count - 1));
  return { ...criterion("ce_custom"), utility: { returns, utilities: returns.map(utility) } };
};

test("200 points of an exponential utility give all but the entropic optimum", () => {
  const custom = optimum(
    problemOf(
      scenarios,
      tabulated(200, (value) => -Math.exp(-10 * value)),
    ),
  );
  const exact = optimum(problemOf(scenarios, criterion("entropic", 10)));
  expect(custom.value).toBeCloseTo(exact.value, 4);
  expect(custom.value).toBeLessThanOrEqual(
    evaluate(
      scenarios,
      exact.weights,
      tabulated(200, (value) => -Math.exp(-10 * value)),
    ),
  );
});

test.each([2, 50])("%d points on a line are the expected loss", (count) => {
  const { value } = optimum(
    problemOf(
      scenarios,
      tabulated(count, (value) => 7 + 3 * value),
    ),
  );
  expect(value).toBeCloseTo(optimum(problemOf(scenarios, criterion("neg_mean"))).value, 10);
});
