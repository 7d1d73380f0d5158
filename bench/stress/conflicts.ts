// What a conflict claims: its constraints cannot be met together, none can be dropped, and no stricter advice would work.
import assert from "node:assert/strict";
import { sense } from "../../src/measures/measure";
import type { Problem } from "../../src/model/problem";
import type { Advice, Cause, ConstraintId } from "../../src/model/solution";
import { criterion } from "../problems";
import { boundOf, restated } from "./constraint-bounds";
import { needsMean, needsWealth, withinDomain } from "./domains";
import type { Evidence } from "./evidence";
import { isSearch } from "./holdings";
import { SEARCH_GAP, unitOf } from "./tolerances";

export type Conflict = Extract<Cause, { kind: "unreachable" }>;

/** Advice has six digits, so a number that is stricter by this share of it must fail. */
const ADVICE_STEP = 2e-5;

/** The problem as it would be if the user deleted every constraint that fails the test. The budget and short sales stay. */
function keeping(problem: Problem, isKept: (kind: ConstraintId["kind"], index?: number) => boolean): Problem {
  const { mandate, limits, objective } = problem;
  const { minimum, maximum, budget = 1 } = mandate;
  const kept = <Value>(kind: ConstraintId["kind"], value: Value): Value | undefined =>
    isKept(kind) ? value : undefined;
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

const among = (named: readonly ConstraintId[]) => (kind: ConstraintId["kind"], index?: number) =>
  named.some(
    (constraintId) => constraintId.kind === kind && (!("index" in constraintId) || constraintId.index === index),
  );

export function checkConflict(problem: Problem, cause: Conflict, evidence: Evidence): void {
  const { constraintId, against, advice, isOneOfSeveral } = cause;
  const expectConflict = (claim: string, part: Problem): void => evidence.expectInfeasible(claim, part, domainOf(part));
  const expectNone = (claim: string, part: Problem): void => {
    const [objective, table] = [domainOf(part), evidence.tableFor(part.mandate)];
    evidence.expectFeasible(claim, objective ? withinDomain(part, objective, table, 0)[0] : part);
  };
  const named = [constraintId, ...against];
  const conflict = keeping(problem, among(named));
  expectConflict("the constraints named conflict", conflict);
  for (const dropped of named) {
    const claim = `${JSON.stringify(dropped)} is needed for the conflict`;
    if (dropped.kind !== "budget") expectNone(claim, keeping(problem, among(named.filter((own) => own !== dropped))));
    // A limit on gross returns means something else under another budget, which is then always named.
    else if (problem.scenarios.basis !== "gross" || (conflict.limits.length === 0 && !domainOf(conflict)))
      expectNone(claim, restated(conflict, dropped, 1));
  }
  const others = keeping(problem, (kind, index) => !among([constraintId])(kind, index));
  if (isOneOfSeveral) expectConflict("the other constraints conflict too", others);
  if (advice?.isTightest)
    expectConflict(
      `${advice.value} is the tightest`,
      restated(problem, constraintId, stricter(problem, constraintId, advice, evidence)),
    );
}

/** The objective, if a conflict can name what it needs. */
const domainOf = ({ objective }: Problem): Problem["objective"] | undefined =>
  needsMean(objective) || needsWealth(objective) || objective.measure.name === "risk_parity" ? objective : undefined;

/** A number a little stricter than the advice, and no stricter than the one refused. */
function stricter(
  { limits, mandate }: Problem,
  constraintId: ConstraintId,
  { value }: Advice,
  evidence: Evidence,
): number {
  if (constraintId.kind === "maxAssets") return value - 1;
  const share = ADVICE_STEP + (isSearch(mandate) ? 2 * SEARCH_GAP : 0);
  if (constraintId.kind === "limit") {
    const limit = limits[constraintId.index];
    const unit = unitOf(limit, evidence.tableFor(mandate)) * (limit.measure.units === "ratio" ? 0.01 : 1);
    return value - sense(limit.measure) * share * Math.max(Math.abs(value), unit);
  }
  const bound = boundOf(mandate, constraintId);
  assert.ok(bound, `there is no ${JSON.stringify(constraintId)} to advise on`);
  const step = share * Math.max(Math.abs(value), bound.unit);
  // A constraint on each asset has no one number, and only a cap is stricter when it is lower.
  if (Number.isNaN(bound.value)) return value + (constraintId.kind === "maximum" ? -step : step);
  return value + Math.sign(bound.value - value) * Math.min(step, Math.abs(bound.value - value));
}
