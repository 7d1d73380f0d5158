import { type Candidate, snappedPoint } from "./certificate/candidate";
import { type Certificate, certify, type DualPoint } from "./certificate/certificate";
import { feasibilityOf, type Portfolio, portfolioAt } from "./certificate/feasibility";
import type { AssetPrices } from "./problem/nonbasic";
import type { ScenarioMatrix } from "./problem/scenario-matrix";
import { pointAt, type StandardForm } from "./problem/standard-form";
import { type Point, type RiskConstraint, wealthOf } from "./problem/term";
import { fineTolerance, statedTolerance } from "./problem/tolerances";
import { type Sensitivities, sensitivitiesOf, slackRatios } from "./sensitivity";
import { FEASIBILITY, GAP, INTERIOR_POINT, SHADOW_PRICES } from "./settings";

/** The best feasible portfolio and the best dual bound so far. Whatever a method does, the optimum lies between them. */
export class Incumbent {
  portfolio?: Portfolio;
  certificate?: Certificate;
  /** The certificate's bound. */
  lower = -Infinity;
  sensitivities?: Sensitivities;
  /** Set once some certificate has shown that no portfolio meets the constraints. */
  infeasibility?: Certificate;
  /** The portfolio that came with the best bound, whether or not it meets the limits. */
  nearMiss?: Portfolio;
  /** The last candidate's portfolio and prices, feasible or not. */
  latest?: Point & Pick<Candidate, "activeBounds"> & { readonly priced: AssetPrices };
  /** Whether the last candidate left it unclear if some limit binds. */
  doubtful = false;
  /** The least risk at a limit point (see `feasibilityOf`). Feasible portfolios come arbitrarily near this risk. */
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

  /** The gap at which the methods stop. */
  get aim(): number {
    return GAP.aim * this.tolerance;
  }

  /** Whether a ratio has been driven to infinity. */
  get unbounded(): boolean {
    const { measure, reporting, yearlyFactor } = this.problem.objective;
    if (measure.units !== "ratio" || !this.portfolio) return false;
    return reporting.value(Math.min(this.upper, this.approached)) > GAP.unboundedRatio * yearlyFactor;
  }

  get closed(): boolean {
    return this.upper - this.lower <= this.aim;
  }

  /** Judges a candidate that was found for `level`, keeps whatever in it is better, and returns its certificate. */
  offer(candidate: Candidate, level: number, point: Point = snappedPoint(this.problem, candidate)): Certificate {
    const { problem } = this;
    const { data, objective, limits } = problem;
    const { activeBounds } = candidate;
    const portfolio = portfolioAt(problem, point);
    const isFeasible = this.offerPortfolio(portfolio);
    const ratios = slackRatios(problem, candidate, portfolio);
    this.doubtful = ratios.some((ratio) => ratio > 1 / SHADOW_PRICES.clearRatio && ratio < SHADOW_PRICES.clearRatio);
    // A slack limit loses its density. A candidate without active bounds is a raw iterate, and is taken as it stands.
    const densities = candidate.densities.map((density, k) =>
      k > 0 && ratios[k - 1] > 1 && activeBounds ? whileSlack(data, limits[k - 1], point, density) : density,
    );
    const dual = { ...candidate, densities };
    const certificate = this.offerDual(dual, level);
    // With cash at a ratio's rate, densities that just fail to prove this level may still prove a slightly lower one.
    if (objective.duality.highest !== undefined && this.upper > level && this.lower < level && !this.closed) {
      this.offerDual(dual, -Infinity);
    }
    // The best portfolio may owe its lower risk to a limit's allowance, which weakens its bound by more than it gains.
    // A candidate that closes the gap with its own certificate is then preferred.
    const isOpen = isFeasible && !this.closed && Number.isFinite(certificate.y);
    if (isOpen && Math.abs(portfolio.risk - certificate.bound(portfolio)) <= this.aim) {
      this.certificate = certificate;
      this.adopt(portfolio);
    }
    this.latest = { ...point, activeBounds, priced: certificate };
    const isBest = certificate === this.certificate;
    if (isBest && activeBounds) this.nearMiss = portfolio;
    // Bisection's levels converge on the optimum, so its latest margin gives the best prices, whatever the bound.
    const hasDiverged = candidate.limitPrices.some((price) => price > INTERIOR_POINT.diverged);
    if (isBest || (objective.measure.shape !== "convex" && !objective.duality.meanSensitivity && !hasDiverged))
      this.sensitivities = sensitivitiesOf(problem, candidate, portfolio, level, certificate) ?? this.sensitivities;
    return certificate;
  }

  /** Keeps whatever is better in the incumbent of a nearly equal problem. Sensitivities go with their certificate. */
  learn({ portfolio, certificate, sensitivities, approached }: Incumbent): void {
    this.approached = Math.min(this.approached, approached);
    if (portfolio) this.offerPortfolio(portfolioAt(this.problem, portfolio));
    if (certificate && this.offerDual(certificate, -Infinity) === this.certificate)
      this.sensitivities = sensitivities ?? this.sensitivities;
  }

  offerWeights(weights: Float64Array): void {
    this.offerPortfolio(portfolioAt(this.problem, pointAt(this.problem, weights)));
  }

  offerDual(dual: DualPoint, level: number): Certificate {
    const certificate = certify(this.problem, dual, level);
    if (certificate.infeasible) this.infeasibility = certificate;
    const bound = certificate.bound(this.portfolio);
    // Among certificates that close the gap, the later one has the more exact multipliers.
    const isBetter = bound >= this.lower || this.upper - bound <= this.aim;
    if (isBetter && this.consistent(bound) && Number.isFinite(certificate.y)) {
      [this.certificate, this.lower] = [certificate, bound];
    }
    return certificate;
  }

  /**
   * Bounds only the portfolios that meet the `stated` constraints exactly, which is all that an answer claims. Other
   * bounds also cover those that use the allowances, and so need more digits than huge multipliers may leave.
   */
  boundExactly(stated: StandardForm, dual: DualPoint): void {
    const certificate = certify(stated, dual, this.upper - this.aim);
    const bound = Math.min(certificate.bound(), this.upper);
    if (bound > this.lower && Number.isFinite(certificate.y)) [this.certificate, this.lower] = [certificate, bound];
  }

  /** Returns whether the portfolio is feasible. */
  private offerPortfolio(portfolio: Portfolio): boolean {
    const feasibility = feasibilityOf(this.problem, portfolio);
    if (feasibility === "limit point") this.approached = Math.min(this.approached, portfolio.risk);
    if (feasibility === "feasible" && portfolio.risk < this.upper) this.adopt(portfolio);
    return feasibility === "feasible";
  }

  private adopt(portfolio: Portfolio): void {
    this.portfolio = portfolio;
    this.lower = this.certificate?.bound(portfolio) ?? -Infinity;
    // A portfolio can meet a floor on a ratio within its allowance although a certificate shows the exact floor to be
    // out of reach. That certificate's bound is then above the portfolio's risk, and is discarded.
    if (!this.consistent(this.lower)) [this.certificate, this.lower] = [undefined, -Infinity];
  }

  /** Whether a bound is not above the best risk by more than rounding. */
  private consistent(bound: number): boolean {
    const { data, objective } = this.problem;
    return !this.portfolio || bound <= this.upper + GAP.aim * fineTolerance(data, objective, this.upper);
  }
}

/** A slack limit still binds in the scenarios where its measure is about to be undefined, as when all wealth is lost. */
function whileSlack(data: ScenarioMatrix, limit: RiskConstraint, point: Point, density: Float64Array): Float64Array {
  const kept = wealthOf(limit, point)?.map((wealth, s) => (wealth < FEASIBILITY.nearRuin * data.unit ? density[s] : 0));
  return kept ?? new Float64Array(density.length);
}
