import { evaluate, limitRange, traceFrontier } from "../../src/solver";
import type { Frontier, Solution } from "../../src/model/solution";
import { criterion, limit, optimum, problemOf, scenariosOf, simulated } from "./support";

const scenarios = scenariosOf(simulated(9, 600, 50));

test("a limit ranges from its own optimum to its value at the free optimum", () => {
  const problem = problemOf(scenarios, criterion("cvar"));
  expect(limitRange(problem, criterion("mean"))).toEqual({
    status: "range",
    tightest: optimum(problemOf(scenarios, criterion("mean"))).value,
    stopsBinding: evaluate(scenarios, optimum(problem).weights, criterion("mean")),
  });
});

test.each([
  ["entropic", 10, "ce_quad"],
  ["mean", undefined, "cvar"],
  ["cvar", undefined, "mean"],
  ["mean", undefined, "stdev"],
  ["sortino", undefined, "cdar"],
  ["semidev", undefined, "sharpe"],
])("each point of %s (%s) against %s is the optimum that a single solve finds", (name, parameter, varied) => {
  const problem = problemOf(scenarios, criterion(name, parameter));
  const progress = jest.fn();
  const { points } = traceFrontier(problem, criterion(varied), 12, progress) as Frontier;
  expect(points.map(({ outcome }) => outcome.status)).toEqual(Array(12).fill("optimal"));
  expect(progress).toHaveBeenLastCalledWith(12, 12);
  expect((points[11].outcome as Solution).limits[0].shadowPrice).toBe(0);
  for (const { limit: bound, outcome } of points.slice(1)) {
    const alone = optimum({ ...problem, limits: [limit(varied, bound)] });
    expect((outcome as Solution).value).toBeCloseTo(alone.value, 8);
  }
});

test.each(["mean", "ce_log"])("at the tightest limit on %s, one asset is all that is held", (varied) => {
  const table = scenariosOf(simulated(2).map((row) => [row[0] + 0.01, ...row.slice(1)]));
  const { points } = traceFrontier(problemOf(table, criterion("cvar")), criterion(varied), 3) as Frontier;
  expect([...(points[0].outcome as Solution).weights]).toEqual([1, 0, 0, 0, 0, 0]);
});

test("given limits keep their order, and an unreachable one spoils only its own point", () => {
  const { points } = traceFrontier(
    problemOf(scenarios, criterion("mean")),
    criterion("cvar"),
    [0.06, 0.001, 0.04],
  ) as Frontier;
  expect(points.map(({ limit: bound, outcome }) => [bound, outcome.status])).toEqual([
    [0.06, "optimal"],
    [0.001, "none"],
    [0.04, "optimal"],
  ]);
});
