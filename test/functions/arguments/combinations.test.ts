// Options that each make sense alone, and are wrong or in doubt together.
import { analyse, readProblem } from "../../../src/functions/analysis";
import { worksheet } from "../../../src/functions/functions";
import { clean, column, dated, expectRefusal, iso } from "../tables";

const _ = null;

test("periods_per_year is warned of where the dates show another frequency", () => {
  const warnings = (periods) =>
    readProblem([dated(iso), "annual_stdev", _, _, _, "periods_per_year", periods]).warnings;
  expect(warnings(252)).toEqual([expect.stringMatching(/periods_per_year is 252.* 52 a year/)]);
  expect(warnings(50)).toEqual([]);
});

test("risk parity refuses a tail of gross returns by name, and takes their deviation", () => {
  const gross = [clean[0], ...clean.slice(1).map((row) => row.map((value) => 1 + value))];
  expectRefusal(() => readProblem([gross, "risk_parity(cvar)"]), /risk_parity.*gross/);
  expect(readProblem([gross, "risk_parity"]).warnings).toEqual([]);
});

test("a utility with no bend among the data is warned of", () => {
  const bentAt = (kink) => [
    [kink - 0.1, -0.3],
    [kink, 0],
    [kink + 0.1, 0.1],
  ];
  const warnings = (kink) => readProblem([clean, "ce_custom", _, _, _, "utility", bentAt(kink)]).warnings;
  expect(warnings(1)).toEqual([expect.stringMatching(/utility is a straight line/)]);
  expect(warnings(0)).toEqual([]);
});

test("a benchmark that ends early is not offered a remedy for assets, and its own remedy works", () => {
  const index = dated(iso)
    .slice(0, 61)
    .map(([date, first, second]) => [date, date === "Date" ? "Index" : first + second]);
  const read = (...options) => readProblem([dated(iso), "tracking_error", _, _, _, "benchmark", index, ...options]);
  expectRefusal(read, /^The benchmark is blank(?!.*"exclude").*"to"/);
  expect(read("to", iso(59)).labels).toHaveLength(60);
});

test("a thin tail counts effective rows where the probabilities differ", () => {
  const chances = column(clean.slice(1).map((_row, at) => Number(at < 10)));
  expect(readProblem([clean, "cvar", _, _, _, "probabilities", chances]).warnings).toEqual([
    expect.stringMatching(/10 effective rows of 120.*holds 0.5 of those/),
  ]);
  expect(readProblem([clean.slice(0, 21), "cvar"]).warnings).toEqual([expect.stringMatching(/holds 1 of the 20 rows/)]);
});

test("yearly risk parity is pointed to a spelling that works", () => {
  expectRefusal(() => readProblem([dated(iso), "annual_risk_parity"]), /"risk_parity\(annual_stdev\)"/);
  expect(readProblem([dated(iso), "risk_parity(annual_stdev)"]).problem.objective.inner.periodsPerYear).toBe(52);
});

test("a ratio's contributions have no shares, even where one asset's rounding is all that is left", async () => {
  for (const measure of ["omega", "sharpe", "sortino"])
    for (const weight of [0.3, 0.5, 0.7, 1]) {
      const [, ...parts] = await worksheet["PORTOPT.CONTRIB"](clean, [[0, weight, 0, 0, 0]], measure);
      expect(parts.map((row) => row[3].code)).toEqual(Array(5).fill("#N/A"));
    }
});

test.each([
  ["annual_sharpe(2%)", "sharpeRatio", 1],
  ["sortino(0.0004)", "sortinoRatio", Math.sqrt(52)],
])("the fact sheet beside %s is over the same rate, unless risk_free is given", (objective, key, yearly) => {
  const excess = (...options) => {
    const { facts, solution } = analyse([dated(iso), objective, _, _, _, ...options]);
    return facts.facts.find((fact) => fact.key === key).value - yearly * solution.value;
  };
  expect(excess()).toBeCloseTo(0, 12);
  expect(excess("risk_free", 0)).toBeGreaterThan(0.01);
});
