import { everyChoice } from "../../bench/stress/holdings";
import { breach } from "../../bench/reference/mandate";
import { sense } from "../../src/measures/measure";
import { limitRange, solveProblem, traceFrontier } from "../../src/solver";
import type { Frontier, LimitRange, Solution } from "../../src/model/solution";
import { criterion, limit, optimisable, optimum, problemOf, scenariosOf, simulated, withLimit } from "./support";

const small = scenariosOf(simulated(11, 60, 5));
const wide = scenariosOf(simulated(12, 150, 40));
const all = (value, assets = 5) => new Float64Array(assets).fill(value);
const holdings = Float64Array.of(0.3, 0.3, 0.2, 0.1, 0.1);

function expectEnumerated(problem) {
  const sign = sense(problem.objective.measure);
  const risks = everyChoice(problem.mandate).map((mandate) => {
    const outcome = solveProblem({ ...problem, mandate });
    return outcome.status === "none" ? Infinity : sign * outcome.value;
  });
  const best = Math.min(...risks);
  const { value, bound, weights, method } = optimum(problem);
  expect(method).toBe("branch");
  expect(breach(problem.mandate, weights)).toBeLessThan(1e-9);
  expect(sign * value - best).toBeLessThanOrEqual(1e-4 * Math.abs(best));
  expect(sign * bound - best).toBeLessThanOrEqual(1e-8);
}

test.each(optimisable.filter((name) => name !== "risk_parity"))("%s with two assets is the best pair", (name) =>
  expectEnumerated(problemOf(small, criterion(name), [], { maxAssets: 2, maximum: all(0.7) })),
);

test.each([
  ["least positions", { minPosition: all(0.22) }],
  ["least positions for some", { minPosition: Float64Array.of(0.3, 0, 0.3, 0.1, 0), maxAssets: 3 }],
  ["short sales", { minimum: Float64Array.of(-0.5, -0.5, 0, 0, 0), minPosition: all(0.25), maxGross: 1.6 }],
  ["market neutrality", { minimum: all(-0.5), maximum: all(0.5), budget: 0, maxAssets: 3 }],
  ["costs", { costs: { holdings, rates: all(0.002) }, maxAssets: 3 }],
  ["turnover", { turnover: { holdings, cap: 0.65 }, maxAssets: 3 }],
  ["effective assets", { minEffectiveAssets: 2.8, maxAssets: 3 }],
  [
    "a floor and a rule",
    {
      minimum: all(0).fill(0.05, 4),
      maxAssets: 3,
      rules: [{ coefficients: all(1).fill(0, 2), relation: ">=", bound: 0.6 }],
    },
  ],
])("a search with %s agrees with enumeration", (_, mandate) => {
  const problem = problemOf(small, criterion("mean_variance", 10), [], mandate);
  expectEnumerated(problem);
  expectEnumerated({ ...withLimit(problem, "cvar"), method: "bisection" });
});

test("risk parity holds every asset, so a least position is a floor", () => {
  const parity = (mandate) => solveProblem(problemOf(small, criterion("risk_parity"), [], mandate));
  const floored = parity({ minimum: all(0.19) }) as Solution;
  expect(parity({ minPosition: all(0.19) })).toMatchObject({ value: expect.closeTo(floored.value, 6) });
  expect(parity({ minPosition: all(0.21) })).toMatchObject({ cause: { kind: "unheld" } });
});

test("a search cut short gives allowed weights, a bound that holds, and the same answer each time", () => {
  const problem = problemOf(wide, criterion("stdev"), [], { maxAssets: 4 });
  const { value } = optimum(problem);
  const progress = [];
  const onProgress = (done, total) => progress.push([done, total]);
  const cut = solveProblem({ ...problem, maxNodes: 5 }, { onProgress }) as Solution;
  expect(cut).toMatchObject({ status: "approximate", iterations: 5, gap: cut.value - cut.bound });
  expect(cut.weights.filter(Boolean)).toHaveLength(4);
  expect(cut.bound).toBeLessThan(value);
  expect(progress.at(-1)).toEqual([5, 5]);
  expect(solveProblem({ ...problem, maxNodes: 5 })).toEqual(cut);
  expect(solveProblem({ ...problem, maxNodes: 5, tolerance: value })).toMatchObject({ status: "optimal" });
});

test("a search that finds nothing claims no more", () => {
  const problem = problemOf(wide, criterion("mean"), [], { maxAssets: 4 });
  const { tightest } = limitRange(problem, criterion("stdev")) as LimitRange;
  const beyond = { ...problem, limits: [limit("stdev", 0.995 * tightest)] };
  expect(solveProblem({ ...beyond, maxNodes: 3 })).toEqual({
    status: "none",
    cause: { kind: "search stopped", nodes: 3 },
  });
});

test("a limit that is missed by less than a search's tolerance is still explained", () => {
  const problem = problemOf(small, criterion("mean"), [], { maxAssets: 3 });
  const { tightest } = limitRange(problem, criterion("stdev")) as LimitRange;
  expect(solveProblem({ ...problem, limits: [limit("stdev", (1 - 1e-6) * tightest)] })).toMatchObject({
    cause: { against: [{ kind: "maxAssets" }], advice: { value: expect.closeTo(tightest, 6), isTightest: true } },
  });
});

test("too few assets for the sectors are refused without a search", () => {
  const sectors = (relation, bound) =>
    [...Array(8).keys()].map((k) => ({ coefficients: all(0, 40).map((_, i) => +(i % 8 === k)), relation, bound }));
  for (const [rules, fewest] of [
    [sectors(">=", 0.05), 8],
    [sectors("<=", 0.15), 7],
  ]) {
    const problem = problemOf(wide, criterion("stdev"), [], { maxAssets: 4, rules });
    expect(solveProblem({ ...problem, maxNodes: 10 })).toMatchObject({
      cause: { constraintId: { kind: "maxAssets" }, advice: { value: fewest } },
    });
  }
});

test("shadow prices are those of the chosen assets", () => {
  const problem = withLimit(problemOf(small, criterion("mean"), [], { maxAssets: 3 }), "stdev", 0.2);
  const { weights, limits } = optimum(problem);
  const maximum = weights.map((weight) => (weight === 0 ? 0 : Infinity));
  const fixed = optimum(problemOf(small, criterion("mean"), [...problem.limits], { maximum }));
  expect(limits[0].shadowPrice).toBeGreaterThan(0);
  expect(limits[0].shadowPrice).toBeCloseTo(fixed.limits[0].shadowPrice, 5);
});

test("each point of a frontier is a search, the tightest too", () => {
  const problem = problemOf(small, criterion("mean"), [], { maxAssets: 2 });
  for (const point of (traceFrontier(problem, criterion("cvar"), 5) as Frontier).points) {
    const { value } = optimum({ ...problem, limits: [limit("cvar", point.limit)] });
    expect(point.outcome).toMatchObject({ status: "optimal", value: expect.closeTo(value, 5) });
    expect((point.outcome as Solution).weights.filter(Boolean).length).toBeLessThanOrEqual(2);
  }
});
