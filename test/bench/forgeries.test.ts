// The stress check must reject a false outcome of every kind, and accept the true one.
import { AssertionError } from "node:assert";
import { loadHighs } from "../../bench/peers/solvers";
import { Table } from "../../bench/reference/table";
import { valueAt } from "../../bench/stress/portfolio";
import { storedProblem } from "../../bench/stress/stored";
import { solveProblem } from "../../src/solver";
import { criterion, limit, optimum, problemOf, scenariosOf, simulated, withLimit } from "../solver/support";

// The check is loaded with a solver that a test can make lie.
const solver = jest.fn(solveProblem);
jest.doMock("../../src/solver", () => ({ solveProblem: solver }));
const { Judge } = jest.requireActual("../../bench/stress/judge");

let runHighs;
beforeAll(async () => (runHighs = await loadHighs()));
afterEach(() => solver.mockImplementation(solveProblem));

const verdictOn = (problem, outcome) => new Judge(problem, runHighs, false, true).verdict(outcome);
const rejects = (problem, outcome, reason = /./) => {
  expect(() => verdictOn(problem, outcome)).toThrow(AssertionError);
  expect(() => verdictOn(problem, outcome)).toThrow(reason);
};
const refusal = (cause) => ({ status: "none", cause }) as const;

const ASSETS = 6;
const rows = simulated(2, 60, ASSETS);
const scenarios = scenariosOf(rows);
const each = (value) => new Float64Array(ASSETS).fill(value);
const posed = (name, limits = [], mandate = {}) => problemOf(scenarios, criterion(name), limits, mandate);
const withCash = (rate) => scenariosOf(rows.map((row) => [rate, ...row.slice(1)]));
const sector = (relation, bound) => ({ coefficients: each(0).fill(1, 0, 3), relation, bound });
const [objective, first] = [{ kind: "objective" }, { kind: "limit", index: 0 }];
const capped = withLimit(posed("mean"), "stdev", 0.3);

describe("a solvable problem that is refused", () => {
  const FORGED = [
    ["riskless", posed("risk_parity"), {}],
    ["riskless", posed("risk_parity"), { asset: 0 }],
    ["riskless", posed("diversification"), {}],
    ["riskless", posed("cvar"), {}],
    ["unheld", posed("risk_parity"), { asset: 2 }],
    ["unheld", posed("cvar"), { asset: 2 }],
    ["unbounded", posed("cvar"), { constraintId: objective }],
    ["unbounded", posed("mean"), { constraintId: objective }],
    ["unbounded", posed("sharpe"), { constraintId: objective }],
    ["mean too low", posed("sharpe"), { constraintId: objective, threshold: 0, bestMean: -0.001 }],
    ["mean too low", posed("cvar", [limit("sortino", 0.01)]), { constraintId: first, threshold: 0, bestMean: -0.001 }],
    ["total loss", posed("ce_log"), { constraintId: objective }],
    ["total loss", posed("stdev"), { constraintId: objective }],
    ["floor too low", posed("cvar", [limit("sharpe", 0.01)]), { constraintId: first, least: 0.02 }],
    ["floor too low", posed("cvar", [limit("sharpe", 0.01)]), { constraintId: first, least: 0 }],
    ["crossed bounds", posed("cvar"), { asset: 0 }],
    ["unreachable", capped, { constraintId: first, against: [] }],
    ["unreachable", posed("cvar", [], { maxAssets: 2 }), { constraintId: { kind: "maxAssets" }, against: [] }],
    [
      "unreachable",
      posed("cvar", [], { rules: [sector("=", 0.5)] }),
      { constraintId: { kind: "rule", index: 0 }, against: [] },
    ],
  ] as const;

  test.each(FORGED)("as %s is rejected (%#)", (kind, problem, more) => {
    expect(verdictOn(problem, solveProblem(problem))).toBe("optimal");
    rejects(problem, refusal({ kind, ...more }));
  });

  test.each(FORGED)("as %s is not confirmed by a solver that refuses everything (%#)", (kind, problem, more) => {
    const outcome = refusal({ kind, ...more });
    solver.mockReturnValue(outcome);
    // A peer's portfolio refutes a claim that none exists. A claim that one exists is left without its portfolio.
    const claimsPortfolio = ["risk_parity riskless", "sharpe unbounded"].includes(
      `${problem.objective.measure.name} ${kind}`,
    );
    if (claimsPortfolio) expect(verdictOn(problem, outcome)).toBe("unconfirmed");
    else rejects(problem, outcome);
  });

  test("counts against the solver if it claims nothing", () => {
    expect(verdictOn(capped, refusal({ kind: "undecided" }))).toBe("undecided");
    expect(verdictOn(capped, refusal({ kind: "search stopped", nodes: 1 }))).toBe("undecided");
  });
});

describe("a true refusal", () => {
  const losing = scenariosOf(rows.map((row) => row.map((value) => value - 0.1)));

  test.each([
    ["riskless", problemOf(withCash(0), criterion("risk_parity"))],
    ["unheld", posed("risk_parity", [], { rules: [sector("<=", 0)] })],
    ["unbounded", problemOf(withCash(0.001), criterion("sharpe"))],
    ["mean too low", problemOf(losing, criterion("sharpe"))],
    ["total loss", problemOf(scenariosOf([[...each(-1)], ...rows]), criterion("ce_log"))],
    ["floor too low", posed("cvar", [limit("omega", 0.5)])],
    ["crossed bounds", posed("cvar", [], { minimum: each(0.1), maximum: each(0.05) })],
    ["unreachable", posed("cvar", [], { maximum: each(0.1) })],
  ])("as %s is confirmed", (kind, problem) => {
    const outcome = solveProblem(problem);
    expect(outcome).toMatchObject({ cause: { kind } });
    expect(["no optimum", "unreachable"]).toContain(verdictOn(problem, outcome));
  });

  const tooTight = withLimit(posed("mean", [], { rules: [sector("<=", 0.99)] }), "stdev", -0.1);
  const causeOf = (problem) => (solveProblem(problem) as ReturnType<typeof refusal>).cause;

  test.each([
    ["a constraint that plays no part", () => ({ against: [{ kind: "rule", index: 0 }] }), /is needed/],
    ["the wrong constraint", () => ({ constraintId: { kind: "rule", index: 0 }, advice: undefined }), /named conflict/],
    ["another conflict that is not there", () => ({ isOneOfSeveral: true }), /conflict too/],
    ["advice that fails", ({ value }) => ({ advice: { value: 0.999 * value, isTightest: false } }), /is refused/],
    [
      "advice that is not the tightest",
      ({ value }) => ({ advice: { value: 1.001 * value, isTightest: true } }),
      /tightest/,
    ],
  ])("is rejected with %s", (_, forge, reason) => {
    const cause = causeOf(tooTight);
    expect(verdictOn(tooTight, refusal(cause))).toBe("unreachable");
    rejects(tooTight, refusal({ ...cause, ...forge(cause.advice) }), reason);
  });

  test.each([
    [-0.01, /no mean is above/],
    [0.01, /has a mean of/],
  ])("is rejected with a best mean that is off by %d", (error, reason) => {
    const problem = problemOf(losing, criterion("sharpe"));
    const cause = causeOf(problem);
    rejects(problem, refusal({ ...cause, bestMean: cause.bestMean + error }), reason);
  });
});

describe("a worse portfolio", () => {
  /** The optimum under tighter caps, with the proof of the true optimum. */
  const worse = (problem, mandate) => {
    const { weights, returns, value } = optimum({ ...problem, mandate: { ...problem.mandate, ...mandate } });
    return { ...optimum(problem), weights, returns, value };
  };

  test.each(["cvar", "stdev", "sharpe", "ce_linex"])("under %s is rejected, whatever its status", (name) => {
    const problem = posed(name);
    const forged = worse(problem, { maximum: each(0.18) });
    const gap = Math.abs(forged.value - forged.bound);
    const halfway = { bound: (forged.value + forged.bound) / 2, gap: gap / 2 };
    rejects(problem, { ...forged, status: "approximate", ...halfway }, /fall short/);
    rejects(problem, { ...forged, status: "approximate", gap: gap / 2 }, /the gap is/);
    rejects(problem, { ...forged, gap }, /over the tolerance/);
    const closed = { ...forged, bound: forged.value, gap: 0 };
    rejects(problem, closed, /fall short/);
    rejects(problem, { ...closed, densities: [new Float64Array(rows.length)] }, /fall short/);
  });

  test.each([{ maxAssets: 2 }, { minPosition: each(0.3) }])("of a search is rejected (%#)", (selection) => {
    const problem = posed("stdev", [], selection);
    const best = optimum(problem);
    expect(verdictOn(problem, best)).toBe("optimal");
    const others = { maximum: best.weights.map((weight) => (weight > 0 ? 0 : 1)) };
    const forged = worse(problem, others);
    expect(valueAt(problem.objective, new Table(scenarios), forged.weights)).toBeGreaterThan(1.001 * best.value);
    rejects(problem, { ...forged, bound: forged.value, gap: 0 }, /beyond the bound/);
    rejects(problem, { ...forged, status: "approximate", bound: forged.value, gap: 0 }, /beyond the bound/);
  });
});

describe("a true optimum", () => {
  const mandate = {
    minimum: each(-0.2),
    rules: [sector("<=", 0.2), { coefficients: each(0).fill(1, 2, 4), relation: "=", bound: 0.3 }],
    turnover: { holdings: each(1 / ASSETS), cap: 1.2 },
    budget: 1,
    maxGross: 1.3,
    minEffectiveAssets: 2,
  };
  const problem = withLimit(posed("mean", [], mandate), "stdev", 0.3);
  const changed = (field, change) => {
    const solution = optimum(problem);
    const own = solution[field];
    return { ...solution, [field]: Array.isArray(own) ? own.map(change) : change(own) };
  };
  const PRICED = ["limits", "rules", "turnover", "budget", "gross", "effectiveAssets"];

  test("is accepted, with every price confirmed", () => {
    const judge = new Judge(problem, runHighs, true, true);
    expect(judge.verdict(optimum(problem))).toBe("optimal");
    expect(judge.prices.settled).toBeGreaterThanOrEqual(3);
    expect(judge.prices.unsettled).toBe(0);
  });

  test.each(PRICED)("is rejected with a false value in %s", (field) => {
    rejects(
      problem,
      changed(field, (own) => ({ ...own, value: own.value * (1 - 1e-6) })),
      /, not /,
    );
  });

  test.each(PRICED)("is rejected with a false shadow price in %s", (field) => {
    for (const side of [1, -1]) {
      const forge = (own) => ({
        ...own,
        shadowPrice: own.shadowPrice + side * (0.1 * Math.abs(own.shadowPrice) + 1e-4),
      });
      rejects(problem, changed(field, forge), /shadow price/);
    }
  });

  test("is rejected with no price on a limit that binds", () => {
    rejects(
      problem,
      changed("limits", (own) => ({ ...own, shadowPrice: 0 })),
      /shadow price/,
    );
  });

  test.each([
    ["dualPrices", (prices) => prices.map((price) => price + 1e-6), /dual price/],
    ["y", (y) => y + 1e-6, /y is/],
    ["reducedCosts", (costs) => costs.map((cost) => cost + 1e-6), /reduced cost/],
  ])("is rejected with false %s", (field, change, reason) => rejects(problem, changed(field, change), reason));

  test("is rejected if its whole proof, and so every reduced cost, is on the wrong scale", () => {
    const plain = posed("mean");
    const { densities, dualPrices, reducedCosts, y, budgetMultiplier, ...rest } = optimum(plain);
    const twice = (values) => values.map((value) => 2 * value);
    const scaled = {
      dualPrices: twice(dualPrices),
      reducedCosts: twice(reducedCosts),
      densities: densities.map(twice),
    };
    rejects(plain, { ...rest, ...scaled, y: 2 * y, budgetMultiplier: 2 * budgetMultiplier }, /reduced cost/);
  });

  test("near a curved limit's tightest is rejected with too small a price", () => {
    const tight = withLimit(posed("mean"), "stdev", 1e-7);
    const solution = optimum(tight);
    expect(verdictOn(tight, solution)).toBe("optimal");
    rejects(tight, { ...solution, limits: [{ ...solution.limits[0], shadowPrice: 0.01 }] }, /shadow price/);
  });

  test("at a concave corner has only prices between the two slopes", () => {
    // With a budget of 0, bets of many sizes have the best ratio. Its slopes in the budget are 2.57 and 20.3.
    const neutral = storedProblem("5200776");
    const solution = optimum(neutral);
    const priced = (shadowPrice) => ({ ...solution, budget: { value: 0, shadowPrice } });
    expect(verdictOn(neutral, priced(10))).toBe("optimal");
    for (const price of [2.3, 25]) rejects(neutral, priced(price), /shadow price/);
  });

  test("with a corner a hair from the bound has the slope past it, and no other", () => {
    // Loosening the second limit gains 5e-10 in its first billionths, and then nothing.
    const hair = storedProblem("6100680");
    const solution = optimum(hair);
    const priced = (shadowPrice) => ({
      ...solution,
      limits: solution.limits.with(1, { ...solution.limits[1], shadowPrice }),
    });
    expect(verdictOn(hair, priced(0))).toBe("optimal");
    rejects(hair, priced(-3e-6), /shadow price/);
  });

  test("at a corner has only the price of loosening", () => {
    // The asset with the best mean is held alone, so a cap at its own risk costs something only if it is tightened.
    const corner = withLimit(posed("mean"), "stdev", 1);
    const tighter = withLimit(posed("mean"), "stdev", 0.999);
    const solution = optimum(corner);
    const priced = (shadowPrice) => ({ ...solution, limits: [{ ...solution.limits[0], shadowPrice }] });
    expect(verdictOn(corner, priced(0))).toBe("optimal");
    rejects(corner, priced(optimum(tighter).limits[0].shadowPrice), /shadow price/);
  });
});
