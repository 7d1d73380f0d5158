import { dot, indicesWhere, pick, rescale, sum } from "../../algebra/vectors";
import { CeilingCone } from "./cones/ceiling";
import { type Cone, ROOM_PORT } from "./cones/cone";
import { HingeCone } from "./cones/hinge";
import { LinearCone } from "./cones/linear";
import type { Pairs } from "./cones/pairs";
import { type MandatePrices, ruleSize } from "../mandate/mandate";
import { constantForm, type ProgramBuilder } from "./program-builder";
import { NO_SOURCE, weightSource } from "./sources";
import type { Mandate, Rule } from "../problem/problem";

/**
 * A rule that leaves no room, such as one that another pins, has a multiplier without bound.
 * Widening it by less than anyone can see keeps that finite.
 */
const HAIR = 1e-13;
const NONE = constantForm(0);

/** At the optimum either a slack or its multiplier is 0; whichever is smaller now is the one. */
const closing = ({ slack, dual }: Pairs, j: number): boolean => slack[j] < dual[j];

/** A mandate as the first unknowns, cones and equations of a program. Assets left out rest at their minimum. */
export class MandateBlocks {
  /** The weights of the assets left out; 0 for those in the working set. */
  readonly resting: Float64Array;
  readonly start: Float64Array;
  private readonly reach: number;
  private readonly floors: Pairs;
  private readonly caps: Pairs;
  /** An inequality's cone, or the index of an equation's multiplier. */
  private readonly rules: (Cone | number)[];
  private readonly turnover?: Cone;

  /** `price` is the size of the multipliers at a cold start. */
  constructor(
    private readonly builder: ProgramBuilder,
    private readonly mandate: Mandate,
    private readonly assets: Int32Array,
    private readonly price: number,
  ) {
    const { minimum, maximum } = mandate;
    this.resting = minimum.slice();
    for (const asset of assets) this.resting[asset] = 0;
    const free = 1 - sum(minimum);
    const rooms = Float64Array.from(assets, (i) => Math.min(maximum[i] - minimum[i], free));
    const share = Math.min(free / sum(rooms), 1) || 0;
    this.start = rooms.map((room, j) => minimum[assets[j]] + share * room);
    for (const weight of this.start) builder.unknown(weight);
    builder.equation(new Float64Array(assets.length).fill(1), 1 - sum(this.resting));

    this.reach = Math.max(free, 0.1) / assets.length;
    this.floors = this.addBounds(() => true, -1, minimum);
    // A cap that the budget and the other minimums already enforce would only slow the solve.
    this.caps = this.addBounds((j) => rooms[j] < free, 1, maximum);
    this.rules = mandate.rules.map((rule) => this.addRule(rule));
    this.turnover = mandate.turnover && this.addTurnover(mandate.turnover.holdings, mandate.turnover.cap);
  }

  /** Every asset's weight. */
  weights(unknowns: Float64Array): Float64Array {
    const weights = this.resting.slice();
    this.assets.forEach((asset, j) => (weights[asset] = unknowns[j]));
    return weights;
  }

  /** For each asset, the bound or holding that it is converging to; NaN for one that is free. */
  anchors(): Float64Array {
    const { minimum, maximum, turnover } = this.mandate;
    const anchors = minimum.slice();
    const trades = this.turnover?.pairs.slice(1);
    this.assets.forEach((asset, j) => {
      if (closing(this.floors, j)) return;
      anchors[asset] = trades?.every((pairs) => closing(pairs, j)) ? turnover!.holdings[asset] : NaN;
    });
    this.caps.rows!.forEach((asset, j) => {
      if (closing(this.caps, j)) anchors[asset] = maximum[asset];
    });
    return anchors;
  }

  /** How far the weights still are from their anchors, in all. */
  dust(unknowns: Float64Array): number {
    const anchors = this.anchors();
    return this.assets.reduce((total, asset, j) => total + (Math.abs(unknowns[j] - anchors[asset]) || 0), 0);
  }

  /** The multipliers, in the market's own units. With `bindingOnly`, those of slack demands are 0. */
  prices(unknowns: Float64Array, unit: number, bindingOnly: boolean): MandatePrices {
    const priceOf = (cone?: Cone): number =>
      cone && (!bindingOnly || closing(cone.pairs[0], 0)) ? -unit * cone.slopes[ROOM_PORT] : 0;
    const rules = Float64Array.from(
      this.rules,
      (held, j) => factorOf(this.mandate.rules[j]) * (typeof held === "number" ? unit * unknowns[held] : priceOf(held)),
    );
    return { rules, turnover: priceOf(this.turnover) };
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

  /** Each rule keeps a row of its own: folded into the weights' rows, a binding one would swamp their digits. */
  private addRule(rule: Rule): Cone | number {
    const factor = factorOf(rule);
    const total = factor * (rule.bound - dot(rule.coefficients, this.resting));
    const coefficients = rescale(pick(rule.coefficients, this.assets), factor);
    if (rule.relation === "=") return this.builder.equation(coefficients, total, true);
    const indices = [...indicesWhere(coefficients.length, (j) => coefficients[j] !== 0)];
    const room = { constant: total + HAIR, indices, factors: indices.map((j) => -coefficients[j]) };
    const cone = new LinearCone(this.builder.arena, 0);
    this.builder.block(
      cone,
      NO_SOURCE,
      [NONE, NONE, room],
      { reach: Math.max(this.reach, 0.1), price: this.price },
      true,
    );
    return cone;
  }

  /** Purchases less sales are fixed by the budget, so Σ|w − h| is 2 Σ(w − h)⁺ − (1 − Σh): a hinge. */
  private addTurnover(holdings: Float64Array, cap: number): Cone {
    const { assets, reach, price } = this;
    const forced = this.resting.map((weight, i) => Math.max(weight - holdings[i], 0));
    for (const asset of assets) forced[asset] = 0;
    const room = constantForm(cap + HAIR + 1 - sum(holdings) - 2 * sum(forced));
    const cone = new HingeCone(this.builder.arena, new Float64Array(assets.length).fill(1), 0.5, assets);
    const source = weightSource([...assets.keys()], 1, rescale(pick(holdings, assets), -1));
    this.builder.block(cone, source, [NONE, NONE, room], { reach, price }, true);
    return cone;
  }
}

/** Turns a rule into "at most", with coefficients of at most 1. */
function factorOf(rule: Rule): number {
  return (rule.relation === ">=" ? -1 : 1) / ruleSize(rule);
}
