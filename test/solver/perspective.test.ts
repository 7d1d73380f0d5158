import { everyChoice } from "../../bench/stress/holdings";
import { perspectiveClaims } from "../../bench/stress/perspective";
import { withBenchmarkWeights } from "../../src/estimates/benchmark";
import { principalModel, rowsOfModel } from "../../src/estimates/factor-model";
import { sense } from "../../src/measures/measure";
import { solveProblem } from "../../src/solver";
import { criterion, limit, problemOf, scenariosOf, simulated } from "./support";

const all = (value, assets = 6) => new Float64Array(assets).fill(value);
const indexed = (scenarios) => withBenchmarkWeights(scenarios, all(1 / scenarios.assets, scenarios.assets));
const modelled = (scenarios, components) => rowsOfModel(principalModel(scenarios, components));
const tracking = { ...criterion("stdev"), active: true };
const rows = simulated(31, 200, 6);
const withCash = rows.map((row) => [...row.slice(1), 0.0001]);

describe.each([
  ["a sample", scenariosOf(rows)],
  ["a factor model", modelled(scenariosOf(rows), 2)],
  ["a sample with cash", scenariosOf(withCash)],
  [
    "gross returns",
    scenariosOf(
      rows.map((row) => row.map((value) => 1 + value)),
      undefined,
      "gross",
    ),
  ],
])("under %s", (_, scenarios) => {
  const rule = { coefficients: all(1).fill(0, 2), relation: ">=", bound: 0.6 };
  test.each([
    ["tracking", tracking, [], {}],
    ["short sales", criterion("variance"), [], { minimum: all(-0.4), maximum: all(0.6) }],
    ["a rule and a mean", tracking, [{ ...limit("mean", -0.0001), active: true }], { rules: [rule] }],
    ["least positions", tracking, [], { minPosition: all(0.3) }],
    ["no budget", criterion("mean_variance", 20), [], { minimum: all(-0.5), maximum: all(0.5), budget: 0 }],
    ["costs", criterion("mean_variance", 20), [], { costs: { holdings: all(1 / 6), rates: all(0.001) } }],
  ])("no choice of assets beats the bounds of its branches: %s", (_, objective, limits, mandate) => {
    const problem = problemOf(indexed(scenarios), objective, limits, { ...mandate, maxAssets: 3 });
    const [claimsAbout, sign] = [perspectiveClaims(problem), sense(objective.measure)];
    const leads = everyChoice(problem.mandate)
      .map((mandate) => solveProblem({ ...problem, mandate }))
      .flatMap(({ weights, value }) => (weights ? claimsAbout(weights).map((claim) => sign * (claim - value)) : []));
    expect(leads.length).toBeGreaterThan(5);
    expect(Math.max(...leads)).toBeLessThan(1e-10);
  });
});

test("under a factor model, the root's bound all but proves the first portfolio", () => {
  const scenarios = indexed(modelled(scenariosOf(simulated(32, 300, 200)), 5));
  const { value, gap, weights } = solveProblem({
    ...problemOf(scenarios, tracking, [], { maxAssets: 25 }),
    maxNodes: 1,
  });
  expect(weights.filter(Boolean).length).toBe(25);
  expect(gap / value).toBeLessThan(0.005);
});

test("with short sales, a sample's search ends", () => {
  const mandate = { minimum: all(-0.3, 30), maxAssets: 6 };
  const problem = problemOf(scenariosOf(simulated(33, 800, 30)), criterion("stdev"), [], mandate);
  expect(solveProblem({ ...problem, maxNodes: 1000 }).status).toBe("optimal");
});

test("twins leave no diagonal, and the search goes without", () => {
  const problem = problemOf(scenariosOf(rows.map((row) => [...row, row[0]])), criterion("stdev"), [], { maxAssets: 2 });
  const { status, weights } = solveProblem(problem);
  expect([status, perspectiveClaims(problem)(weights)]).toEqual(["optimal", []]);
});

test("a series of searches gives each fewer nodes as more are left open, unless max_nodes is given", () => {
  const problem = problemOf(indexed(scenariosOf(simulated(34, 60, 30))), { ...criterion("cvar"), active: true }, [], {
    maxAssets: 6,
  });
  const nodes = (stated, leftOpen) => solveProblem(stated, { leftOpen }).iterations;
  expect([nodes(problem, 100), nodes(problem, 5000), nodes({ ...problem, maxNodes: 40 }, 5000)]).toEqual([20, 5, 40]);
});
