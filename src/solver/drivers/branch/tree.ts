import { standardDeviation } from "../../../measures/statistics";
import { countHeld } from "../../problem/mandate/selection";
import type { Task } from "../../problem/task";
import type { Certificate } from "../../proof/certificate";
import type { Plan, Start } from "../minimise";
import type { Work } from "../work";
import { type Choices, HELD, isUndecided, LONG, narrowed, OUT, SHORT } from "./choices";
import { areTooFew } from "./fewest";
import { firstPortfolio, swap } from "./heuristics";
import { defaultNodes } from "./nodes";
import { type Regret, Regrets } from "./regrets";
import { type Relaxation, Relaxations, searchTolerance } from "./relaxations";

export interface SearchPlan extends Plan {
  readonly onProgress?: (done: number, total: number) => void;
}

interface Branch {
  readonly choices: Choices;
  readonly bound: number;
  readonly start?: Start;
}

/** The share of the nodes that may go on swaps. */
const ON_SWAPS = 0.4;
/** And that a search may take which is only to tell whether a level can be reached. A diagnosis makes several. */
const ON_A_QUESTION = 0.1;
/** Progress is reported this many times in a search that runs to its limit. */
const REPORTS = 500;
const OPTIONS = [OUT, LONG, SHORT];

/**
 * Branch and bound over which assets are held, the weakest bound first. A branch is closed only by a certificate or
 * by arithmetic on its bounds, and the least bound of them all is the search's own.
 */
export class BranchAndBound implements Work {
  readonly relaxations: Relaxations;
  private readonly mostNodes: number = Infinity;
  /** With a portfolio in hand, by falling bound. Until then the latest is last, and the search goes deep. */
  private readonly open: Branch[] = [];
  private isSorted = false;
  /** The least bound of the branches that need no more work, or that no more work can help. */
  private closedBound = Infinity;
  /** The solves of the first dive, which is made whatever the limit on nodes. */
  private uncounted = Infinity;
  /** Solved, and yet to be divided. */
  private root?: { readonly choices: Choices; readonly relaxed: Relaxation };
  /** The best risk when swaps last failed to improve it, and the nodes spent on them. */
  private swaps = { risk: Infinity, nodes: 0 };

  /** Each asset's standard deviation, raised so that cash has one too. */
  private readonly spreads: Float64Array;

  /** Solves the relaxation and looks for a first portfolio. The search itself is left to `persist`. */
  constructor(
    readonly task: Task,
    private readonly plan: SearchPlan = {},
  ) {
    const { means, values, count, probabilities, unit } = task.market;
    this.spreads = means.map((_, i) =>
      Math.max(standardDeviation(values.subarray(i * count, (i + 1) * count), probabilities), unit / 2),
    );
    const relaxations = (this.relaxations = new Relaxations(task, plan, () => {
      if (this.nodes % Math.ceil(this.mostNodes / REPORTS) === 0) plan.onProgress?.(this.nodes, this.mostNodes);
    }));
    const { holdings } = relaxations;
    const choices = holdings.root.slice();
    if (!holdings.settle(choices) || areTooFew(holdings, relaxations.taskOf(choices).mandate, choices)) return;
    const relaxed = relaxations.solve(choices, plan.start);
    this.root = { choices, relaxed };
    if (relaxed.weights && relaxed.bound < (plan.cutoff ?? Infinity)) firstPortfolio(relaxations, choices, relaxed);
    if (plan.start && relaxed.bound < relaxations.cutoff) this.tryHoldings(plan.start);
    this.uncounted = relaxations.solved - 1;
    const most = task.maxNodes ?? defaultNodes(task, relaxed.weights);
    this.mostNodes = plan.cutoff === undefined ? most : Math.ceil(ON_A_QUESTION * most);
  }

  get nodes(): number {
    return Math.min(Math.max(this.relaxations.solved - this.uncounted, 1), this.mostNodes);
  }

  get incumbent(): Work["incumbent"] {
    const portfolio = this.relaxations.best?.portfolio;
    const upper = portfolio?.risk ?? Infinity;
    const known = Math.min(this.closedBound, this.root?.relaxed.bound ?? Infinity, upper);
    const lower = this.open.reduce((least, { bound }) => Math.min(least, bound), known);
    return {
      portfolio,
      upper,
      lower,
      closed: Boolean(portfolio) && upper - lower <= searchTolerance(this.task, upper),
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

  persist(): this {
    const { relaxations, open, root, plan } = this;
    if (!root) return this;
    const cutoff = plan.cutoff ?? Infinity;
    const improve = (): void => this.improve(() => root.relaxed.bound < Math.min(relaxations.cutoff, cutoff));
    improve();
    relaxations.cutoff = Math.min(relaxations.cutoff, cutoff);
    this.root = undefined;
    this.divide(root.choices, root.relaxed, -Infinity);
    while (open.length > 0 && this.mayGoOn()) {
      if (relaxations.best && !this.isSorted) {
        open.sort((left, right) => right.bound - left.bound || 0);
        this.isSorted = true;
      }
      const { choices, bound, start } = open.pop()!;
      if (bound >= relaxations.cutoff) this.close(bound);
      else this.divide(choices, relaxations.solve(choices, start), bound);
      improve();
    }
    return this;
  }

  private mayGoOn(): boolean {
    const { best, unbounded } = this.relaxations;
    return this.nodes < this.mostNodes && !unbounded && !(best && best.portfolio.risk <= (this.plan.goal ?? -Infinity));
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

  /** Splits a solved branch, and again any part that still holds the relaxation's optimum and so needs no solve. */
  private divide(whole: Choices, relaxed: Relaxation, inherited: number): void {
    const { holdings, cutoff } = this.relaxations;
    const { certificate, weights, start, task } = relaxed;
    let bound = Math.max(relaxed.bound, inherited);
    if (bound >= cutoff) return this.close(bound);
    const regrets = certificate && new Regrets(holdings, task.mandate, certificate);
    const boundAt = (regret: number): number => (regret > 0 ? Math.max(certificate!.boundLess(regret), bound) : bound);

    const choices: Choices = whole.slice();
    if (regrets) bound = boundAt(regrets.greatest(choices));
    if (bound >= cutoff) return this.close(bound);
    if (regrets) this.fix(choices, regrets.of(choices), certificate);
    for (let parts = [choices], isFirst = true; parts.length > 0; isFirst = false) {
      let kept: Choices | undefined;
      for (const part of parts.filter((each) => holdings.settle(each))) {
        if (!kept && (weights ? holdings.contains(part, weights) : isFirst)) kept = part;
        else this.add({ choices: part, bound: regrets ? boundAt(regrets.of(part).total) : bound, start });
      }
      if (!kept) return;
      parts = this.split(kept, weights);
      // Its optimum meets the selection, or else nothing is left to decide and the solver could not settle it.
      if (parts.length === 0) this.close(bound);
    }
  }

  /** Closes, in place, every option whose regret alone takes the bound past the cutoff. */
  private fix(choices: Choices, regret: Regret, certificate: Certificate): void {
    const { cutoff } = this.relaxations;
    if (cutoff === Infinity) return;
    const candidates: { asset: number; option: number; cost: number }[] = [];
    choices.forEach((options, asset) => {
      for (const option of OPTIONS) {
        const cost = options & option && options !== option ? regret.given(asset, option) : 0;
        if (cost > 0) candidates.push({ asset, option, cost });
      }
    });
    // The bound rises with the regret, and may be slow to find.
    candidates.sort((left, right) => left.cost - right.cost);
    let [low, high] = [0, candidates.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (certificate.boundLess(candidates[middle].cost) >= cutoff) high = middle;
      else low = middle + 1;
    }
    if (low < candidates.length) this.close(certificate.boundLess(candidates[low].cost));
    for (const { asset, option } of candidates.slice(low)) choices[asset] &= ~option;
  }

  /**
   * With too many held, on the undecided weight with the most risk of its own: leaving it out costs most, and holding it needs no solve.
   * Otherwise on the weight that is furthest from both 0 and its least size.
   */
  private split(choices: Choices, weights?: Float64Array): Choices[] {
    const { most, least } = this.relaxations.holdings;
    const isCrowded = weights && countHeld(weights) > most;
    let [asset, highest] = [-1, 0];
    choices.forEach((options, i) => {
      if (!isUndecided(options) && !(options === HELD && least[i] > 0)) return;
      const size = weights ? Math.abs(weights[i]) : NaN;
      const score = !weights
        ? 1
        : isCrowded
          ? size * this.spreads[i] * (options & OUT)
          : Math.min(size, least[i] - size);
      if (score > highest) [asset, highest] = [i, score];
    });
    if (asset < 0) return [];
    const options = least[asset] > 0 ? OPTIONS : [OUT, HELD];
    return options.filter((each) => choices[asset] & each).map((each) => narrowed(choices, asset, each));
  }
}
