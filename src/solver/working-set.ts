import { weightedQuantile } from "../algebra/quantile";
import { addScaled, indicesWhere, least, rescale, sum } from "../algebra/vectors";
import type { Condition } from "../measures/conditions";
import { THRESHOLD_PORT } from "./cones/cone";
import type { Formulation } from "./formulation";
import { support } from "./mandate";
import { applyForm } from "./newton/program";
import type { Outlook } from "./outlook";
import type { Reading } from "./reading";
import type { Task } from "./task";

/**
 * The part of a problem that the solver looks at. Few assets are held and few scenarios lie in a tail, so
 * most can be left out; the dual bound, which always sees everything, confirms that none was missed.
 */
export interface WorkingSet {
  /** In order. The others stay at their minimum. */
  readonly assets: Int32Array;
  /** For the objective, then each cap: its tail's scenarios in order, or undefined for all. */
  readonly scenarios: readonly (Int32Array | undefined)[];
}

const FEW_ASSETS = 24;
const FEW_SCENARIOS = 300;
const GROW = 1.5;

export function wholeSet({ mandate, market }: Task): WorkingSet {
  return { assets: indicesWhere(market.assets, (i) => mandate.minimum[i] < mandate.maximum[i]), scenarios: [] };
}

/** A first guess, from how each measure responds to equal weights. */
export function firstSet(
  task: Task,
  conditions: readonly (readonly Condition[])[],
  { returns, prices }: Outlook,
): WorkingSet {
  const { market, mandate } = task;
  let { assets } = wholeSet(task);
  // With short sales or a turnover cap, few assets end at their minimum.
  if (assets.length > 1.5 * FEW_ASSETS && !mandate.turnover && least(mandate.minimum) >= 0) {
    const rankings = prices.map((own) => ranked(assets, own));
    assets = enlarge(task, [], rankings, FEW_ASSETS);
  }
  const scenarios = conditions.map((own) => {
    const tail = tailOf(own);
    if (tail === undefined || market.count < FEW_SCENARIOS) return undefined;
    return worstScenarios(task, returns, 2 * tail, assets.length);
  });
  return { assets, scenarios };
}

/**
 * A set that has what the reading shows to be missing, or undefined if nothing is.
 * With `prune`, it also sheds what is far from mattering.
 */
export function nextSet(
  task: Task,
  formulation: Formulation,
  reading: Reading,
  prune: boolean,
): WorkingSet | undefined {
  const { market, mandate } = task;
  const { set, parts, program } = formulation;
  const all = wholeSet(task).assets;
  let wanting = false;
  let { assets } = set;

  if (assets.length < all.length) {
    const total = reading.densities.reduce(
      (sum, density) => addScaled(sum, 1, density),
      new Float64Array(market.count),
    );
    const { netPrices, cutoff } = support(mandate, market.prices(total), reading.charges, assets);
    const inside = new Set(assets);
    const outside = all.filter((i) => !inside.has(i));
    const missing = outside.filter((i) => netPrices[i] > cutoff).length;
    const held = assets.filter((i) => reading.anchors[i] !== mandate.minimum[i]);
    const kept = prune ? held : assets;
    const room = Math.min(missing, Math.max(kept.length, FEW_ASSETS)) + 4 + (GROW - 1) * held.length;
    wanting = missing > 0;
    assets = enlarge(task, kept, [ranked(all, netPrices)], kept.length + room);
  }

  const returns = set.scenarios.some(Boolean) ? market.returns(reading.weights) : undefined;
  const scenarios = set.scenarios.map((rows, k) => {
    const part = parts[k].find((candidate) => candidate.rows);
    if (!rows || !part || !returns) return undefined;
    const form = part.block.forms[THRESHOLD_PORT];
    const edge = market.centre - market.unit * (form.constant + applyForm(form, program.unknowns));
    let [beyond, count] = [0, 0];
    for (let s = 0; s < returns.length; s++) {
      if (returns[s] >= edge) continue;
      beyond += market.probabilities[s];
      count++;
    }
    wanting ||= count > rows.filter((s) => returns[s] < edge).length;
    const mass = Math.max(beyond, part.tail);
    return worstScenarios(task, returns, GROW * mass, assets.length, prune ? undefined : rows);
  });
  return wanting ? { assets, scenarios } : undefined;
}

/** About how likely the scenarios that matter to these conditions are; undefined if most of them do. */
export function tailOf(conditions: readonly Condition[]): number | undefined {
  const condition = conditions.find(({ kind }) => kind !== "linear");
  if (condition?.kind === "ceiling" && !condition.drawdown) return 0;
  if (condition?.kind === "hinge" && !condition.drawdown && condition.tail <= 0.2) return condition.tail;
  return undefined;
}

function ranked(assets: Int32Array, prices: Float64Array): Int32Array {
  return assets.slice().sort((left, right) => prices[right] - prices[left] || left - right);
}

/** Adds from each ranking in turn until there are `count` assets, and their caps leave room for the budget. */
function enlarge({ mandate }: Task, kept: Iterable<number>, rankings: Int32Array[], count: number): Int32Array {
  const { minimum, maximum } = mandate;
  const free = 1 - sum(minimum);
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
  const marked = rescale(returns.slice(), 1, -edge);
  for (const s of kept ?? []) marked[s] = 0;
  const rows = indicesWhere(market.count, (s) => marked[s] <= 0);
  return rows.length < 0.7 * market.count ? rows : undefined;
}
