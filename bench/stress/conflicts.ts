// The two promises of a refusal: its conflict is a smallest one, and its advice works.
import assert from "node:assert/strict";
import { solveProblem } from "../../src/solver";
import type { Cause, Constraint, Solution } from "../../src/model/solution";
import type { Problem } from "../../src/model/problem";
import { criterion } from "../problems";
import { boundOf } from "./demands";

export type Conflict = Extract<Cause, { kind: "unreachable" }>;

/** The problem with another number in one demand. */
export function restated(problem: Problem, demand: Constraint, value: number): Problem {
  const { limits, mandate } = problem;
  if (demand.kind !== "limit") return { ...problem, mandate: boundOf(mandate, demand)!.at(value) };
  return { ...problem, limits: limits.map((limit, k) => (k === demand.index ? { ...limit, bound: value } : limit)) };
}

/** The problem as it would be if the user deleted every demand that fails the test. The budget and short sales stay. */
function keeping(problem: Problem, isKept: (kind: Constraint["kind"], index?: number) => boolean): Problem {
  const { mandate, limits, objective } = problem;
  const { minimum, maximum, budget = 1 } = mandate;
  const kept = <Value>(kind: Constraint["kind"], value: Value): Value | undefined => (isKept(kind) ? value : undefined);
  return {
    ...problem,
    method: "auto",
    objective: kept("objective", objective) ?? criterion("mean"),
    limits: limits.filter((_, index) => isKept("limit", index)),
    mandate: {
      ...mandate,
      minimum: kept("minimum", minimum) ?? minimum.map((floor) => Math.min(floor, budget, 0)),
      maximum: kept("maximum", maximum) ?? maximum.map(() => Infinity),
      rules: mandate.rules.filter((_, index) => isKept("rule", index)),
      turnover: kept("turnover", mandate.turnover),
      maxGross: kept("gross", mandate.maxGross),
      minEffectiveAssets: kept("effectiveAssets", mandate.minEffectiveAssets),
      maxAssets: kept("maxAssets", mandate.maxAssets),
      minPosition: kept("minPosition", mandate.minPosition),
    },
  };
}

const among = (demands: readonly Constraint[]) => (kind: Constraint["kind"], index?: number) =>
  demands.some((demand) => demand.kind === kind && (!("index" in demand) || demand.index === index));

/** An unbounded objective has portfolios, and an undecided problem is not shown to have none. */
function isRefused(problem: Problem): boolean {
  const outcome = solveProblem(problem);
  return outcome.status === "none" && ["unreachable", "mean too low", "total loss"].includes(outcome.cause.kind);
}

export function checkSmallest(problem: Problem, { demand, against, isOneOfSeveral }: Conflict): void {
  const named = [demand, ...against];
  assert.ok(isRefused(keeping(problem, among(named))), "the demands named do not conflict");
  for (const dropped of named.filter(({ kind }) => kind !== "budget")) {
    const rest = named.filter((other) => other !== dropped);
    assert.ok(!isRefused(keeping(problem, among(rest))), `${JSON.stringify(dropped)} is not needed for the conflict`);
  }
  const others = keeping(problem, (kind, index) => !among([demand])(kind, index));
  assert.ok(!isOneOfSeveral || isRefused(others), "there is no other conflict");
}

/** The answer that following the advice gives. */
export function followAdvice(problem: Problem, { demand, advice }: Conflict): { advised: Problem; answer: Solution } {
  const advised = restated(problem, demand, advice!.value);
  const answer = solveProblem(advised);
  assert.ok(answer.status !== "none", `the advice ${advice!.value} is refused: ${JSON.stringify(answer)}`);
  return { advised, answer };
}
