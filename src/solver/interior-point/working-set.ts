import { weightedQuantile } from "../../algebra/quantile";
import { addScaled, indicesWhere, least, pick } from "../../algebra/vectors";
import { type Condition, isDrawdown } from "../../measures/conditions";
import { shortfall } from "../../measures/statistics";
import { freeBudget } from "../problem/mandate/bounds";
import { evenPoint, pointAt, type Task } from "../problem/task";
import { seenBy, type Term } from "../problem/term";
import type { Incumbent } from "../proof/incumbent";
import { support } from "../proof/support";
import type { Formulation, Part } from "./formulation";
import { candidateOf } from "./iterate";
import { hasPieces, type Pieces, piecesAround } from "./pieces";
import type { Scaling } from "./scaling";

/**
 * The part of a problem that the solver looks at. Few assets are held and few scenarios lie in a tail, so
 * most can be left out; the dual bound, which always sees everything, confirms that none was missed.
 */
export interface WorkingSet {
  /** In order. The others stay at their minimum. */
  readonly assets: Int32Array;
  /** For the objective, then each cap: its tail's scenarios in order, or undefined for all. */
  readonly scenarios: readonly (Int32Array | undefined)[];
  /** Likewise, for a piecewise-linear loss. */
  readonly pieces: readonly (Pieces | undefined)[];
}

const FEW_ASSETS = 24;
const FEW_SCENARIOS = 300;
const GROW = 1.5;

const movable = ({ mandate, market }: Task): Int32Array =>
  indicesWhere(market.assets, (i) => mandate.minimum[i] < mandate.maximum[i]);

/** Every asset and scenario. */
export function wholeSet(task: Task, conditions: readonly (readonly Condition[])[]): WorkingSet {
  const pieces = conditions.map(([first], k) =>
    first?.kind === "piecewise" ? piecesAround(first, seenBy(termAt(task, k), evenPoint(task).returns)) : undefined,
  );
  return { assets: movable(task), scenarios: [], pieces };
}

/** A first guess, from how each measure responds to equal weights. */
export function firstSet(task: Task, conditions: readonly (readonly Condition[])[], { prices }: Scaling): WorkingSet {
  const { market } = task;
  const whole = wholeSet(task, conditions);
  let { assets } = whole;
  if (canLeaveOut(task, assets)) {
    const rankings = prices.map((own) => ranked(assets, own));
    assets = enlarge(task, [], rankings, FEW_ASSETS);
  }
  const scenarios = conditions.map((own, k) => {
    const tail = tailOf(own);
    if (tail === undefined || market.count < FEW_SCENARIOS) return undefined;
    return worstScenarios(task, seenBy(termAt(task, k), evenPoint(task).returns), 2 * tail, assets.length);
  });
  return { ...whole, assets, scenarios };
}

const termAt = ({ objective, caps }: Task, k: number): Term => (k === 0 ? objective : caps[k - 1]);

/** A better set, if the solver's current point shows that an asset or a scenario is missing. */
export function reviseSet(task: Task, formulation: Formulation, prune: boolean): WorkingSet | undefined {
  const { market, mandate } = task;
  const { set, parts } = formulation;
  const all = movable(task);
  const tails = parts.flat().filter(({ rows }) => rows);
  if (set.assets.length === all.length && tails.length === 0) return undefined;

  const { weights, densities, charges, tangents } = candidateOf(formulation, market, true);
  const total = densities.reduce((sum, density) => addScaled(sum, 1, density));
  const prices = set.assets.length < all.length ? market.prices(total) : market.means;
  if (set.assets.length < all.length) for (const tangent of tangents ?? []) if (tangent) addScaled(prices, 1, tangent);
  const inside = new Set(set.assets);
  const maximum = mandate.maximum.map((cap, i) => (inside.has(i) ? cap : mandate.minimum[i]));
  const { netPrices, cutoff } = support({ ...mandate, maximum }, prices, charges, 0);
  const missing = all.filter((i) => netPrices[i] > cutoff && !inside.has(i)).length;
  const { returns } = tails.length > 0 ? pointAt(task, weights) : evenPoint(task);
  const complete = (part: Part, k: number): boolean => {
    if (!part.rows) return true;
    const [edge, seen] = [formulation.edgeOf(part), seenBy(termAt(task, k), returns)];
    if (part.condition.kind === "piecewise") return hasPieces(part.condition, seen, set.pieces[k]!);
    return countBelow(seen, edge) === countBelow(pick(seen, part.rows), edge);
  };
  if (missing === 0 && parts.every((own, k) => own.every((part) => complete(part, k)))) return undefined;
  const anchors = formulation.mandate.anchors();
  return setAround(task, formulation, { weights, anchors, returns, netPrices }, missing, prune);
}

/** What matters at a point, with a margin around it. Without `prune`, the old set stays in. */
export function setAround(
  task: Task,
  formulation: Formulation,
  { anchors, returns, netPrices }: NonNullable<Incumbent["latest"]>,
  missing: number = 0,
  prune: boolean = true,
): WorkingSet {
  const { mandate } = task;
  let assets = movable(task);
  if (canLeaveOut(task, assets)) {
    const held = assets.filter((i) => anchors?.[i] !== mandate.minimum[i]);
    const kept = prune ? held : formulation.set.assets;
    const room = Math.min(missing, Math.max(kept.length, FEW_ASSETS)) + 4 + held.length / 4;
    assets = enlarge(task, kept, [ranked(assets, netPrices)], kept.length + room);
  }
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
  return { assets, scenarios, pieces };
}

/** With risk parity, short sales, a cap on turnover or concentration, or costs, few assets end at their minimum. */
function fewAreHeld({ mandate, objective, caps }: Task): boolean {
  if ([objective, ...caps].some(({ divisor }) => divisor?.kind === "geometric")) return false;
  const { minimum, restrictions, costs } = mandate;
  return !costs && least(minimum) >= 0 && restrictions.every(({ sum }) => sum.kind === "linear");
}

function canLeaveOut(task: Task, assets: Int32Array): boolean {
  return assets.length > 1.5 * FEW_ASSETS && fewAreHeld(task);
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

function ranked(assets: Int32Array, prices: Float64Array): Int32Array {
  return assets.slice().sort((left, right) => prices[right] - prices[left] || left - right);
}

/** Adds from each ranking in turn until there are `count` assets, and their caps leave room for the budget. */
function enlarge({ mandate }: Task, kept: Iterable<number>, rankings: Int32Array[], count: number): Int32Array {
  const { minimum, maximum } = mandate;
  const free = freeBudget(mandate);
  const chosen = new Set<number>();
  let room = 0;
  const choose = (i: number): void => {
    if (!chosen.has(i)) room += Math.min(maximum[i] - minimum[i], free);
    chosen.add(i);
  };
  for (const i of kept) choose(i);
  for (let rank = 0; rank < rankings[0].length && (chosen.size < count || room < 1.5 * free); rank++) {
    for (const ranking of rankings) choose(ranking[rank]);
  }
  return Int32Array.from(chosen).sort();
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
