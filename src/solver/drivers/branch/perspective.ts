// The perspective bound (Frangioni and Gentile). With the covariance as LLᵀ + diag(d), only the first part is replaced by
// a tangent. Each asset keeps its own d w², so it gains only so much by being held, and only so many may be held.
// docs/internals/algorithms.md explains it. The splitting method merely looks for a good tangent: any tangent gives a true bound.
import { splitDiagonal } from "../../../algebra/diagonal-split";
import { findRoot } from "../../../algebra/roots";
import { type ProximalStep, Splitting } from "../../../algebra/splitting";
import { freeBudget } from "../../problem/bounds";
import { factorModel, wholeCovariance } from "../../problem/covariance";
import { budgetRange, isQuadratic, linearRanges, riskByQuadratic, slopesOf } from "../../problem/quadratic";
import type { StandardForm } from "../../problem/standard-form";
import { loosen } from "../../problem/tolerances";
import { SPLITTING } from "../../settings";
import { type Choices, type Holdings, isUndecided, LONG, OUT, SHORT } from "./choices";
import { leastCost, type Pricing } from "./reduced-cost-fixing";

/** A branch's perspective bound, with the weights near which it was taken and a start for the branch's parts. */
export interface Perspective extends Pricing {
  readonly bound: number;
  readonly weights: Float64Array;
  readonly state: Float64Array;
}

/** Rounds of the splitting method, from nothing and from a parent's state. */
const ROUNDS = { root: 100, part: 15 };

const clamp = (value: number, from: number, to: number): number => Math.min(Math.max(value, from), to);

export class PerspectiveBound {
  /** Whether it heeds every constraint. It leaves out costs and those that are not linear, which can only lower it. */
  readonly isComplete: boolean;
  private readonly splitting: Splitting;
  private readonly riskAt: (value: number) => number;
  private readonly minimum: Float64Array;
  /** Finite. */
  private readonly maximum: Float64Array;
  /** The last root of twice the multiplier on the number of assets, from which the next search for it starts. */
  private charge = 0;

  /** Undefined unless the objective is a variance, from whose covariance a diagonal can be split off. */
  static of(problem: StandardForm, holdings: Holdings): PerspectiveBound | undefined {
    const { data, objective } = problem;
    if (!isQuadratic(objective)) return undefined;
    const maySplit = data.assets < data.count && data.assets <= SPLITTING.mostAssetsToSplit;
    const model = factorModel(data) ?? (maySplit ? splitDiagonal(wholeCovariance(data), data.assets) : undefined);
    return model && new PerspectiveBound(loosen(problem), holdings, model.specific, model.loadings);
  }

  private constructor(
    problem: StandardForm,
    private readonly holdings: Holdings,
    private readonly specific: Float64Array,
    loadings: readonly Float64Array[],
  ) {
    const { mandate } = problem;
    const ranges = [budgetRange(problem), ...linearRanges(problem)];
    this.isComplete = ranges.every(Boolean) && !mandate.costs;
    this.splitting = new Splitting(
      { loadings, specific },
      slopesOf(problem),
      ranges.flatMap((range) => range ?? []),
    );
    this.riskAt = riskByQuadratic(problem);
    const free = Math.max(freeBudget(mandate), 0) + SPLITTING.budgetMargin;
    this.minimum = mandate.minimum;
    this.maximum = mandate.maximum.map((cap, i) => Math.min(cap, mandate.minimum[i] + free));
  }

  /** For choices that have been settled. */
  at(choices: Choices, parent?: Float64Array): Perspective {
    const { splitting, holdings, specific, minimum, maximum } = this;
    const state = parent?.slice() ?? splitting.origin();
    const split = splitting.run(state, this.proximalStep(choices), parent ? ROUNDS.part : ROUNDS.root);
    const { slopes, constant } = splitting.minorant(split);
    const [out, long, short] = [0, 1, 2].map(() => new Float64Array(slopes.length));
    let [base, size] = [constant, Math.abs(constant)];
    for (let i = 0; i < slopes.length; i++) {
      const leastWithin = (from: number, to: number): number => {
        const weight = clamp(-slopes[i] / specific[i] || 0, from, Math.max(from, to));
        return (slopes[i] + (specific[i] * weight) / 2) * weight;
      };
      const ifLong = choices[i] & LONG ? leastWithin(holdings.lowest(i, LONG), maximum[i]) : Infinity;
      const ifShort = choices[i] & SHORT ? leastWithin(minimum[i], holdings.highest(i, SHORT)) : Infinity;
      const best = Math.min(ifLong, ifShort, 0);
      [out[i], long[i], short[i]] = [-best, ifLong - best, ifShort - best];
      base += best;
      size -= best;
    }
    const of = (part: Choices): ReturnType<Pricing["of"]> =>
      leastCost({ out, long, short }, part, holdings.places(part));
    const boundLess = (cost: number): number => {
      const bound = this.riskAt(base + cost - SPLITTING.rounding * (1 + size + cost));
      return Number.isNaN(bound) ? -Infinity : bound;
    };
    return { of, boundLess, bound: boundLess(of(choices).total), weights: split.point, state };
  }

  /**
   * An undecided asset may take a share z of a place, at a cost of d w² / 2z, and each place costs charge² / 2. It then
   * costs the same per unit of weight, up to the weight that fills a place. The charge is what leaves no place over.
   */
  private proximalStep(choices: Choices): ProximalStep {
    const { holdings, specific, minimum, maximum } = this;
    const [places, bounds] = [holdings.places(choices), holdings.boundsOf(choices)];
    const weights = new Float64Array(choices.length);
    return (target, penalties) => {
      const sparePlaces = (charge: number): [value: number, slope: number] => {
        let spare = places;
        let slope = 0;
        for (let i = 0; i < weights.length; i++) {
          if (choices[i] === OUT) continue;
          const unhindered = (target[i] * penalties[i]) / (penalties[i] + specific[i]);
          weights[i] = clamp(unhindered, bounds.minimum[i], bounds.maximum[i]);
          if (!isUndecided(choices[i]) || weights[i] === 0) continue;
          const ideal = charge / Math.sqrt(specific[i]) || 0;
          const full = clamp(ideal, holdings.least[i], target[i] > 0 ? maximum[i] : -minimum[i]);
          const size = Math.abs(target[i]) - (specific[i] * full + (charge && charge ** 2 / full)) / (2 * penalties[i]);
          weights[i] = Math.sign(target[i]) * (size < full ? Math.max(size, 0) : Math.max(Math.abs(weights[i]), full));
          spare -= size < full ? Math.max(size / full, 0) : 1;
          if (size > 0 && size < full)
            slope += charge / (penalties[i] * full ** 2) + (full === ideal ? size / full / charge : 0);
        }
        return [spare, slope];
      };
      if (sparePlaces(0)[0] >= 0) return weights;
      // At this charge a place costs more than any asset's whole weight is worth.
      const highest = Math.sqrt(
        target.reduce(
          (most, aim, i) => Math.max(most, 2 * penalties[i] * Math.abs(aim) * Math.max(maximum[i], -minimum[i])),
          0,
        ),
      );
      this.charge = findRoot(
        sparePlaces,
        0,
        highest,
        this.charge || highest / 2,
        SPLITTING.chargeRoot * (this.charge || highest),
      );
      return weights;
    };
  }
}
