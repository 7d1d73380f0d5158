import type { SolveControls } from "../../../model/problem";
import { countHeld } from "../../problem/selection";
import type { StandardForm } from "../../problem/standard-form";
import type { Plan, Start } from "../../pipeline";
import type { SolverState } from "../solver-state";
import { type Branch, Branching } from "./branching";
import type { Choices } from "./choices";
import { areTooFew } from "./fewest";
import { firstPortfolio, swap } from "./heuristics";
import { defaultNodes } from "./nodes";
import { type Perspective, PerspectiveBound } from "./perspective";
import { type Relaxation, Relaxations, searchTolerance } from "./relaxations";

export interface SearchPlan extends Plan, Pick<SolveControls, "onProgress" | "leftOpen"> {
  /** A portfolio known to meet every constraint, so that a search cut short has at least that one. */
  readonly allowed?: Start;
}

/** The share of the nodes that may go on swaps. */
const ON_SWAPS = 0.4;
/** And that a search may take which is only to tell whether a level can be reached. A diagnosis makes several. */
const ON_A_QUESTION = 0.1;
/** Progress is reported this many times in a search that runs to its limit. */
const REPORTS = 500;

/**
 * Branch and bound over which assets are held, the weakest bound first. A branch is closed only by a certificate or
 * by arithmetic on its bounds, and the least bound of them all is the search's own.
 */
export class BranchAndBound implements SolverState {
  readonly relaxations: Relaxations;
  private readonly branching: Branching;
  private readonly mostNodes: number = Infinity;
  /** With a portfolio in hand, by falling bound. Until then the latest is last, and the search goes deep. */
  private readonly open: Branch[] = [];
  private isSorted = false;
  /** The least bound of the branches that need no more work, or that no more work can help. */
  private closedBound = Infinity;
  /** The solves for the first portfolio, which are made whatever the limit on nodes. */
  private uncounted = Infinity;
  /** Solved, and yet to be divided. */
  private root?: { readonly choices: Choices; readonly relaxed: Relaxation };
  /** Set if it was stronger than the relaxation's bound at the root. */
  private perspective?: PerspectiveBound;
  /** The best risk when swaps last failed to improve it, and the nodes spent on them. */
  private swaps = { risk: Infinity, nodes: 0 };

  /** Solves the relaxation and looks for a first portfolio. The search itself is left to `retry`. */
  constructor(
    readonly problem: StandardForm,
    private readonly plan: SearchPlan = {},
  ) {
    const relaxations = (this.relaxations = new Relaxations(problem, plan, () => {
      if (this.nodes % Math.ceil(this.mostNodes / REPORTS) === 0) plan.onProgress?.(this.nodes, this.mostNodes);
    }));
    const { holdings } = relaxations;
    this.branching = new Branching(problem.data, holdings);
    const choices = holdings.root.slice();
    if (!holdings.settle(choices) || areTooFew(holdings, relaxations.standardFormOf(choices).mandate, choices)) return;
    const relaxed = relaxations.solve(choices, plan.start);
    this.root = { choices, relaxed };
    const isWanted = relaxed.weights && relaxed.bound < (plan.cutoff ?? Infinity);
    if (isWanted && firstPortfolio(relaxations, choices, relaxed)) this.swaps.risk = relaxations.best!.portfolio.risk;
    for (const start of [plan.start, plan.allowed])
      if (start && relaxed.bound < relaxations.cutoff) this.tryHoldings(start);
    this.uncounted = relaxations.solved - 1;
    const most = problem.maxNodes ?? defaultNodes(problem, relaxed.weights, plan.leftOpen);
    this.mostNodes = plan.cutoff === undefined ? most : Math.ceil(ON_A_QUESTION * most);
  }

  get nodes(): number {
    return Math.min(Math.max(this.relaxations.solved - this.uncounted, 1), this.mostNodes);
  }

  get incumbent(): SolverState["incumbent"] {
    const portfolio = this.relaxations.best?.portfolio;
    const upper = portfolio?.risk ?? Infinity;
    const known = Math.min(this.closedBound, this.root?.relaxed.bound ?? Infinity, upper);
    const lower = this.open.reduce((least, { bound }) => Math.min(least, bound), known);
    return {
      portfolio,
      upper,
      lower,
      closed: Boolean(portfolio) && upper - lower <= searchTolerance(this.problem, upper),
    };
  }

  get start(): Start | undefined {
    return this.relaxations.best?.start;
  }

  /** Whether it ran out of nodes. */
  get stopped(): boolean {
    return this.open.length > 0 && this.nodes >= this.mostNodes;
  }

  /** Solves for the assets that another portfolio holds, such as the last window's. */
  tryHoldings(start: Start): void {
    const { holdings } = this.relaxations;
    const choices = holdings.around(start.weights);
    if (holdings.settle(choices)) this.relaxations.solve(choices, start);
  }

  retry(): this {
    const { relaxations, open, root, plan } = this;
    if (!root) return this;
    const cutoff = plan.cutoff ?? Infinity;
    const improve = (): void => this.improve(() => root.relaxed.bound < Math.min(relaxations.cutoff, cutoff));
    improve();
    relaxations.cutoff = Math.min(relaxations.cutoff, cutoff);
    this.root = undefined;
    this.divideRoot(root.choices, root.relaxed);
    while (open.length > 0 && this.mayGoOn()) {
      if (relaxations.best && !this.isSorted) {
        open.sort((left, right) => right.bound - left.bound || 0);
        this.isSorted = true;
      }
      const branch = open.pop()!;
      if (branch.bound >= relaxations.cutoff) this.close(branch.bound);
      else this.explore(branch);
      improve();
    }
    return this;
  }

  private mayGoOn(): boolean {
    return this.nodes < this.mostNodes && this.mayImprove();
  }

  private mayImprove(): boolean {
    const { best, unbounded } = this.relaxations;
    return !unbounded && !(best && best.portfolio.risk <= (this.plan.goal ?? -Infinity));
  }

  /** Tries swaps, if there is a new best portfolio to try them on. */
  private improve(isOpen: () => boolean): void {
    const { relaxations, swaps, nodes } = this;
    if (!relaxations.best || relaxations.best.portfolio.risk >= swaps.risk) return;
    const spent = (): number => swaps.nodes + this.nodes - nodes;
    swap(relaxations, () => isOpen() && this.mayGoOn() && spent() < ON_SWAPS * this.mostNodes);
    this.swaps = { risk: relaxations.best.portfolio.risk, nodes: spent() };
  }

  private close(bound: number): void {
    this.closedBound = Math.min(this.closedBound, bound);
  }

  private add(branch: Branch): void {
    const { open } = this;
    if (branch.bound >= this.relaxations.cutoff) return this.close(branch.bound);
    let [low, high] = [this.isSorted ? 0 : open.length, open.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (open[middle].bound >= branch.bound) low = middle + 1;
      else high = middle;
    }
    open.splice(low, 0, branch);
  }

  private divideRoot(choices: Choices, relaxed: Relaxation): void {
    const { problem, relaxations } = this;
    const isOpen = relaxed.bound < relaxations.cutoff && relaxations.best && this.mayImprove();
    const candidate = isOpen ? PerspectiveBound.of(problem, relaxations.holdings) : undefined;
    const found = candidate?.at(choices);
    if (found && found.bound > relaxed.bound) this.perspective = candidate;
    this.divide(choices, relaxed, found?.bound ?? -Infinity, this.perspective && found);
  }

  /** The relaxation is solved unless the perspective bound closes the branch, or shows how to divide it. */
  private explore({ choices, bound, start, state }: Branch): void {
    const { relaxations, perspective, problem } = this;
    const found = perspective?.at(choices, state);
    if (!found) return this.divide(choices, relaxations.solve(choices, start), bound);
    const isCrowded = perspective!.isComplete && countHeld(found.weights) > relaxations.holdings.most;
    const needsNoSolve = isCrowded || found.bound >= relaxations.cutoff;
    if (needsNoSolve) relaxations.countNode();
    const relaxed = needsNoSolve
      ? { problem, bound, start, weights: found.weights }
      : relaxations.solve(choices, start);
    this.divide(choices, relaxed, Math.max(bound, found.bound), found);
  }

  private divide(choices: Choices, relaxed: Relaxation, inherited: number, perspective?: Perspective): void {
    const { open, closed } = this.branching.divide(choices, relaxed, inherited, this.relaxations.cutoff, perspective);
    this.close(closed);
    for (const branch of open) this.add(branch);
  }
}
