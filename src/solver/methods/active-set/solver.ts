import { addScaled, greatest, least } from "../../../algebra/vectors";
import { withWorkspace } from "../../../algebra/workspace";
import { leverage } from "../../problem/mandate";
import { countHeld } from "../../problem/selection";
import { conditionsAt, evenPoint, pointAt } from "../../problem/standard-form";
import { marginPerLevel, type Point, riskOf, seenBy } from "../../problem/term";
import type { Certificate } from "../../certificate/certificate";
import type { TerminationCriteria } from "../termination";
import type { Incumbent } from "../../incumbent";
import { Model, type Setup } from "./model";
import { workAllowed } from "./scope";
import type { Start } from "../start";
import { gains, mostAreNonbasic, movable } from "../../problem/nonbasic";
import { assetsNear, coldWeights } from "./working-set";
import { ACTIVE_SET } from "../../settings";

const MOST_MODELS = 12;
/** After this many models the working set only grows, so the revising ends. */
const PRUNINGS = 2;
/** How far the returns are taken to be from the optimum's, in their standard deviation, where nothing says. */
const [COLD_DISTANCE, WARM_DISTANCE] = [1.2, 0.05];
/** How many nonbasic assets a model takes in, at least. */
const SPARE = { straight: 30, curved: 12 };
/** And this many for each asset held, since a further model passes over all their returns. */
const SPARE_PER_HELD = 0.1;
/** From far away, a model without curves holds every asset, up to this many. */
const MOST_TAKEN_WHOLE = 600;

/** For each level asked, minimises the margin by which the objective misses it, starting where the last level ended. */
export class ActiveSetSolver {
  /** Pivots so far. */
  iterations = 0;
  private unique = false;
  private workLeft: number;
  private slopes?: Float64Array[];

  constructor(
    readonly incumbent: Incumbent,
    public start?: Start,
    private readonly criteria: TerminationCriteria = {},
  ) {
    this.workLeft = workAllowed(incumbent.problem);
  }

  /** Whether the last optimum's weights and multipliers were the only optimal ones. */
  isUnique(): boolean {
    return this.unique;
  }

  /** The starting weights, within their bounds. */
  get point(): Point {
    const { problem } = this.incumbent;
    const { minimum, maximum } = problem.mandate;
    const weights = this.start?.weights ?? coldWeights(problem.mandate, () => this.reducedCosts(evenPoint(problem)));
    const within = weights.map((weight, i) => Math.min(Math.max(weight, minimum[i]), maximum[i]));
    return pointAt(problem, within);
  }

  /**
   * Returns the certificate of the optimum at this level, or one of infeasibility; or undefined if it gave up.
   * A convex objective needs no level.
   */
  solveAt(given?: number): Certificate | undefined {
    const { problem } = this.incumbent;
    let [point, hints] = [this.point, this.start];
    let [assets, missing]: [Int32Array | undefined, number] = [undefined, 0];
    for (let round = 0; round < MOST_MODELS; round++) {
      const level = given ?? riskOf(problem.objective, point);
      if (!Number.isFinite(level)) return undefined;
      const conditions = conditionsAt(problem, level);
      const distance = hints ? (hints.distance ?? WARM_DISTANCE) : COLD_DISTANCE;
      // Without curves a model is cheap for its size, and more assets in it save pivots and further models.
      const straight = conditions.every((own) => own.every(({ kind }) => kind !== "power"));
      const isFar = !hints?.gains || distance > COLD_DISTANCE / 2;
      const fewest = straight ? SPARE.straight + SPARE_PER_HELD * countHeld(point.weights) : SPARE.curved;
      const spare: number = fewest + Math.min(missing, 2 * (assets?.length ?? 0));
      const { mandate, data } = problem;
      const takesAll = !mostAreNonbasic(mandate) || (straight && isFar && data.assets <= MOST_TAKEN_WHOLE);
      const kept: Int32Array | undefined = round > PRUNINGS ? assets : undefined;
      assets = takesAll
        ? movable(mandate)
        : assetsNear(mandate, point.weights, hints?.gains ?? this.firstGains(point), spare, kept);
      const setup = {
        point,
        assets,
        conditions,
        hints,
        distance,
        margins: given === undefined ? this.margins(level) : ([-Infinity, Infinity] as const),
        limitPrices: () => this.limitPrices(point),
      };
      const found = this.solveOnce(setup, level);
      if (!found) return undefined;
      [hints, missing] = [found.start, found.missing];
      if (found.certificate.infeasible || this.incumbent.lower >= (this.criteria.cutoff ?? NaN) || missing === 0) {
        this.start = found.start;
        return found.certificate;
      }
      point =
        hints.weights === this.incumbent.latest!.weights ? this.incumbent.latest! : pointAt(problem, hints.weights);
    }
    return undefined;
  }

  /** `missing` counts the assets left out that should move. */
  private solveOnce(
    setup: Setup,
    level: number,
  ): { certificate: Certificate; start: Start; missing: number } | undefined {
    const { incumbent } = this;
    const { problem } = incumbent;
    return withWorkspace((workspace) => {
      const model = new Model(problem, setup, workspace);
      const ending = model.solve(this.accuracy(level, setup.point), this.workLeft);
      this.iterations += model.method.pivots;
      this.workLeft -= model.method.work;
      if (ending === "failed") return undefined;
      const feasible = ending === "optimal";
      const candidate = model.candidate(ending);
      const certificate = incumbent.offer(candidate, level);
      // Snapping the weights of an infeasible program to the budget would move them off their kinks.
      const { weights } = feasible ? incumbent.latest! : candidate;
      const budgetMultiplier = model.budgetMultiplier(ending) + problem.data.centre * certificate.mass;
      const own = gains(problem.mandate, weights, { ...certificate, budgetMultiplier });
      const outside = own.slice();
      for (const asset of setup.assets) outside[asset] = -Infinity;
      const leastGain = ACTIVE_SET.leastGain * problem.data.unit;
      const missing = outside.reduce((count, gain) => count + Number(gain > leastGain), 0);
      this.unique = feasible && model.method.isStrict() && greatest(outside) < -leastGain;
      // A proof of infeasibility comes late, when the weights have gone much of their way.
      const start = { weights, gains: own, ...(feasible ? model.prices() : { distance: setup.distance / 2 }) };
      return { certificate, start, missing };
    });
  }

  /** The margins at which a convex objective is just past the goal, and just past the cutoff. */
  private margins(level: number): readonly [number, number] {
    const { objective, data } = this.incumbent.problem;
    const { goal = -Infinity, cutoff = Infinity } = this.criteria;
    // A variance's margin is its root's.
    const scaled = objective.measure.units === "squared" ? (risk: number) => Math.sqrt(Math.max(risk, 0)) : Number;
    const marginAt = (risk: number): number =>
      Math.abs(risk) < Number.MAX_VALUE ? (scaled(risk) - scaled(level)) / data.unit : risk * Infinity;
    const highest = marginAt(cutoff) + ACTIVE_SET.onKink;
    return [Math.min(marginAt(goal), highest, 0) - ACTIVE_SET.onKink, highest];
  }

  /** The error in the Lagrangian's slope, in the data's unit, below which the incumbent may close. */
  private accuracy(level: number, point: Point): number {
    const { problem, aim } = this.incumbent;
    const wanted = (aim * marginPerLevel(problem.objective, level, point)) / problem.data.unit || 0;
    // The bound loses that error once for each unit of leverage.
    return (
      Math.min(Math.max(wanted, ACTIVE_SET.finestAccuracy), ACTIVE_SET.coarsestAccuracy) /
      (4 * Math.max(leverage(problem.mandate), 1))
    );
  }

  /** For the objective, then each limit: how much each asset lowers its risk, at the first point asked about. */
  private reducedCosts({ returns }: Point): Float64Array[] {
    const { data, objective, limits } = this.incumbent.problem;
    return (this.slopes ??= [objective, ...limits].map((term) =>
      data.prices(term.measure.sensitivity(seenBy(term, returns), term.sample)),
    ));
  }

  /** A first guess at each limit's multiplier: the spread of the objective's gradient over that of the limit's. */
  private limitPrices(point: Point): number[] {
    const { objective, limits } = this.incumbent.problem;
    const terms = [{ ...objective, level: riskOf(objective, point) }, ...limits];
    const [own, ...others] = this.reducedCosts(point).map(
      (slopes, k) => spreadOf(slopes) * marginPerLevel(terms[k], terms[k].level, point),
    );
    return others.map((spread) => (own / spread < Infinity && own / spread) || 1);
  }

  /** Before there are multipliers, the terms' gradients are scaled to one size and added. */
  private firstGains({ weights, returns }: Point): Float64Array {
    const { minimum, maximum } = this.incumbent.problem.mandate;
    const total = new Float64Array(weights.length);
    for (const slopes of this.reducedCosts({ weights, returns })) addScaled(total, 1 / (spreadOf(slopes) || 1), slopes);
    const middle = total.reduce((all, own) => all + own) / total.length;
    return total.map((own, i) =>
      Math.max(weights[i] < maximum[i] ? own - middle : -Infinity, weights[i] > minimum[i] ? middle - own : -Infinity),
    );
  }
}

const spreadOf = (values: Float64Array): number => greatest(values) - least(values);
