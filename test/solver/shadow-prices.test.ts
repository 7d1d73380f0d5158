import { storedProblem } from "../../bench/stress/stored";
import { solveProblem, traceFrontier } from "../../src/solver";
import type { Frontier, Solution } from "../../src/model/solution";
import { criterion, limit, optimum, problemOf, scenariosOf, simulated, withLimit } from "./support";

// With w in the first asset, the mean is 0.01 + 0.02w and the worst loss is the larger of 0.05w − 0.01 and −0.01w.
const TWO = scenariosOf([
  [0.1, 0.01],
  [-0.04, 0.01],
  [0.05, 0.02],
  [0.01, 0],
]);
const atMost = (bound) => ({ coefficients: Float64Array.of(1, 0), relation: "<=", bound });
const pricesOf = ({ limits, rules }: Solution) => [...limits, ...rules].map(({ shadowPrice }) => shadowPrice);

test("a limit at its tightest is priced by what loosening it gains", () => {
  const { limits } = optimum(problemOf(TWO, criterion("mean"), [limit("worst", -0.01 / 6)]));
  expect(limits[0].shadowPrice).toBeCloseTo(0.4, 4);
  const { points } = traceFrontier(problemOf(TWO, criterion("mean")), criterion("worst"), 3) as Frontier;
  expect((points[0].outcome as Solution).limits[0].shadowPrice).toBeCloseTo(0.4, 4);
});

test("of two constraints that stop the same weight, neither gains anything alone", () => {
  const both = (bound) => problemOf(TWO, criterion("mean"), [limit("worst", 0.01)], { rules: [atMost(bound)] });
  expect(pricesOf(optimum(both(0.4)))).toEqual([0, 0]);
  expect(pricesOf(optimum(both(0.3)))).toEqual([0, expect.closeTo(0.02, 6)]);
});

test("in a large problem too, a repeated rule has no price, and the limit keeps its own", () => {
  const rule = { coefficients: new Float64Array(60).fill(1, 0, 5), relation: ">=", bound: 0.5 };
  const under = (rules) => problemOf(scenariosOf(simulated(2, 900, 60)), criterion("mean"), [], { rules });
  const { limits } = withLimit(under([rule]), "semidev");
  const [once, twice] = [[rule], [rule, rule]].map((rules) => pricesOf(optimum({ ...under(rules), limits })));
  expect(once[1]).toBeLessThan(0);
  expect(twice).toEqual([expect.closeTo(once[0], 4), 0, 0]);
});

test.each(["568", "2870650"])("a limit whose loosening gains nothing has a price of 0 (stored problem %s)", (name) => {
  expect(optimum(storedProblem(name)).limits[0].shadowPrice).toBe(0);
});

test("risk parity under too low a max_assets blames that, and says what works", () => {
  const objective = { ...criterion("risk_parity"), inner: criterion("stdev") };
  expect(solveProblem(problemOf(scenariosOf(simulated(1)), objective, [], { maxAssets: 4 }))).toMatchObject({
    cause: { constraintId: { kind: "maxAssets" }, against: [{ kind: "objective" }], advice: { value: 6 } },
  });
});

test("among bets of many sizes with one ratio, the budget's price is that of the bets reported", () => {
  const problem = storedProblem("5200776");
  const [{ value, budget }, less] = [0, -1e-5].map((own) =>
    optimum({ ...problem, mandate: { ...problem.mandate, budget: own } }),
  );
  expect(budget.shadowPrice).toBeCloseTo((value - less.value) / 1e-5, 2);
});

test("a bisection's last multipliers are not reported if they have diverged", () => {
  // The limit is at its tightest, where the last level tried ends with a price of 3e18 and proves nothing.
  const { shadowPrice } = optimum(storedProblem("6309030")).limits[1];
  expect(shadowPrice).toBeGreaterThan(1e4);
  expect(shadowPrice).toBeLessThan(1e11);
});
