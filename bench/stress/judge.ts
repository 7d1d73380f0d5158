import assert from "node:assert/strict";
import { sense } from "../../src/measures/measure";
import { solveProblem } from "../../src/solver";
import type { Cause, Outcome, Solution } from "../../src/model/solution";
import type { Criterion, Limit, Mandate, Problem } from "../../src/model/problem";
import { PortfolioModel } from "../peers/formulation";
import { runClarabel, type RunHighs } from "../peers/solvers";
import { criterion } from "../problems";
import { breach } from "../reference/mandate";
import { Table, total } from "../reference/table";
import { referenceValue, roundingOfValue } from "../reference/values";
import { viewOf, yearlyFactor } from "../reference/view";
import { checkSmallest, type Conflict, followAdvice } from "./conflicts";
import { boundOf } from "./demands";
import { everyChoice, isSearch } from "./holdings";
import { checkProof } from "./proof";

/** Checks one answer with the reference code and the peers. A wrong one throws an AssertionError. */
export class Judge {
  /** Whether Clarabel solved the same problem, so that the two could be compared. */
  compared = false;
  private readonly table: Table;
  private readonly size: number;

  constructor(
    private readonly problem: Problem,
    private readonly runHighs: RunHighs,
    private readonly withClarabel: boolean,
  ) {
    this.table = new Table(problem.scenarios, problem.mandate);
    this.size = this.table.rootMeanSquare;
  }

  solution(solution: Solution): void {
    const { table, problem } = this;
    const { objective, limits, mandate } = problem;
    const { weights, value, bound } = solution;
    const [sign, yearly] = [sense(objective.measure), yearlyFactor(objective)];
    const tolerance = 1e-8 * Math.max(Math.abs(value), yearly * this.size);
    assert.ok(Math.abs(total(weights) - table.budget) <= 1e-12, "the weights do not sum to the budget");
    assert.ok(
      weights.every((weight, i) => weight >= mandate.minimum[i] && weight <= mandate.maximum[i]),
      "a bound is broken",
    );
    assert.ok(breach(mandate, weights) <= 1e-9, "the mandate is broken");
    const returns = table.returns(weights);
    assert.ok(
      table.kept.every((row, s) => Math.abs(solution.returns[row] - returns[s]) <= 1e-11 * this.size),
      "the returns are not those of the weights",
    );
    const recomputed = referenceValue(objective, returns, table, weights);
    // An answer that is not called optimal may lack digits that the arithmetic does not have, if its gap says so.
    const lacking =
      solution.status === "optimal" ? 0 : Math.min(solution.gap / 10, roundingOfValue(objective, table, weights));
    assert.ok(
      Math.abs(recomputed - value) <= Math.max(tolerance / 10, lacking),
      `the value is ${recomputed}, not ${value}`,
    );
    for (const limit of limits) {
      const excess = this.excess(limit, weights);
      const allowed = Math.max(
        (tolerance / 10) * Math.max(yearlyFactor(limit) / yearly, 1),
        1e-12 * Math.abs(limit.bound),
      );
      assert.ok(excess <= allowed, `${limit.measure.name} misses its limit by ${excess}`);
    }
    // A variance of 0 is truly priced without bound: its root, and so the weights, move infinitely faster.
    const priced = solution.limits.filter((_, k) => limits[k].measure.name !== "variance" || limits[k].bound > 0);
    const prices = [...priced, ...solution.rules, solution.budget].map(({ shadowPrice }) => shadowPrice);
    assert.ok(prices.every(Number.isFinite), `the shadow prices are ${prices}`);
    // A search's bound must hold even where the search was cut short.
    const search = isSearch(mandate);
    if (search) this.enumerate(bound - sign * tolerance);
    if (solution.status !== "optimal") return;
    const widest = search ? Math.max(1e-4 * Math.abs(value), tolerance) : tolerance;
    assert.ok(Math.abs(value - bound) <= widest, "optimal, with a gap over the tolerance");
    if (search) return;
    const beyond = value - sign * tolerance;
    checkProof(problem, table, solution, beyond, this.runHighs);
    this.rival(objective, limits, beyond);
    const [first] = solution.steps;
    const most =
      first &&
      Math.ceil(Math.log2((first.upper - first.lower) / Math.min(tolerance, 1e-8 * Math.max(Math.abs(value), 1))));
    assert.ok(!first || solution.steps.length <= Math.max(most, 1), "more steps than the paper's bound");
  }

  refusal(cause: Cause): void {
    const { table, problem } = this;
    const { objective, limits, mandate } = problem;
    if (isSearch(mandate) && cause.kind !== "unbounded") this.enumerate(sense(objective.measure) * Infinity);
    if (cause.kind === "unreachable") this.conflict(cause);
    else if (cause.kind === "mean too low" || cause.kind === "total loss") {
      const culprit = cause.demand.kind === "limit" ? limits[cause.demand.index] : objective;
      const { measure, active } = culprit;
      const { offsets, stake, parameter } = viewOf(culprit, table);
      const [capital, step] = [active ? 0 : offsets[0], 1e-6 * this.size];
      const hurdle = capital + (measure.parameter?.isRate ? parameter : 0);
      if (cause.kind === "mean too low") this.rival({ ...criterion("mean"), active }, limits, hurdle + step);
      else this.rival({ ...criterion("worst"), active }, limits, stake - capital - step);
    } else if (cause.kind === "unbounded" && sense(objective.measure) < 0) {
      const floor = { ...objective, bound: 1e4 };
      const retry = this.retry({ limits: [...limits, floor] });
      assert.ok(retry.status !== "none", `no portfolio has a ratio of 10,000: ${JSON.stringify(retry)}`);
      assert.ok(this.excess(floor, retry.weights) < 1, "the ratio is bounded");
    }
  }

  /** The value offered must work, and if it is called the tightest, one a little stricter must not. */
  private conflict(cause: Conflict): void {
    const { problem } = this;
    const { limits, mandate } = problem;
    const { demand, advice } = cause;
    checkSmallest(problem, cause);
    if (!advice) return;
    const { advised, answer } = followAdvice(problem, cause);
    new Judge(advised, this.runHighs, false).solution(answer);
    // The peers know nothing of what an objective needs.
    if (!advice.isTightest || problem.objective.measure.duality!.requires) return;
    if (demand.kind === "limit") {
      const [limit, others] = [limits[demand.index], limits.filter((_, k) => k !== demand.index)];
      const unit = yearlyFactor(limit) * (limit.measure.units === "ratio" ? 0.01 : this.size);
      const step = sense(limit.measure) * 2e-5 * Math.max(Math.abs(advice.value), unit);
      if (!isSearch(mandate)) this.rival(limit, others, advice.value - step);
    } else if (limits.length === 0 && !["minimum", "maximum", "minPosition"].includes(demand.kind)) {
      const { value, step, at } = boundOf(mandate, demand)!;
      const nearer = advice.value + Math.sign(value - advice.value) * (isSearch(mandate) && step < 1 ? 20 : 1) * step;
      assert.ok(!this.allowsWeights(at(nearer)), `a nearer value than ${advice.value} works`);
    }
  }

  private allowsWeights(mandate: Mandate): boolean {
    return (isSearch(mandate) ? everyChoice(mandate) : [mandate]).some((choice) => {
      const model = new PortfolioModel(choice);
      return (model.linear ? this.runHighs(model) : runClarabel(model)).solved;
    });
  }

  /** Asks for any portfolio that meets the changed demands. */
  private retry(change: Partial<Problem>): Outcome {
    return solveProblem({ ...this.problem, objective: criterion("mean"), method: "auto", ...change });
  }

  /** No choice of assets may be better than `level`. Each choice's own answer is judged too. */
  private enumerate(level: number): void {
    const sign = sense(this.problem.objective.measure);
    for (const mandate of everyChoice(this.problem.mandate)) {
      const problem = { ...this.problem, mandate };
      const outcome = solveProblem(problem);
      if (outcome.status === "none") {
        assert.ok(outcome.cause.kind !== "unbounded" || !Number.isFinite(level), "a choice of assets is unbounded");
        continue;
      }
      new Judge(problem, this.runHighs, false).solution(outcome);
      // A problem that can be met only within the allowances may be answered or refused.
      if (!Number.isFinite(level) && !this.meets(mandate, problem.limits, outcome.weights, 1e-12)) continue;
      const lead = sign * (level - outcome.value) - this.bought(mandate, outcome);
      assert.ok(lead <= 0, `[${outcome.weights}] reach ${outcome.value}, beyond ${level}`);
    }
  }

  /**
   * What an answer has gained by breaking demands within their allowances, which is not to be had within them. Near a
   * curved demand's tightest the gain goes with the root of the excess, and so is twice what its price says.
   */
  private bought(mandate: Mandate, solution: Solution): number {
    const { limits, rules, turnover, gross, effectiveAssets, weights } = solution;
    const ofLimits = this.problem.limits.map(
      (limit, k) => Math.max(this.excess(limit, weights), 0) * Math.abs(limits[k].shadowPrice) || 0,
    );
    const priced = [
      ...rules.map((rule, j) => [rule, mandate.rules[j].bound] as const),
      [turnover, mandate.turnover?.cap] as const,
      [gross, mandate.maxGross] as const,
      [effectiveAssets, mandate.minEffectiveAssets] as const,
    ];
    const ofMandate = priced.map(([own, bound]) => (own ? Math.abs(own.shadowPrice * (own.value - bound!)) : 0));
    return 2 * (total(ofLimits) + (breach(mandate, weights) > 0 ? total(ofMandate) : 0));
  }

  /** A limit may be missed by this share of its size. */
  private meets(mandate: Mandate, limits: readonly Limit[], weights: Float64Array, share: number): boolean {
    const isMet = (limit: Limit): boolean =>
      this.excess(limit, weights) <= share * Math.max(Math.abs(limit.bound), this.size);
    return breach(mandate, weights) <= Math.max(share, 1e-13) && limits.every(isMet);
  }

  private excess(limit: Limit, weights: Float64Array): number {
    const { table } = this;
    return sense(limit.measure) * (referenceValue(limit, table.returns(weights), table, weights) - limit.bound);
  }

  /** Clarabel must not find a portfolio that meets every demand and is better than `level`. */
  private rival(objective: Criterion, limits: readonly Limit[], level: number): void {
    if (!this.withClarabel) return;
    const { table, problem } = this;
    const model = new PortfolioModel(problem.mandate).pose(table, objective, limits, level);
    const { solved, variables } = runClarabel(model, 1e-10);
    this.compared ||= solved;
    if (!variables) return;
    const { minimum, maximum } = problem.mandate;
    const clipped = minimum.map((floor, i) => Math.min(Math.max(variables[i], floor), maximum[i]));
    // What clipping added or took is shared out in proportion to size.
    const share = (table.budget - total(clipped)) / total(clipped.map(Math.abs));
    const weights = clipped.map((weight) => weight + share * Math.abs(weight));
    const within = weights.every((weight, i) => weight >= minimum[i] - 1e-13 && weight <= maximum[i] + 1e-13);
    if (!within || !this.meets(problem.mandate, limits, weights, 0)) return;
    const lead = -this.excess({ ...objective, bound: level }, weights);
    assert.ok(!(lead > 0), `Clarabel does better than ${level} by ${lead}`);
  }
}
