import { offerByBlocks } from "../active-set/blocks";
import { canFollow, suitsBlocks, winsCold } from "../active-set/scope";
import { ActiveSetSearch } from "../active-set/search";
import type { Start } from "../active-set/start";
import { Search } from "../interior-point/search";
import { type Settings, SETTINGS } from "../interior-point/settings";
import type { WarmStart } from "../interior-point/warm-start";
import type { BisectionStep } from "../../model/solution";
import type { Task } from "../problem/task";
import { loosen, promisedGap } from "../problem/tolerances";
import { certify } from "../proof/certificate";
import { Incumbent } from "../proof/incumbent";
import type { Effort } from "../proof/solution";
import { answers, type Question } from "../proof/question";
import { attemptActiveSet, attemptInteriorPoint, type Method } from "./attempt";
import { openFirstOrder } from "./opening";
import { REPAIRS } from "./repairs";

export type { Method, Start };

export interface Plan extends Question {
  /** By default, "dual" if the objective is convex. */
  readonly method?: Method | "auto";
  /** Where a neighbouring solve ended. */
  readonly start?: Start;
  /** Likewise for the interior-point method, if the tasks differ only in their caps' levels. */
  readonly warmStart?: WarmStart;
  readonly settings?: readonly Settings[];
}

/** Up to this many assets, it costs little to have the interior-point method choose among equal optima. */
const FEW_ASSETS = 100;

/** The work on one task: a first attempt at once, and more careful ones on request. */
export class Minimisation {
  readonly method: Method;
  /** The search that has come closest. */
  private search: Pick<Search, "incumbent" | "iterations"> & { readonly start?: Start };
  private steps: BisectionStep[] = [];
  private readonly exact: Search;
  private loosened?: Search;
  private readonly settings: readonly Settings[];
  private tried = 0;

  constructor(
    readonly task: Task,
    private readonly plan: Plan = {},
  ) {
    const { method = "auto", warmStart, settings = SETTINGS } = plan;
    const { name, shape } = task.objective.measure;
    if (method === "dual" && shape !== "convex") {
      throw new RangeError(`The dual method needs a convex objective, and ${name} is not.`);
    }
    this.method = method !== "auto" ? method : shape === "convex" ? "dual" : "bisection";
    this.settings = settings;
    this.search = this.exact = new Search(task, settings[0].loosened ? undefined : warmStart);
    const first = settings[0].loosened ? loosen(task) : task;
    if (this.tryBlocks(first)) return;
    const incumbent = new Incumbent(first);
    const start = openFirstOrder(incumbent, plan.start, plan) ?? plan.start;
    if (answers(incumbent, plan)) this.search = { incumbent, iterations: 0, start };
    else if (!this.tryActiveSet(start, first)) this.attempt();
  }

  /** For a neighbouring solve. */
  get start(): Start | undefined {
    const { search } = this;
    const point = search.incumbent.portfolio ?? search.incumbent.latest;
    return search.start ?? (point && { weights: point.weights });
  }

  get incumbent(): Incumbent {
    return this.search.incumbent;
  }

  get effort(): Effort {
    const { method, task } = this;
    // Digits beyond those promised are no part of the paper's count.
    const steps = this.steps.filter(({ lower, upper }, k) => k === 0 || upper - lower > promisedGap(task, upper));
    return { method, steps, iterations: method === "dual" ? this.search.iterations : steps.length };
  }

  persist(): this {
    const unfinished = (): boolean => {
      const { incumbent } = this;
      return !(incumbent.upper - incumbent.lower <= incumbent.tolerance) && !incumbent.unbounded && !this.isAnswered();
    };
    while (unfinished()) {
      for (const repair of REPAIRS)
        if (unfinished()) repair(this.incumbent, (task) => new Minimisation(task).incumbent);
      if (!unfinished() || this.tried === this.settings.length) break;
      this.attempt();
    }
    for (const search of [this.exact, this.loosened]) if (search && unfinished()) this.crossOver(search);
    return this;
  }

  /** Where interior-point steps have run out of digits, pivots from their last point can still reach the vertex. */
  private crossOver(search: Search): void {
    const { incumbent } = search;
    const from = incumbent.portfolio ?? incumbent.latest;
    if (!from || !canFollow(incumbent.task)) return;
    attemptActiveSet(new ActiveSetSearch(incumbent, { weights: from.weights }, this.plan), this.method, this.plan);
    this.keep(search, search === this.search ? this.steps : []);
  }

  /** Caps that are out of reach by less than their allowance can still be met, so that proof must cover loosened ones. */
  private isAnswered(): boolean {
    const { incumbent, task, plan } = this;
    const { infeasibility, portfolio } = incumbent;
    if (portfolio || !infeasibility) return answers(incumbent, plan);
    return certify(loosen(task), infeasibility, 0).infeasible;
  }

  private tryBlocks(task: Task): boolean {
    if (this.method !== "dual" || !suitsBlocks(task)) return false;
    const incumbent = new Incumbent(task);
    const iterations = offerByBlocks(incumbent);
    if (incumbent.closed) this.search = { incumbent, iterations };
    return incumbent.closed;
  }

  private tryActiveSet(start: Start | undefined, task: Task): boolean {
    if (!(start ? canFollow(task) : winsCold(task))) return false;
    const search = new ActiveSetSearch(new Incumbent(task), start, this.plan);
    const steps = attemptActiveSet(search, this.method, this.plan);
    // Of equal optima it finds an extreme one, such as all in one of two twins. People expect the middle.
    const arbitrary = !start && search.incumbent.closed && !search.unique && task.market.assets <= FEW_ASSETS;
    if (!steps || arbitrary) return false;
    [this.search, this.steps] = [search, steps];
    return true;
  }

  private attempt(): void {
    const settings = this.settings[this.tried++];
    const search = settings.loosened
      ? (this.loosened ??= new Search(loosen(this.task), this.tried === 1 ? this.plan.warmStart : undefined))
      : this.exact;
    search.settings = settings;
    if (search !== this.search) search.incumbent.learn(this.incumbent);
    const earlier = search === this.search ? this.steps : [];
    this.keep(search, [...earlier, ...attemptInteriorPoint(search, this.method, this.plan)]);
  }

  private keep(search: Search, steps: BisectionStep[]): void {
    const [gap, best] = [search, this.search].map(({ incumbent }) => incumbent.upper - incumbent.lower);
    const isBetter = gap < best || search.incumbent.unbounded || !this.incumbent.portfolio;
    if (search === this.search || isBetter) [this.search, this.steps] = [search, steps];
  }
}
