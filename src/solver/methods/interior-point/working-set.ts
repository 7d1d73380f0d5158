import { Cholesky } from "../../../algebra/cholesky";
import { weightedQuantile } from "../../../algebra/quantile";
import { least, rescale, sum } from "../../../algebra/vectors";
import { type Condition, isDrawdown } from "../../../measures/conditions";
import { wholeCovariance } from "../../problem/covariance";
import { mostAreNonbasic, movable } from "../../problem/nonbasic";
import { evenPoint, type StandardForm } from "../../problem/standard-form";
import { seenBy, type Term } from "../../problem/term";
import { type AssetChoice, firstAssets, withNonbasic } from "./asset-choice";
import { type Pieces, piecesAround } from "./pieces";
import type { Scaling } from "./scaling";
import { WORKING_SETS } from "../../settings";

/**
 * The part of a problem that the solver looks at. Most assets lie on a bound or a kink, and few scenarios lie in a tail,
 * so most can be left out; the dual bound, which always sees everything, confirms that none was missed.
 */
export interface WorkingSet extends AssetChoice {
  /** For the objective, then each limit: its tail's scenarios in order, or undefined for all. */
  readonly scenarios: readonly (Int32Array | undefined)[];
  /** Likewise, for a piecewise-linear loss. */
  readonly pieces: readonly (Pieces | undefined)[];
}

/** Every asset and scenario. */
export function wholeSet(problem: StandardForm, conditions: readonly (readonly Condition[])[]): WorkingSet {
  const pieces = conditions.map(([first], k) =>
    first?.kind === "piecewise"
      ? piecesAround(first, seenBy(termAt(problem, k), evenPoint(problem).returns))
      : undefined,
  );
  return { ...withNonbasic(movable(problem.mandate), problem.mandate.minimum), scenarios: [], pieces };
}

/** A first guess, from how each measure responds to equal weights. */
export function firstSet(
  problem: StandardForm,
  conditions: readonly (readonly Condition[])[],
  { prices }: Scaling,
): WorkingSet {
  const { data, mandate } = problem;
  const whole = wholeSet(problem, conditions);
  const chosen = canLeaveOut(problem) ? firstAssets(mandate, prices) : whole;
  const { assets } = chosen;
  const scenarios = conditions.map((own, k) => {
    const tail = tailOf(own);
    if (tail === undefined || data.count < WORKING_SETS.fewestScenarios) return undefined;
    const worst = (returns: Float64Array): Int32Array | undefined =>
      worstScenarios(problem, seenBy(termAt(problem, k), returns), 2 * tail, assets.length);
    const rows = worst(evenPoint(problem).returns);
    // Short sales hedge away what equal weights lose by, so the worst scenarios are then quite different ones.
    return rows && !mostAreNonbasic(mandate) && least(mandate.minimum) < 0
      ? worst(leastVarianceReturns(problem))
      : rows;
  });
  return { ...whole, ...chosen, scenarios };
}

/** Roughly those of the least variance: the weights are found without their bounds, and then cut to them. */
function leastVarianceReturns({ data, mandate: { minimum, maximum, budget } }: StandardForm): Float64Array {
  const weights = new Cholesky(wholeCovariance(data), data.assets).solve(new Float64Array(data.assets).fill(1));
  rescale(weights, budget / sum(weights));
  return data.returns(weights.map((weight, i) => Math.min(Math.max(weight || 0, minimum[i]), maximum[i])));
}

export const termAt = ({ objective, limits }: StandardForm, k: number): Term => (k === 0 ? objective : limits[k - 1]);

/** Risk parity holds every asset. */
export function canLeaveOut({ mandate, objective, limits }: StandardForm): boolean {
  return mostAreNonbasic(mandate) && [objective, ...limits].every(({ divisor }) => divisor?.kind !== "geometric");
}

/** About how likely the scenarios that matter to these conditions are; undefined if most of them do. */
export function tailOf(conditions: readonly Condition[]): number | undefined {
  const condition = conditions.find(({ kind }) => kind !== "linear");
  if (!condition || isDrawdown(condition)) return undefined;
  if (condition.kind === "ceiling") return 0;
  return condition.kind === "hinge" && condition.tail <= WORKING_SETS.widestTail ? condition.tail : undefined;
}

/** The worst scenarios: that much probability, a few more for each asset, and those already kept. */
export function worstScenarios(
  { data }: StandardForm,
  returns: Float64Array,
  mass: number,
  assets: number,
  kept?: Int32Array,
): Int32Array | undefined {
  const edge = weightedQuantile(returns, data.probabilities, mass + (3 * assets + 20) / data.count);
  const marked = new Int32Array(data.count);
  for (const s of kept ?? []) marked[s] = 1;
  let found = 0;
  for (let s = 0; s < marked.length; s++) if (marked[s] === 1 || returns[s] <= edge) marked[found++] = s;
  const rows = marked.slice(0, found);
  return rows.length < WORKING_SETS.nearlyAll * data.count ? rows : undefined;
}
