import { criterion, problemOf, scenariosOf } from "../../bench/problems";
import { Random, simulateReturns } from "../../bench/simulation";
import { measures } from "../../src/measures/registry";
import { limitRange, solveProblem } from "../../src/solver";
import type { Solution } from "../../src/model/solution";
import type { Problem } from "../../src/model/problem";

export { criterion, problemOf, scenariosOf };

export const optimisable = measures.filter(({ duality }) => duality).map(({ name }) => name);

/** Simulated weekly returns, lifted so that every ratio has a positive optimum. */
export const simulated = (seed, scenarios = 120, assets = 6) =>
  simulateReturns(new Random(seed), scenarios, assets, 3).map((row) => row.map((value) => value + 0.003));

export const limit = (name, bound, parameter?) => ({ ...criterion(name, parameter), bound });

export function optimum(problem: Problem): Solution {
  const outcome = solveProblem(problem);
  expect(outcome).toMatchObject({ status: "optimal" });
  return outcome as Solution;
}

/** The problem with one more limit, that share of the way from its tightest to where it stops binding. */
export function withLimit(problem: Problem, name, share = 0.5, parameter?): Problem {
  const range = limitRange(problem, criterion(name, parameter));
  if (range.status === "none") throw new Error(JSON.stringify(range.cause));
  const bound = range.tightest + share * (range.stopsBinding - range.tightest);
  return { ...problem, limits: [...problem.limits, limit(name, bound, parameter)] };
}
