// The example that opens docs/internals/algorithms.md.
import { readFileSync } from "node:fs";
import { certify } from "../../src/solver/certificate/certificate";
import { feasibilityOf, portfolioAt } from "../../src/solver/certificate/feasibility";
import { pointAt, standardFormOf } from "../../src/solver/problem/standard-form";
import { criterion, optimum, problemOf, scenariosOf } from "./support";

const page = readFileSync("docs/internals/algorithms.md", "utf8");

/** The percentages in the table row with this label. */
const row = (label: string) =>
  page
    .split("\n")
    .find((line) => line.startsWith(`| ${label} `))
    .match(/−?[\d.]+%/g)
    .map((text) => parseFloat(text.replace("−", "-")) / 100);
const near = (values) => values.map((value) => expect.closeTo(value, 7));

const stated = problemOf(scenariosOf(["Crash", "Squeeze", "Boom"].map(row)), criterion("worst"));
const problem = standardFormOf(stated);

test.each(["First", "Second"])("the %s candidate has the numbers shown", (name) => {
  const [ofWeights, ofMasses] = [row(`${name} weights`), row(`${name} masses`)];
  const portfolio = portfolioAt(problem, pointAt(problem, Float64Array.from(ofWeights.slice(0, 3))));
  expect(feasibilityOf(problem, portfolio)).toBe("feasible");
  expect([...portfolio.returns, portfolio.risk]).toEqual(near(ofWeights.slice(3)));
  const densities = [Float64Array.from(ofMasses.slice(0, 3), (mass: number) => 3 * mass)];
  const { prices, bound } = certify(problem, { densities, multipliers: new Float64Array() }, 0);
  expect([...prices, bound()]).toEqual(near(ofMasses.slice(3)));
});

test("the solver ends at the second candidate", () => {
  const { weights, densities, value, bound, reducedCosts } = optimum(stated);
  expect([...weights]).toEqual(near(row("Second weights").slice(0, 3)));
  expect([...densities[0]].map((density) => density / 3)).toEqual(near(row("Second masses").slice(0, 3)));
  expect([value, bound, ...reducedCosts]).toEqual(near([0.026, 0.026, 0, 0, 0.006]));
});
