import { inverse, Matrix } from "ml-matrix";
import { solveProblem } from "../../src/solver";
import { certify } from "../../src/solver/certificate/certificate";
import type { Solution } from "../../src/model/solution";
import { standardFormOf } from "../../src/solver/problem/standard-form";
import { criterion, limit, optimisable, optimum, problemOf, scenariosOf, simulated, withLimit } from "./support";

const rows = simulated(1);
const close = (values, digits = 6) => [...values].map((value) => expect.closeTo(value, digits));
const withColumn = (make) => scenariosOf(rows.map((row) => [...row, make(row)]));

describe("textbook answers", () => {
  const table = new Matrix(rows);
  const centred = table.clone().center("column");
  const solved = (vector) => {
    const raw = inverse(centred.transpose().mmul(centred)).mmul(Matrix.columnVector(vector));
    return raw.div(raw.sum()).to1DArray();
  };
  const free = { minimum: new Float64Array(6).fill(-5) };

  test("least variance is Σ⁻¹1", () => {
    expect([...optimum(problemOf(scenariosOf(rows), criterion("variance"), [], free)).weights]).toEqual(
      close(solved(Array(6).fill(1))),
    );
  });

  test("the best Sharpe ratio is at Σ⁻¹μ", () => {
    expect([...optimum(problemOf(scenariosOf(rows), criterion("sharpe"), [], free)).weights]).toEqual(
      close(solved(table.mean("column")), 4),
    );
  });

  test("Kelly stakes 2p − 1 on an even bet", () => {
    const { weights } = optimum(
      problemOf(
        scenariosOf(
          [
            [1, 0],
            [-1, 0],
          ],
          [0.6, 0.4],
        ),
        criterion("ce_log"),
      ),
    );
    expect([...weights]).toEqual(close([0.2, 0.8]));
  });
});

describe("degenerate problems", () => {
  // Risk parity holds every column, and so has degenerate cases of its own: see divisors.test.ts.
  const names = optimisable.filter((name) => name !== "risk_parity");
  const risks = names.filter((name) => criterion(name).measure.units !== "ratio");

  test.each(["cvar", "evar", "worst", "stdev", "semidev", "mad", "expectile"])("%s holds exactly the cash", (name) => {
    expect([
      ...optimum(
        problemOf(
          withColumn(() => 0.0005),
          criterion(name),
        ),
      ).weights,
    ]).toEqual([0, 0, 0, 0, 0, 0, 1]);
  });

  test.each(names)("%s is the same with a twin column", (name) => {
    const { value } = optimum(problemOf(scenariosOf(rows), criterion(name)));
    expect(
      optimum(
        problemOf(
          withColumn((row) => row[0]),
          criterion(name),
        ),
      ).value,
    ).toBeCloseTo(value, 8);
  });

  test.each(risks)("%s solves one scenario, one asset, and more assets than rows", (name) => {
    const single = optimum(problemOf(scenariosOf([[0.01, 0.03, 0.02]]), criterion(name)));
    expect(single.value).toBeCloseTo(optimum(problemOf(scenariosOf([[0.03]]), criterion(name))).value, 9);
    optimum(problemOf(scenariosOf(simulated(2, 5, 40)), criterion(name)));
  });

  test.each(names)("a limit on %s can be set at its tightest", (name) => {
    optimum(withLimit(problemOf(scenariosOf(rows), criterion(name === "worst" ? "mean" : "worst")), name, 0));
  });

  test.each([
    [1e-6, "neg_mean", 7],
    [1e5, "worst", 3],
  ])("an aversion of %d is all but %s", (aversion, name, digits) => {
    const { value } = optimum(problemOf(scenariosOf(rows), criterion("entropic", aversion)));
    expect(value).toBeCloseTo(optimum(problemOf(scenariosOf(rows), criterion(name))).value, digits);
  });

  test.each(["cvar", "stdev", "sharpe", "cdar"])("%s gives the same weights in money and in gross returns", (name) => {
    const weightsOf = (change, basis) =>
      optimum(
        problemOf(
          scenariosOf(
            rows.map((row) => row.map(change)),
            undefined,
            basis,
          ),
          criterion(name),
        ),
      ).weights;
    const wanted = close(
      weightsOf((value) => value, "simple"),
      4,
    );
    expect([...weightsOf((value) => 1e9 * value, "money")]).toEqual(wanted);
    expect([...weightsOf((value) => 1 + value, "gross")]).toEqual(wanted);
  });

  test("a slight aversion levers up to the edge of a total loss", () => {
    const wild = simulated(3, 40).map((row) => row.map((value, i) => 3 * value + 0.02 * i));
    const minimum = new Float64Array(6).fill(-5);
    const { returns } = optimum(problemOf(scenariosOf(wild), criterion("ce_power", 0.15), [], { minimum }));
    expect(Math.min(...returns)).toBeLessThan(-0.9);
  });

  test("caps that total exactly 1 leave one portfolio", () => {
    const maximum = Float64Array.of(0.1, 0.2, 0.3, 0.4, 0, 0);
    expect(optimum(problemOf(scenariosOf(rows), criterion("cvar"), [], { maximum })).weights).toEqual(maximum);
  });

  test("a floor on a ratio is truly met when the optimum is all but cash", () => {
    const { weights, limits } = optimum(
      problemOf(
        withColumn(() => 0),
        criterion("cvar"),
        [limit("sharpe", 0.05)],
      ),
    );
    expect(weights[6]).toBeCloseTo(1, 7);
    expect(limits[0].value).toBeGreaterThanOrEqual(0.05);
  });

  test.each(["sharpe", "sortino", "omega", "starr"])("%s is proved with short sales and cash at its hurdle", (name) => {
    const problem = problemOf(
      withColumn(() => 0),
      criterion(name),
      [],
      { minimum: new Float64Array(7).fill(-0.5) },
    );
    optimum(withLimit(problem, "worst", 0.3));
  });

  test("a limit on a drawdown over many rows is met in the first attempt", () => {
    const { iterations } = optimum(
      withLimit(problemOf(scenariosOf(simulated(6, 3000, 20)), criterion("mad")), "cdar", 0.1),
    );
    expect(iterations).toBeLessThan(150);
  });

  test("a limit of no drawdown is met where every row is a large gain", () => {
    const worth = scenariosOf(
      rows.map((row) => row.map((value) => 1e6 * (30 + value))),
      undefined,
      "money",
    );
    expect(optimum(problemOf(worth, criterion("mean"), [limit("cdar", 0)])).limits[0].value).toBe(0);
  });

  test("a row with no probability is no row", () => {
    const masses = rows.map((_, s) => +(s % 3 > 0));
    const { value, densities } = optimum(problemOf(scenariosOf(rows, masses), criterion("cdar")));
    expect(value).toBe(optimum(problemOf(scenariosOf(rows.filter((_, s) => masses[s])), criterion("cdar"))).value);
    expect(densities[0].filter((_, s) => !masses[s]).every((density) => density === 0)).toBe(true);
  });
});

describe("duals", () => {
  const rule = { coefficients: Float64Array.of(1, 1, 0, 0, 0, 0), relation: ">=", bound: 0.7 } as const;
  const holdings = Float64Array.of(0.5, 0.3, 0, 0, 0, 0.2);

  test.each(["stdev", "variance", "sortino", "ce_linex"])(
    "with %s, a rule's and turnover's prices are slopes",
    (name) => {
      const solveWith = (bound, cap) =>
        optimum({
          ...problemOf(scenariosOf(rows), criterion(name), [], {
            rules: [{ ...rule, bound }],
            turnover: { holdings, cap },
          }),
          tolerance: 1e-12,
        });
      const { rules, turnover } = solveWith(0.83, 0.2);
      expect(rules[0].shadowPrice).toBeCloseTo(
        (solveWith(0.8301, 0.2).value - solveWith(0.8299, 0.2).value) / 0.0002,
        5,
      );
      expect(turnover!.shadowPrice).toBeCloseTo(
        (solveWith(0.83, 0.2001).value - solveWith(0.83, 0.1999).value) / 0.0002,
        5,
      );
      expect(turnover!.shadowPrice).not.toBe(0);
    },
  );

  test.each([1e-7, 1e-3, 10])("a limit slack by %d has a price and a density of exactly 0", (room) => {
    const problem = withLimit(problemOf(scenariosOf(rows), criterion("stdev")), "entropic", 1);
    const { limits, densities } = optimum({ ...problem, limits: [limit("entropic", problem.limits[0].bound + room)] });
    expect(limits[0].shadowPrice).toBe(0);
    expect(densities[1].every((density) => density === 0)).toBe(true);
  });

  test("an unheld asset enters once its return rises by its reduced cost", () => {
    const solveOn = (table) => optimum(problemOf(scenariosOf(table), criterion("entropic", 2)));
    const { weights, reducedCosts } = solveOn(rows);
    const unheld = weights.indexOf(0);
    const lifted = (share) =>
      rows.map((row) => row.map((value, i) => value + (i === unheld ? share * reducedCosts[i] : 0)));
    expect(solveOn(lifted(0.98)).weights[unheld]).toBe(0);
    expect(solveOn(lifted(1.02)).weights[unheld]).toBeGreaterThan(0);
  });

  test("spoiled densities give a weaker bound, never a false one", () => {
    const problem = withLimit(problemOf(scenariosOf(rows), criterion("cvar")), "entropic");
    const { value, densities } = optimum(problem);
    const spoiled = densities.map((density) => density.map((own, s) => own * (1 + (s % 5)) - 0.1));
    const multipliers = new Float64Array(0);
    expect(certify(standardFormOf(problem), { densities, multipliers }, 0).bound()).toBeCloseTo(value, 9);
    expect(certify(standardFormOf(problem), { densities: spoiled, multipliers }, 0).bound()).toBeLessThan(value - 1e-4);
  });

  test("an answer is approximate exactly when its gap is over the tolerance", () => {
    const answers = optimisable.map(
      (name) => solveProblem({ ...problemOf(scenariosOf(rows), criterion(name)), tolerance: 1e-30 }) as Solution,
    );
    for (const { status, gap } of answers) expect(status).toBe(gap > 1e-30 ? "approximate" : "optimal");
    expect(answers.map(({ status }) => status)).toContain("approximate");
  });
});

test("an answer does not depend on what was solved before, and leaves the data alone", () => {
  const problem = withLimit(problemOf(scenariosOf(simulated(3, 500, 50)), criterion("evar")), "cvar");
  const data = problem.scenarios.values.slice();
  const first = optimum(problem);
  optimum(problemOf(scenariosOf(simulated(4, 901, 77)), criterion("cdar")));
  expect(optimum(problem)).toEqual(first);
  expect(problem.scenarios.values).toEqual(data);
});
