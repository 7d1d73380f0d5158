/** Complementary pairs: each slack and its multiplier stay positive while their product is driven to 0. */
export class Pairs {
  readonly slack: Float64Array;
  readonly dual: Float64Array;
  /** On the central path, slack × dual is this times a common number, which starts at 1. */
  readonly weight: Float64Array;
  /** The change wanted in slack × dual. */
  readonly target: Float64Array;
  readonly slackStep: Float64Array;
  readonly dualStep: Float64Array;

  /** `vanishing` is the side that is 0 for a row outside the working set; `rows` names the rows inside it. */
  constructor(
    readonly size: number,
    readonly vanishing: "slack" | "dual" = "dual",
    readonly rows?: Int32Array,
  ) {
    const buffer = new Float64Array(6 * size);
    [this.slack, this.dual, this.weight, this.target, this.slackStep, this.dualStep] = [0, 1, 2, 3, 4, 5].map((part) =>
      buffer.subarray(part * size, (part + 1) * size),
    );
  }

  begin(index: number, slack: number, dual: number): void {
    this.slack[index] = slack;
    this.dual[index] = dual;
    this.weight[index] = slack * dual;
  }

  /** Aims every product at `centre` times its weight, allowing for `bend` times the last step's own product. */
  aim(centre: number, bend: number): void {
    const { size, slack, dual, weight, target, slackStep, dualStep } = this;
    for (let i = 0; i < size; i++) {
      target[i] = centre * weight[i] - slack[i] * dual[i] - bend * slackStep[i] * dualStep[i];
    }
  }

  /** Adds this set's part to a survey of the step. */
  survey(totals: Survey): void {
    const { size, slack, dual, slackStep, dualStep } = this;
    let { primalRate, dualRate, primal, dualOnly, both } = totals;
    for (let i = 0; i < size; i++) {
      if (-slackStep[i] > primalRate * slack[i]) primalRate = -slackStep[i] / slack[i];
      if (-dualStep[i] > dualRate * dual[i]) dualRate = -dualStep[i] / dual[i];
      primal += slackStep[i] * dual[i];
      dualOnly += slack[i] * dualStep[i];
      both += slackStep[i] * dualStep[i];
    }
    Object.assign(totals, { primalRate, dualRate, primal, dualOnly, both });
  }

  advance(primalLength: number, dualLength: number): void {
    const { size, slack, dual, slackStep, dualStep } = this;
    for (let i = 0; i < size; i++) {
      slack[i] += primalLength * slackStep[i];
      dual[i] += dualLength * dualStep[i];
    }
  }

  /** Moves from the cold start to an earlier solve's point, all but the share `cold`. */
  blend(earlier: Pairs, cold: number): void {
    const { slack, dual, rows } = this;
    const vanishing = this[this.vanishing];
    for (let i = 0, j = 0; i < this.size; i++) {
      const row = rows ? rows[i] : i;
      if (earlier.rows) while (j < earlier.size && earlier.rows[j] < row) j++;
      else j = row;
      if (j < earlier.size && (!earlier.rows || earlier.rows[j] === row)) {
        slack[i] = cold * slack[i] + (1 - cold) * earlier.slack[j];
        dual[i] = cold * dual[i] + (1 - cold) * earlier.dual[j];
      } else vanishing[i] *= cold;
    }
  }
}

/** A step of length 1 / rate reaches the boundary. The rest are the terms of the change in Σ slack × dual. */
export interface Survey {
  primalRate: number;
  dualRate: number;
  primal: number;
  dualOnly: number;
  both: number;
}
