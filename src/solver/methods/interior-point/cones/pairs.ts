import { addScaled, dot } from "../../../../algebra/vectors";
import type { Arena } from "./arena";

/** Complementary pairs: each slack and its multiplier stay positive while their product is driven to 0. */
export class Pairs {
  slack: Float64Array;
  dual: Float64Array;
  /** On the central path, slack × dual is this times a common number, which starts at 1. */
  readonly weight: Float64Array;
  /** The change wanted in slack × dual. */
  readonly target: Float64Array;
  readonly slackStep: Float64Array;
  readonly dualStep: Float64Array;

  /** `vanishing` is the side that is 0 for a row outside the working set; `rows` names the rows inside it. */
  constructor(
    private readonly arena: Arena,
    readonly size: number,
    private readonly vanishing: "slack" | "dual" = "dual",
    readonly rows?: Int32Array,
  ) {
    this.slack = arena.vector(size);
    this.dual = arena.vector(size);
    this.weight = arena.vector(size);
    this.target = arena.vector(size);
    this.slackStep = arena.vector(size);
    this.dualStep = arena.vector(size);
  }

  get gap(): number {
    return dot(this.slack, this.dual);
  }

  begin(index: number, slack: number, dual: number): void {
    this.slack[index] = slack;
    this.dual[index] = dual;
    this.weight[index] = slack * dual;
  }

  /** Aims every product at `centre` times its weight, allowing for `secondOrder` times the last step's own product. */
  aim(centre: number, secondOrder: number, gain: number): void {
    const { arena, size, slack, dual, weight, target, slackStep, dualStep } = this;
    arena.loops.aimPairs(size, centre, secondOrder, gain, slack, dual, weight, slackStep, dualStep, target);
  }

  /** Adds to each target what would bring its product, after steps of these lengths, within ten times of the centre. */
  recentre(primalLength: number, dualLength: number, centre: number): void {
    const { size, slack, dual, weight, target, slackStep, dualStep } = this;
    for (let i = 0; i < size; i++) {
      const product = (slack[i] + primalLength * slackStep[i]) * (dual[i] + dualLength * dualStep[i]);
      const most = 10 * centre * weight[i];
      if (product < most / 100) target[i] += most / 100 - product;
      else if (product > most) target[i] -= Math.min(product - most, most);
    }
  }

  /** Adds these pairs' limits on the step length, and their terms of the change in the gap. */
  measureStep(totals: StepLengths): void {
    const { loops, sums } = this.arena;
    loops.measurePairs(this.size, this.slack, this.dual, this.slackStep, this.dualStep, sums);
    totals.primalRate = Math.max(totals.primalRate, sums[0]);
    totals.dualRate = Math.max(totals.dualRate, sums[1]);
    totals.primal += sums[2];
    totals.dualOnly += sums[3];
    totals.both += sums[4];
  }

  advance(primalLength: number, dualLength: number): void {
    addScaled(this.slack, primalLength, this.slackStep);
    addScaled(this.dual, dualLength, this.dualStep);
  }

  /** Copies the point out of the arena, so that a later solve can start from it. */
  retire(): void {
    [this.slack, this.dual] = [this.slack.slice(), this.dual.slice()];
  }

  /** Moves from the cold start to an earlier solve's point, all but the share `cold`. */
  blend(earlier: Pairs, cold: number): void {
    const { size, slack, dual, rows } = this;
    const { slack: oldSlack, dual: oldDual, rows: oldRows } = earlier;
    const vanishing = this[this.vanishing];
    for (let i = 0, j = 0; i < size; i++) {
      const row = rows ? rows[i] : i;
      if (oldRows) while (j < oldRows.length && oldRows[j] < row) j++;
      else j = row;
      if (!oldRows || (j < oldRows.length && oldRows[j] === row)) {
        slack[i] = cold * slack[i] + (1 - cold) * oldSlack[j];
        dual[i] = cold * dual[i] + (1 - cold) * oldDual[j];
      } else vanishing[i] *= cold;
    }
  }
}

/** A step of length 1 / rate reaches the boundary. The rest are the terms of the change in Σ slack × dual. */
export interface StepLengths {
  primalRate: number;
  dualRate: number;
  primal: number;
  dualOnly: number;
  both: number;
}
