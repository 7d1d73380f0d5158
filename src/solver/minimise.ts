import { type Approach, APPROACHES } from "./approach";
import { bisect, UNBOUNDED } from "./bisection";
import { follow } from "./follow";
import type { Ledger } from "./ledger";
import type { BisectionStep } from "./outcome";
import { proveAwayFromCash, restore } from "./repairs";
import { Search } from "./search";
import { aimedAt, loosestLevel, meanOf, type Task } from "./task";

import type { Trail } from "./trail";

export type Method = "dual" | "bisection";

/** The work on one task: a first attempt at once, and more careful ones on request. */
export class Minimisation {
  /** The search that has come closest. */
  search: Search;
  steps: BisectionStep[] = [];
  private readonly exact: Search;
  private loosened?: Search;
  private tried = 0;

  constructor(
    readonly task: Task,
    readonly method: Method = task.objective.measure.shape === "convex" ? "dual" : "bisection",
    private readonly trail?: Trail,
    private readonly approaches: readonly Approach[] = APPROACHES,
  ) {
    this.search = this.exact = new Search(task, approaches[0].loosened ? undefined : trail);
    if (!this.followTrail()) this.attempt();
  }

  get ledger(): Ledger {
    return this.search.ledger;
  }

  /** Whether a ratio has been driven to infinity. */
  get unbounded(): boolean {
    return this.task.objective.measure.units === "ratio" && this.ledger.upper < -UNBOUNDED;
  }

  persist(): this {
    const unfinished = (): boolean =>
      !(this.ledger.upper - this.ledger.lower <= this.ledger.tolerance) && !this.unbounded;
    while (unfinished()) {
      restore(this.ledger, (task) => new Minimisation(task).ledger.portfolio);
      if (unfinished()) proveAwayFromCash(this.ledger);
      if (!unfinished() || this.tried === this.approaches.length) break;
      this.attempt();
    }
    return this;
  }

  /** Whether a forecast led to the optimum. If not, the attempts start with a clean ledger. */
  private followTrail(): boolean {
    const { task, trail } = this;
    if (!trail?.forecast) return false;
    const search = new Search(this.approaches[0].loosened ? loosen(task) : task, trail);
    trail.followed = follow(search, trail.forecast);
    if (trail.followed) this.search = search;
    return trail.followed !== undefined;
  }

  private attempt(): void {
    const approach = this.approaches[this.tried++];
    const search = approach.loosened
      ? (this.loosened ??= new Search(loosen(this.task), this.tried === 1 ? this.trail : undefined))
      : this.exact;
    const earlier = search === this.search ? this.steps : [];
    const steps = [...earlier, ...run(search, this.method, approach)];
    const [gap, best] = [search, this.search].map(({ ledger }) => ledger.upper - ledger.lower);
    if (search === this.search || gap < best || !this.ledger.portfolio) [this.search, this.steps] = [search, steps];
  }
}

function loosen(task: Task): Task {
  return { ...task, caps: task.caps.map((cap) => ({ ...cap, level: loosestLevel(task.market, cap) })) };
}

function run(search: Search, method: Method, approach: Approach): BisectionStep[] {
  const { ledger, task } = search;
  search.approach = approach;
  if (method === "dual") {
    search.solveAt(search.outlook.level, false);
    return [];
  }
  if (!ledger.portfolio) openBracket(search);
  const highest = task.objective.duality.highest ?? Infinity;
  return ledger.portfolio && ledger.upper >= highest ? [] : bisect(search);
}

/** The bracket starts at the portfolio with the best mean, where a ratio is positive if it is anywhere. */
function openBracket(search: Search): void {
  const { task, ledger } = search;
  const { objective, market } = task;
  const opening = new Search(aimedAt(task, meanOf(market)));
  run(opening, "dual", search.approach);
  const { portfolio } = opening.ledger;
  if (portfolio) ledger.offerWeights(portfolio.weights, portfolio.returns, portfolio.capRisks);
  if (!portfolio || objective.duality.highest !== undefined) return;
  if (!ledger.portfolio) return void search.solveAt(search.outlook.level, true);
  // The objective's slope at any portfolio is a dual guess, and so gives the bracket's other end.
  const densities = [objective.measure.sensitivity(portfolio.returns, objective.sample)];
  densities.push(...task.caps.map(() => new Float64Array(market.count)));
  const charges = { rules: new Float64Array(task.mandate.rules.length), turnover: 0 };
  ledger.offerMultipliers({ densities, charges }, ledger.upper);
}
