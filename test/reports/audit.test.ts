// The forgeries here are consistent with themselves, so no control figure gives them away: only the mathematics can.
import fc from "fast-check";
import { shareSheets } from "../../src/reports";
import { compile } from "../../src/reports/audit/formula";
import { evaluate } from "../../src/solver";
import { auditOf, caseNamed, CASES, failedChecks, FEASIBLE, optimisable, PROVED, rowOf, verdictOf } from "./cases";

const forged = (analysis, changes) => auditOf({ ...analysis, solution: { ...analysis.solution, ...changes } });
const figure = (sheet, label) => sheet.cells[rowOf(sheet, label)][1].value;

/** Other weights, with their true values. */
function withWeights(analysis, weights) {
  const { scenarios, objective, limits } = analysis.problem;
  const valueOf = (criterion) => evaluate(scenarios, weights, criterion);
  return forged(analysis, {
    weights,
    value: valueOf(objective),
    limits: limits.map((limit) => ({ value: valueOf(limit) })),
  });
}

/** Another V1, with its true prices. */
function withDensity(analysis, density) {
  const { values, count, probabilities } = analysis.problem.scenarios;
  const dualPrices = analysis.solution.weights.map((_, asset) =>
    density.reduce((sum, weight, row) => sum + probabilities[row] * weight * values[asset * count + row], 0),
  );
  return forged(analysis, { densities: [density], dualPrices });
}

describe.each(CASES)("$title", ({ analysis: solve, verdict }) => {
  let analysis;
  beforeAll(() => void (analysis = solve()));

  test("passes, with the solver's own bound", () => {
    const sheet = auditOf(analysis);
    expect([verdictOf(sheet), failedChecks(sheet)]).toEqual([verdict, []]);
    const bound = verdict === PROVED ? figure(sheet, "Dual bound") : analysis.solution.bound;
    expect(Math.abs(bound - analysis.solution.bound)).toBeLessThan(figure(sheet, "Allowance"));
  });

  test.each([-3, 3])("fails if the value is misreported by %d allowances", (shift) => {
    const value = analysis.solution.value + shift * figure(auditOf(analysis), "Allowance");
    expect(failedChecks(forged(analysis, { value }))).toContainEqual(expect.stringMatching(/^Objective: /));
  });
});

test.each(optimisable)("weights that are allowed but not the best fail: %s", (name) => {
  const analysis = caseNamed(name).analysis();
  const sheet = withWeights(
    analysis,
    analysis.solution.weights.map((weight) => 0.99 * weight + 0.002),
  );
  expect([verdictOf(sheet), failedChecks(sheet)]).toEqual(["FAILED", ["The duality gap is within the tolerance"]]);
});

test.each([
  ["mean cvar", [0, 0, 0, 1, 0], "Limit 1: it is met"],
  ["mean sharpe", [0, 0, 0, 0, 1], "Limit 1: it is met"],
  ["variance", [0.5, 0.6, 0, 0, 0], "The weights sum to the budget"],
  ["variance", [1.1, -0.1, 0, 0, 0], "No weight is outside its bounds"],
  ["cvar constraints", [0.3, 0.3, 0.2, 0.2, 0], "Rule 1"],
  ["cvar constraints", [0.2, 0.2, 0.1, 0.5, 0], "Rule 2"],
  ["cvar constraints", [0.2, 0.2, 0.2, 0, 0.4], "Rule 3"],
  ["mean holdings max_turnover", [0, 0.2, 0.2, 0.4, 0.2], "Turnover"],
  ["cvar budget min_weight max_weight max_gross", [0.4, 0, 0, 0, -0.4], "Gross exposure"],
  ["stdev max_assets", [0.4, 0.3, 0.3, 0, 0], "Assets held"],
  ["ce_linex(30) min_position min_weight", [0.9, 0.1, 0, 0, 0], "No position is too small"],
  ["mean min_effective_assets", [0.5, 0.5, 0, 0, 0], "Effective assets, as Σw²"],
])("weights that are not allowed fail: %s at %j", (title, weights, check) => {
  expect(failedChecks(withWeights(caseNamed(title).analysis(), Float64Array.from(weights)))).toContain(check);
});

test.each(["neg_mean", "mean", "cvar", "evar", "expectile", "stdev", "variance", "semidev", "mad"])(
  "a density that is not admissible fails: %s",
  (name) => {
    const analysis = caseNamed(name).analysis();
    const onePoint = analysis.solution.returns.map((_, row) => (row === 0 ? 40 : 0));
    expect(failedChecks(withDensity(analysis, onePoint))).toContainEqual(expect.stringContaining("Objective: density"));
  },
);

/** With no control figure left to give it away, a forged multiplier can only weaken the bound, or fail its own check. */
test.each(CASES.filter(({ title }) => /constraints|holdings|gross$|effective/.test(title)))(
  "no multipliers prove more than is true: $title",
  ({ analysis: solve }) => {
    const analysis = solve();
    const { multipliers, budgetMultiplier, value } = analysis.solution;
    const sign = analysis.problem.objective.measure.kind === "risk" ? 1 : -1;
    const factors = fc.array(fc.double({ min: -1, max: 3, noNaN: true }), { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(factors, ([first, ...rest]) => {
        const scaled = multipliers.map((each, at) => ({ ...each, multiplier: each.multiplier * rest[at] }));
        const sheet = forged(analysis, { multipliers: scaled, budgetMultiplier: budgetMultiplier * first });
        const isCaught = failedChecks(sheet).some((check) => /sign|reaches/.test(check));
        return isCaught || sign * (figure(sheet, "Dual bound") - value) <= figure(sheet, "Allowance");
      }),
      { seed: 1, numRuns: 25 },
    );
  },
);

test("a failure is named beside the verdict, and its size is shown however small", () => {
  const analysis = caseNamed("variance").analysis();
  const sheet = withWeights(
    analysis,
    analysis.solution.weights.map((weight) => weight * (1 + 1e-9)),
  );
  expect(sheet.cells[rowOf(sheet, "Verdict")][2].value).toBe("First to fail: The weights sum to the budget");
  const difference = sheet.cells[rowOf(sheet, "The weights sum to the budget")][4];
  expect(difference).toMatchObject({ value: expect.closeTo(1e-9, 12), numberFormat: "0.00E+00" });
  expect(rowOf(sheet, "Weight")).toBeLessThan(rowOf(sheet, "Check"));
});

test("after a search, worse weights of the same assets fail, and the sheet says what it leaves unproved", () => {
  const analysis = caseNamed("stdev max_assets").analysis();
  const even = analysis.solution.weights.map((weight) => (weight === 0 ? 0 : 0.5));
  expect(failedChecks(withWeights(analysis, even))).toEqual(["The duality gap is within the tolerance"]);
  const words = auditOf(analysis).cells.map((row) => row[0]?.value);
  expect(words.join(" ")).toContain("rests on the solver's search, which is not checked here");
});

test("a negative density fails", () => {
  const analysis = caseNamed("worst").analysis();
  const density = analysis.solution.densities[0].map((value, row) => (row === 0 ? -1 : value));
  expect(failedChecks(withDensity(analysis, density))).toContain("Objective: V1 is never negative");
});

test("an approximate answer is not called optimal", () => {
  const sheet = forged(caseNamed("cvar").analysis(), { status: "approximate", bound: -Infinity });
  expect(verdictOf(sheet)).toBe(FEASIBLE);
  expect(sheet.cells.map((row) => row[0]?.value).join(" ")).toContain("did not reach its tolerance");
});

test("the audit uses only long-standing functions of its own cells", () => {
  const used = new Set();
  for (const { analysis } of CASES) {
    const audit = auditOf(analysis())
      .cells.flat()
      .flatMap((cell) => cell?.formula ?? []);
    expect(audit.join()).not.toMatch(/[!{]/);
    for (const [name] of audit.join().matchAll(/[A-Z.]+(?=\()/g)) used.add(name);
  }
  expect([...used].sort().join(" ")).toBe(
    "ABS AVERAGE COUNT COUNTIF EXP IF IFERROR INDEX ISERROR LN MATCH MAX MIN SQRT SUM SUMPRODUCT SUMSQ",
  );
});

test("data too large for a sheet is refused", () => {
  const analysis = caseNamed("cvar").analysis();
  const problem = { ...analysis.problem, scenarios: { ...analysis.problem.scenarios, count: 100_000, assets: 100 } };
  expect(() => shareSheets({ ...analysis, problem }, { date: "2026-03-31" })).toThrow(/over 2 million cells/);
});

test.each([
  ["1-2-3", -4],
  ["2+3*4/8", 3.5],
  ["--2*-3", -6],
  ["IF(1>0,5,1/0)", 5],
  ["MAX(1,LN(0))", NaN],
  ["SUMPRODUCT({x},({x}>=2)*1)", 5],
])("cached values follow a spreadsheet's rules: %s", (source, value) => {
  expect(compile(source, () => () => Float64Array.of(1, 2, 3))(0)).toBe(value);
});
