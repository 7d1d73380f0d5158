// Meucci's entropy pooling. The probabilities nearest p that meet the views are p × exp(−λ·f), rescaled, where f is how
// far each row oversteps each view. Newton's method finds the λ that minimises log E[exp(−λ·f)].
import { Cholesky } from "../algebra/cholesky";
import { combineColumns } from "../algebra/columns";
import { addScaled, dot, greatest, least, pick, rescale, sum } from "../algebra/vectors";
import { deviation } from "../measures/statistics";
import type { Scenarios } from "../model/problem";
import { covarianceOf, meansOf } from "./moments";
import { ConflictingViews, roundingIn, type View } from "./views";

/** In root mean squares of f. */
const TOLERANCE = 1e-11;

/** f as a table with a column per view, each with a root mean square of 1. */
function oversteps(scenarios: Scenarios, views: readonly View[]): Scenarios {
  const { count, probabilities } = scenarios;
  const values = new Float64Array(count * views.length);
  const rounding = roundingIn(scenarios, views);
  views.forEach(({ coefficients, relation, bound }, at) => {
    const column = rescale(combineColumns(scenarios, coefficients), 1, -bound);
    const size = deviation(column, probabilities, 0);
    // A view that every row meets but for rounding, such as one on cash, asks for nothing.
    if (size > rounding[at]) values.set(rescale(column, (relation === ">=" ? -1 : 1) / size), at * count);
  });
  return { count, assets: views.length, values, probabilities, basis: "money" };
}

/** The probabilities at λ, and log E[exp(−λ·f)]. */
function tilt(table: Scenarios, multipliers: Float64Array): { probabilities: Float64Array; value: number } {
  const logs = combineColumns(table, multipliers).map((step, row) => Math.log(table.probabilities[row]) - step);
  const top = greatest(logs);
  const masses = logs.map((log) => Math.exp(log - top));
  const total = sum(masses);
  return { probabilities: rescale(masses, 1 / total), value: top + Math.log(total) };
}

/** Newton's step, which leaves at 0 the multipliers that it would take below their floor of 0. */
function direction(hessian: Float64Array, misses: Float64Array, atFloor: readonly boolean[]): Float64Array {
  const size = misses.length;
  let free = [...misses.keys()].filter((view) => !atFloor[view] || misses[view] > 0);
  // The ridge keeps the step finite where views depend on each other, and fades as they are met.
  const ridge = 1e-4 * greatest(pick(misses, free).map(Math.abs)) + 1e-12;
  for (;;) {
    const system = Float64Array.from(free.flatMap((i) => free.map((j) => hessian[i * size + j] + +(i === j) * ridge)));
    const step = new Float64Array(size);
    new Cholesky(system, free.length).solve(pick(misses, free)).forEach((move, at) => (step[free[at]] = move));
    const moving = free.filter((view) => !atFloor[view] || step[view] >= 0);
    if (moving.length === free.length) return step;
    free = moving;
  }
}

/** Without probabilities, the multipliers show which views are to blame. */
function pool(
  scenarios: Scenarios,
  views: readonly View[],
): { probabilities?: Float64Array; multipliers: Float64Array } {
  const table = oversteps(scenarios, views);
  const oneSided = views.map(({ relation }) => relation !== "=");
  // Minus the value is a floor on the relative entropy, and no probabilities are further than this from the given ones.
  const furthest = -Math.log(least(table.probabilities.filter((mass) => mass > 0)));
  let multipliers: Float64Array = new Float64Array(views.length);
  let point = tilt(table, multipliers);
  for (let steps = 0; steps < 200 + 4 * views.length && -point.value <= furthest + 1e-6; steps++) {
    const tilted = { ...table, probabilities: point.probabilities };
    const misses = meansOf(tilted);
    const atFloor = oneSided.map((bounded, view) => bounded && multipliers[view] === 0);
    if (misses.every((miss, view) => (atFloor[view] ? miss : Math.abs(miss)) <= TOLERANCE))
      return { probabilities: point.probabilities, multipliers };
    const step = direction(covarianceOf(tilted), misses, atFloor);
    const room = step.map((move, view) => (oneSided[view] && move < 0 ? -multipliers[view] / move : Infinity));
    const [from, before] = [multipliers, point.value + 1e-14 * (1 + Math.abs(point.value))];
    for (let length = Math.min(least(room), 1), tries = 0; tries < 60; length /= 2, tries++) {
      multipliers = addScaled(from.slice(), length, step).map((value, view) => (room[view] <= length ? 0 : value));
      point = tilt(table, multipliers);
      if (point.value <= before - 1e-4 * length * dot(misses, step)) break;
    }
  }
  return { multipliers };
}

/** Above this many suspects, trying without each in turn would take too long. */
const MOST_SUSPECTS = 24;

/** The same rows, with the probabilities nearest theirs in relative entropy under which every view holds. */
export function poolViews(scenarios: Scenarios, views: readonly View[]): Scenarios {
  const { probabilities, multipliers } = pool(scenarios, views);
  if (probabilities) return { ...scenarios, probabilities };
  const blame = multipliers.map(Math.abs);
  let conflict = [...views.keys()].filter((view) => blame[view] > 0).sort((left, right) => blame[right] - blame[left]);
  for (const spared of conflict.length <= MOST_SUSPECTS ? [...conflict].reverse() : []) {
    const rest = conflict.filter((view) => view !== spared);
    const others = rest.map((view) => views[view]);
    if (rest.length && !pool(scenarios, others).probabilities) conflict = rest;
  }
  throw new ConflictingViews(conflict.sort((left, right) => left - right));
}
