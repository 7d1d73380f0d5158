// Which tasks the active-set method takes on, and how long it may try.
import { type Condition, isDrawdown } from "../../../measures/conditions";
import { conditionsAt, type StandardForm } from "../../problem/standard-form";
import { mostAreNonbasic, movable } from "../../problem/nonbasic";
import { isQuadratic } from "../../problem/quadratic";
import { ACTIVE_SET } from "../../settings";

/** Whether the problem is a variance within bounds, whose whole covariance is worth having and may be regular. */
export function suitsBlocks({ data: { assets, count, factored }, objective, limits, mandate }: StandardForm): boolean {
  const isPlain = limits.length === 0 && mandate.constraints.length === 0 && !mandate.costs;
  if (!isPlain || !isQuadratic(objective) || assets >= count) return false;
  if (assets <= ACTIVE_SET.mostAssetsInBlocks) return true;
  // To track a benchmark, most of the assets are held if they may be.
  const mostAreFree = objective.offset ? movable(mandate).length > assets / 2 : !mostAreNonbasic(mandate);
  return !factored && assets <= ACTIVE_SET.largestBasis && mostAreFree;
}

const allConditions = (problem: StandardForm): Condition[] => conditionsAt(problem, -2).flat();

/** It takes linear conditions, ceilings, hinges and variances, but none on drawdowns. */
const isSupported = (condition: Condition): boolean =>
  condition.kind !== "piecewise" &&
  !isDrawdown(condition) &&
  (condition.kind !== "power" || condition.twoSided === true);

/** Whether it can solve the problem from a start near the optimum. */
export function canFollow(problem: StandardForm): boolean {
  const conditions = allConditions(problem);
  const hasTail = conditions.some(({ kind }) => kind === "hinge" || kind === "ceiling");
  const free = mostAreNonbasic(problem.mandate) ? 0 : Math.min(problem.data.assets, problem.data.count);
  if (free > (hasTail ? ACTIVE_SET.mostFreeInTail : 0.9 * ACTIVE_SET.largestBasis)) return false;
  return [problem.objective, ...problem.limits].every(({ divisor }) => !divisor) && conditions.every(isSupported);
}

/**
 * Whether it is quicker than the interior-point method even without such a start: for measures of mean and variance
 * alone, whose curvature never changes, and where hundreds of assets lie on the kinks of a mandate.
 */
export function winsCold(problem: StandardForm): boolean {
  if (!canFollow(problem)) return false;
  return allConditions(problem).every(({ kind }) => kind === "linear" || kind === "power") || hasManyKinks(problem);
}

function hasManyKinks({ mandate }: StandardForm): boolean {
  return (
    mostAreNonbasic(mandate) &&
    (mandate.costs !== undefined || mandate.constraints.some(({ sum }) => sum.kind === "absolute"))
  );
}

/** In multiplications: a few times what the interior-point method would take, which then has its turn. */
export function workAllowed(problem: StandardForm): number {
  const { count, assets } = problem.data;
  const width = mostAreNonbasic(problem.mandate) && !hasManyKinks(problem) ? Math.min(assets, 150) : assets;
  return 60 * (count * (width ** 2 / 2 + 1000) + width ** 3 / 3) + ACTIVE_SET.leastWork;
}
