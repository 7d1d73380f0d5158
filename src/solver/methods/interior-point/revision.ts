// How a working set changes once a solve shows what matters.
import { addScaled, dot, pick } from "../../../algebra/vectors";
import { shortfall } from "../../../measures/statistics";
import { gains, movable } from "../../problem/nonbasic";
import { evenPoint, pointAt, type StandardForm } from "../../problem/standard-form";
import { seenBy } from "../../problem/term";
import type { Incumbent } from "../../incumbent";
import { support } from "../../certificate/support";
import { type AssetChoice, enlarge, FIRST_ASSETS, withNonbasic } from "./asset-choice";
import type { Formulation, Part } from "./formulation";
import { candidateOf } from "./iterate";
import { hasPieces, piecesAround } from "./pieces";
import { canLeaveOut, tailOf, termAt, type WorkingSet, worstScenarios } from "./working-set";

/** A tail keeps this many times the probability that it now has, for the scenarios that will enter it. */
const GROW = 1.5;

/** A better set, if the solver's current point shows that an asset or a scenario is missing. */
export function reviseSet(problem: StandardForm, formulation: Formulation, prune: boolean): WorkingSet | undefined {
  const { data, mandate } = problem;
  const { set, parts } = formulation;
  const all = movable(mandate);
  const tails = parts.flat().filter(({ rows }) => rows);
  if (set.assets.length === all.length && tails.length === 0) return undefined;

  const { weights, densities, multipliers, tangents } = candidateOf(formulation, data, true);
  const total = densities.reduce((sum, density) => addScaled(sum, 1, density));
  const prices = set.assets.length < all.length ? data.prices(total) : data.means;
  if (set.assets.length < all.length) for (const tangent of tangents ?? []) if (tangent) addScaled(prices, 1, tangent);
  const inside = new Set(set.assets);
  const [minimum, maximum] = [mandate.minimum, mandate.maximum].map((bounds) =>
    bounds.map((bound, i) => (inside.has(i) ? bound : set.nonbasic[i])),
  );
  const mass = dot(total, data.probabilities);
  const priced = { ...support({ ...mandate, minimum, maximum }, prices, multipliers, mass), multipliers, mass };
  const activeBounds = formulation.mandate.activeBounds();
  const outside = gains(mandate, weights, priced);
  const missing = all.filter((i) => outside[i] > 0 && !inside.has(i)).length;
  const { returns } = tails.length > 0 ? pointAt(problem, weights) : evenPoint(problem);
  const complete = (part: Part, k: number): boolean => {
    if (!part.rows) return true;
    const [edge, seen] = [formulation.edgeOf(part), seenBy(termAt(problem, k), returns)];
    if (part.condition.kind === "piecewise") return hasPieces(part.condition, seen, set.pieces[k]!);
    return countBelow(seen, edge) === countBelow(pick(seen, part.rows), edge);
  };
  if (missing === 0 && parts.every((own, k) => own.every((part) => complete(part, k)))) return undefined;
  return setAround(problem, formulation, { weights, activeBounds, returns, priced }, missing, prune);
}

/** What matters at a point, with a margin around it. Without `prune`, the old set stays in. */
export function setAround(
  problem: StandardForm,
  formulation: Formulation,
  { weights, activeBounds, returns, priced }: NonNullable<Incumbent["latest"]>,
  missing: number = 0,
  prune: boolean = true,
): WorkingSet {
  const { mandate } = problem;
  let chosen: AssetChoice;
  if (canLeaveOut(problem)) {
    const nonbasic = weights.map((weight, i) =>
      activeBounds && !Number.isNaN(activeBounds[i]) ? activeBounds[i] : weight,
    );
    const free = movable(mandate).filter((i) => !activeBounds || Number.isNaN(activeBounds[i]));
    const kept = prune ? free : formulation.set.assets;
    const capacity = Math.min(missing, Math.max(formulation.set.assets.length, FIRST_ASSETS)) + 4 + free.length / 4;
    chosen = enlarge(mandate, nonbasic, kept, [gains(mandate, nonbasic, priced)], kept.length + capacity);
  } else chosen = withNonbasic(movable(mandate), mandate.minimum);
  const { assets, nonbasic } = chosen;
  const scenarios = formulation.parts.map((own, k) => {
    const part = formulation.set.scenarios[k] && own.find(({ rows }) => rows);
    if (!part) return undefined;
    const seen = seenBy(termAt(problem, k), returns);
    const { probability } = shortfall(seen, problem.data.probabilities, formulation.edgeOf(part));
    const mass = Math.max(probability, tailOf([part.condition])!);
    return worstScenarios(problem, seen, GROW * mass, assets.length, prune ? undefined : formulation.set.scenarios[k]);
  });
  const pieces = formulation.parts.map(([first], k) => {
    if (first?.condition.kind !== "piecewise") return undefined;
    return piecesAround(
      first.condition,
      seenBy(termAt(problem, k), returns),
      prune ? undefined : formulation.set.pieces[k],
    );
  });
  return { assets, nonbasic, scenarios, pieces };
}

function countBelow(values: Float64Array, edge: number): number {
  let count = 0;
  for (let s = 0; s < values.length; s++) count += +(values[s] < edge);
  return count;
}
