import { Random } from "../../bench/simulation";
import { storedProblem } from "../../bench/stress/stored";
import { solveProblem, traceFrontier } from "../../src/solver";
import { ParametricMethod } from "../../src/solver/methods/active-set/method";
import { canFollow } from "../../src/solver/methods/active-set/scope";
import { ActiveSetSolver } from "../../src/solver/methods/active-set/solver";
import { Pipeline } from "../../src/solver/pipeline";
import { InteriorPointSolver } from "../../src/solver/methods/interior-point/solver";
import type { Frontier, Solution } from "../../src/model/solution";
import { standardFormOf } from "../../src/solver/problem/standard-form";
import { Incumbent } from "../../src/solver/incumbent";
import { criterion, limit, optimisable, optimum, problemOf, scenariosOf, simulated, withLimit } from "./support";

const ASSETS = 14;
const scenarios = scenariosOf(simulated(4, 500, ASSETS));
const each = (value, count = ASSETS) => new Float64Array(count).fill(value);
const solutions = (frontier) => (frontier as Frontier).points.map(({ outcome }) => outcome as Solution);

afterEach(() => jest.restoreAllMocks());

/** The answer of the interior-point method alone. */
function byInteriorPoint(problem) {
  const declined = jest.spyOn(ActiveSetSolver.prototype, "solveAt").mockReturnValue(undefined);
  const solution = optimum(problem);
  declined.mockRestore();
  return solution;
}

/** The certificate covers the value alone, so the weights and shadow prices are compared too. */
function expectSame(got: Solution, wanted: Solution) {
  const prices = ({ limits, rules, turnover, gross }) =>
    [...limits, ...rules, turnover, gross].map((priced) => priced?.shadowPrice ?? 0);
  expect(Math.abs(got.value - wanted.value)).toBeLessThan(2e-8 * Math.max(Math.abs(wanted.value), 0.03));
  prices(wanted).forEach((price, k) =>
    expect(Math.abs(prices(got)[k] - price)).toBeLessThanOrEqual(0.005 * Math.abs(price) + 1e-9),
  );
  expect([...got.weights]).toEqual([...wanted.weights].map((weight) => expect.closeTo(weight, 3)));
}

/** Every inner point must match a single solve, and at most one may need the interior-point method. */
function expectFollowed(problem, varied) {
  const interior = jest.spyOn(InteriorPointSolver.prototype, "solveAt");
  const solvesSoFar = [];
  const frontier = traceFrontier(problem, criterion(varied), 12, () => solvesSoFar.push(interior.mock.calls.length));
  expect(solvesSoFar[10] - solvesSoFar[0]).toBeLessThanOrEqual(1);
  expect(solutions(frontier).map(({ status }) => status)).toEqual(Array(12).fill("optimal"));
  for (const { limit: bound, outcome } of (frontier as Frontier).points.slice(1, -1)) {
    expectSame(outcome as Solution, byInteriorPoint({ ...problem, limits: [...problem.limits, limit(varied, bound)] }));
  }
}

describe("a frontier", () => {
  const followed = optimisable.filter(
    (name) => !["mean", "neg_mean"].includes(name) && canFollow(standardFormOf(problemOf(scenarios, criterion(name)))),
  );

  test.each(followed)("of %s is followed", (name) => {
    const bold = ["ce_log", "ce_power", "ce_quad", "ce_linex", "entropic", "cagr", "mean_variance"].includes(name);
    expectFollowed(problemOf(scenarios, criterion(name)), bold ? "cvar" : "mean");
  });

  test.each(followed)("under a limit on %s is followed", (name) => {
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
    ["a cap on leverage, and no budget", { minimum: each(-0.5), budget: 0, maxGross: 1.3 }],
    ["costs", { costs: { holdings: each(1 / ASSETS), rates: each(0.0003) } }],
    ["a floor on the effective assets", { minEffectiveAssets: 6 }],
  ])("with %s", (_, mandate) => {
    test.each(["cvar", "stdev"])("of %s is followed", (name) => {
      expectFollowed(problemOf(scenarios, criterion(name), [], mandate as object), "mean");
    });
  });

  test("keeps a second limit that starts to bind along the way", () => {
    const problem = withLimit(problemOf(scenarios, criterion("cvar")), "stdev", 1);
    const loose = { ...problem, limits: [limit("stdev", 1.2 * problem.limits[0].bound)] };
    const prices = solutions(traceFrontier(loose, criterion("mean"), 12)).map(({ limits }) => limits[0].shadowPrice);
    expect(prices[0]).toBeLessThan(0);
    expect(prices[10]).toBe(0);
    expectFollowed(loose, "mean");
  });

  test.each(["failed", "optimal"] as const)("is the same if the method does nothing and says %s", (ending) => {
    const problem = problemOf(scenarios, criterion("cvar"));
    const wanted = solutions(traceFrontier(problem, criterion("mean"), 6));
    jest.spyOn(ParametricMethod.prototype, "solve").mockReturnValue(ending);
    expect(solutions(traceFrontier(problem, criterion("mean"), 6))).toMatchObject(
      wanted.map(({ value }) => ({ status: "optimal", value: expect.closeTo(value, 8) })),
    );
  });

  test("does not depend on what was solved before", () => {
    const trace = () => traceFrontier(problemOf(scenarios, criterion("cdar")), criterion("stdev"), 6);
    const first = trace();
    traceFrontier(problemOf(scenariosOf(simulated(5, 900, 41)), criterion("mad")), criterion("evar"), 4);
    expect(trace()).toEqual(first);
  });

  test("takes limits that repeat, are slack, and lie far apart", () => {
    const problem = problemOf(scenarios, criterion("mean"));
    const at = (share) => withLimit(problem, "stdev", share).limits[0].bound;
    const bounds = [0.5, 3, 0.5, 0.001, 0.500001, 2, 0.9].map(at);
    expect(solutions(traceFrontier(problem, criterion("stdev"), bounds))).toMatchObject(
      bounds.map((bound) => ({
        status: "optimal",
        value: expect.closeTo(byInteriorPoint({ ...problem, limits: [limit("stdev", bound)] }).value, 9),
      })),
    );
  });

  test.each(["904", "957", "9156"])(
    "that is flat, for a ratio with cash at its hurdle, puts no price on the limit (stored problem %s)",
    (name) => {
      const problem = storedProblem(name);
      const [varied, limits] = [problem.limits.at(-1), problem.limits.slice(0, -1)];
      const { points } = traceFrontier({ ...problem, limits }, varied, 20) as Frontier;
      for (const { limit: bound, outcome } of points.slice(1)) {
        expect(solveProblem({ ...problem, limits: [...limits, { ...varied, bound }] })).toMatchObject({
          value: expect.closeTo((points.at(-1).outcome as Solution).value, 7),
        });
        expect((outcome as Solution).limits.at(-1).shadowPrice).toBeCloseTo(0, 6);
      }
    },
  );
});

describe("with many assets under a mandate", () => {
  const COUNT = 120;
  const many = scenariosOf(simulated(9, 900, COUNT));
  const random = new Random(3);
  const amounts = each(0, COUNT).map(() => random.uniform());
  const holdings = amounts.map((amount) => amount / amounts.reduce((sum, own) => sum + own));
  const rules = [0, 1, 2].map((k) => ({
    coefficients: each(0, COUNT).map((_, i) => +(i % 4 === k)),
    relation: k ? "<=" : ">=",
    bound: k ? 0.2531 : 0.2717,
  }));
  const MANDATES = [
    ["turnover", { maximum: each(0.0473, COUNT), rules, turnover: { holdings, cap: 0.4 } }],
    ["130/30", { minimum: each(-0.0611, COUNT), maximum: each(0.0713, COUNT), rules, maxGross: 1.6 }],
    [
      "costs beside both",
      {
        minimum: each(-0.0611, COUNT),
        maxGross: 1.2,
        turnover: { holdings, cap: 0.9 },
        costs: { holdings, rates: each(0.0002, COUNT) },
      },
    ],
  ];

  describe.each(MANDATES)("of %s", (_, mandate) => {
    test.each(["cvar", "stdev", "mad"])("the best mean under %s needs no other method, and agrees with it", (name) => {
      const problem = withLimit(problemOf(many, criterion("mean"), [], mandate as object), name, 0.3);
      const interior = jest.spyOn(InteriorPointSolver.prototype, "solveAt");
      const solution = optimum(problem);
      expect(interior).not.toHaveBeenCalled();
      expectSame(solution, byInteriorPoint(problem));
    });

    test("a limit out of reach is proved to be", () => {
      const problem = withLimit(problemOf(many, criterion("mean"), [], mandate as object), "cvar", -0.05);
      expect(new ActiveSetSolver(new Incumbent(standardFormOf(problem))).solveAt().infeasible).toBe(true);
    });
  });

  test("a solve stops early at a goal, and at a cutoff", () => {
    const task = standardFormOf(problemOf(many, criterion("cvar"), [], MANDATES[0][1] as object));
    const { incumbent, effort } = new Pipeline(task);
    const [reached, excluded] = [{ goal: 1.1 * incumbent.upper }, { cutoff: 0.9 * incumbent.upper }].map(
      (plan) => new Pipeline(task, plan),
    );
    expect(reached.incumbent.upper).toBeLessThanOrEqual(1.1 * incumbent.upper);
    expect(reached.effort.iterations).toBeLessThan(effort.iterations);
    expect(excluded.incumbent.lower).toBeGreaterThanOrEqual(0.9 * incumbent.upper);
    expect(excluded.incumbent.lower).toBeLessThan(incumbent.lower);
  });
});

test("any start gives the same optimum", () => {
  const problem = withLimit(problemOf(scenarios, criterion("cvar"), [], { maximum: each(0.3) }), "stdev", 0.5);
  const wanted = byInteriorPoint(problem);
  for (const start of [each(0), each(1), each(-3), each(0).fill(1, 2, 3), wanted.weights]) {
    expectSame(solveProblem(problem, { start }) as Solution, wanted);
  }
});

test("twins share their weight, though the method alone would pick one", () => {
  const twins = scenariosOf(simulated(4, 200, 3).map((row) => [...row, ...row]));
  const { weights } = optimum(problemOf(twins, criterion("stdev")));
  expect([...weights.subarray(3)]).toEqual([...weights.subarray(0, 3)].map((weight) => expect.closeTo(weight, 3)));
});
