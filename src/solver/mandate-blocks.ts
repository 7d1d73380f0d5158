import { Panel } from "../algebra/panel";
import { dot, indicesWhere, pick, rescale, sum } from "../algebra/vectors";
import type { Workspace } from "../algebra/workspace";
import { CeilingCone } from "./cones/ceiling";
import { ROOM_PORT } from "./cones/cone";
import { HingeCone } from "./cones/hinge";
import type { Pairs } from "./cones/pairs";
import { type MandatePrices, ruleSize } from "./mandate";
import { constantForm, type ProgramBuilder } from "./newton/program-builder";
import { weightSource } from "./newton/sources";
import type { Mandate } from "./problem";

const PRICE = Number(globalThis.process?.env.PRICE ?? 1);
const NO_PORTS = [0, 0, 0].map(constantForm);

/** A mandate as the first unknowns, cones and equations of a program. Assets left out rest at their minimum. */
export class MandateBlocks {
  /** The weights of the assets left out; 0 for those in the working set. */
  readonly resting: Float64Array;
  readonly start: Float64Array;
  private readonly floors: Pairs;
  private readonly caps: Pairs;
  private readonly inequalities: Int32Array;
  private readonly ruleCone: CeilingCone;
  private readonly equalities: { rule: number; index: number }[] = [];
  private readonly turnover?: HingeCone;

  constructor(
    builder: ProgramBuilder,
    private readonly mandate: Mandate,
    private readonly assets: Int32Array,
    workspace: Workspace,
  ) {
    const { minimum, maximum, rules, turnover } = mandate;
    const count = assets.length;
    this.resting = minimum.slice();
    for (const asset of assets) this.resting[asset] = 0;
    const free = 1 - sum(minimum);
    const rooms = Float64Array.from(assets, (i) => Math.min(maximum[i] - minimum[i], free));
    const share = Math.min(free / sum(rooms), 1) || 0;
    this.start = rooms.map((room, j) => minimum[assets[j]] + share * room);
    for (const weight of this.start) builder.unknown(weight);
    builder.equation(new Float64Array(count).fill(1), 1 - sum(this.resting));

    const reach = Math.max(free, 0.1) / count;
    const everyAsset = indicesWhere(count, () => true);
    const floorCone = new CeilingCone(count, PRICE, assets, "slack");
    builder.block(floorCone, weightSource(everyAsset, -1, pick(minimum, assets)), NO_PORTS, reach, false);
    // A cap that the budget and the other minimums already enforce would only slow the solve.
    const capped = indicesWhere(count, (j) => maximum[assets[j]] - minimum[assets[j]] < free);
    const cappedAssets = capped.map((j) => assets[j]);
    const capCone = new CeilingCone(capped.length, PRICE, cappedAssets);
    builder.block(capCone, weightSource(capped, 1, rescale(pick(maximum, cappedAssets), -1)), NO_PORTS, reach, false);
    [this.floors, this.caps] = [floorCone.pairs[0], capCone.pairs[0]];

    const rows = rules.map((rule, index) => {
      const factor = this.factorOf(index);
      const total = factor * (rule.bound - dot(rule.coefficients, this.resting));
      const coefficients = rescale(pick(rule.coefficients, assets), factor);
      if (rule.relation === "=") this.equalities.push({ rule: index, index: builder.equation(coefficients, total, true) });
      return { coefficients, total };
    });
    const inequalities = (this.inequalities = indicesWhere(rules.length, (index) => rules[index].relation !== "="));
    const size = inequalities.length;
    this.ruleCone = new CeilingCone(size, PRICE);
    if (size > 0) {
      const map = new Panel(workspace, size, count, (j, heap, position) =>
        inequalities.forEach((index, row) => (heap[position + row] = rows[index].coefficients[j])),
      );
      const constants = Float64Array.from(inequalities, (index) => -rows[index].total);
      builder.block(this.ruleCone, { size, constants, map }, NO_PORTS, Math.max(reach, 0.1), false);
    }

    if (turnover) {
      // Purchases less sales are fixed by the budget, so Σ|w − h| is 2 Σ(w − h)⁺ − (1 − Σh).
      const { holdings, cap } = turnover;
      const inside = new Set(assets);
      const bought = holdings.reduce((total, held, i) => total + (inside.has(i) ? 0 : Math.max(minimum[i] - held, 0)), 0);
      const forms = [0, 0, cap + 1 - sum(holdings) - 2 * bought].map(constantForm);
      this.turnover = new HingeCone(new Float64Array(count).fill(1), 0.5, assets);
      builder.block(this.turnover, weightSource(everyAsset, 1, rescale(pick(holdings, assets), -1)), forms, reach, true);
    }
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
    const closing = ({ slack, dual }: Pairs, j: number): boolean => slack[j] < dual[j];
    this.assets.forEach((asset, j) => {
      if (closing(this.floors, j)) return;
      const untraded = this.turnover?.pairs.slice(1).every((pairs) => closing(pairs, j));
      anchors[asset] = untraded ? turnover!.holdings[asset] : NaN;
    });
    this.caps.rows!.forEach((asset, j) => {
      if (closing(this.caps, j)) anchors[asset] = maximum[asset];
    });
    return anchors;
  }

  /** The multipliers, per unit of weight. With `tidy`, those of slack rules are 0. */
  prices(unknowns: Float64Array, unit: number, tidy: boolean): MandatePrices {
    const rules = new Float64Array(this.mandate.rules.length);
    const binds = ({ slack, dual }: Pairs, j: number): boolean => !tidy || slack[j] < dual[j];
    this.inequalities.forEach((rule, j) => {
      if (binds(this.ruleCone.pairs[0], j)) rules[rule] = unit * this.factorOf(rule) * this.ruleCone.multipliers[j];
    });
    for (const { rule, index } of this.equalities) rules[rule] = unit * this.factorOf(rule) * unknowns[index];
    const { turnover } = this;
    return { rules, turnover: turnover && binds(turnover.pairs[0], 0) ? -unit * turnover.slopes[ROOM_PORT] : 0 };
  }

  /** Turns a rule into "at most", with coefficients of at most 1. */
  private factorOf(index: number): number {
    const rule = this.mandate.rules[index];
    return (rule.relation === ">=" ? -1 : 1) / ruleSize(rule);
  }
}
