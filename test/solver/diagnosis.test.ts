import { loadHighs } from "../../bench/peers/solvers";
import type { Conflict } from "../../bench/stress/conflicts";
import { restated } from "../../bench/stress/constraint-bounds";
import { Judge } from "../../bench/stress/judge";
import { limitRange, solveProblem, traceFrontier } from "../../src/solver";
import type { Frontier, LimitRange } from "../../src/model/solution";
import { drawConflict } from "./conflicts";
import { criterion, limit, optimum, problemOf, scenariosOf, simulated, withLimit } from "./support";

const rows = simulated(5, 100, 4);
const scenarios = scenariosOf(rows);
const rule = (coefficients, relation, bound) => ({ coefficients: Float64Array.from(coefficients), relation, bound });
const all = (value) => new Float64Array(4).fill(value);
const tightest = (value) => ({ value, isTightest: true });

function causeOf(limits, mandate = {}, objective = "stdev", table = scenarios) {
  const outcome = solveProblem(problemOf(table, criterion(objective), limits, mandate));
  return outcome.status === "none" ? outcome.cause : outcome.status;
}

test("bounds that cannot sum to 1", () => {
  expect(causeOf([], { minimum: all(0.3) })).toMatchObject({
    constraintId: { kind: "minimum" },
    against: [],
    advice: { value: 0.25 },
  });
  expect(causeOf([], { maximum: all(0.125) })).toMatchObject({
    constraintId: { kind: "maximum" },
    against: [],
    advice: { value: 0.25 },
  });
  expect(causeOf([], { minimum: Float64Array.of(0, 0.6, 0, 0), maximum: all(0.5) })).toEqual({
    kind: "crossed bounds",
    asset: 1,
  });
});

test("a rule against another names both, and leaves out the innocent", () => {
  const rules = [
    rule([0, 0, 0, 1], "<=", 0.9),
    rule([1, 1, 0, 0], "<=", 0.3),
    rule([1, 0, 0, 0], ">=", 0.5),
    rule([0, 0, 1, 0], ">=", 0.1),
  ];
  expect(causeOf([], { rules })).toEqual({
    kind: "unreachable",
    constraintId: { kind: "rule", index: 2 },
    advice: tightest(0.3),
    against: [{ kind: "rule", index: 1 }],
  });
});

test("an equality against the caps", () => {
  expect(causeOf([], { maximum: all(0.4), rules: [rule([1, 1, 0, 0], "=", 0.1)] })).toMatchObject({
    advice: tightest(0.2),
    against: [{ kind: "maximum" }],
  });
});

test("a turnover cap too small to get within the bounds", () => {
  const turnover = { holdings: Float64Array.of(0.7, 0.1, 0.1, 0.1), cap: 0.2 };
  expect(causeOf([], { maximum: all(0.4), turnover })).toEqual({
    kind: "unreachable",
    constraintId: { kind: "turnover" },
    advice: tightest(0.6),
    against: [{ kind: "maximum" }],
  });
});

test("a limit that fails alone gets its tightest value", () => {
  const { value } = optimum(problemOf(scenarios, criterion("cvar")));
  expect(causeOf([limit("cvar", value * 0.99)])).toEqual({
    kind: "unreachable",
    constraintId: { kind: "limit", index: 0 },
    advice: tightest(expect.closeTo(value, 6)),
    against: [],
  });
});

test("two limits that are each attainable conflict, and the nearest value works", () => {
  const [safest, richest] = ["cvar", "mean"].map((name) => optimum(problemOf(scenarios, criterion(name))).value);
  const limits = [limit("cvar", safest * 1.01), limit("mean", richest * 0.99)];
  const cause = causeOf(limits) as Conflict;
  expect(cause).toMatchObject({ constraintId: { kind: "limit", index: 1 }, against: [{ kind: "limit", index: 0 }] });
  expect(causeOf([limits[0], limit("mean", cause.advice.value)])).toBe("optimal");
});

test("measures that are not defined on any allowed portfolio", () => {
  const losing = scenariosOf(rows.map((row) => row.map((value) => value - 0.05)));
  for (const name of ["sharpe", "omega", "riskiness"]) {
    expect(causeOf([], {}, name, losing)).toMatchObject({
      kind: "mean too low",
      constraintId: { kind: "objective" },
      threshold: 0,
    });
  }
  expect(causeOf([limit("riskiness", 1)], {}, "stdev", losing)).toMatchObject({
    kind: "mean too low",
    constraintId: { kind: "limit" },
  });
  expect(causeOf([], {}, "ce_log", scenariosOf([[-1, -1, -1, -1], ...rows]))).toMatchObject({ kind: "total loss" });
});

test.each(["sharpe", "sortino", "omega", "starr"])("%s is unbounded when cash beats its hurdle", (name) => {
  const withCash = scenariosOf(rows.map((row) => [...row, 0.001]));
  expect(causeOf([], {}, name, withCash)).toEqual({ kind: "unbounded", constraintId: { kind: "objective" } });
});

test("cash at the hurdle does not meet an unreachable floor on a ratio", () => {
  const withCash = scenariosOf(rows.map((row) => [...row, 0]));
  const { value } = optimum(problemOf(scenarios, criterion("sharpe")));
  expect(causeOf([limit("sharpe", 5)], {}, "cvar", withCash)).toMatchObject({
    kind: "unreachable",
    advice: tightest(expect.closeTo(value, 5)),
  });
});

test("a floor where the ratio is not quasiconcave", () => {
  expect(causeOf([limit("omega", 0.5)])).toEqual({
    kind: "floor too low",
    constraintId: { kind: "limit", index: 0 },
    least: 1,
  });
});

test("a limit that fails alone blames nothing else, and its value works with the rest", () => {
  const { value } = optimum(problemOf(scenarios, criterion("cvar"), [], { maximum: all(0.26) }));
  expect(causeOf([limit("cvar", 0.001)], { maximum: all(0.26) })).toMatchObject({
    against: [],
    advice: tightest(expect.closeTo(value, 6)),
  });
});

test("with two separate conflicts, no value is offered", () => {
  const rules = [rule([1, 0, 0, 0], ">=", 1.2), rule([0, 1, 0, 0], "<=", -0.1)];
  const cause = causeOf([], { rules }) as Conflict;
  expect(cause).toMatchObject({ constraintId: { kind: "rule" }, against: [], isOneOfSeveral: true });
  expect(cause.advice).toBeUndefined();
});

test("caps that are too low get a value that also meets the rules", () => {
  expect(causeOf([], { maximum: all(0.2), rules: [rule([1, 0, 0, 0], ">=", 0.4)] })).toMatchObject({
    constraintId: { kind: "maximum" },
    advice: { value: 0.4 },
  });
});

test("the budget is named where a budget of 1 would do", () => {
  const minimum = all(-1);
  expect(causeOf([], { minimum, budget: 2, maxGross: 1.6 })).toEqual({
    kind: "unreachable",
    constraintId: { kind: "gross" },
    against: [{ kind: "budget" }],
    advice: tightest(2),
  });
  expect(causeOf([], { minimum, budget: 2, maxGross: 0.5 })).toMatchObject({ against: [] });
});

test("an equation that can hold at one value only gets all its digits", () => {
  const rules = [rule([3, 0, 0, 0], "=", 1), rule([1, 0, 0, 0], "=", 0.5)];
  expect(causeOf([], { rules })).toMatchObject({ advice: { value: expect.closeTo(1 / 3, 9) } });
});

test.each([
  [{ maxAssets: 2, maximum: all(0.3) }, "maxAssets", ["maximum"], 4],
  [{ maxAssets: 2, minEffectiveAssets: 3 }, "effectiveAssets", ["maxAssets"], 2],
  [{ minPosition: all(0.4), maximum: all(0.4) }, "minPosition", ["maximum"], 0.333],
])("a conflict with the holdings: %#", (mandate, kind, against, value) => {
  expect(causeOf([], mandate)).toMatchObject({
    constraintId: { kind },
    against: against.map((other) => ({ kind: other })),
    advice: { value },
  });
});

test.each([0, 0.002])("a limit's range leaves a ratio the gain that it needs, beside cash at %d", (cash) => {
  const problem = problemOf(scenariosOf(rows.map((row) => [...row, cash])), criterion("sharpe", 0.002));
  const { tightest: bound } = limitRange(problem, criterion("cvar")) as LimitRange;
  optimum({ ...problem, limits: [limit("cvar", bound)] });
  const { points } = traceFrontier(problem, criterion("cvar"), 4) as Frontier;
  expect(points.map(({ outcome }) => outcome.status)).toEqual(Array(4).fill("optimal"));
});

describe("on seeded problems", () => {
  const refusals = Array.from({ length: 100 }, (_, seed) => drawConflict(seed)).flatMap((problem) => {
    const outcome = solveProblem(problem);
    return outcome.status === "none" && outcome.cause.kind === "unreachable" ? [{ problem, cause: outcome.cause }] : [];
  });

  test("nothing can be dropped from a conflict", async () => {
    const runHighs = await loadHighs();
    expect(refusals.length).toBeGreaterThan(50);
    for (const { problem, cause } of refusals)
      expect(new Judge(problem, runHighs, false).verdict({ status: "none", cause })).not.toBe("unconfirmed");
  });

  test("advice works as it is typed, and is lacking only where other constraints conflict too", () => {
    for (const { problem, cause } of refusals) {
      if (cause.advice)
        expect(solveProblem(restated(problem, cause.constraintId, cause.advice.value)).status).toBe("optimal");
      else expect(cause.isOneOfSeveral).toBe(true);
    }
  });
});

test("a limit that is within reach only by another's allowance is not refused", () => {
  for (let seed = 1; seed <= 12; seed++) {
    const first = withLimit(problemOf(scenariosOf(simulated(seed, 300, 50)), criterion("semidev")), "semidev", 0);
    expect(solveProblem(withLimit(first, "cvar", 1e-6)).status).not.toBe("none");
  }
});
