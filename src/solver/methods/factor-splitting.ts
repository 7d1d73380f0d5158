// Under a factor model, a variance with linear constraints needs no matrix of assets by assets. The factors and the
// constraints go to one half of a splitting, and each asset's own variance and bounds to the other.
import { type ProximalStep, Splitting } from "../../algebra/splitting";
import { rescale } from "../../algebra/vectors";
import { standardDeviation } from "../../measures/statistics";
import { bySlope, snappedPoint } from "../certificate/candidate";
import type { Incumbent } from "../incumbent";
import { activeBoundOf } from "../problem/bounds";
import { factorModel } from "../problem/covariance";
import { budgetRange, isQuadratic, linearRanges, slopesOf } from "../problem/quadratic";
import { countHeld } from "../problem/selection";
import type { StandardForm } from "../problem/standard-form";
import { seenBy } from "../problem/term";
import { ACTIVE_SET, SPLITTING } from "../settings";
import type { Start } from "./start";

/** Convergence is checked after each batch of rounds. */
const BATCH = 40;
/** The penalties follow the active bounds for this long. They then stay, since only fixed ones are sure to converge. */
const ADAPTING_ROUNDS = 600;
const MOST_ROUNDS = 1200;

/** From a start with few assets held, as in a search, the active-set method is quicker. */
export function suitsSplitting(problem: StandardForm, start?: Start): boolean {
  const { data, objective, mandate } = problem;
  if (start && countHeld(start.weights) <= ACTIVE_SET.mostAssetsInBlocks) return false;
  return Boolean(data.factored) && isQuadratic(objective) && !mandate.costs && linearRanges(problem).every(Boolean);
}

/** Offers the incumbent candidates until one closes the gap or the rounds run out. Returns the number of rounds. */
export function offerBySplitting(incumbent: Incumbent): number {
  const { problem } = incumbent;
  const { data, objective, limits } = problem;
  const { minimum, maximum } = problem.mandate;
  const model = factorModel(data)!;
  const ranges = [budgetRange(problem), ...linearRanges(problem).map((range) => range!)];
  let splitting = new Splitting(model, slopesOf(problem), ranges);
  const withinBounds: ProximalStep = (target, penalties) =>
    target.map((aim, i) =>
      Math.min(Math.max((aim * penalties[i]) / (penalties[i] + model.specific[i]), minimum[i]), maximum[i]),
    );
  const state = splitting.origin();
  let rounds = 0;
  for (; rounds < MOST_ROUNDS && !incumbent.closed; rounds += BATCH) {
    const { point: weights, multipliers, move } = splitting.run(state, withinBounds, BATCH);
    const activeBounds = weights.map((weight, i) => activeBoundOf(weight, minimum[i], maximum[i]));
    const pinned = activeBounds.map((bound) => +!Number.isNaN(bound));
    if (rounds < ADAPTING_ROUNDS) splitting = splitting.withPinned(pinned, state, withinBounds);
    if (!(move < SPLITTING.settled)) continue;
    // These weights are exactly on their bounds, and a tiny one that is free is no error to be set to 0.
    const point = snappedPoint(problem, { weights });
    const [own] = bySlope(problem, point, 0).densities;
    // The objective's density is a multiple of the returns, and the same multiple takes the multipliers to its scale.
    const [spread, ownSpread] = [seenBy(objective, point.returns), own].map((each) =>
      standardDeviation(each, data.probabilities),
    );
    const scaled = rescale(multipliers.slice(1), (data.unit ** 2 * ownSpread) / spread || 0);
    const limitPrices = [...scaled.subarray(0, limits.length)];
    const densities = [own, ...limitPrices.map((price) => new Float64Array(data.count).fill(price))];
    incumbent.offer(
      { ...point, activeBounds, densities, limitPrices, multipliers: scaled.slice(limits.length) },
      0,
      point,
    );
  }
  return rounds;
}
