import { dot } from "../algebra/vectors";
import { allows } from "./problem/mandate";
import type { ScenarioMatrix } from "./problem/scenario-matrix";
import { isNearRuin, roundingAtLimit, roundingInRisk } from "./problem/noise";
import { pointAt, type StandardForm } from "./problem/standard-form";
import { type RiskConstraint, marginPerLevel, type Point, riskOf, seenBy, wealthOf } from "./problem/term";
import { allowance, fineTolerance, statedTolerance } from "./problem/tolerances";
import { type Candidate, snappedPoint } from "./certificate/candidate";
import { type Certificate, certify, type Covered, type DualPoint } from "./certificate/certificate";

/** Allowed weights that meet every cap, measured from the data. */
export interface Portfolio extends Point, Covered {
  readonly risk: number;
}

/** What relaxing each demand would save, in the objective's risk. */
export interface Sensitivities {
  readonly limits: readonly number[];
  /** The certificate whose multipliers price the mandate, once they are multiplied by `factor`. */
  readonly certificate: Certificate;
  readonly multipliers: Float64Array;
  readonly factor: number;
}

type Learned = Pick<Incumbent, "portfolio" | "certificate" | "sensitivities" | "approached">;

/** Beyond this a ratio's denominator is rounding noise, and the ratio counts as unbounded. */
const UNBOUNDED = 1e8;
/** The share of its allowance that rounding and tidying may take a cap over by. */
const LENIENCE = 0.1;
/** A return this near the edge of a measure's domain, in the market's unit, is on it. */
const EDGE = 1e-6;
/** A ratio that rounding may have moved by this much gives no shadow prices. */
const PRICE_NOISE = 1e-3;

/** The best portfolio and the best bound so far. Whatever a method does, the optimum lies between them. */
export class Incumbent {
  portfolio?: Portfolio;
  certificate?: Certificate;
  /** The certificate's bound. */
  lower = -Infinity;
  sensitivities?: Sensitivities;
  /** Set once some certificate has shown that no portfolio meets the demands. */
  infeasibility?: Certificate;
  /** The weights that came with the best bound, whether or not they meet the caps. */
  nearMiss?: Covered;
  /** What the last candidate came to. */
  latest?: Point &
    Pick<Candidate, "activeBounds"> & {
      readonly priced: Pick<Certificate, "netPrices" | "budgetMultiplier" | "multipliers" | "mass">;
    };
  /** Whether the last candidate left it unclear if some cap binds. */
  doubtful = false;
  /**
   * The least risk at a point that meets the demands but for making some ratio 0/0, as cash does. With a trace of any
   * portfolio it meets them all, so this risk can be approached.
   */
  approached = Infinity;

  constructor(readonly problem: StandardForm) {}

  get upper(): number {
    return this.portfolio?.risk ?? Infinity;
  }

  get tolerance(): number {
    const { problem, upper } = this;
    const risk = Number.isFinite(upper) ? upper : 0;
    return statedTolerance(problem, risk) ?? fineTolerance(problem.data, problem.objective, risk);
  }

  /** The gap to aim for: inside the tolerance, so that the answer passes a check with other rounding. */
  get aim(): number {
    return this.tolerance / 2;
  }

  /** Whether a ratio has been driven to infinity. */
  get unbounded(): boolean {
    const { measure, reporting, yearlyFactor } = this.problem.objective;
    if (measure.units !== "ratio" || !this.portfolio) return false;
    return reporting.value(Math.min(this.upper, this.approached)) > UNBOUNDED * yearlyFactor;
  }

  get closed(): boolean {
    return this.upper - this.lower <= this.aim;
  }

  /**
   * Takes what is better in a candidate for `level`, and returns its certificate. A slack cap loses its density,
   * unless the candidate has no anchors and so is a rough one.
   */
  offer(candidate: Candidate, level: number, point: Point = snappedPoint(this.problem, candidate)): Certificate {
    const { data, objective, limits } = this.problem;
    const { activeBounds, limitPrices, multipliers, tangents } = candidate;
    const limitRisks = limits.map((limit) => riskOf(limit, point));
    // What a unit of a term's level is worth at the multipliers' scale, if its density tells.
    const [own, ...ofLimits] = [objective, ...limits].map((term, k) => {
      const mean = term.duality.meanSensitivity?.(seenBy(term, point.returns), term.sample);
      return mean && dot(candidate.densities[k], data.probabilities) / mean;
    });
    const factor = 1 / (own ?? marginPerLevel(objective, level, point));
    const worths = limits.map((limit) => marginPerLevel(limit, limit.level, point));
    // At the optimum either a cap's room or its price is 0; whichever is smaller now is the one.
    const odds = limits.map((limit, k) =>
      limitRisks[k] === -Infinity ? Infinity : ((limit.level - limitRisks[k]) * worths[k]) / data.unit / limitPrices[k],
    );
    const prices = worths.map((worth, k) => (odds[k] > 1 ? 0 : (ofLimits[k] ?? limitPrices[k] * worth) * factor || 0));
    this.doubtful = odds.some((ratio) => ratio > 1e-3 && ratio < 1e3);
    const portfolio = this.feasiblePortfolio(point, limitRisks);
    if (portfolio && portfolio.risk < this.upper) this.adopt(portfolio);

    const densities = candidate.densities.map((density, k) =>
      k > 0 && odds[k - 1] > 1 && activeBounds ? whileSlack(data, limits[k - 1], point, density) : density,
    );
    const certificate = this.offerDual({ densities, multipliers, tangents }, level);
    // Beside cash a ratio's proof has no margin, so the densities may prove a level a hair beyond this one and not this.
    if (objective.duality.highest !== undefined && this.upper > level && this.lower < level && !this.closed) {
      this.offerDual({ densities, multipliers, tangents }, -Infinity);
    }
    // A portfolio a hair further outside a dear cap can have less risk, and yet be further from its own bound.
    const isOpen = portfolio && !this.closed && Number.isFinite(certificate.y);
    if (isOpen && Math.abs(portfolio.risk - certificate.bound(portfolio)) <= this.aim) {
      this.certificate = certificate;
      this.adopt(portfolio);
    }
    this.latest = { ...point, activeBounds, priced: certificate };
    if (certificate === this.certificate && activeBounds) this.nearMiss = { weights: point.weights, limitRisks };
    // Where a ratio is 0/0, so are its prices.
    const noise = roundingInRisk(data, objective, point, level);
    const isPriced = Number.isFinite(factor) && !(noise.isCancelled && noise.size >= PRICE_NOISE);
    if (isPriced && (certificate === this.certificate || (objective.measure.shape !== "convex" && own === undefined))) {
      const binding = (activeBounds ? certificate : this.sensitivities)?.multipliers ?? certificate.multipliers;
      this.sensitivities = { limits: prices, certificate, multipliers: binding, factor };
    }
    return certificate;
  }

  /** Takes what is better in another's, whose task is much the same. Prices go with their proof. */
  learn({ portfolio, certificate, sensitivities, approached }: Learned): void {
    this.approached = Math.min(this.approached, approached);
    if (portfolio) this.offerPoint(portfolio);
    if (certificate && this.offerDual(certificate, -Infinity) === this.certificate)
      this.sensitivities = sensitivities ?? this.sensitivities;
  }

  offerWeights(weights: Float64Array): void {
    this.offerPoint(pointAt(this.problem, weights));
  }

  offerPoint(
    point: Point,
    limitRisks: readonly number[] = this.problem.limits.map((limit) => riskOf(limit, point)),
  ): void {
    const portfolio = this.feasiblePortfolio(point, limitRisks);
    if (portfolio && portfolio.risk < this.upper) this.adopt(portfolio);
  }

  offerDual(dual: DualPoint, level: number): Certificate {
    const certificate = certify(this.problem, dual, level);
    if (certificate.infeasible) this.infeasibility = certificate;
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

  private feasiblePortfolio(point: Point, limitRisks: readonly number[]): Portfolio | undefined {
    const { data, mandate, objective, limits } = this.problem;
    const noises = limits.map((limit, k) => roundingAtLimit(data, limit, point, limitRisks[k]));
    const unmet = noises.filter(
      ({ size }, k) => !(limitRisks[k] + size - limits[k].level <= LENIENCE * allowance(data, limits[k])),
    );
    if (unmet.some(({ size, isCancelled }) => !isCancelled || size < 1) || !allows(mandate, point.weights))
      return undefined;
    const risk = riskOf(objective, point);
    if (!(risk < Infinity) || roundingInRisk(data, objective, point, Number.isFinite(risk) ? risk : 0).isCancelled)
      return undefined;
    if ([objective, ...limits].some((term) => isNearRuin(data, term, point))) return undefined;
    if (unmet.length > 0) return void (this.approached = Math.min(this.approached, risk));
    return { weights: point.weights, returns: point.returns, risk, limitRisks };
  }

  private adopt(portfolio: Portfolio): void {
    this.portfolio = portfolio;
    this.lower = this.certificate?.bound(portfolio) ?? -Infinity;
    // A ratio's penalty does not widen with its floor, so a proof that the floor cannot be met is caught here.
    if (!this.consistent(this.lower)) [this.certificate, this.lower] = [undefined, -Infinity];
  }

  /** Whether a bound is not above the best risk by more than rounding. */
  private consistent(bound: number): boolean {
    const { data, objective } = this.problem;
    return !this.portfolio || bound <= this.upper + fineTolerance(data, objective, this.upper) / 2;
  }
}

/** A slack cap still binds in the scenarios where its measure is about to be undefined, as when all wealth is lost. */
function whileSlack(data: ScenarioMatrix, limit: RiskConstraint, point: Point, density: Float64Array): Float64Array {
  const kept = wealthOf(limit, point)?.map((wealth, s) => (wealth < EDGE * data.unit ? density[s] : 0));
  return kept ?? new Float64Array(density.length);
}
