import { draw } from "../../bench/stress/draw";
import { solveProblem, traceFrontier } from "../../src/solver";
import { QuadraticProgram } from "../../src/solver/active-set/quadratic";
import type { Frontier, Solution } from "../../src/solver/problem/outcome";
import { Search } from "../../src/solver/interior-point/search";
import { criterion, limit, optimisable, optimum, problemOf, scenariosOf, simulated, withLimit } from "./support";

const ASSETS = 14;
const scenarios = scenariosOf(simulated(4, 500, ASSETS));
const each = (value) => new Float64Array(ASSETS).fill(value);
const solutions = (frontier) => (frontier as Frontier).points.map(({ outcome }) => outcome as Solution);

afterEach(() => jest.restoreAllMocks());

/** Every inner point must match a single solve, and at most one may need the interior-point method. */
function expectFollowed(problem, varied) {
  const interior = jest.spyOn(Search.prototype, "solveAt");
  const solvesSoFar = [];
  const frontier = traceFrontier(problem, criterion(varied), 12, () => solvesSoFar.push(interior.mock.calls.length));
  expect(solvesSoFar[10] - solvesSoFar[0]).toBeLessThanOrEqual(1);
  expect(solutions(frontier).map(({ status }) => status)).toEqual(Array(12).fill("optimal"));
  for (const { limit: bound, outcome } of (frontier as Frontier).points.slice(1, -1)) {
    const alone = optimum({ ...problem, limits: [...problem.limits, limit(varied, bound)] });
    const { value, limits, weights } = outcome as Solution;
    expect(Math.abs(value - alone.value)).toBeLessThan(2e-8 * Math.max(Math.abs(value), 0.03));
    expect(limits.at(-1).shadowPrice / alone.limits.at(-1).shadowPrice).toBeCloseTo(1, 2);
    expect([...weights]).toEqual([...alone.weights].map((weight) => expect.closeTo(weight, 3)));
  }
}

const others = optimisable.filter((name) => !["mean", "neg_mean"].includes(name));

test.each(others)("a frontier of %s is followed", (name) => {
  const cautious = !["ce_log", "ce_power", "ce_quad", "ce_linex", "entropic"].includes(name);
  expectFollowed(problemOf(scenarios, criterion(name)), cautious ? "mean" : "cvar");
});

test.each(others)("a frontier under a limit on %s is followed", (name) => {
  expectFollowed(problemOf(scenarios, criterion("mean")), name);
});

const sector = each(0).fill(1, 0, 5);

describe.each([
  ["caps", { maximum: each(0.2) }],
  ["floors", { minimum: each(0.02) }],
  ["short sales", { minimum: each(-0.2) }],
  ["a rule", { rules: [{ coefficients: sector, relation: "<=", bound: 0.2 }] }],
  ["an equation", { rules: [{ coefficients: sector, relation: "=", bound: 0.5 }] }],
  ["a turnover cap", { turnover: { holdings: each(1 / ASSETS), cap: 0.7 } }],
])("with %s", (_, mandate) => {
  test.each(["cvar", "stdev", "cdar"])("a frontier of %s is followed", (name) => {
    expectFollowed(problemOf(scenarios, criterion(name), [], mandate as object), "mean");
  });
});

test("a second limit that starts to bind along the way is kept", () => {
  const problem = withLimit(problemOf(scenarios, criterion("cvar")), "stdev", 1);
  const loose = { ...problem, limits: [limit("stdev", 1.2 * problem.limits[0].bound)] };
  const prices = solutions(traceFrontier(loose, criterion("mean"), 12)).map(({ limits }) => limits[0].shadowPrice);
  expect(prices[0]).toBeLessThan(0);
  expect(prices[10]).toBe(0);
  expectFollowed(loose, "mean");
});

test("where the active-set method gives up, the frontier is the same, and it soon stops being tried", () => {
  const problem = problemOf(scenarios, criterion("semidev"));
  const wanted = solutions(traceFrontier(problem, criterion("mean"), 12));
  const method = jest.spyOn(QuadraticProgram.prototype, "solve").mockReturnValue(false);
  expect(solutions(traceFrontier(problem, criterion("mean"), 12))).toMatchObject(
    wanted.map(({ value }) => ({ status: "optimal", value: expect.closeTo(value, 9) })),
  );
  expect(method).toHaveBeenCalledTimes(3);
});

test("a forecast that the method leaves unimproved is not reported", () => {
  const problem = problemOf(scenarios, criterion("cvar"));
  const wanted = solutions(traceFrontier(problem, criterion("mean"), 6));
  jest.spyOn(QuadraticProgram.prototype, "solve").mockReturnValue(true);
  expect(solutions(traceFrontier(problem, criterion("mean"), 6))).toMatchObject(
    wanted.map(({ value }) => ({ status: "optimal", value: expect.closeTo(value, 9) })),
  );
});

test("a frontier does not depend on what was solved before", () => {
  const trace = () => traceFrontier(problemOf(scenarios, criterion("cdar")), criterion("stdev"), 6);
  const first = trace();
  traceFrontier(problemOf(scenariosOf(simulated(5, 900, 41)), criterion("mad")), criterion("evar"), 4);
  expect(trace()).toEqual(first);
});

test("given limits may repeat, be slack, and lie far apart", () => {
  const problem = problemOf(scenarios, criterion("mean"));
  const at = (share) => withLimit(problem, "stdev", share).limits[0].bound;
  const bounds = [0.5, 3, 0.5, 0.001, 0.500001, 2, 0.9].map(at);
  expect(solutions(traceFrontier(problem, criterion("stdev"), bounds))).toMatchObject(
    bounds.map((bound) => ({
      status: "optimal",
      value: expect.closeTo(optimum({ ...problem, limits: [limit("stdev", bound)] }).value, 9),
    })),
  );
});

test.each([
  ["a ratio with cash at its hurdle", 904, 20],
  ["a ratio with cash at its hurdle", 957, 20],
  ["a ratio with cash at its hurdle", 9156, 20],
  ["a drawdown that can be 0", 6383, 3],
  ["a drawdown that can be 0", 8842, 7],
])("where the frontier of %s is flat, the limit has no price (stress problem %i)", (_, seed, count) => {
  const { problem } = draw(seed);
  const [varied, limits] = [problem.limits.at(-1), problem.limits.slice(0, -1)];
  const { points } = traceFrontier({ ...problem, limits }, varied, count) as Frontier;
  for (const { limit: bound, outcome } of points.slice(1)) {
    expect(solveProblem({ ...problem, limits: [...limits, { ...varied, bound }] })).toMatchObject({
      value: expect.closeTo((points.at(-1).outcome as Solution).value, 7),
    });
    expect((outcome as Solution).limits.at(-1).shadowPrice).toBeCloseTo(0, 6);
  }
});
