// Whether a set of constraints can be met. The product may propose a portfolio or a dual certificate, but neither counts
// until the reference code has verified it. Its statuses, causes and values are never evidence.
import assert from "node:assert/strict";
import { sense } from "../../src/measures/measure";
import type { Criterion, Limit, Mandate, Problem, Scenarios } from "../../src/model/problem";
import type { Outcome } from "../../src/model/solution";
import { solveProblem } from "../../src/solver";
import { PortfolioModel } from "../peers/formulation";
import { type PeerRun, runClarabel, type RunHighs } from "../peers/solvers";
import { criterion } from "../problems";
import { Table, total } from "../reference/table";
import { withinDomain } from "./domains";
import { everyChoice, isSearch } from "./holdings";
import { type FeasibleSet, meetsExactly, meetsWithinAllowances } from "./portfolio";
import { proofFault } from "./proof";
import { allowanceOf, unitOf, WEIGHT_ROUNDING } from "./tolerances";

/** Clarabel takes many seconds on a table with more cells than this. */
const MOST_CELLS_FOR_CLARABEL = 70_000;
/** A certificate must clear a limit by this share of its size, so that rounding alone proves nothing. */
const CLEARANCE = 1e-11;
const PEER_TOLERANCE = 1e-10;

const convexParts = ({ mandate, limits }: FeasibleSet): FeasibleSet[] =>
  (isSearch(mandate) ? everyChoice(mandate) : [mandate]).map((choice) => ({ mandate: choice, limits }));

const without = ({ mandate, limits }: FeasibleSet, k: number): FeasibleSet => ({
  mandate,
  limits: limits.filter((_, other) => other !== k),
});

export class Evidence {
  /** The claims that could be neither confirmed nor refuted. */
  readonly unconfirmed: string[] = [];
  private readonly tables = new Map<number, Table>();

  constructor(
    private readonly scenarios: Scenarios,
    readonly runHighs: RunHighs,
  ) {}

  /** The mandates of one problem all have the same costs, but may differ in the budget. */
  tableFor(mandate: Mandate): Table {
    const { budget = 1 } = mandate;
    if (!this.tables.has(budget)) this.tables.set(budget, new Table(this.scenarios, mandate));
    return this.tables.get(budget)!;
  }

  /** The claim is that no portfolio meets the constraints, or none within the domain of `objective`. */
  expectInfeasible(claim: string, constraints: FeasibleSet, objective?: Criterion): void {
    const table = this.tableFor(constraints.mandate);
    for (const part of objective ? withinDomain(constraints, objective, table, 1) : [constraints]) {
      if (this.rulesOut(part, 1)) continue;
      const weights = this.find(part, (candidate) => meetsExactly(part, table, candidate));
      assert.ok(!weights, `it is false that ${claim}: see [${weights?.slice(0, 20)}]`);
      this.unconfirmed.push(claim);
    }
  }

  /** The claim is that some portfolio meets the constraints. One that meets `stricter` is sought, if that is given. */
  expectFeasible(claim: string, constraints: FeasibleSet, stricter: FeasibleSet = constraints): void {
    const table = this.tableFor(constraints.mandate);
    const accepts = (weights: Float64Array): boolean => meetsWithinAllowances(constraints, table, weights);
    if (this.find(stricter, accepts)) return;
    const limits = constraints.limits.map((limit) => ({
      ...limit,
      bound: limit.bound + sense(limit.measure) * allowanceOf(limit, table),
    }));
    assert.ok(!this.rulesOut({ ...constraints, limits }, 0), `it is false that ${claim}`);
    this.unconfirmed.push(claim);
  }

  /** False where no portfolio was found, which does not show that there is none. */
  isFeasible(constraints: FeasibleSet): boolean {
    const table = this.tableFor(constraints.mandate);
    return Boolean(this.find(constraints, (weights) => meetsWithinAllowances(constraints, table, weights)));
  }

  problemOf({ mandate, limits }: FeasibleSet, objective: Criterion): Problem {
    return { scenarios: this.scenarios, mandate, limits, objective, method: "auto" };
  }

  /** Clarabel's best portfolio, for a convex mandate. A quasiconvex objective is posed at `level`. */
  byClarabel(
    { mandate, limits }: FeasibleSet,
    objective: Criterion,
    level: number,
  ): PeerRun & { weights?: Float64Array } {
    const { count, assets } = this.scenarios;
    if (count * assets > MOST_CELLS_FOR_CLARABEL) return { solved: false, milliseconds: 0 };
    const run = runClarabel(
      new PortfolioModel(mandate).pose(this.tableFor(mandate), objective, limits, level),
      PEER_TOLERANCE,
    );
    return { ...run, weights: run.variables && tidied(mandate, run.variables) };
  }

  private propose(constraints: FeasibleSet, objective: Criterion): Outcome | undefined {
    // The product takes risk parity only as an objective.
    if (constraints.limits.some(({ measure }) => measure.name === "risk_parity")) return undefined;
    return solveProblem(this.problemOf(constraints, objective));
  }

  private find(constraints: FeasibleSet, accepts: (weights: Float64Array) => boolean): Float64Array | undefined {
    for (const weights of this.candidates(constraints)) if (weights && accepts(weights)) return weights;
    return undefined;
  }

  /** The cheapest first. Optimising a limit's own measure gives the portfolio with the most room under it. */
  private *candidates(constraints: FeasibleSet): Generator<Float64Array | undefined> {
    const aims = (part: FeasibleSet): [FeasibleSet, Limit][] => [
      [part, { ...criterion("mean"), bound: 0 }],
      ...part.limits.map((limit, k): [FeasibleSet, Limit] => [without(part, k), limit]).reverse(),
    ];
    for (const [others, aim] of aims(constraints)) {
      const outcome = this.propose(others, aim);
      if (outcome && outcome.status !== "none") yield outcome.weights;
    }
    for (const part of convexParts(constraints)) {
      const { infeasible, variables } = this.solveMandate(part.mandate);
      if (infeasible) continue;
      yield variables && tidied(part.mandate, variables);
      for (const [others, aim] of aims(part)) yield this.byClarabel(others, aim, aim.bound).weights;
    }
  }

  /** With `margin` 1, a portfolio within the margin of a measure's domain counts as outside it. */
  private rulesOut(constraints: FeasibleSet, margin: 0 | 1): boolean {
    return convexParts(constraints).every((part) => this.isEmpty(part.mandate) || this.rulesOutLimits(part, margin));
  }

  /** Some limit must be out of reach under the others, or outside its own domain, or the others must conflict. */
  private rulesOutLimits(constraints: FeasibleSet, margin: 0 | 1): boolean {
    const table = this.tableFor(constraints.mandate);
    return [...constraints.limits.keys()].reverse().some((k) => {
      const [limit, others] = [constraints.limits[k], without(constraints, k)];
      const outcome = this.propose(others, limit);
      if (!outcome) return false;
      if (outcome.status === "none") {
        if (outcome.cause.kind === "unbounded") return false;
        const domain = withinDomain(others, limit, table, margin);
        const isNarrower = domain[0] !== others;
        return this.rulesOutLimits(others, margin) || (isNarrower && domain.every((own) => this.rulesOut(own, margin)));
      }
      const shortfall = sense(limit.measure) * (outcome.bound - limit.bound);
      if (!(shortfall > CLEARANCE * Math.max(Math.abs(limit.bound), unitOf(limit, table)))) return false;
      const level = (limit.bound + outcome.bound) / 2;
      return !proofFault(this.problemOf(others, limit), table, outcome, level, this.runHighs);
    });
  }

  private isEmpty(mandate: Mandate): boolean {
    const { minimum, maximum, budget = 1, rules, turnover, maxGross, minEffectiveAssets } = mandate;
    if (minimum.some((floor, i) => floor > maximum[i])) return true;
    if (total(minimum) > budget + WEIGHT_ROUNDING || total(maximum) < budget - WEIGHT_ROUNDING) return true;
    const hasMore = rules.length > 0 || turnover || maxGross !== undefined || minEffectiveAssets;
    return Boolean(hasMore && this.solveMandate(mandate).infeasible);
  }

  /** Clarabel seldom proves a near miss infeasible, so a floor on the effective assets is compared with their most. */
  private solveMandate({ minEffectiveAssets, ...mandate }: Mandate): Pick<PeerRun, "infeasible" | "variables"> {
    const model = new PortfolioModel({ ...mandate, costs: undefined });
    const linear = this.runHighs(model, { primal_feasibility_tolerance: PEER_TOLERANCE });
    if (!minEffectiveAssets || linear.infeasible) return linear;
    model.cost = model.variable();
    model.norms.push([model.cost, ...model.weights]);
    const { solved, variables } = runClarabel(model, PEER_TOLERANCE);
    const least = variables?.[model.cost.variables[0]] ?? 0;
    return { infeasible: solved && least > minEffectiveAssets ** -0.5 + 100 * PEER_TOLERANCE, variables };
  }
}

/** A peer's weights, clipped to their bounds. What that adds or takes is shared out in proportion to size. */
function tidied({ minimum, maximum, budget = 1 }: Mandate, variables: number[]): Float64Array {
  const clipped = minimum.map((floor, i) => Math.min(Math.max(variables[i], floor), maximum[i]));
  const share = (budget - total(clipped)) / total(clipped.map(Math.abs)) || 0;
  return clipped.map((weight) => weight + share * Math.abs(weight));
}
