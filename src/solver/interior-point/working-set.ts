import { weightedQuantile } from "../../algebra/quantile";
import { addScaled, dot, pick } from "../../algebra/vectors";
import { type Condition, isDrawdown } from "../../measures/conditions";
import { shortfall } from "../../measures/statistics";
import { gains, mostRest, movable } from "../problem/mandate/resting";
import { evenPoint, pointAt, type Task } from "../problem/task";
import { seenBy, type Term } from "../problem/term";
import type { Incumbent } from "../proof/incumbent";
import { support } from "../proof/support";
import { type AssetChoice, enlarge, FEW_ASSETS, firstAssets, withResting } from "./asset-choice";
import type { Formulation, Part } from "./formulation";
import { candidateOf } from "./iterate";
import { hasPieces, type Pieces, piecesAround } from "./pieces";
import type { Scaling } from "./scaling";

/**
 * The part of a problem that the solver looks at. Most assets rest on a bound or a kink, and few scenarios lie in a tail,
 * so most can be left out; the dual bound, which always sees everything, confirms that none was missed.
 */
export interface WorkingSet extends AssetChoice {
  /** For the objective, then each cap: its tail's scenarios in order, or undefined for all. */
  readonly scenarios: readonly (Int32Array | undefined)[];
  /** Likewise, for a piecewise-linear loss. */
  readonly pieces: readonly (Pieces | undefined)[];
}

const FEW_SCENARIOS = 300;
const GROW = 1.5;

/** Every asset and scenario. */
export function wholeSet(task: Task, conditions: readonly (readonly Condition[])[]): WorkingSet {
  const pieces = conditions.map(([first], k) =>
    first?.kind === "piecewise" ? piecesAround(first, seenBy(termAt(task, k), evenPoint(task).returns)) : undefined,
  );
  return { ...withResting(movable(task.mandate), task.mandate.minimum), scenarios: [], pieces };
}

/** A first guess, from how each measure responds to equal weights. */
export function firstSet(task: Task, conditions: readonly (readonly Condition[])[], { prices }: Scaling): WorkingSet {
  const { market, mandate } = task;
  const whole = wholeSet(task, conditions);
  const chosen = canLeaveOut(task) ? firstAssets(mandate, prices) : whole;
  const { assets } = chosen;
  const scenarios = conditions.map((own, k) => {
    const tail = tailOf(own);
    if (tail === undefined || market.count < FEW_SCENARIOS) return undefined;
    return worstScenarios(task, seenBy(termAt(task, k), evenPoint(task).returns), 2 * tail, assets.length);
  });
  return { ...whole, ...chosen, scenarios };
}

const termAt = ({ objective, caps }: Task, k: number): Term => (k === 0 ? objective : caps[k - 1]);

/** A better set, if the solver's current point shows that an asset or a scenario is missing. */
export function reviseSet(task: Task, formulation: Formulation, prune: boolean): WorkingSet | undefined {
  const { market, mandate } = task;
  const { set, parts } = formulation;
  const all = movable(mandate);
  const tails = parts.flat().filter(({ rows }) => rows);
  if (set.assets.length === all.length && tails.length === 0) return undefined;

  const { weights, densities, charges, tangents } = candidateOf(formulation, market, true);
  const total = densities.reduce((sum, density) => addScaled(sum, 1, density));
  const prices = set.assets.length < all.length ? market.prices(total) : market.means;
  if (set.assets.length < all.length) for (const tangent of tangents ?? []) if (tangent) addScaled(prices, 1, tangent);
  const inside = new Set(set.assets);
  const [minimum, maximum] = [mandate.minimum, mandate.maximum].map((bounds) =>
    bounds.map((bound, i) => (inside.has(i) ? bound : set.resting[i])),
  );
  const mass = dot(total, market.probabilities);
  const priced = { ...support({ ...mandate, minimum, maximum }, prices, charges, mass), charges, mass };
  const anchors = formulation.mandate.anchors();
  const outside = gains(mandate, weights, priced, priced.cutoff);
  const missing = all.filter((i) => outside[i] > 0 && !inside.has(i)).length;
  const { returns } = tails.length > 0 ? pointAt(task, weights) : evenPoint(task);
  const complete = (part: Part, k: number): boolean => {
    if (!part.rows) return true;
    const [edge, seen] = [formulation.edgeOf(part), seenBy(termAt(task, k), returns)];
    if (part.condition.kind === "piecewise") return hasPieces(part.condition, seen, set.pieces[k]!);
    return countBelow(seen, edge) === countBelow(pick(seen, part.rows), edge);
  };
  if (missing === 0 && parts.every((own, k) => own.every((part) => complete(part, k)))) return undefined;
  return setAround(task, formulation, { weights, anchors, returns, priced }, missing, prune);
}

/** What matters at a point, with a margin around it. Without `prune`, the old set stays in. */
export function setAround(
  task: Task,
  formulation: Formulation,
  { weights, anchors, returns, priced }: NonNullable<Incumbent["latest"]>,
  missing: number = 0,
  prune: boolean = true,
): WorkingSet {
  const { mandate } = task;
  let chosen: AssetChoice;
  if (canLeaveOut(task)) {
    const resting = weights.map((weight, i) => (anchors && !Number.isNaN(anchors[i]) ? anchors[i] : weight));
    const loose = movable(mandate).filter((i) => !anchors || Number.isNaN(anchors[i]));
    const kept = prune ? loose : formulation.set.assets;
    const room = Math.min(missing, Math.max(formulation.set.assets.length, FEW_ASSETS)) + 4 + loose.length / 4;
    chosen = enlarge(mandate, resting, kept, [gains(mandate, resting, priced, priced.cutoff)], kept.length + room);
  } else chosen = withResting(movable(mandate), mandate.minimum);
  const { assets, resting } = chosen;
  const scenarios = formulation.parts.map((own, k) => {
    const part = formulation.set.scenarios[k] && own.find(({ rows }) => rows);
    if (!part) return undefined;
    const seen = seenBy(termAt(task, k), returns);
    const { probability } = shortfall(seen, task.market.probabilities, formulation.edgeOf(part));
    const mass = Math.max(probability, tailOf([part.condition])!);
    return worstScenarios(task, seen, GROW * mass, assets.length, prune ? undefined : formulation.set.scenarios[k]);
  });
  const pieces = formulation.parts.map(([first], k) => {
    if (first?.condition.kind !== "piecewise") return undefined;
    return piecesAround(
      first.condition,
      seenBy(termAt(task, k), returns),
      prune ? undefined : formulation.set.pieces[k],
    );
  });
  return { assets, resting, scenarios, pieces };
}

/** Risk parity holds every asset. */
function canLeaveOut({ mandate, objective, caps }: Task): boolean {
  return mostRest(mandate) && [objective, ...caps].every(({ divisor }) => divisor?.kind !== "geometric");
}

function countBelow(values: Float64Array, edge: number): number {
  let count = 0;
  for (let s = 0; s < values.length; s++) count += +(values[s] < edge);
  return count;
}

/** About how likely the scenarios that matter to these conditions are; undefined if most of them do. */
function tailOf(conditions: readonly Condition[]): number | undefined {
  const condition = conditions.find(({ kind }) => kind !== "linear");
  if (!condition || isDrawdown(condition)) return undefined;
  if (condition.kind === "ceiling") return 0;
  return condition.kind === "hinge" && condition.tail <= 0.2 ? condition.tail : undefined;
}

/** The worst scenarios: that much probability, a few more for each asset, and those already kept. */
function worstScenarios(
  { market }: Task,
  returns: Float64Array,
  mass: number,
  assets: number,
  kept?: Int32Array,
): Int32Array | undefined {
  const edge = weightedQuantile(returns, market.probabilities, mass + (3 * assets + 20) / market.count);
  const marked = new Int32Array(market.count);
  for (const s of kept ?? []) marked[s] = 1;
  let found = 0;
  for (let s = 0; s < marked.length; s++) if (marked[s] === 1 || returns[s] <= edge) marked[found++] = s;
  const rows = marked.slice(0, found);
  return rows.length < 0.7 * market.count ? rows : undefined;
}
