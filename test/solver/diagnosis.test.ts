import { solveProblem } from "../../src/solver";
import { criterion, limit, optimum, problemOf, scenariosOf, simulated } from "./support";

const rows = simulated(5, 100, 4);
const scenarios = scenariosOf(rows);
const rule = (coefficients, relation, bound) => ({ coefficients: Float64Array.from(coefficients), relation, bound });
const all = (value) => new Float64Array(4).fill(value);

function causeOf(limits, mandate = {}, objective = "stdev", table = scenarios) {
  const outcome = solveProblem(problemOf(table, criterion(objective), limits, mandate));
  return outcome.status === "none" ? outcome.cause : outcome.status;
}

test("bounds that cannot sum to 1", () => {
  expect(causeOf([], { minimum: all(0.3) })).toEqual({ kind: "minimum total", total: 1.2 });
  expect(causeOf([], { maximum: all(0.125) })).toEqual({ kind: "maximum total", total: 0.5 });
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
    demand: { kind: "rule", index: 2 },
    nearest: expect.closeTo(0.3, 9),
    against: [{ kind: "rule", index: 1 }],
  });
});

test("an equality against the caps", () => {
  expect(causeOf([], { maximum: all(0.4), rules: [rule([1, 1, 0, 0], "=", 0.1)] })).toMatchObject({
    nearest: expect.closeTo(0.2, 9),
    against: [{ kind: "maximum" }],
  });
});

test("a turnover cap too small to get within the bounds", () => {
  const turnover = { holdings: Float64Array.of(0.7, 0.1, 0.1, 0.1), cap: 0.2 };
  expect(causeOf([], { maximum: all(0.4), turnover })).toEqual({
    kind: "unreachable",
    demand: { kind: "turnover" },
    nearest: expect.closeTo(0.6, 7),
    against: [{ kind: "maximum" }],
  });
});

test("a limit that fails alone gets its tightest value", () => {
  const { value } = optimum(problemOf(scenarios, criterion("cvar")));
  expect(causeOf([limit("cvar", value * 0.99)])).toEqual({
    kind: "unreachable",
    demand: { kind: "limit", index: 0 },
    nearest: expect.closeTo(value, 9),
    against: [],
  });
});

test("two limits that are each attainable conflict, and the nearest value works", () => {
  const [safest, richest] = ["cvar", "mean"].map((name) => optimum(problemOf(scenarios, criterion(name))).value);
  const limits = [limit("cvar", safest * 1.01), limit("mean", richest * 0.99)];
  const cause = causeOf(limits) as { nearest: number };
  expect(cause).toMatchObject({ demand: { kind: "limit", index: 1 }, against: [{ kind: "limit", index: 0 }] });
  expect(causeOf([limits[0], limit("mean", cause.nearest)])).toBe("optimal");
});

test("measures that are not defined on any allowed portfolio", () => {
  const losing = scenariosOf(rows.map((row) => row.map((value) => value - 0.05)));
  for (const name of ["sharpe", "omega", "riskiness"]) {
    expect(causeOf([], {}, name, losing)).toMatchObject({
      kind: "mean too low",
      demand: { kind: "objective" },
      threshold: 0,
    });
  }
  expect(causeOf([limit("riskiness", 1)], {}, "stdev", losing)).toMatchObject({
    kind: "mean too low",
    demand: { kind: "limit" },
  });
  expect(causeOf([], {}, "ce_log", scenariosOf([[-1, -1, -1, -1], ...rows]))).toMatchObject({ kind: "total loss" });
});

test.each(["sharpe", "sortino", "omega", "starr"])("%s is unbounded when cash beats its hurdle", (name) => {
  const withCash = scenariosOf(rows.map((row) => [...row, 0.001]));
  expect(causeOf([], {}, name, withCash)).toEqual({ kind: "unbounded", demand: { kind: "objective" } });
});

test("cash at the hurdle does not meet an unreachable floor on a ratio", () => {
  const withCash = scenariosOf(rows.map((row) => [...row, 0]));
  const { value } = optimum(problemOf(scenarios, criterion("sharpe")));
  expect(causeOf([limit("sharpe", 5)], {}, "cvar", withCash)).toMatchObject({
    kind: "unreachable",
    nearest: expect.closeTo(value, 7),
  });
});

test("a floor where the ratio is not quasiconcave", () => {
  expect(causeOf([limit("omega", 0.5)])).toEqual({
    kind: "floor too low",
    demand: { kind: "limit", index: 0 },
    least: 1,
  });
});
