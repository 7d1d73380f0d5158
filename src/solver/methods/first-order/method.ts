import { addScaled, dot, rescale } from "../../../algebra/vectors";
import { deviation } from "../../../measures/statistics";
import type { AssetPrices } from "../../problem/nonbasic";
import { pointAt, type StandardForm } from "../../problem/standard-form";
import { type Point, riskOf, seenBy, type Term } from "../../problem/term";
import type { DualPoint } from "../../certificate/certificate";
import { support } from "../../certificate/support";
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
  readonly multipliers: Float64Array;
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
    private readonly problem: StandardForm,
    private readonly term: Term,
    public point: Point,
  ) {
    const { data, mandate } = problem;
    const density = term.measure.sensitivity(seenBy(term, point.returns), term.sample);
    const [prices, multipliers] = [data.prices(density), new Float64Array(mandate.constraints.length)];
    this.dual = { density, prices, multipliers };
    this.mean = { density: density.slice(), prices: prices.slice(), multipliers: multipliers.slice() };
    this.projection = new Projection(mandate);
    this.size = FIRST_STEP / data.unit;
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
  multipliers(): DualPoint {
    const { mandate, data, objective, limits } = this.problem;
    const { density, prices, multipliers } = this.mean;
    const tried = RAISES.map((raise) => {
      const raised = multipliers.map((own, j) => (mandate.constraints[j].sum.kind === "linear" ? own : raise * own));
      return { raised, y: support(mandate, prices, raised, 1).y };
    });
    return {
      densities: [objective, ...limits].map((term) => (term === this.term ? density : new Float64Array(data.count))),
      multipliers: tried.reduce((best, next) => (next.y < best.y ? next : best)).raised,
    };
  }

  /** What the last step made of each asset. */
  priced(): AssetPrices & { readonly budgetMultiplier: number } {
    const { mandate, data } = this.problem;
    const { prices, multipliers } = this.dual;
    const { netPrices } = support(mandate, prices, multipliers, 1);
    return { netPrices, multipliers, mass: 1, budgetMultiplier: this.projection.budgetMultiplier + data.centre };
  }

  private step(): void {
    const { problem, term, projection, size, point: before, dual, mean } = this;
    const { data } = problem;
    const norm = (density: Float64Array): number => deviation(density, data.probabilities, 0);
    const balance = (BALANCE * Math.sqrt(dot(before.weights, before.weights)) || 1) / norm(dual.density);
    const slopes = rescale(dual.prices.slice(), 1, -data.centre);
    const sweeps = this.steps === 0 ? FIRST_SWEEPS : SWEEPS;
    const point = pointAt(problem, projection.after(before.weights, slopes, size * balance, sweeps));
    const ahead = seenBy(term, addScaled(rescale(point.returns.slice(), 2), -1, before.returns));
    const density = addScaled(dual.density.slice(), -size / balance, ahead);
    term.duality.project!(density, term.sample);
    const next = { density, prices: data.prices(density), multipliers: projection.multipliers.slice() };

    // The longest step that this move would have allowed (Applegate and others, 2021).
    const move = addScaled(before.weights.slice(), -1, point.weights);
    const apart = dot(move, move) / balance + balance * norm(addScaled(dual.density, -1, density)) ** 2;
    const longest = apart / (2 * Math.abs(dot(move, addScaled(dual.prices, -1, next.prices))));
    this.size = Math.min(GROWTH * size, CAUTION * longest || Infinity);

    const share = RECENCY / (this.steps++ + RECENCY);
    for (const part of ["density", "prices", "multipliers"] as const) {
      addScaled(rescale(mean[part], 1 - share), share, next[part]);
    }
    this.point = point;
    this.dual = next;
  }
}
