import { loadHighs } from "../../bench/peers/solvers";
import { Judge } from "../../bench/stress/judge";
import { sense } from "../../src/measures/measure";
import { contributions } from "../../src/solver";
import { criterion, optimisable, optimum, problemOf, scenariosOf, simulated, withLimit } from "./support";

let judge;
beforeAll(async () => {
  const runHighs = await loadHighs();
  judge = (problem) => new Judge(problem, runHighs, true).solution(optimum(problem));
});

const MANDATE = {
  minimum: Float64Array.of(-0.2, 0, 0.05, 0, -0.1, 0),
  maximum: Float64Array.of(0.5, 0.3, 0.6, Infinity, 0.4, 0.4),
  rules: [
    { coefficients: Float64Array.of(1, 1, 0, 0, 0, 0), relation: "<=", bound: 0.35 },
    { coefficients: Float64Array.of(0, 0, 1, 1, 0, 0), relation: "=", bound: 0.4 },
  ] as const,
  turnover: { holdings: new Float64Array(6).fill(1 / 6), cap: 0.5 },
};

describe.each(optimisable.map((name, index) => [name, index + 1]))("%s", (name: string, seed: number) => {
  const rows = simulated(seed);
  const partner = name === "worst" ? "mean" : "worst";
  const limited = (table = rows) => withLimit(problemOf(scenariosOf(table), criterion(name)), partner);

  test("is proved optimal as the objective, under a whole mandate and unequal probabilities", () => {
    const scenarios = scenariosOf(
      rows,
      rows.map((_, s) => 2 ** (s / 60)),
    );
    judge(withLimit(problemOf(scenarios, criterion(name), [], MANDATE), partner));
  });

  test("is proved optimal as a limit, whose shadow price is the optimum's slope", () => {
    const objective = criterion(partner);
    // Without floors, risk parity is infinite at the partner's optimum.
    const floors = name === "risk_parity" ? { minimum: new Float64Array(6).fill(0.01) } : {};
    const problem = withLimit(problemOf(scenariosOf(rows), objective, [], floors), name, 0.2);
    judge(problem);
    const [{ bound }] = problem.limits;
    const valueAt = (change) =>
      optimum({ ...problem, limits: [{ ...problem.limits[0], bound: bound + change }], tolerance: 1e-11 }).value;
    const step = 1e-5 * Math.abs(bound);
    const { shadowPrice } = optimum(problem).limits[0];
    expect(shadowPrice / ((valueAt(step) - valueAt(-step)) / (2 * step))).toBeCloseTo(1, 1);
  });

  test("gives the same value by bisection, which halves its bracket at each step", () => {
    const problem = limited();
    const { value, steps } = optimum({ ...problem, method: "bisection" });
    expect(value).toBeCloseTo(optimum(problem).value, 8);
    expect(steps.length).toBeGreaterThan(0);
    steps.forEach(({ lower, upper, level, feasible }, k) => {
      expect(level).toBeCloseTo((lower + upper) / 2, 12);
      expect(value).toBeGreaterThanOrEqual(lower);
      expect(value).toBeLessThanOrEqual(upper);
      if (k > 0) expect(upper - lower).toBeLessThanOrEqual((steps[k - 1].upper - steps[k - 1].lower) / 2);
      const lead = sense(problem.objective.measure) * (level - value);
      if (Math.abs(lead) > 1e-8) expect(feasible).toBe(lead > 0);
    });
  });

  test("does not depend on the order of the columns", () => {
    const [plain, turned] = [rows, rows.map((row) => [...row].reverse())].map((table) => optimum(limited(table)));
    expect([...turned.weights].reverse()).toEqual([...plain.weights].map((weight) => expect.closeTo(weight, 4)));
    expect(turned.value).toBeCloseTo(plain.value, 8);
  });

  test("loses nothing to its working sets on a large table", () => {
    const problem = limited(simulated(seed, 700, 60));
    const short = { ...problem.mandate, minimum: new Float64Array(60).fill(-1e-13) };
    // A negative minimum, however small, turns the working set of assets off.
    expect(optimum(problem).value).toBeCloseTo(optimum({ ...problem, mandate: short }).value, 8);
  });

  if (criterion(name).measure.homogeneous) {
    test("has contributions that sum to it", () => {
      const found = contributions(scenariosOf(rows), Float64Array.of(0.3, 0.1, 0, 0.4, -0.1, 0.3), criterion(name));
      expect(found.contributions.reduce((sum, part) => sum + part)).toBeCloseTo(found.value, 11);
    });
  }
});
