import { InteriorPointSolver } from "../../src/solver/methods/interior-point/solver";
import { TUNINGS } from "../../src/solver/settings";
import { standardFormOf } from "../../src/solver/problem/standard-form";
import { criterion, limit, optimum, problemOf, scenariosOf, simulated, withLimit } from "./support";

function searched(problem, tuning = TUNINGS[0]) {
  const search = new InteriorPointSolver(standardFormOf(problem));
  search.tuning = tuning;
  search.solveAt(search.scaling.level, false);
  return search;
}

const each = (value) => new Float64Array(90).fill(value);
const holdings = each(1 / 90);

test.each([
  ["a turnover cap", { turnover: { holdings, cap: 0.3 } }],
  ["costs", { costs: { holdings, rates: each(0.002) } }],
  ["130/30", { minimum: each(-0.05), maximum: each(0.1), maxGross: 1.6 }],
  ["tight caps", { maximum: each(0.025) }],
])("under %s, assets left at their kinks give the optimum of all", (_, mandate) => {
  const problem = problemOf(scenariosOf(simulated(8, 250, 90)), criterion("cdar"), [], mandate);
  const [some, all] = [true, false].map((workingSets) => searched(problem, { ...TUNINGS[0], workingSets }).incumbent);
  expect([some.closed, all.closed]).toEqual([true, true]);
  expect(some.upper).toBeCloseTo(all.upper, 8);
});

test("it stops once its multipliers prove a limit out of reach", () => {
  const scenarios = scenariosOf(simulated(9));
  const least = optimum(problemOf(scenarios, criterion("cdar"))).value;
  const { incumbent, iterations } = searched(problemOf(scenarios, criterion("stdev"), [limit("cdar", 0.8 * least)]));
  expect(incumbent.infeasibility?.infeasible).toBe(true);
  expect(iterations).toBeLessThan(25);
});

test.each(["stdev", "ulcer", "edar"])("a drawdown is minimised a hair from the tightest limit on %s", (name) => {
  optimum(withLimit(problemOf(scenariosOf(simulated(10)), criterion("cdar")), name, 1e-9));
});
