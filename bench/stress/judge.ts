import assert from "node:assert/strict";
import { sense } from "../../src/measures/measure";
import type { Problem } from "../../src/model/problem";
import type { Cause, Outcome, Solution } from "../../src/model/solution";
import { solveProblem } from "../../src/solver";
import type { RunHighs } from "../peers/solvers";
import { restated } from "./constraint-bounds";
import { withLimit } from "./domains";
import { checkDuals } from "./duals";
import { Evidence } from "./evidence";
import { chosenIn, everyChoice, isSearch } from "./holdings";
import { perspectiveClaims } from "./perspective";
import { checkPortfolio, excessOf, gainFromAllowances, meetsExactly, valueAt } from "./portfolio";
import { proofFault } from "./proof";
import { checkRefusal } from "./refusals";
import { checkSensitivity, type Optimum, reducedCostOf, type Sensitivity, shadowPricesOf } from "./sensitivities";
import { SEARCH_GAP, toleranceOf } from "./tolerances";

/** "unconfirmed" is a refusal, or a search's bound, that the check could neither confirm nor refute. */
export type Verdict = "optimal" | "approximate" | "undecided" | "unconfirmed" | "unreachable" | "no optimum";

/** Checks one outcome with the reference code and the peers. A wrong one throws an AssertionError. */
export class Judge {
  /** Whether Clarabel solved the same problem, so that the two could be compared. */
  compared = false;
  /** How many shadow prices and reduced costs were put to differences, by whether those settled them. */
  readonly prices = { settled: 0, unsettled: 0 };
  private readonly evidence: Evidence;

  constructor(
    private readonly problem: Problem,
    runHighs: RunHighs,
    private readonly withClarabel: boolean,
    /** Which prices are put to differences. A frontier shows only that of its last limit. */
    private readonly withDifferences: boolean | "last limit" = false,
  ) {
    this.evidence = new Evidence(problem.scenarios, runHighs);
  }

  get unconfirmed(): readonly string[] {
    return this.evidence.unconfirmed;
  }

  verdict(outcome: Outcome): Verdict {
    if (outcome.status === "none") this.refusal(outcome.cause);
    else this.solution(outcome);
    if (this.unconfirmed.length > 0) return "unconfirmed";
    return outcome.status === "none" ? verdictOf(outcome.cause) : outcome.status;
  }

  solution(solution: Solution): void {
    const { problem } = this;
    this.checkOptimum(problem, solution);
    const search = isSearch(problem.mandate);
    if (!search && this.withClarabel) this.compare(solution);
    // A search reports the prices of the problem with its chosen assets fixed.
    const convex = search ? { ...problem, mandate: chosenIn(problem.mandate, solution.weights) } : problem;
    const table = this.evidence.tableFor(problem.mandate);
    checkDuals(convex, table, solution);
    const claims = shadowPricesOf(convex, table, solution);
    if (solution.status !== "optimal" || !this.withDifferences) return;
    const isLastLimit = ({ constraintId }: Sensitivity): boolean =>
      constraintId?.kind === "limit" && constraintId.index === problem.limits.length - 1;
    const chosen =
      this.withDifferences === "last limit"
        ? claims.filter(isLastLimit)
        : [...claims, ...reducedCostOf(convex, table, solution)];
    if (chosen.length === 0) return;
    const base = search ? this.verifiedOptimum(convex) : this.optimumOf(problem, solution);
    for (const claim of chosen) {
      const isSettled = base && checkSensitivity(claim, base, (moved) => this.verifiedOptimum(moved));
      this.prices[isSettled ? "settled" : "unsettled"]++;
    }
  }

  private refusal(cause: Cause): void {
    checkRefusal(this.problem, cause, this.evidence);
    if (cause.kind !== "unreachable" || !cause.advice) return;
    // Advice promises that the product will answer, so here it is asked, and its answer is checked like any other.
    const advised = restated(this.problem, cause.constraintId, cause.advice.value);
    const answer = solveProblem(advised);
    assert.ok(answer.status !== "none", `the advice ${cause.advice.value} is refused: ${JSON.stringify(answer)}`);
    this.checkOptimum(advised, answer);
  }

  /** The portfolio and the bound, which together place the optimal value. */
  private checkOptimum(problem: Problem, solution: Solution): void {
    const { objective, mandate } = problem;
    const { status, value, bound, gap, steps } = solution;
    const table = this.evidence.tableFor(mandate);
    checkPortfolio(problem, table, solution);
    const [sign, tolerance] = [sense(objective.measure), toleranceOf(objective, value, table)];
    assert.ok(sign * (value - bound) >= -tolerance, `the value ${value} is better than its bound ${bound}`);
    const distance = Math.abs(value - bound);
    assert.ok(gap === distance || Math.abs(gap - distance) <= tolerance / 10, `the gap is ${distance}, not ${gap}`);
    const widest = isSearch(mandate) ? Math.max(SEARCH_GAP * Math.abs(value), tolerance) : tolerance;
    assert.ok(status !== "optimal" || distance <= widest, "optimal, with a gap over the tolerance");
    if (!Number.isFinite(bound)) return;
    const level = this.levelOf(problem, solution);
    if (isSearch(mandate)) return this.enumerate(problem, level);
    const fault = proofFault(problem, table, solution, level, this.evidence.runHighs);
    assert.ok(!fault, fault);
    if (status !== "optimal" || steps.length === 0) return;
    const finest = Math.min(tolerance, 1e-8 * Math.max(Math.abs(value), 1));
    const most = Math.ceil(Math.log2((steps[0].upper - steps[0].lower) / finest));
    assert.ok(steps.length <= Math.max(most, 1), "more steps than the paper's bound");
  }

  /** What the answer claims that no portfolio can reach. */
  private levelOf({ objective, mandate }: Problem, { status, value, bound }: Solution): number {
    const tolerance = toleranceOf(objective, value, this.evidence.tableFor(mandate));
    return (status === "optimal" && !isSearch(mandate) ? value : bound) - sense(objective.measure) * tolerance;
  }

  /** No choice of assets may be better than `level`, even where the search was cut short. */
  private enumerate(search: Problem, level: number): void {
    const { objective } = search;
    const sign = sense(objective.measure);
    const claimsAbout = perspectiveClaims(search);
    for (const mandate of everyChoice(search.mandate)) {
      const problem = { ...search, mandate };
      const outcome = solveProblem(problem);
      if (outcome.status !== "none") {
        this.checkOptimum(problem, outcome);
        const table = this.evidence.tableFor(mandate);
        const tolerance = sign * toleranceOf(objective, outcome.value, table);
        for (const bound of [level, ...claimsAbout(outcome.weights).map((claim) => claim - tolerance)]) {
          const lead = sign * (bound - outcome.value);
          const isBeaten = lead > 0 && lead > gainFromAllowances(problem, table, outcome);
          assert.ok(!isBeaten, `[${outcome.weights}] reach ${outcome.value}, beyond the bound ${bound}`);
        }
        if (outcome.status === "optimal" || sign * (level - outcome.bound) <= 0) continue;
      }
      const beating = withLimit(problem, { ...objective, bound: level });
      this.evidence.expectInfeasible(`no choice of assets reaches ${level}`, beating);
    }
  }

  /** Clarabel must not find a portfolio that meets every constraint and beats the bound. */
  private compare(solution: Solution): void {
    const { problem, evidence } = this;
    const [level, table] = [this.levelOf(problem, solution), evidence.tableFor(problem.mandate)];
    if (!Number.isFinite(level)) return;
    const { solved, weights } = evidence.byClarabel(problem, problem.objective, level);
    this.compared = solved;
    if (!weights || !meetsExactly(problem, table, weights)) return;
    const lead = -excessOf({ ...problem.objective, bound: level }, table, weights);
    assert.ok(!(lead > 0), `Clarabel does better than ${level} by ${lead}`);
  }

  private verifiedOptimum(problem: Problem): Optimum | undefined {
    const neighbour = { ...problem, method: "auto" } as const;
    const outcome = solveProblem(neighbour);
    if (outcome.status !== "optimal") return undefined;
    this.checkOptimum(neighbour, outcome);
    return this.optimumOf(neighbour, outcome);
  }

  private optimumOf(problem: Problem, solution: Solution): Optimum {
    const { objective, mandate } = problem;
    const table = this.evidence.tableFor(mandate);
    const [sign, tolerance] = [sense(objective.measure), toleranceOf(objective, solution.value, table)];
    const value = valueAt(objective, table, solution.weights);
    // Most certificates prove far more than the tolerance, and so let shorter steps be resolved.
    const fine = solution.gap + tolerance / 100;
    const isFine =
      fine < tolerance && !proofFault(problem, table, solution, value - sign * fine, this.evidence.runHighs);
    return { risk: sign * value, error: (isFine ? fine : tolerance) + gainFromAllowances(problem, table, solution) };
  }
}

function verdictOf(cause: Cause): Verdict {
  if (cause.kind === "undecided" || cause.kind === "search stopped") return "undecided";
  if (cause.kind === "unreachable")
    return cause.against.some(({ kind }) => kind === "objective") ? "no optimum" : "unreachable";
  return cause.kind === "crossed bounds" ? "unreachable" : "no optimum";
}
