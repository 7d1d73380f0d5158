import { type Settings, SETTINGS } from "../interior-point/settings";
import { bisect, UNBOUNDED } from "./bisection";
import type { Incumbent } from "../proof/incumbent";
import type { BisectionStep } from "../problem/outcome";
import { offerParity } from "./parity-start";
import { proveAwayFromCash, restore } from "./repairs";
import { Search } from "../interior-point/search";
import { aimedAt, type Task } from "../problem/task";
import { remeasured, seenBy } from "../problem/term";
import { loosestLevel } from "../problem/tolerances";
import { mean } from "../../measures/catalogue/mean";
import type { Effort } from "../proof/solution";
import type { WarmStart } from "../interior-point/warm-start";

export type Method = "dual" | "bisection";

export interface Plan {
  /** By default, "dual" if the objective is convex. */
  readonly method?: Method | "auto";
  /** Where a neighbouring solve ended. */
  readonly start?: Start;
  /** Likewise for the interior-point method, if the tasks differ only in their caps' levels. */
  readonly warmStart?: WarmStart;
  readonly settings?: readonly Settings[];
}

export interface Start {
  readonly weights: Float64Array;
}

/** The work on one task: a first attempt at once, and more careful ones on request. */
export class Minimisation {
  /** The search that has come closest. */
  search: Search;
  steps: BisectionStep[] = [];
  private readonly exact: Search;
  private loosened?: Search;
  private tried = 0;

  readonly method: Method;
  private readonly warmStart?: WarmStart;
  private readonly approaches: readonly Settings[];

  constructor(
    readonly task: Task,
    { method = "auto", warmStart, settings = SETTINGS }: Plan = {},
  ) {
    const { name, shape } = task.objective.measure;
    if (method === "dual" && shape !== "convex")
      throw new RangeError(`The dual method needs a convex objective, and ${name} is not.`);
    this.method = method !== "auto" ? method : shape === "convex" ? "dual" : "bisection";
    [this.warmStart, this.approaches] = [warmStart, settings];
    this.search = this.exact = new Search(task, settings[0].loosened ? undefined : warmStart);
    this.attempt();
  }

  /** For a neighbouring solve. */
  get start(): Start | undefined {
    return this.incumbent.portfolio ?? this.incumbent.latest;
  }

  get incumbent(): Incumbent {
    return this.search.incumbent;
  }

  get effort(): Effort {
    const { method, steps } = this;
    return { method, steps, iterations: method === "dual" ? this.search.iterations : steps.length };
  }

  /** Whether a ratio has been driven to infinity. */
  get unbounded(): boolean {
    const { measure, reporting, yearlyFactor } = this.task.objective;
    return measure.units === "ratio" && reporting.value(this.incumbent.upper) > UNBOUNDED * yearlyFactor;
  }

  persist(): this {
    const unfinished = (): boolean =>
      !(this.incumbent.upper - this.incumbent.lower <= this.incumbent.tolerance) && !this.unbounded;
    while (unfinished()) {
      restore(this.incumbent, (task) => new Minimisation(task).incumbent.portfolio);
      if (unfinished()) proveAwayFromCash(this.incumbent);
      if (!unfinished() || this.tried === this.approaches.length) break;
      this.attempt();
    }
    return this;
  }

  private attempt(): void {
    const settings = this.approaches[this.tried++];
    const search = settings.loosened
      ? (this.loosened ??= new Search(loosen(this.task), this.tried === 1 ? this.warmStart : undefined))
      : this.exact;
    const earlier = search === this.search ? this.steps : [];
    const steps = [...earlier, ...run(search, this.method, settings)];
    const [gap, best] = [search, this.search].map(({ incumbent }) => incumbent.upper - incumbent.lower);
    if (search === this.search || gap < best || !this.incumbent.portfolio) [this.search, this.steps] = [search, steps];
  }
}

function loosen(task: Task): Task {
  return { ...task, caps: task.caps.map((cap) => ({ ...cap, level: loosestLevel(task.market, cap) })) };
}

function run(search: Search, method: Method, settings: Settings): BisectionStep[] {
  const { incumbent, task } = search;
  search.settings = settings;
  if (method === "dual") {
    search.solveAt(search.scaling.level, false);
    return [];
  }
  if (!incumbent.portfolio) offerParity(incumbent);
  if (!incumbent.portfolio) openBracket(search);
  const highest = task.objective.duality.highest ?? Infinity;
  return incumbent.portfolio && incumbent.upper >= highest ? [] : bisect(search);
}

/** The bracket starts at the portfolio with the best mean, where a ratio is positive if it is anywhere. */
function openBracket(search: Search): void {
  const { task, incumbent } = search;
  const { objective, market } = task;
  const opening = new Search(aimedAt(task, remeasured(objective, mean)));
  run(opening, "dual", search.settings);
  const { portfolio } = opening.incumbent;
  if (portfolio) incumbent.offerPoint(portfolio, portfolio.capRisks);
  if (!portfolio || objective.duality.highest !== undefined) return;
  if (!incumbent.portfolio) return void search.solveAt(search.scaling.level, true);
  // The objective's slope at any portfolio is a dual guess, and so gives the bracket's other end.
  const densities = [objective.measure.sensitivity(seenBy(objective, portfolio.returns), objective.sample)];
  densities.push(...task.caps.map(() => new Float64Array(market.count)));
  const charges = new Float64Array(task.mandate.restrictions.length);
  incumbent.offerMultipliers({ densities, charges }, incumbent.upper);
}
