import { Random } from "../../bench/simulation";
import { solveProblem } from "../../src/solver";
import { ActiveSetSolver } from "../../src/solver/methods/active-set/solver";
import { InteriorPointSolver } from "../../src/solver/methods/interior-point/solver";
import { criterion, optimum, problemOf, scenariosOf, simulated } from "./support";

const ASSETS = 23;
const rows = simulated(3, 200, ASSETS + 1);
const table = rows.map((row) => row.slice(1));
const each = (value) => Float64Array.from({ length: ASSETS }, (_, i) => (Number.isFinite(value) ? value : value(i)));
const random = new Random(2);

afterEach(() => jest.restoreAllMocks());

const TABLES = {
  simple: scenariosOf(table),
  weighted: scenariosOf(
    table,
    table.map(() => 1 + random.normal() ** 2),
  ),
  gross: scenariosOf(
    table.map((row) => row.map((value) => 1 + value)),
    undefined,
    "gross",
  ),
};
const MANDATES = {
  "long only": {},
  caps: { maximum: each(0.07) },
  "short sales": { minimum: each(-0.02), maximum: each(0.12) },
  "fixed weights": { minimum: each((i) => (i % 5 ? 0 : 0.05)), maximum: each((i) => (i % 5 ? 0.2 : 0.05)) },
  "a budget of 2": { budget: 2, maximum: each(0.3) },
};

/** A rule that cannot bind takes the same problem to the other methods. */
function expectAsOtherMethods(problem) {
  const others = [
    jest.spyOn(ActiveSetSolver.prototype, "solveAt"),
    jest.spyOn(InteriorPointSolver.prototype, "solveAt"),
  ];
  const got = optimum(problem);
  for (const method of others) expect(method).not.toHaveBeenCalled();
  const rules = [{ coefficients: each((i) => +(i === 0)), relation: "<=", bound: 9 }];
  const wanted = optimum({ ...problem, mandate: { ...problem.mandate, rules } });
  expect(got.value).toBeCloseTo(wanted.value, 9);
  expect(got.budget.shadowPrice).toBeCloseTo(wanted.budget.shadowPrice, 6);
  for (const part of ["weights", "reducedCosts"])
    expect([...got[part]]).toEqual([...wanted[part]].map((value) => expect.closeTo(value, 6)));
}

describe.each(["stdev", "variance", "mean_variance"])("block pivoting alone finds the best %s", (name) => {
  const objective = criterion(name, name === "mean_variance" ? 40 : undefined);

  test.each(Object.keys(MANDATES))("with %s", (mandate) =>
    expectAsOtherMethods(problemOf(TABLES.simple, objective, [], MANDATES[mandate])),
  );

  test.each(["weighted", "gross"])("on %s returns", (kind) =>
    expectAsOtherMethods(problemOf(TABLES[kind], objective, [], MANDATES.caps)),
  );

  test("against a benchmark", () => {
    const scenarios = { ...TABLES.simple, benchmark: Float64Array.from(rows, ([first]) => first) };
    expectAsOtherMethods(problemOf(scenarios, { ...objective, active: true }));
  });
});

test.each(Object.keys(MANDATES))(
  "from a start, block pivoting alone finds the best Sharpe ratio with %s",
  (mandate) => {
    const problem = problemOf(TABLES.weighted, criterion("sharpe", 0.001), [], MANDATES[mandate]);
    const [wanted, stages] = [optimum(problem), []];
    const start = each((problem.mandate.budget ?? 1) / ASSETS);
    const got = solveProblem(problem, { start, onStage: ({ stage }) => stages.push(stage) });
    expect(stages).toEqual(["block pivoting"]);
    expect(got).toMatchObject({ status: "optimal", value: expect.closeTo(wanted.value, 7) });
    expect(got.budget.shadowPrice).toBeCloseTo(wanted.budget.shadowPrice, 4);
    for (const part of ["weights", "reducedCosts"])
      expect([...got[part]]).toEqual([...wanted[part]].map((value) => expect.closeTo(value, 4)));
  },
);

test("twins make the covariance singular, and share their weight", () => {
  const alone = optimum(problemOf(TABLES.simple, criterion("stdev"))).weights;
  const largest = alone.indexOf(Math.max(...alone));
  const { weights } = optimum(problemOf(scenariosOf(table.map((row) => [...row, row[largest]])), criterion("stdev")));
  expect([weights[largest], weights[ASSETS]]).toEqual(Array(2).fill(expect.closeTo(alone[largest] / 2, 4)));
});

test("a corner with every asset on a bound is found", () => {
  const { weights } = optimum(problemOf(TABLES.simple, criterion("mean_variance", 0.01), [], { maximum: each(0.1) }));
  expect([...weights].filter(Boolean)).toEqual(Array(10).fill(0.1));
});
