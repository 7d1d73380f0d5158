import assert from "node:assert/strict";
import { sense } from "../../src/measures/measure";
import { solveProblem } from "../../src/solver";
import type { Cause, Solution } from "../../src/solver/problem/outcome";
import type { Criterion, Limit, Mandate, Problem } from "../../src/solver/problem/problem";
import { PortfolioModel } from "../peers/formulation";
import type { ConicModel } from "../peers/model";
import { type PeerRun, runClarabel } from "../peers/solvers";
import { criterion } from "../problems";
import { referencePenalty } from "../reference/penalties";
import { inner, largest, smallest, Table } from "../reference/table";
import { referenceValue } from "../reference/values";

/** Checks one answer with the reference code and the peers. A wrong one throws an AssertionError. */
export class Judge {
  /** Whether Clarabel solved the same problem, so that the two could be compared. */
  compared = false;
  private readonly table: Table;

  constructor(
    private readonly problem: Problem,
    private readonly runHighs: (model: ConicModel, options: object) => PeerRun,
    private readonly withClarabel: boolean,
  ) {
    this.table = new Table(problem.scenarios);
  }

  solution(solution: Solution): void {
    const { table, problem } = this;
    const { objective, limits, mandate } = problem;
    const { weights, value, bound } = solution;
    const returns = table.returns(weights);
    const tolerance = 1e-8 * Math.max(Math.abs(value), table.rootMeanSquare);
    assert.ok(Math.abs(weights.reduce((sum, weight) => sum + weight) - 1) <= 1e-12, "the weights do not sum to 1");
    assert.ok(
      weights.every((weight, i) => weight >= mandate.minimum[i] && weight <= mandate.maximum[i]),
      "a bound is broken",
    );
    assert.ok(breach(mandate, weights) <= 1e-9, "a rule or the turnover cap is broken");
    const recomputed = referenceValue(objective, returns, table);
    assert.ok(Math.abs(recomputed - value) <= tolerance / 10, `the value is ${recomputed}, not ${value}`);
    for (const limit of limits) {
      const excess = this.excess(limit, returns);
      const allowed = Math.max(tolerance / 10, 1e-12 * Math.abs(limit.bound));
      assert.ok(excess <= allowed, `${limit.measure.name} misses its limit by ${excess}`);
    }
    if (solution.status !== "optimal") return;
    assert.ok(Math.abs(value - bound) <= tolerance, "optimal, with a gap over the tolerance");
    const beyond = value - sense(objective.measure) * tolerance;
    this.certificate(solution, beyond);
    this.rival(objective, limits, beyond);
    const [first] = solution.steps;
    const most =
      first &&
      Math.ceil(Math.log2((first.upper - first.lower) / Math.min(tolerance, 1e-8 * Math.max(Math.abs(value), 1))));
    assert.ok(!first || solution.steps.length <= Math.max(most, 1), "more steps than the paper's bound");
  }

  refusal(cause: Cause): void {
    const { objective, limits } = this.problem;
    if (cause.kind === "unreachable" && cause.demand.kind === "limit") {
      const { index } = cause.demand;
      const limit = limits[index];
      const others = limits.filter((_, k) => k !== index);
      assert.ok(sense(limit.measure) * (cause.nearest - limit.bound) > 0, "the nearest value is no looser");
      const step =
        1e-6 * Math.max(Math.abs(cause.nearest), limit.measure.units === "ratio" ? 0.01 : this.table.rootMeanSquare);
      this.rival(limit, others, cause.nearest - sense(limit.measure) * step);
      const eased = [...others, { ...limit, bound: cause.nearest + sense(limit.measure) * step }];
      const retry = solveProblem({ ...this.problem, objective: criterion("mean"), limits: eased });
      assert.notEqual(retry.status, "none", "the nearest value does not work");
    } else if (cause.kind === "mean too low") {
      this.rival(criterion("mean"), limits, cause.threshold + 1e-6 * this.table.rootMeanSquare);
    } else if (cause.kind === "total loss") {
      this.rival(criterion("worst"), limits, this.table.stake - 1e-6 * this.table.rootMeanSquare);
    } else if (cause.kind === "unbounded") {
      const floor = { ...objective, bound: 1e4 };
      const retry = solveProblem({
        ...this.problem,
        objective: criterion("mean"),
        limits: [...limits, floor],
        method: "auto",
      });
      assert.ok(retry.status !== "none", `no portfolio has a ratio of 10,000: ${JSON.stringify(retry)}`);
      assert.ok(this.excess(floor, this.table.returns(retry.weights)) < 1, "the ratio is bounded");
    }
  }

  private excess(limit: Limit, returns: number[]): number {
    return sense(limit.measure) * (referenceValue(limit, returns, this.table) - limit.bound);
  }

  /** The reported densities must show that no allowed portfolio reaches `level`. */
  private certificate(solution: Solution, level: number): void {
    const { table, problem } = this;
    const densities = solution.densities.map((density) => table.kept.map((s) => density[s]));
    const terms = [{ ...problem.objective, bound: level }, ...problem.limits];
    const penalties = terms.map((term, k) => referencePenalty(term, densities[k], table, term.bound));
    if (penalties[0] === -Infinity) return;
    const prices = table.prices(table.rows.map((_, s) => densities.reduce((sum, density) => sum + density[s], 0)));
    const surplus = penalties.reduce((left, penalty) => left - penalty, -this.bestPrice(prices));
    const size = densities.reduce((sum, density) => sum + table.norm(density), 0) * table.rootMeanSquare;
    assert.ok(surplus >= -2e-14 * size, `the densities prove nothing: ${surplus} of ${size}, penalties ${penalties}`);
  }

  /** The largest value of prices · w over the allowed weights. */
  private bestPrice(prices: number[]): number {
    const { mandate } = this.problem;
    const [low, high] = [smallest(prices), largest(prices)];
    const model = new PortfolioModel(mandate);
    model.cost = model.weighted(prices.map((price) => (1e4 * (high - price)) / (high - low || 1)));
    const run = this.runHighs(model, { primal_feasibility_tolerance: 1e-10, dual_feasibility_tolerance: 1e-10 });
    assert.ok(run.solved, "HiGHS found no allowed weights");
    return (
      high +
      inner(
        prices.map((price) => price - high),
        run.variables!,
      )
    );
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
    const total = clipped.reduce((sum, weight) => sum + weight);
    const weights = clipped.map((weight) => weight / total);
    const returns = table.returns(weights);
    const within = weights.every((weight, i) => weight >= minimum[i] - 1e-13 && weight <= maximum[i] + 1e-13);
    if (
      !within ||
      breach(problem.mandate, weights) > 1e-13 ||
      limits.some((limit) => !(this.excess(limit, returns) <= 0))
    )
      return;
    const lead = -this.excess({ ...objective, bound: level }, returns);
    assert.ok(!(lead > 0), `Clarabel does better than ${level} by ${lead}`);
  }
}

function breach({ rules, turnover }: Mandate, weights: Float64Array): number {
  const misses = rules.map(({ coefficients, relation, bound }) => {
    const excess = (inner(coefficients, weights) - bound) / Math.max(...coefficients.map(Math.abs), 1);
    return { "<=": excess, ">=": -excess, "=": Math.abs(excess) }[relation];
  });
  if (turnover)
    misses.push(weights.reduce((sum, weight, i) => sum + Math.abs(weight - turnover.holdings[i]), -turnover.cap));
  return Math.max(0, ...misses);
}
