import { addScaled, dot, rescale } from "../../algebra/vectors";
import { deviation } from "../../measures/statistics";
import type { Charged } from "../problem/mandate/resting";
import { pointAt, type Task } from "../problem/task";
import { type Point, riskOf, seenBy, type Term } from "../problem/term";
import type { Multipliers } from "../proof/certificate";
import { support } from "../proof/support";
import { Projection } from "./projection";

/** The first step, over the market's unit. Each later one may grow by this factor, up to this share of the longest safe one. */
const [FIRST_STEP, GROWTH, CAUTION] = [0.3, 1.1, 0.6];
/** The weights' steps over the density's, for the sizes of the two. */
const BALANCE = 2;
/** The projection's sweeps: more at first, when it has no multipliers to go by. */
const [FIRST_SWEEPS, SWEEPS] = [8, 2];
/** In the running means, step k counts about as k to the power of one less than this. */
const RECENCY = 4;
const RAISES = [1, 1.05, 1.12, 1.25];

/** A density, what it pays for each asset, and the multipliers of the restrictions. */
interface Dual {
  readonly density: Float64Array;
  readonly prices: Float64Array;
  readonly charges: Float64Array;
}

/** Chambolle and Pock's primal-dual steps toward the least of one term's risk, under the mandate and without the caps. */
export class FirstOrder {
  private steps = 0;
  private dual: Dual;
  /** The steps swing about the optimum, so a proof is made of their running mean. */
  private readonly mean: Dual;
  private readonly projection: Projection;
  /** The geometric mean of the two sides' step sizes. */
  private size: number;

  /** The weights of `point` meet the mandate only roughly, at every step. */
  constructor(
    private readonly task: Task,
    private readonly term: Term,
    public point: Point,
  ) {
    const { market, mandate } = task;
    const density = term.measure.sensitivity(seenBy(term, point.returns), term.sample);
    const [prices, charges] = [market.prices(density), new Float64Array(mandate.restrictions.length)];
    this.dual = { density, prices, charges };
    this.mean = { density: density.slice(), prices: prices.slice(), charges: charges.slice() };
    this.projection = new Projection(mandate);
    this.size = FIRST_STEP / market.unit;
  }

  /** Goes on until it has taken this many steps. False if it stopped first, at a risk that is no more than `enough`. */
  stepTo(count: number, enough: number): boolean {
    while (this.steps < count) {
      this.step();
      if (!(riskOf(this.term, this.point) > enough)) return false;
    }
    return true;
  }

  /** With the charges on trades raised as far as that helps: one that is too low lets a proof trade without end. */
  multipliers(): Multipliers {
    const { mandate, market, objective, caps } = this.task;
    const { density, prices, charges } = this.mean;
    const tried = RAISES.map((raise) => {
      const raised = charges.map((own, j) => (mandate.restrictions[j].sum.kind === "linear" ? own : raise * own));
      return { raised, y: support(mandate, prices, raised, 1).y };
    });
    return {
      densities: [objective, ...caps].map((term) => (term === this.term ? density : new Float64Array(market.count))),
      charges: tried.reduce((best, next) => (next.y < best.y ? next : best)).raised,
    };
  }

  /** What the last step made of each asset. */
  priced(): Charged & { readonly cutoff: number } {
    const { mandate, market } = this.task;
    const { prices, charges } = this.dual;
    const { netPrices } = support(mandate, prices, charges, 1);
    return { netPrices, charges, mass: 1, cutoff: this.projection.cutoff + market.centre };
  }

  private step(): void {
    const { task, term, projection, size, point: before, dual, mean } = this;
    const { market } = task;
    const norm = (density: Float64Array): number => deviation(density, market.probabilities, 0);
    const balance = (BALANCE * Math.sqrt(dot(before.weights, before.weights)) || 1) / norm(dual.density);
    const slopes = rescale(dual.prices.slice(), 1, -market.centre);
    const sweeps = this.steps === 0 ? FIRST_SWEEPS : SWEEPS;
    const point = pointAt(task, projection.after(before.weights, slopes, size * balance, sweeps));
    const ahead = seenBy(term, addScaled(rescale(point.returns.slice(), 2), -1, before.returns));
    const density = addScaled(dual.density.slice(), -size / balance, ahead);
    term.duality.project!(density, term.sample);
    const next = { density, prices: market.prices(density), charges: projection.charges.slice() };

    // The longest step that this move would have allowed (Applegate and others, 2021).
    const move = addScaled(before.weights.slice(), -1, point.weights);
    const apart = dot(move, move) / balance + balance * norm(addScaled(dual.density, -1, density)) ** 2;
    const longest = apart / (2 * Math.abs(dot(move, addScaled(dual.prices, -1, next.prices))));
    this.size = Math.min(GROWTH * size, CAUTION * longest || Infinity);

    const share = RECENCY / (this.steps++ + RECENCY);
    for (const part of ["density", "prices", "charges"] as const) {
      addScaled(rescale(mean[part], 1 - share), share, next[part]);
    }
    this.point = point;
    this.dual = next;
  }
}
