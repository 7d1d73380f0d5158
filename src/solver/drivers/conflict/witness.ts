// When one constraint of a conflict is dropped, the rest are usually easy to meet. A few subgradient steps then find a
// portfolio that meets them, which costs far less than a solve.
import { addScaled, dot, greatest, least, rescale } from "../../../algebra/vectors";
import { type Bounds, snapToBounds } from "../../problem/bounds";
import { allows } from "../../problem/mandate";
import { slopeAt, sumAt } from "../../../model/constraints/constraint";
import { pointAt, type StandardForm } from "../../problem/standard-form";
import { dividedBy, type Point, riskOf, seenBy } from "../../problem/term";
import type { ConflictMember } from "./members";
import { CERTIFICATE, CONFLICT } from "../../settings";

/** Where it works at all, it mostly does in under ten. */
const MOST_STEPS = 16;
/** A step aims past its constraint by this share of the constraint's first miss, so that it may end inside. */
const OVERSHOOT = 0.5;
/** A move this small shows which way the bounds let the weights go. */
const PROBE = 1e-6;

/** Polyak's method, on one unmet constraint at a time. `problem` holds these constraints, and no selection. */
export function stepToWitness(
  problem: StandardForm,
  members: readonly ConflictMember[],
  from: Float64Array,
): Point | undefined {
  const { mandate } = problem;
  const firstMisses = new Map<ConflictMember, number>();
  let weights = project(mandate, from);
  for (let step = 0; step < MOST_STEPS; step++) {
    const point = pointAt(problem, snapToBounds(mandate, weights));
    const unmet = members.find((member) => !member.isMet(point));
    if (!unmet) return allows(mandate, point.weights) ? point : undefined;
    const { miss, descent } = unmet.scale ? { miss: NaN, descent: weights } : linearised(problem, unmet, point);
    const size = Math.sqrt(dot(descent, descent));
    if (!(miss < Infinity && size > 0 && size < Infinity)) return undefined;
    const direction = addScaled(project(mandate, addScaled(weights.slice(), PROBE / size, descent)), -1, weights);
    if (!firstMisses.has(unmet)) firstMisses.set(unmet, unmet.constraint?.relation === "=" ? 0 : miss);
    const length = (miss + OVERSHOOT * firstMisses.get(unmet)!) / dot(direction, descent);
    if (!(length > 0 && length < CONFLICT.clearMiss / PROBE)) return undefined;
    weights = project(mandate, addScaled(weights, length, direction));
  }
  return undefined;
}

/** By how much a constraint is missed, and how fast each weight lessens that. */
function linearised(
  { data }: StandardForm,
  { limit, constraint }: ConflictMember,
  point: Point,
): { miss: number; descent: Float64Array } {
  const { weights, returns } = point;
  if (limit) {
    const prices = data.prices(limit.measure.sensitivity(seenBy(limit, returns), limit.sample));
    return { miss: riskOf(limit, point) - limit.level, descent: rescale(prices, 1 / dividedBy(limit, weights)) };
  }
  const { sum, bound } = constraint!;
  const excess = sumAt(sum, weights) - bound;
  const slope = (weight: number, i: number): number => (slopeAt(sum, i, weight, 1) + slopeAt(sum, i, weight, -1)) / 2;
  return { miss: Math.abs(excess), descent: rescale(weights.map(slope), -Math.sign(excess)) };
}

/** The nearest weights within the bounds that make up the budget: all are shifted alike, and then clipped. */
function project({ minimum, maximum, budget }: Bounds, rough: Float64Array): Float64Array {
  const weights = new Float64Array(rough.length);
  const reach = greatest(rough) - least(rough) + Math.abs(budget) + Math.abs(least(minimum)) + Math.abs(rough[0]) + 1;
  let [low, high, shift] = [-2 * reach, 2 * reach, 0];
  for (let round = 0; round < 100; round++) {
    let [missing, free] = [budget, 0];
    for (let i = 0; i < rough.length; i++) {
      missing -= weights[i] = Math.min(Math.max(rough[i] + shift, minimum[i]), maximum[i]);
      free += +(weights[i] > minimum[i] && weights[i] < maximum[i]);
    }
    if (Math.abs(missing) < CERTIFICATE.budgetRoot) break;
    if (missing > 0) low = shift;
    else high = shift;
    const next = shift + missing / free;
    shift = next > low && next < high ? next : (low + high) / 2;
  }
  return weights;
}
