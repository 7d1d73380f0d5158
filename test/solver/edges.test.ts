// Problems at the edge of a measure's domain, or of what a double can tell apart.
import { storedProblem } from "../../bench/stress/stored";
import { solveProblem } from "../../src/solver";
import { standardFormOf } from "../../src/solver/problem/standard-form";
import { Incumbent } from "../../src/solver/incumbent";
import { criterion, limit, optimum, problemOf, scenariosOf, simulated } from "./support";

const SEEDS = [1, 2, 3, 4, 5, 6];
const withCash = (rows, rate) => rows.map((row) => [...row, rate]);

test.each([
  ["diversification", 1.1, undefined],
  ["sortino", 0.05, 0.001],
])("a ratio that cash makes unbounded is refused, though a floor on %s is 0/0 there", (name, bound, parameter) => {
  for (const seed of SEEDS) {
    const scenarios = scenariosOf(withCash(simulated(seed), 0.001));
    const outcome = solveProblem(problemOf(scenarios, criterion("sharpe"), [limit(name, bound, parameter)]));
    expect(outcome).toMatchObject({ cause: { kind: "unbounded" } });
  }
});

test.each([
  ["riskiness", -3e-7],
  ["calmar", 50],
])("a trace of 1e-15 beside cash does not meet a limit on %s by rounding", (name, bound) => {
  // On gross returns the trace rounds to a gain in some rows and to nothing in the rest.
  const rows = [0.2, -0.01, 0.3, -0.02].map((value) => [1 + value, 1]);
  const task = standardFormOf(
    problemOf(scenariosOf(rows, undefined, "gross"), criterion("stdev"), [limit(name, bound)]),
  );
  const incumbent = new Incumbent(task);
  incumbent.offerWeights(Float64Array.of(2 ** -50, 1 - 2 ** -50));
  expect(incumbent.portfolio).toBeUndefined();
});

test("a slack limit on ce_power still forbids a loss of more than everything, and the proof shows it", () => {
  for (const seed of SEEDS) {
    const scenarios = scenariosOf(
      withCash(simulated(seed, 30, 6), 0).map((row) => row.map((value) => 1e5 * value)),
      undefined,
      "money",
    );
    const { weights, limits } = optimum(problemOf(scenarios, criterion("mean"), [limit("ce_power", 1, 1e-6)]));
    expect([weights.at(-1), limits[0].shadowPrice]).toEqual([1, 0]);
  }
});

test("a growth rate that overflows is not called optimal", () => {
  const daily = { ...criterion("cagr"), periodsPerYear: 252 };
  expect(solveProblem(problemOf(scenariosOf([[20, 30]]), daily))).toMatchObject({ cause: { kind: "unbounded" } });
});

test("diversification among riskless assets is refused as such in a search too", () => {
  const problem = problemOf(scenariosOf([[0.01, 0.02, 0.03]]), criterion("diversification"), [], { maxAssets: 2 });
  expect(solveProblem(problem)).toMatchObject({ cause: { kind: "riskless" } });
});

test.each([
  ["a ratio with a budget of 0", "2023402", 1e-4],
  ["a ratio of money that is nearly all cash", "2450962", 0.01],
  ["a very averse ce_linex", "2810742", 1e-7],
  ["a limit on one", "2874523", 0.01],
])("the shadow price is the slope in the limit for %s", (_, name, step) => {
  const problem = storedProblem(name);
  const [first] = problem.limits;
  const valueAt = (move) => optimum({ ...problem, limits: [{ ...first, bound: first.bound + move }] }).value;
  const slope = (valueAt(step) - valueAt(-step)) / (2 * step);
  expect(Math.abs(optimum(problem).limits[0].shadowPrice - slope)).toBeLessThan(1e-6 + 0.01 * Math.abs(slope));
});
