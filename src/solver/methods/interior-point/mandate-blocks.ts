import { dot, indicesWhere, pick, rescale, sum } from "../../../algebra/vectors";
import { freeBudget } from "../../problem/bounds";
import type { ConvexMandate } from "../../problem/mandate";
import { type AbsoluteSum, normaliser, type WeightConstraint, sumAt } from "../../../model/constraints/constraint";
import type { AssetChoice } from "./asset-choice";
import { CeilingCone } from "./cones/ceiling";
import { type Cone, RHS_INDEX } from "./cones/cone";
import { HingeCone } from "./cones/hinge";
import { LinearCone } from "./cones/linear";
import type { Pairs } from "./cones/pairs";
import { PowerCone } from "./cones/power";
import type { Form } from "./program";
import { constantForm, type ProgramBuilder } from "./program-builder";
import { NO_SOURCE, weightSource } from "./sources";
import { INTERIOR_POINT } from "../../settings";

const NONE = constantForm(0);

/** At the optimum either a slack or its multiplier is 0; whichever is smaller now is the one. */
const closing = ({ slack, dual }: Pairs, j: number): boolean => slack[j] < dual[j];

/** A mandate as the first unknowns, cones and equations of a program. */
export class MandateBlocks {
  /** The weights of the assets left out; 0 for those in the working set. */
  readonly nonbasic: Float64Array;
  readonly start: Float64Array;
  /** The index of what the objective's level is missed by. */
  readonly margin: number;
  /** The index of an unknown, just after the weights, that is at least the costs. It comes off every return. */
  readonly costs?: number;
  private readonly assets: Int32Array;
  private readonly reach: number;
  private readonly floors: Pairs;
  private readonly caps: Pairs;
  /** For each weight constraint: an inequality's cone, or the index of an equation's multiplier. */
  private readonly held: (Cone | number)[];
  private readonly kinks: { readonly cone: HingeCone; readonly centres: Float64Array }[] = [];

  /** `price` is the size of the multipliers at a cold start, and `unit` that of the returns. */
  constructor(
    private readonly builder: ProgramBuilder,
    private readonly mandate: ConvexMandate,
    { assets, nonbasic }: AssetChoice,
    private readonly price: number,
    private readonly unit: number,
  ) {
    const { minimum, maximum, budget, costs } = mandate;
    [this.assets, this.nonbasic] = [assets, nonbasic];
    const free = budget - sum(nonbasic) - sum(pick(minimum, assets));
    const widths = Float64Array.from(assets, (i) => Math.min(maximum[i] - minimum[i], free));
    const share = Math.min(free / sum(widths), 1) || 0;
    this.start = widths.map((rhs, j) => minimum[assets[j]] + share * rhs);
    for (const weight of this.start) builder.unknown(weight);
    if (costs) this.costs = builder.unknown(sumAt(costs, this.weights(this.start)) / unit);
    builder.equation(new Float64Array(assets.length).fill(1), budget - sum(this.nonbasic));
    this.margin = builder.unknown(0);

    this.reach = Math.max(free, 0.1) / assets.length;
    this.floors = this.addBounds(() => true, -1, minimum);
    // A cap that the budget and the other minimums already enforce would only slow the solve.
    this.caps = this.addBounds((j) => widths[j] < free, 1, maximum);
    this.held = mandate.constraints.map((constraint) => this.addConstraint(constraint));
    if (costs) this.addCosts(costs, freeBudget(mandate));
  }

  /** An equation has no cone. */
  constraintCones(): Cone[][] {
    return this.held.map((held) => (typeof held === "number" ? [] : [held]));
  }

  /** Every asset's weight. */
  weights(unknowns: Float64Array): Float64Array {
    const weights = this.nonbasic.slice();
    this.assets.forEach((asset, j) => (weights[asset] = unknowns[j]));
    return weights;
  }

  /** For each asset, the bound or kink that it is converging to; NaN for one that is free. */
  activeBounds(): Float64Array {
    const { minimum, maximum } = this.mandate;
    const activeBounds = this.nonbasic.slice();
    this.assets.forEach((asset, j) => (activeBounds[asset] = closing(this.floors, j) ? minimum[asset] : NaN));
    for (const { cone, centres } of this.kinks) {
      cone.gaps.rows!.forEach((asset, j) => {
        const rests = closing(cone.gaps, j) && closing(cone.excesses, j);
        if (rests && Number.isNaN(activeBounds[asset])) activeBounds[asset] = centres[asset];
      });
    }
    this.caps.rows!.forEach((asset, j) => {
      if (closing(this.caps, j)) activeBounds[asset] = maximum[asset];
    });
    return activeBounds;
  }

  /** How far the weights still are from their active bounds, in all. */
  distanceToBounds(unknowns: Float64Array): number {
    const activeBounds = this.activeBounds();
    return this.assets.reduce((total, asset, j) => total + (Math.abs(unknowns[j] - activeBounds[asset]) || 0), 0);
  }

  /** The weight constraints' multipliers, in the data's own units. With `bindingOnly`, those of slack ones are 0. */
  multipliers(unknowns: Float64Array, bindingOnly: boolean): Float64Array {
    return Float64Array.from(this.held, (held, j) => {
      const constraint = this.mandate.constraints[j];
      if (typeof held === "number") return normaliser(constraint) * this.unit * unknowns[held];
      const slack = bindingOnly && !constraint.elastic && !closing(held.pairs[0], 0);
      return slack ? 0 : -normaliser(constraint) * this.unit * held.slopes[RHS_INDEX];
    });
  }

  private addBounds(applies: (position: number) => boolean, sign: 1 | -1, bounds: Float64Array): Pairs {
    const positions = indicesWhere(this.assets.length, applies);
    const assets = positions.map((j) => this.assets[j]);
    const cone = new CeilingCone(this.builder.arena, assets.length, assets, sign < 0 ? "slack" : "dual");
    const source = weightSource(positions, sign, rescale(pick(bounds, assets), -sign));
    const scale = { reach: this.reach, price: assets.length * this.price };
    this.builder.block(cone, source, [NONE, NONE, NONE], scale, false);
    return cone.pairs[0];
  }

  private addConstraint(constraint: WeightConstraint): Cone | number {
    const { sum: own, relation, bound, elastic } = constraint;
    const factor = normaliser(constraint);
    const rhs = {
      constant: factor * bound + INTERIOR_POINT.widening,
      indices: elastic ? [this.margin] : [],
      factors: elastic ? [1] : [],
    };
    if (own.kind === "absolute") return this.addAbsolute(own, factor, rhs);
    if (own.kind === "squares") return this.addSquares(factor, rhs);
    const nonbasic = factor * dot(own.coefficients, this.nonbasic);
    const coefficients = rescale(pick(own.coefficients, this.assets), factor);
    if (relation === "=") return this.builder.equation(coefficients, factor * bound - nonbasic, true);
    return this.addLinear(lessLinear(rhs, coefficients, nonbasic));
  }

  /** Each keeps a row of its own: folded into the weights' rows, a binding one would swamp their digits. */
  private addLinear(rhs: Form): Cone {
    const cone = new LinearCone(this.builder.arena, 0);
    const scale = { reach: Math.max(this.reach, 0.1), price: this.price };
    this.builder.block(cone, NO_SOURCE, [NONE, NONE, rhs], scale, true);
    return cone;
  }

  /** |d| is 2d⁺ − d: a hinge. Where the centre lies outside an asset's range it is plain ±d. */
  private addAbsolute({ centres, rates }: AbsoluteSum, factor: number, rhs: Form): Cone {
    const { assets, reach, price, mandate } = this;
    const isInside = (i: number): boolean => centres[i] > mandate.minimum[i] && centres[i] < mandate.maximum[i];
    const positions = indicesWhere(assets.length, (j) => rates[assets[j]] > 0 && isInside(assets[j]));
    const slopes = Float64Array.from(assets, (i) => (centres[i] <= mandate.minimum[i] ? 1 : -1) * factor * rates[i]);
    const fixed = factor * sumAt({ kind: "absolute", centres, rates }, this.weights(pick(centres, assets)));
    // The budget fixes the weights' sum, so a slope that all share is a constant.
    const shared = slopes[positions[0] ?? 0] ?? 0;
    const constant = fixed - dot(slopes, pick(centres, assets)) + shared * (mandate.budget - sum(this.nonbasic));
    const left = lessLinear(rhs, rescale(slopes, 1, -shared), constant);
    if (positions.length === 0) return this.addLinear(left);
    const kinked = positions.map((j) => assets[j]);
    const cone = new HingeCone(this.builder.arena, rescale(pick(rates, kinked), factor), 0.5, kinked);
    const source = weightSource(positions, 1, rescale(pick(centres, kinked), -1));
    this.builder.block(cone, source, [NONE, NONE, left], { reach, price }, true);
    this.kinks.push({ cone, centres });
    return cone;
  }

  /** With scale and threshold z, a two-sided quadratic cone's row is (w² − z²) / 2z. */
  private addSquares(factor: number, rhs: Form): Cone {
    const { assets, nonbasic, price } = this;
    const radius = 1 / Math.sqrt(factor * Math.max(assets.length, 1));
    const masses = new Float64Array(assets.length).fill(2 * radius * factor);
    const cone = new PowerCone(this.builder.arena, masses, 2, true, false);
    const source = weightSource([...assets.keys()], 1, new Float64Array(assets.length));
    const used = factor * (dot(nonbasic, nonbasic) + assets.length * radius ** 2);
    const forms = [constantForm(radius), constantForm(radius), { ...rhs, constant: rhs.constant - used }];
    this.builder.block(cone, source, forms, { reach: 1, price }, true);
    return cone;
  }

  private addCosts(costs: AbsoluteSum, free: number): void {
    const { unit, mandate } = this;
    const dearest = costs.rates.reduce((most, rate) => Math.max(most, rate));
    const paid = (sign: number, constant: number): Form => ({
      constant,
      indices: [this.costs!],
      factors: [(sign * unit) / dearest],
    });
    this.addAbsolute(costs, 1 / dearest, paid(1, 0));
    // Where no measure minds a constant loss, nothing else would keep the unknown from drifting off.
    const most = sumAt(costs, mandate.minimum) / dearest + free;
    this.addLinear(paid(-1, 2 * most + 1));
  }
}

/** rhs − coefficients · weights − constant. */
function lessLinear(rhs: Form, coefficients: Float64Array, constant: number): Form {
  const used = [...indicesWhere(coefficients.length, (j) => coefficients[j] !== 0)];
  return {
    constant: rhs.constant - constant,
    indices: [...rhs.indices, ...used],
    factors: [...rhs.factors, ...used.map((j) => -coefficients[j])],
  };
}
