// What each cause of a refusal claims, put to the evidence.
import assert from "node:assert/strict";
import type { Criterion, Problem } from "../../src/model/problem";
import type { Cause, ConstraintId } from "../../src/model/solution";
import { yearlyFactor } from "../reference/view";
import { checkConflict } from "./conflicts";
import { meanFloor, needsMean, needsWealth, RATIO_BASES, withLimit } from "./domains";
import type { Evidence } from "./evidence";
import { isSearch } from "./holdings";
import type { FeasibleSet } from "./portfolio";
import { NEGLIGIBLE, SEARCH_GAP, UNBOUNDED_RATIO, unitOf } from "./tolerances";

type CauseOf<Kind> = Extract<Cause, { kind: Kind }>;

export function checkRefusal(problem: Problem, cause: Cause, evidence: Evidence): void {
  const { minimum, maximum } = problem.mandate;
  switch (cause.kind) {
    case "crossed bounds":
      return assert.ok(minimum[cause.asset] > maximum[cause.asset], "the bounds are not crossed");
    case "floor too low":
      return checkFloor(problem, cause);
    case "unreachable":
      return checkConflict(problem, cause, evidence);
    case "mean too low":
      return checkMean(problem, cause, evidence);
    case "total loss": {
      const { culprit, others } = split(problem, cause.constraintId);
      assert.ok(needsWealth(culprit), `${culprit.measure.name} is defined at a total loss`);
      return evidence.expectInfeasible("every portfolio loses everything in some scenario", others, culprit);
    }
    case "unbounded":
      return checkUnbounded(problem, evidence);
    case "riskless":
      return checkRiskless(problem, cause, evidence);
    case "unheld":
      return checkUnheld(problem, cause, evidence);
    // These two claim nothing, and count as failures.
    case "search stopped":
    case "undecided":
      return;
    default:
      assert.fail(`the check does not know ${JSON.stringify(cause satisfies never)}`);
  }
}

/** The criterion that a cause names, and the constraints other than it. */
function split(
  { objective, limits, mandate }: Problem,
  constraintId: ConstraintId,
): { culprit: Criterion; others: FeasibleSet } {
  const index = constraintId.kind === "limit" ? constraintId.index : -1;
  return { culprit: limits[index] ?? objective, others: { mandate, limits: limits.filter((_, k) => k !== index) } };
}

function checkFloor({ limits }: Problem, { constraintId, least }: CauseOf<"floor too low">): void {
  assert.ok(constraintId.kind === "limit", "only a limit has a floor");
  const { measure, bound } = limits[constraintId.index];
  assert.ok(least === RATIO_BASES[measure.name], `the least floor on ${measure.name} is not ${least}`);
  assert.ok(bound < least, `the floor ${bound} is not below ${least}`);
}

function checkMean(problem: Problem, cause: CauseOf<"mean too low">, evidence: Evidence): void {
  const { culprit: named, others } = split(problem, cause.constraintId);
  // Risk parity has a value only where the risk that it shares out has one.
  const culprit = named.inner ? { ...named.inner, active: named.active || named.inner.active } : named;
  assert.ok(needsMean(culprit), `${culprit.measure.name} needs no mean`);
  evidence.expectInfeasible("no portfolio has the mean that is needed", others, culprit);
  const table = evidence.tableFor(problem.mandate);
  const floor = meanFloor(culprit, table);
  const step = NEGLIGIBLE * table.spread;
  // On gross returns both figures are stated for one unit of capital, whatever the budget.
  const capital = table.basis === "gross" && !culprit.active ? table.budget - 1 : 0;
  assert.ok(Math.abs(cause.threshold + capital - floor.bound) <= step, `the mean needed is not ${cause.threshold}`);
  const best = cause.bestMean + capital;
  assert.ok(best <= floor.bound + step, `a mean of ${cause.bestMean} would do`);
  const reach = Math.max(step, isSearch(problem.mandate) ? 2 * SEARCH_GAP * Math.abs(best) : 0);
  evidence.expectInfeasible(`no mean is above ${cause.bestMean}`, withLimit(others, { ...floor, bound: best + reach }));
  // Where the other constraints conflict among themselves, the best mean is that under only some of them.
  if (evidence.isFeasible(others))
    evidence.expectFeasible(
      `some portfolio has a mean of ${cause.bestMean}`,
      withLimit(others, { ...floor, bound: best - reach }),
    );
}

function checkUnbounded(problem: Problem, evidence: Evidence): void {
  const { objective, limits, mandate } = problem;
  const { name } = objective.measure;
  // The weights are bounded, so only a quotient can be infinite, or a growth rate that overflows.
  assert.ok(name in RATIO_BASES || ["diversification", "cagr"].includes(name), `${name} cannot be unbounded`);
  const bound = name === "cagr" ? Number.MAX_VALUE / 4 : UNBOUNDED_RATIO * yearlyFactor(objective);
  // Twice the level is sought, since so large a ratio has few digits.
  const [reaching, sought] = [bound, 2 * bound].map((own) =>
    withLimit({ mandate, limits }, { ...objective, bound: own }),
  );
  evidence.expectFeasible(`${name} can reach ${bound}`, reaching, sought);
}

function checkRiskless(problem: Problem, { asset }: CauseOf<"riskless">, evidence: Evidence): void {
  const { objective, limits, mandate } = problem;
  if (objective.measure.name === "diversification") {
    evidence.expectInfeasible("no risky asset can be held", problem, objective);
    return evidence.expectFeasible("the constraints can be met", problem);
  }
  assert.ok(objective.measure.name === "risk_parity", `${objective.measure.name} needs no risk`);
  const shared = objective.inner!;
  const bound = NEGLIGIBLE * unitOf(shared, evidence.tableFor(mandate));
  const minimum = mandate.minimum.map((floor, i) => (i === asset ? Math.max(floor, 0.999) : floor));
  const riskless = withLimit({ mandate: { ...mandate, minimum }, limits }, { ...shared, bound });
  evidence.expectFeasible(asset === undefined ? "some portfolio has no risk" : `asset ${asset} has no risk`, riskless);
}

function checkUnheld(problem: Problem, { asset }: CauseOf<"unheld">, evidence: Evidence): void {
  const { objective, limits, mandate } = problem;
  const isNeeded = objective.measure.name === "risk_parity" && objective.riskBudgets?.[asset] !== 0;
  assert.ok(isNeeded, `${objective.measure.name} need not hold asset ${asset}`);
  const minimum = mandate.minimum.map((floor, i) => (i === asset ? Math.max(floor, NEGLIGIBLE) : floor));
  evidence.expectInfeasible(`asset ${asset} cannot be held`, { mandate: { ...mandate, minimum }, limits });
  evidence.expectFeasible("the constraints can be met", problem);
}
