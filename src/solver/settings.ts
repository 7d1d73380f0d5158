// Every tolerance of the solver, and every threshold that chooses between methods, with the reason for its value. Sizes
// of returns, risks and prices are in the data's unit: the typical distance of a return from the mean. Limits on
// iterations and the scales of starting points, which affect only the time taken, are named beside their loops.

/** When a solve is done. */
export const GAP = {
  /** The default tolerance, as a share of the value or of a typical return. Doubles leave about seven digits beyond it. */
  relative: 1e-8,
  /** On sums of money the default would pass any ratio, so it is capped at this many times the measure's own tolerance. */
  ofRatio: 100,
  /** The methods stop at this share of the tolerance, so that the answer passes a check that rounds differently. */
  aim: 0.5,
  /** A gap is converted by the reported value's slope, unless the exact conversion is below this share of that. */
  straight: 0.99,
  /** Beyond this a ratio's denominator is within the tolerance of 0, and the ratio counts as unbounded. */
  unboundedRatio: 1e8,
};

/** By how much a constraint may be missed: its allowance. */
export const FEASIBILITY = {
  /** A limit's allowance, as a share of the default tolerance. Users are promised less than a tenth. */
  limit: 0.09,
  /** The least allowance as a share of the limit, since the variance of a sum of money has no finer digits. */
  lastDigits: 5e-13,
  /** The share of a limit's allowance that a loosened problem uses. */
  loosenedLimit: 0.9,
  /** The rest of that allowance, which is left for rounding. */
  roundingShare: 0.1,
  /** A weight constraint's allowance, in weight: half of the 1e-9 that the audit sheet allows. */
  weight: 5e-10,
  /** The share of that allowance that a loosened problem uses. */
  loosenedWeight: 0.8,
  /** The weights must sum to the budget within this, which covers the rounding of a few thousand additions. */
  budget: 5e-13,
  /** Bounds must reach the budget within a little less, so that weights on those bounds pass the test above. */
  budgetOfBounds: 4e-13,
  /** Wealth below this is on the edge of a power utility's domain. */
  nearRuin: 1e-6,
};

/** How rounding is counted (certificate/rounding.ts). */
export const ROUNDING = {
  /** A generous count of the roundings in one portfolio return. */
  perReturn: 64,
  /** A ratio whose parts are below this share of their terms has lost six digits, and is not trusted. */
  cancellation: 1e-6,
  /** A reported gap is at least this many times the rounding in the value. */
  inGap: 10,
  /** Up to this many times the objective's own, multipliers add rounding that is far inside any tolerance. */
  moderateMultipliers: 1000,
};

/** What counts as 0, or as equal. */
export const ZERO_TOLERANCE = {
  /** Weights this near a bound, or each other, differ by no more than a linear solve's rounding. */
  onBound: 1e-12,
  /** A weight below this is set to 0. All such changes together stay inside a weight constraint's allowance. */
  weight: 2e-11,
  /** Likewise once the active bounds are known, since an interior-point method leaves errors of this size. */
  freeWeight: 1e-8,
  /** Sums of weights that differ by less are equal when starts are chosen and positions counted. Erring there is safe. */
  budget: 1e-9,
  /** Cash earns a ratio's rate if they agree to this share, which allows for the conversion of a yearly rate. */
  cashRate: 1e-12,
  /** The data's unit is at least this share of a typical return, so that a constant table is not scaled by its rounding. */
  spread: 1e-6,
  /** For risk parity, a risk or a weight below this share of its usual size is none: a hundred times a solve's accuracy. */
  risk: 1e-6,
};

/** The certificate's own searches. Stopping one early can weaken a bound, but never falsify it. */
export const CERTIFICATE = {
  /** If the budget runs out this near the end of an asset's range, that asset sets the budget's multiplier. */
  budgetShort: 1e-13,
  /** A search for the shift that spends the budget stops this near it, which is the rounding of the sum. */
  budgetRoot: 1e-14,
  /** The search for a bound with a divisor first steps this share from the method's guess, which is usually that near. */
  firstStep: 1e-6,
  /** It stops at this relative precision, far inside the tolerance. */
  levelRoot: 1e-13,
};

/** Shadow prices, which no certificate covers. */
export const SHADOW_PRICES = {
  /** A limit clearly binds, or is clearly slack, once its slack and its multiplier differ by this factor. */
  clearRatio: 1e3,
  /** Multipliers whose scale is uncertain by this share give no prices, since prices are read to about three digits. */
  mostRounding: 1e-3,
  /** A multiplier is unique if the interior-point method's test moves it by less than this share. */
  uniqueWithin: 1e-3,
  /** A corner is passed by this share of a typical value: a thousand tolerances, yet seldom as far as the next corner. */
  step: 1e-5,
  /** A multiplier that has hardly changed after this step, the shortest that a solve resolves, was at no corner. */
  shortStep: 1e-7,
  /** A corner this near counts as lying at the bound, since over a shorter step a method may not yet have passed it. */
  atCorner: 1e-6,
  /** On a straight line the gain is the last slope times the step. At a smooth limit's tightest it is twice that. */
  straightGain: 1.5,
  /** A secant within this share of a multiplier confirms it, since rounding would not agree so well by chance. */
  confirmation: 0.02,
  /** A gain that stays within the tolerance over this longer step is no gain. */
  longStep: 1e-3,
  /** Up to this many cells a solve takes milliseconds, so even a multiplier that seems unique is confirmed by one. */
  mostCellsToConfirm: 50_000,
  /** That holds only up to this many assets, since a solve grows with their square. */
  mostAssetsToConfirm: 100,
  /** Two estimates of a price that are within this share agree, and the one with more digits is reported. */
  agreement: 0.005,
};

/** The interior-point method. Distances are estimates of the objective's error. */
export const INTERIOR_POINT = {
  /** From this many assets on, factoring costs so much more than solving that further corrections of a step pay. */
  correctedFrom: 150,
  /** A candidate is first offered at the distance that the tolerance needs, but always once it is this near. */
  finestAccuracy: 1e-9,
  /** No candidate is offered from further than this, where the active bounds are still unclear. */
  coarsestAccuracy: 1e-7,
  /** A tuning that polishes offers candidates from this distance, since its residuals may never seem smaller. */
  polishingFrom: 1e-5,
  /** Snapping the weights to their bounds by more than this would break a binding limit, so another step is taken. */
  mostSnapped: 1e-9,
  /** At this distance a candidate is offered regardless. */
  converged: 1e-12,
  /** A complementarity gap below this has no digits left, so the method has stalled. */
  leastGap: 1e-17,
  /** Steps this short make no progress. A full step also stops at least this share short of the boundary. */
  shortestStep: 1e-4,
  /** Residuals below this are rounding, and do not hold the gap open. */
  residualFloor: 1e-10,
  /** A long predictor step that leaves less than this share of the gap needs no corrector. */
  fastCentring: 1e-3,
  /** At this distance the multipliers are diverging, as they do when no portfolio is feasible. */
  diverged: 1e11,
  /** Each time the distance grows or shrinks by this factor, infeasibility or the working set is checked. */
  checkFactor: 1e3,
  /** A risk this far from the mean return would swamp the data's digits, and is not used as the level. */
  farLevel: 1e3,
  /** Each weight constraint is widened by this, since one that has no interior has an unbounded multiplier. */
  widening: 1e-13,
  /** Keeps the Newton matrix regular when one equation repeats others. */
  equationShift: 1e-14,
  /** A power cone's scale is at least this, since the cone divides by it. */
  leastScale: 1e-14,
  /** A scenario is outside the tail once its multiplier, as a share of the largest, is below this times its slack. */
  clearlySlack: 0.01,
};

/** When assets and scenarios are left out of a method's program. These affect only the time taken. */
export const WORKING_SETS = {
  /** With no more assets than this, revising a working set costs more than it saves. */
  fewestAssets: 40,
  /** Likewise for scenarios. */
  fewestScenarios: 300,
  /** A tail with more probability than this, with its margin, takes most of the scenarios. */
  widestTail: 0.2,
  /** A part that is over this share of the whole costs about as much as the whole, which is then used. */
  nearlyAll: 0.7,
};

/** The active-set method and block pivoting. */
export const ACTIVE_SET = {
  /** The tangency condition of a Sharpe ratio holds to this share of the variance, which is a little above rounding. */
  tangency: 1e-12,
  /** The basis's inverse is dense, so beyond this size a pivot costs as much as an interior-point step. */
  largestBasis: 1200,
  /** With more free weights than this, a tail has as many scenarios on its edge, and a small move takes many pivots. */
  mostFreeInTail: 250,
  /** With more long-only assets than this, the whole covariance costs more than a working set does. */
  mostAssetsInBlocks: 150,
  /** Up to this many assets, it costs little to have the interior-point method choose among equal optima. */
  mostAssetsToCentre: 100,
  /** The method may always take this many multiplications, which is a few milliseconds. */
  leastWork: 1e7,
  /** A slack that is negative by less than this is rounding. */
  feasibility: 2e-13,
  /** Where more constraints meet than there are unknowns, rounding can leave a slack this negative. */
  degenerateFeasibility: 1e-10,
  /** Harris's ratio test lets a slack go this far below 0, in exchange for a larger pivot. */
  harris: 1e-12,
  /** A row this near its kink or level is on it. Starts come from solves of about this accuracy. */
  onKink: 1e-8,
  /** A pivot below this share of its scale would leave the inverse too few digits, and counts as 0. */
  singularPivot: 1e-11,
  /** Along a ray, a rate below this share of the ray's length is rounding. */
  leastRate: 1e-10,
  /** Residuals below this share of a pivot's infeasibility wait for the last correction, which keeps updates sparse. */
  deferred: 1e-9,
  /** Residuals below this always wait, since they are the rounding of one operation. */
  leastResidual: 1e-15,
  /** If the basis's equations are off by more than this after a correction, the basis is factored afresh. */
  staleResidual: 1e-10,
  /** An infeasibility this large comes from a nearly singular basis, so the method gives up. */
  diverged: 1e12,
  /** A weight constraint's multiplier below this is rounding, and is reported as 0. */
  leastMultiplier: 1e-13,
  /** An asset outside the working set must gain more than this to be brought in, since less is rounding. */
  leastGain: 1e-12,
  /** The Lagrangian's slope is driven as low as the tolerance needs, but no lower than rounding allows. */
  finestAccuracy: 1e-11,
  /** It is always driven this low, so that the weights are accurate even under a loose tolerance. */
  coarsestAccuracy: 1e-8,
  /** After a move this short, a quadratic is within rounding of its tangent. */
  shortMove: 1e-6,
  /** A move below this, or a slope below this share of the curvature, is rounding. */
  noMove: 1e-12,
  /**
   * A quadratic limit is aimed at from this far outside. Near its tightest, stopping inside costs more than the
   * tolerance.
   */
  outside: 4e-14,
  /** A tangent whose constant is larger than this belongs to a point that has diverged. */
  largestTangent: 1e6,
};

/** The splitting method, for factor models and the perspective bound. */
export const SPLITTING = {
  /** No candidate is offered until a round moves every weight by less than this, so that the active bounds are clear. */
  settled: 1e-12,
  /** Splitting a diagonal off a whole covariance takes time with the cube of the assets, and about a second for these. */
  mostAssetsToSplit: 800,
  /** This share of its terms is taken off a perspective bound: far above their rounding, and far below the tolerance. */
  rounding: 1e-12,
  /** A cap that only the budget implies is raised by this, which covers the budget's allowance. */
  budgetMargin: 1e-9,
  /** The charge for holding an asset is found to this share. An error can weaken the bound, but not falsify it. */
  chargeRoot: 1e-6,
};

/** Bisection, and the start for risk parity. */
export const BISECTION = {
  /** A bound this many times further than the value's size, as an exponential loss can give, is as good as none. */
  widestBracket: 1e12,
  /** Two certificates are mixed this far past the point where the dual objective is 0, so that the mixture is a proof. */
  mixtureMargin: 1.001,
  /** How near each share of the risk must come to its budget, relatively, for the certificate to close. */
  parityPrecision: 1e-11,
};

/** The recoveries, and the search among equal optima. */
export const RECOVERY = {
  /** Restoration mixes in ever less of a feasible portfolio, down to this share, below which the mixture is rounding. */
  leastMixture: 1e-11,
  /** A reduced cost below this, for densities of norm 1, belongs to a free asset and should be exactly 0. */
  equalPrices: 1e-7,
  /** Refinement stops when the squared errors have fallen by this factor, which takes them to rounding. */
  refinedSquare: 1e-14,
  /** Weights that differ by less are one portfolio: along a limit's tangent, such a step breaks it only by rounding. */
  distinctWeights: 1e-4,
  /** A step along a line of optima that is shorter than this would not show in the weights. */
  shortestTrade: 1e-7,
  /** A trade, or a squared slope, below this share of its scale is left over from conjugate gradients. */
  noTrade: 1e-10,
  /** Conjugate gradients stop when the squared error in the returns is this share of their square, which is rounding. */
  convergedSquare: 1e-26,
  /** Trades scale the returns if that error is at most this share, and so changes the ratio by less than the tolerance. */
  matchedSquare: 1e-18,
};

/** Conflict analysis and advice. */
export const CONFLICT = {
  /** A ratio needs a mean strictly above its rate. This is the least margin that a solve can tell from none. */
  strictMargin: 5e-9,
  /** A miss of less than this share of a weight constraint's allowance is no conflict. */
  leastMiss: 0.1,
  /** A constraint that is missed by about its allowance is solved again to this share of the allowance. */
  finestGap: 0.2,
  /** A miss of this many allowances, or a step of this many budgets, is beyond what any rounding explains. */
  clearMiss: 1e3,
  /** The tightest floor on a ratio is eased by this share, since a ratio is met to fewer digits than its allowance has. */
  ratioMargin: 1e-9,
  /** Advice is rounded outward, unless it is within this share of a round number, as a computed 0.25 is. */
  lastBits: 1e-14,
  /** A round number within this share of the tightest value, which is a solve's accuracy, is tried first. */
  roundValue: 1e-8,
  /** Bisection for advice on a weight stops at this width, since toward 0 three digits never run out. */
  narrowestRange: 1e-6,
};

/** Branch and bound. */
export const BRANCHING = {
  /** The default tolerance as a share of the value, as in most mixed-integer solvers. */
  relativeGap: 1e-4,
  /** The share of that gap that one relaxation may leave open. */
  relaxationShare: 0.05,
  /** A branch is closed within this share of the tolerance, so that the answer passes a check that rounds differently. */
  aim: 0.9,
};

/** One way to run the interior-point method. */
export interface Tuning {
  readonly name: string;
  /** The least share of the complementarity gap that a step aims to keep. */
  readonly centring: number;
  /** The most that a step covers of the way to the boundary, while the gap is large. */
  readonly stepFraction: number;
  /** A step aims to keep the gap above this share of the residuals, so that it does not close before they do. */
  readonly gapPerError: number;
  /** The share added to each weight's curvature. Between identical columns, rounding can leave none. */
  readonly diagonalShift: number;
  /** Whether to heed ConicProgram.paced, which saves steps but costs digits at the very end. */
  readonly pacing: boolean;
  /** Whether to use working sets and warm starts. */
  readonly workingSets: boolean;
  /** How many times their usual size the constraints' multipliers start at. A nearly unreachable limit needs large ones. */
  readonly multiplierScale: number;
  /** Whether to loosen the constraints by most of their allowances, which opens a feasible set that is a single point. */
  readonly loosened: boolean;
  /** See Cone.regularisation. */
  readonly regularisation: number;
  /**
   * Whether to hold the gap just inside the tolerance while further steps remove the residuals. Under large multipliers
   * a smaller gap leaves the Newton equations too few digits to do so.
   */
  readonly polishing: boolean;
}

const USUAL: Tuning = {
  name: "usual",
  centring: 0,
  stepFraction: 0.99,
  gapPerError: 0,
  diagonalShift: 5e-16,
  pacing: true,
  workingSets: true,
  multiplierScale: 1,
  loosened: false,
  regularisation: 0,
  polishing: false,
};

/**
 * For a limit at or near its tightest, which is what the usual tuning mostly fails on. A curved limit's multiplier is
 * then about the root of 1 / its allowance, and a Newton step can shrink a multiplier far faster than it can grow one.
 */
const TIGHT: Tuning = {
  ...USUAL,
  name: "tight",
  stepFraction: 0.95,
  diagonalShift: 1e-15,
  pacing: false,
  workingSets: false,
  multiplierScale: 1e4,
  loosened: true,
  regularisation: 1e-15,
  polishing: true,
};

/** Short, damped steps near the central path, which do not let the gap close ahead of the residuals. */
const CAREFUL: Tuning = {
  ...TIGHT,
  name: "careful",
  centring: 0.1,
  stepFraction: 0.9,
  gapPerError: 0.05,
  multiplierScale: 1,
  regularisation: 1e-13,
};

/** Tried in turn until the gap closes. */
export const TUNINGS: readonly Tuning[] = [USUAL, TIGHT, CAREFUL];

/**
 * For a limit known to be at its tightest, where the usual tuning would mostly fail. Only a `curved` optimum needs the
 * limit loosened; at a vertex, loosening would let in a tiny weight of another asset.
 */
export function tuningsAtTightest(curved: boolean): readonly Tuning[] {
  return [{ ...TIGHT, workingSets: true, loosened: curved }, ...TUNINGS];
}
