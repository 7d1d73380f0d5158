import { Table } from "../../bench/reference/table";
import { referenceValue } from "../../bench/reference/values";
import { Random, simulateReturns } from "../../bench/simulation";
import { clipToUnitMass } from "../../src/measures/penalty";
import { solveProblem } from "../../src/solver";
import { ActiveSetSolver } from "../../src/solver/methods/active-set/solver";
import { Pipeline } from "../../src/solver/pipeline";
import { FirstOrder } from "../../src/solver/methods/first-order/method";
import { standardFormOf } from "../../src/solver/problem/standard-form";
import { criterion, limit, optimum, problemOf, scenariosOf } from "./support";

const ASSETS = 200;
const scenarios = scenariosOf(simulateReturns(new Random(5), 700, ASSETS));
const each = (at) => Float64Array.from({ length: ASSETS }, (_, i) => at(i));
const mandate = {
  minimum: each(() => -0.05),
  maximum: each(() => 0.05),
  maxGross: 1.6,
  rules: [0, 1, 2, 3].map((sector) => ({
    coefficients: each((i) => +(i % 4 === sector)),
    relation: "<=" as const,
    bound: 0.28,
  })),
};
const safest = problemOf(scenarios, criterion("cvar"), [], mandate);
const capped = (bound) => problemOf(scenarios, criterion("mean"), [limit("cvar", bound)], mandate);
const least = optimum(safest);

afterEach(() => jest.restoreAllMocks());

test("a density is shifted and clipped to a mean of 1", () => {
  const density = Float64Array.of(9, 2, 1, -4);
  clipToUnitMass(density, new Float64Array(4).fill(0.25), 2);
  expect([...density]).toEqual([2, 1.5, 0.5, 0].map((value) => expect.closeTo(value, 8)));
});

test("first-order steps change only the way to the optimum", () => {
  const steps = jest.spyOn(FirstOrder.prototype, "stepTo");
  optimum(safest);
  expect(steps).toHaveBeenCalled();
  const { incumbent } = new Pipeline(standardFormOf(safest), { start: { weights: each(() => 1 / ASSETS) } }).retry();
  expect(least.value).toBeCloseTo(incumbent.upper, 9);
  const table = new Table(scenarios);
  expect(referenceValue(criterion("cvar"), table.returns(least.weights), table)).toBeCloseTo(least.value, 12);
});

test("they prove a limit that is well out of reach without a pivot", () => {
  const pivots = jest.spyOn(ActiveSetSolver.prototype, "solveAt");
  expect(new Pipeline(standardFormOf(capped(least.value / 2))).incumbent.infeasibility).toBeDefined();
  expect(pivots).not.toHaveBeenCalled();
});

test.each([0.5, 0.9, 0.9999])("a limit at %f of the tightest is refused, with that tightest value", (share) => {
  expect(solveProblem(capped(share * least.value))).toMatchObject({
    cause: { kind: "unreachable", advice: { value: expect.closeTo(least.value, 7), isTightest: true } },
  });
});

test.each([1.0001, 1.1, 3])("a limit at %f of the tightest is met", (share) => {
  expect(optimum(capped(share * least.value)).limits[0].value).toBeLessThanOrEqual(share * least.value + 1e-11);
});
