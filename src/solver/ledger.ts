import { type Certificate, certify, type Multipliers } from "./certificate";
import { allows, type MandatePrices, tidy } from "./mandate";
import type { Reading } from "./reading";
import { allowance, fineTolerance, riskOf, type Task, type Term } from "./task";

/** Allowed weights that meet every cap, measured from the data. */
export interface Portfolio {
  readonly weights: Float64Array;
  readonly returns: Float64Array;
  readonly risk: number;
  readonly capRisks: readonly number[];
  /** The risk, plus the price of any allowance used, so that a portfolio gains nothing by using it. */
  readonly merit: number;
}

/** What relaxing each demand would save, in the objective's risk. */
export interface Sensitivities {
  readonly caps: readonly number[];
  readonly charges: MandatePrices;
  /** Turns the multipliers into those of the objective's risk. */
  readonly factor: number;
}

/** The best portfolio and the best bound so far. Whatever the solver does, the optimum lies between them. */
export class Ledger {
  portfolio?: Portfolio;
  certificate?: Certificate;
  sensitivities?: Sensitivities;

  constructor(readonly task: Task) {}

  get upper(): number {
    return this.portfolio?.merit ?? Infinity;
  }

  get lower(): number {
    return this.certificate?.bound ?? -Infinity;
  }

  /** The gap to aim for: inside the tolerance, so that the answer passes a check with other rounding. */
  get aim(): number {
    const { market, objective, tolerance } = this.task;
    return 0.5 * (tolerance ?? fineTolerance(market, objective, Number.isFinite(this.upper) ? this.upper : 0));
  }

  get closed(): boolean {
    return this.upper - this.lower <= this.aim;
  }

  /**
   * Takes what is better in a reading at `level`, and returns its certificate. Unless `rough`, weights go
   * to the bounds that they approach, and slack demands lose their multipliers.
   */
  offer(reading: Reading, level: number, rough: boolean = false): Certificate {
    const { market, mandate, objective, caps } = this.task;
    const weights = tidy(mandate, reading.weights, rough ? undefined : reading.anchors);
    const returns = market.returns(weights);
    const capRisks = caps.map((cap) => riskOf(cap, returns));
    const perLevel = (term: Term, at: number): number => term.duality.marginPerLevel?.(at, returns, term.sample) ?? 1;
    const factor = 1 / perLevel(objective, level);
    const prices = caps.map((cap, k) => {
      const [price, worth] = [reading.marginPrices[k + 1], perLevel(cap, cap.level)];
      const slack = ((cap.level - capRisks[k]) * worth) / market.unit > price || capRisks[k] === -Infinity;
      return slack ? 0 : price * worth * factor;
    });
    this.offerWeights(weights, returns, capRisks, prices);

    const densities = reading.densities.map((density, k) =>
      k > 0 && prices[k - 1] === 0 && !rough ? new Float64Array(density.length) : density,
    );
    const charges = rough ? reading.charges : reading.bindingCharges;
    const certificate = this.offerMultipliers({ densities, charges }, level);
    if (certificate === this.certificate || objective.measure.shape !== "convex") {
      this.sensitivities = { caps: prices, charges: reading.bindingCharges, factor };
    }
    return certificate;
  }

  offerWeights(
    weights: Float64Array,
    returns: Float64Array = this.task.market.returns(weights),
    capRisks: readonly number[] = this.task.caps.map((cap) => riskOf(cap, returns)),
    prices: readonly number[] = [],
  ): void {
    const { market, mandate, objective, caps } = this.task;
    const excesses = caps.map((cap, k) => capRisks[k] - cap.level);
    if (!excesses.every((excess, k) => excess <= allowance(market, caps[k])) || !allows(mandate, weights)) return;
    const risk = riskOf(objective, returns);
    const merit = prices.reduce((total, price, k) => total + (excesses[k] > 0 ? price * excesses[k] || 0 : 0), risk);
    if (merit < this.upper) this.portfolio = { weights, returns, risk, capRisks, merit };
  }

  offerMultipliers(multipliers: Multipliers, level: number): Certificate {
    const certificate = certify(this.task, multipliers, level);
    if (certificate.bound >= this.lower && Number.isFinite(certificate.y)) this.certificate = certificate;
    return certificate;
  }
}
