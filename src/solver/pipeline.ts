import { offerByBlocks } from "./methods/block-pivoting/method";
import { canFollow, suitsBlocks, winsCold } from "./methods/active-set/scope";
import { ActiveSetSolver } from "./methods/active-set/solver";
import type { WarmStart } from "./methods/interior-point/warm-start";
import type { Start } from "./methods/start";
import { InteriorPointSolver } from "./methods/interior-point/solver";
import { type Tuning, TUNINGS } from "./methods/interior-point/tunings";
import type { BisectionStep } from "../model/solution";
import type { StandardForm } from "./problem/standard-form";
import { loosen, promisedGap } from "./problem/tolerances";
import { certify } from "./certificate/certificate";
import { Incumbent } from "./incumbent";
import type { Effort } from "./drivers/solution";
import { shouldStop, type TerminationCriteria } from "./methods/termination";
import { attemptActiveSet, attemptInteriorPoint, type Method } from "./methods/attempt";
import { REPAIRS } from "./recovery/ratio-with-cash";

export type { Method, Start };

export interface Plan extends TerminationCriteria {
  /** By default, "dual" if the objective is convex. */
  readonly method?: Method | "auto";
  /** Where a neighbouring solve ended. */
  readonly start?: Start;
  readonly warmStart?: WarmStart;
  readonly tuning?: readonly Tuning[];
}

/** Up to this many assets, it costs little to have the interior-point method choose among equal optima. */
const FEW_ASSETS = 100;

/** The work on one task: a first attempt at once, and more careful ones on request. */
export class Pipeline {
  readonly method: Method;
  /** The search that has come closest. */
  private search: Pick<InteriorPointSolver, "incumbent" | "iterations"> & { readonly start?: Start };
  private steps: BisectionStep[] = [];
  private readonly exact: InteriorPointSolver;
  private loosened?: InteriorPointSolver;
  private readonly tuning: readonly Tuning[];
  private tried = 0;

  constructor(
    readonly problem: StandardForm,
    private readonly plan: Plan = {},
  ) {
    const { method = "auto", tuning = TUNINGS } = plan;
    const { name, shape } = problem.objective.measure;
    if (method === "dual" && shape !== "convex") {
      throw new RangeError(`The dual method needs a convex objective, and ${name} is not.`);
    }
    this.method = method !== "auto" ? method : shape === "convex" ? "dual" : "bisection";
    this.tuning = tuning;
    this.search = this.exact = new InteriorPointSolver(problem, tuning[0].loosened ? undefined : plan.warmStart);
    const first = tuning[0].loosened ? loosen(problem) : problem;
    if (this.tryBlocks(first)) return;
    if (!this.tryActiveSet(plan.start, first)) this.attempt();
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
    const { method, problem } = this;
    // Digits beyond those promised are no part of the paper's count.
    const steps = this.steps.filter(({ lower, upper }, k) => k === 0 || upper - lower > promisedGap(problem, upper));
    return { method, steps, iterations: method === "dual" ? this.search.iterations : steps.length };
  }

  retry(): this {
    const unfinished = (): boolean => {
      const { incumbent } = this;
      return !(incumbent.upper - incumbent.lower <= incumbent.tolerance) && !incumbent.unbounded && !this.isAnswered();
    };
    while (unfinished()) {
      for (const repair of REPAIRS)
        if (unfinished()) repair(this.incumbent, (problem) => new Pipeline(problem).incumbent);
      if (!unfinished() || this.tried === this.tuning.length) break;
      this.attempt();
    }
    for (const search of [this.exact, this.loosened]) if (search && unfinished()) this.crossOver(search);
    return this;
  }

  /** Where interior-point steps have run out of digits, pivots from their last point can still reach the vertex. */
  private crossOver(search: InteriorPointSolver): void {
    const { incumbent } = search;
    const from = incumbent.portfolio ?? incumbent.latest;
    if (!from || !canFollow(incumbent.problem)) return;
    attemptActiveSet(new ActiveSetSolver(incumbent, { weights: from.weights }, this.plan), this.method, this.plan);
    this.keep(search, search === this.search ? this.steps : []);
  }

  /** Caps that are out of reach by less than their allowance can still be met, so that proof must cover loosened ones. */
  private isAnswered(): boolean {
    const { incumbent, problem, plan } = this;
    const { infeasibility, portfolio } = incumbent;
    if (portfolio || !infeasibility) return shouldStop(incumbent, plan);
    return certify(loosen(problem), infeasibility, 0).infeasible;
  }

  private tryBlocks(problem: StandardForm): boolean {
    if (this.method !== "dual" || !suitsBlocks(problem)) return false;
    const incumbent = new Incumbent(problem);
    const iterations = offerByBlocks(incumbent);
    if (incumbent.closed) this.search = { incumbent, iterations };
    return incumbent.closed;
  }

  private tryActiveSet(start: Start | undefined, problem: StandardForm): boolean {
    if (!(start ? canFollow(problem) : winsCold(problem))) return false;
    const search = new ActiveSetSolver(new Incumbent(problem), start, this.plan);
    const steps = attemptActiveSet(search, this.method, this.plan);
    // Of equal optima it finds an extreme one, such as all in one of two twins. People expect the middle.
    const arbitrary = !start && search.incumbent.closed && !search.unique && problem.data.assets <= FEW_ASSETS;
    if (!steps || arbitrary) return false;
    [this.search, this.steps] = [search, steps];
    return true;
  }

  private attempt(): void {
    const tuning = this.tuning[this.tried++];
    const search = tuning.loosened ? (this.loosened ??= new InteriorPointSolver(loosen(this.problem))) : this.exact;
    search.tuning = tuning;
    if (search !== this.search) search.incumbent.learn(this.incumbent);
    const earlier = search === this.search ? this.steps : [];
    this.keep(search, [...earlier, ...attemptInteriorPoint(search, this.method, this.plan)]);
  }

  private keep(search: InteriorPointSolver, steps: BisectionStep[]): void {
    const [gap, best] = [search, this.search].map(({ incumbent }) => incumbent.upper - incumbent.lower);
    const isBetter = gap < best || search.incumbent.unbounded || !this.incumbent.portfolio;
    if (search === this.search || isBetter) [this.search, this.steps] = [search, steps];
  }
}
