import { type Certificate, certify, type Multipliers } from "./certificate";
import { allows, type MandatePrices, tidy } from "../mandate/mandate";
import type { Iterate } from "../interior-point/iterate";
import { allowance, fineTolerance, riskOf, type Task, type Term } from "../problem/task";
import type { Snapshot } from "../interior-point/working-set";

/** Allowed weights that meet every cap, measured from the data. */
export interface Portfolio {
  readonly weights: Float64Array;
  readonly returns: Float64Array;
  readonly risk: number;
  readonly capRisks: readonly number[];
}

/** What relaxing each demand would save, in the objective's risk. */
export interface Sensitivities {
  readonly caps: readonly number[];
  readonly charges: MandatePrices;
  /** Turns the multipliers into those of the objective's risk. */
  readonly factor: number;
}

/** The share of its allowance that rounding and tidying may take a cap over by. */
const LENIENCE = 0.1;

/** The best portfolio and the best bound so far. Whatever the solver does, the optimum lies between them. */
export class Incumbent {
  portfolio?: Portfolio;
  certificate?: Certificate;
  /** The certificate's bound. */
  lower = -Infinity;
  sensitivities?: Sensitivities;
  /** The weights that came with the best bound, whether or not they meet the caps. */
  nearMiss?: { readonly weights: Float64Array; readonly capRisks: readonly number[] };
  /** What the last iterate came to. */
  latest?: Snapshot;
  /** Whether the last iterate left it unclear if some cap binds. */
  doubtful = false;

  constructor(readonly task: Task) {}

  get upper(): number {
    return this.portfolio?.risk ?? Infinity;
  }

  get tolerance(): number {
    const { market, objective, tolerance } = this.task;
    return tolerance ?? fineTolerance(market, objective, Number.isFinite(this.upper) ? this.upper : 0);
  }

  /** The gap to aim for: inside the tolerance, so that the answer passes a check with other rounding. */
  get aim(): number {
    return this.tolerance / 2;
  }

  get closed(): boolean {
    return this.upper - this.lower <= this.aim;
  }

  /**
   * Takes what is better in an iterate at `level`, and returns its certificate. Unless `rough`, weights go
   * to the bounds that they approach, and slack demands lose their multipliers.
   */
  offer(iterate: Iterate, level: number, rough: boolean = false): Certificate {
    const { market, mandate, objective, caps } = this.task;
    const weights = tidy(mandate, iterate.weights, rough ? undefined : iterate.anchors);
    const returns = market.returns(weights);
    const capRisks = caps.map((cap) => riskOf(cap, returns));
    const perLevel = (term: Term, at: number): number => term.duality.marginPerLevel?.(at, returns, term.sample) ?? 1;
    const factor = 1 / perLevel(objective, level);
    const worths = caps.map((cap) => perLevel(cap, cap.level));
    // At the optimum either a cap's room or its price is 0; whichever is smaller now is the one.
    const odds = caps.map((cap, k) =>
      capRisks[k] === -Infinity
        ? Infinity
        : ((cap.level - capRisks[k]) * worths[k]) / market.unit / iterate.marginPrices[k + 1],
    );
    const prices = worths.map((worth, k) => (odds[k] > 1 ? 0 : iterate.marginPrices[k + 1] * worth * factor || 0));
    this.doubtful = odds.some((ratio) => ratio > 1e-3 && ratio < 1e3);
    this.offerWeights(weights, returns, capRisks);

    const densities = iterate.densities.map((density, k) =>
      k > 0 && odds[k - 1] > 1 && !rough ? new Float64Array(density.length) : density,
    );
    const charges = rough ? iterate.charges : iterate.bindingCharges;
    const certificate = this.offerMultipliers({ densities, charges }, level);
    this.latest = { weights, anchors: iterate.anchors, returns, netPrices: certificate.netPrices };
    if (certificate === this.certificate && !rough) this.nearMiss = { weights, capRisks };
    if (certificate === this.certificate || objective.measure.shape !== "convex") {
      this.sensitivities = { caps: prices, charges: iterate.bindingCharges, factor };
    }
    return certificate;
  }

  offerWeights(
    weights: Float64Array,
    returns: Float64Array = this.task.market.returns(weights),
    capRisks: readonly number[] = this.task.caps.map((cap) => riskOf(cap, returns)),
  ): void {
    const { market, mandate, objective, caps } = this.task;
    const excesses = caps.map((cap, k) => capRisks[k] - cap.level);
    if (!excesses.every((excess, k) => excess <= LENIENCE * allowance(market, caps[k])) || !allows(mandate, weights))
      return;
    const risk = riskOf(objective, returns);
    if (!(risk < this.upper) || objective.duality.isNoise?.(returns, objective.sample)) return;
    this.portfolio = { weights, returns, risk, capRisks };
    this.lower = this.certificate?.bound(this.portfolio) ?? -Infinity;
    // A ratio's penalty does not widen with its floor, so a proof that the floor cannot be met is caught here.
    if (!this.consistent(this.lower)) [this.certificate, this.lower] = [undefined, -Infinity];
  }

  offerMultipliers(multipliers: Multipliers, level: number): Certificate {
    const certificate = certify(this.task, multipliers, level);
    const bound = certificate.bound(this.portfolio);
    // Among proofs that close the gap, the later one has the cleaner multipliers.
    if (
      (bound >= this.lower || this.upper - bound <= this.aim) &&
      this.consistent(bound) &&
      Number.isFinite(certificate.y)
    ) {
      [this.certificate, this.lower] = [certificate, bound];
    }
    return certificate;
  }

  /** Whether a bound is not above the best risk by more than rounding. */
  private consistent(bound: number): boolean {
    const { market, objective } = this.task;
    return !this.portfolio || bound <= this.upper + fineTolerance(market, objective, this.upper) / 2;
  }
}
