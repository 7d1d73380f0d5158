import { bisect, UNBOUNDED } from "./bisection";
import { mean } from "../measures/catalogue/mean";
import type { BisectionStep } from "./outcome";
import { type Approach, BRISK, Search, type Trail } from "./search";
import { riskOf, type Task, termOf } from "./task";

export type Method = "dual" | "bisection";

/** Tried in turn until the gap closes. */
const APPROACHES: readonly Approach[] = [
  BRISK,
  { centring: 0.1, stride: 0.9, shortcuts: false, loosening: 0, steps: 120 },
  { centring: 0, stride: 0.95, shortcuts: false, loosening: 0.5, steps: 120 },
  { centring: 0.4, stride: 0.7, shortcuts: false, loosening: 0.5, steps: 250 },
];

/** The work on one task, which can be taken up again with more care. */
export class Minimisation {
  readonly search: Search;
  readonly steps: BisectionStep[] = [];
  private tried = 0;

  constructor(
    readonly task: Task,
    readonly method: Method = task.objective.measure.shape === "convex" ? "dual" : "bisection",
    trail?: Trail,
  ) {
    this.search = new Search(task, trail);
  }

  /** Whether a ratio has been driven to infinity. */
  get unbounded(): boolean {
    return this.task.objective.measure.units === "ratio" && this.search.ledger.upper < -UNBOUNDED;
  }

  /** Makes the first attempt. */
  begin(): this {
    if (this.tried === 0) this.attempt();
    return this;
  }

  /** Makes the others, as far as needed. */
  persist(): this {
    while (this.tried < APPROACHES.length && !this.search.ledger.closed && !this.unbounded) this.attempt();
    return this;
  }

  private attempt(): void {
    const { search, task } = this;
    search.approach = APPROACHES[this.tried++];
    if (this.method === "dual") {
      search.solveAt(this.typicalLevel(), false);
      return;
    }
    if (search.ledger.upper === Infinity) this.findPortfolio();
    if (search.ledger.upper >= (task.objective.duality.highest ?? Infinity) && search.ledger.portfolio) return;
    this.steps.push(...bisect(search));
  }

  /** For a convex objective any level gives the same answer, but one near the answer keeps the numbers small. */
  private typicalLevel(): number {
    const { task, search } = this;
    const level = (search.trail.level ??= riskOf(task.objective, search.evenReturns()));
    return Math.abs(level + task.market.centre) < 1e3 * task.market.unit ? level : task.market.unit;
  }

  /** The bracket starts at the portfolio with the best mean, where a ratio is positive if it is anywhere. */
  private findPortfolio(): void {
    const { task, search } = this;
    const { objective, market } = task;
    const opening = new Minimisation({ ...task, objective: termOf(market, { measure: mean, parameter: 0 }), tolerance: undefined });
    opening.search.approach = search.approach;
    opening.search.solveAt(0, false);
    const { portfolio } = opening.search.ledger;
    if (!portfolio) return;
    const { ledger } = search;
    ledger.offerWeights(portfolio.weights, portfolio.returns, portfolio.capRisks);
    if (ledger.upper === Infinity) {
      if (objective.duality.highest === undefined) search.solveAt(this.typicalLevel(), true);
      return;
    }
    const densities = [objective.measure.sensitivity(portfolio.returns, objective.sample)];
    densities.push(...task.caps.map(() => new Float64Array(market.count)));
    const charges = { rules: new Float64Array(task.mandate.rules.length), turnover: 0 };
    if (objective.duality.highest === undefined) ledger.offerMultipliers({ densities, charges }, ledger.upper);
  }
}
