// What can still be done for an incumbent that an attempt left open.
import { addScaled, rescale } from "../../algebra/vectors";
import { mean } from "../../measures/catalogue/mean";
import { worstLoss } from "../../measures/catalogue/worst";
import { InteriorPointSolver } from "../methods/interior-point/solver";
import { roundingAtLimit } from "../problem/noise";
import { withObjective, pointAt, type StandardForm } from "../problem/standard-form";
import { remeasured, riskOf } from "../problem/term";
import { bySlope } from "../certificate/candidate";
import type { Incumbent } from "../incumbent";
import { polish } from "./dual-refinement";
import { tieWithCash } from "./scaling-trades";

/** Makes a first attempt at another task. */
type Solver = (problem: StandardForm) => Incumbent;

export const REPAIRS: readonly ((incumbent: Incumbent, solve: Solver) => void)[] = [
  restore,
  proveAwayFromCash,
  proveAwayFromRuin,
  polishBest,
  proveBySlope,
];

/** The least wealth that is sure to survive rounding, in the market's unit. */
const LEAST_WEALTH = 5e-10;

/**
 * Mixes weights that just miss a cap with the portfolio that meets it best, or the best so far. This also serves a
 * floor on a ratio when the optimum is all cash at the ratio's hurdle: that is 0/0, but with a trace of anything else
 * it has that thing's ratio.
 */
function restore(incumbent: Incumbent, solve: Solver): void {
  const { problem, nearMiss } = incumbent;
  if (!nearMiss) return;
  const point = pointAt(problem, nearMiss.weights);
  const missed = problem.limits.find((limit, k) => {
    const risk = nearMiss.limitRisks[k];
    return !(risk + roundingAtLimit(problem.data, limit, point, risk).size <= limit.level);
  });
  if (!missed) return;
  const { minimum, maximum } = problem.mandate;
  const others = problem.limits.filter((limit) => limit !== missed);
  const targets = [solve(withObjective({ ...problem, limits: others }, missed)).portfolio, incumbent.portfolio];
  for (const target of targets) {
    for (let share = 1; target && share > 1e-11 && !incumbent.closed; share /= 2) {
      const mixture = addScaled(rescale(nearMiss.weights.slice(), 1 - share), share, target.weights);
      // Not tidied, which would drop the smallest weights of a trace and so change its ratio.
      incumbent.offerWeights(mixture.map((weight, i) => Math.min(Math.max(weight, minimum[i]), maximum[i])));
    }
  }
}

/**
 * With cash at a ratio's hurdle, every mixture of it with the optimum is optimal too, and near the optimal level
 * the solver cannot tell them apart. A floor on the mean picks one. Its density is a constant, and added to the
 * ratio's own it proves the bound without the floor.
 */
function proveAwayFromCash(incumbent: Incumbent): void {
  const { problem, portfolio } = incumbent;
  const { objective, limits } = problem;
  const hurdle = objective.duality.requires?.(objective.sample).above;
  if (!portfolio || objective.measure.units !== "ratio" || hurdle === undefined) return;
  const own = remeasured(objective, mean);
  // The best so far may be a mere trace, and a floor at half of that would keep nothing away.
  const boldest = tieWithCash(problem, portfolio)?.portfolio ?? portfolio;
  const floor = { ...own, level: (riskOf(own, boldest) - hurdle) / 2 };
  // The user's own floor on the mean would take this one's place, and its density.
  const kept = limits.filter(({ measure }) => measure.duality !== mean.duality);
  const search = new InteriorPointSolver({ ...problem, limits: [...kept, floor] });
  const level = 2 * portfolio.risk;
  const { densities, multipliers, tangents } = search.solveAt(level, false);
  const places = [0, ...limits.map((limit) => kept.indexOf(limit) + 1 || NaN)];
  const merged = places.map((k) => densities[k] ?? new Float64Array(problem.data.count));
  addScaled(merged[0], 1, densities.at(-1)!);
  if (search.incumbent.portfolio) incumbent.offerWeights(search.incumbent.portfolio.weights);
  const dual = { densities: merged, multipliers, tangents: places.map((k) => tangents?.[k]) };
  const [{ certificate: before }, { sensitivities, latest }] = [incumbent, search.incumbent];
  incumbent.offerDual(dual, -Infinity);
  polish(incumbent, dual, latest!.weights);
  if (incumbent.certificate === before || !sensitivities) return;
  // The ratio's own row weighs the mean by 1 / (1 + its quotient), and the floor's multiplier adds to that.
  const onFloor = sensitivities.limits.at(-1)! / sensitivities.factor;
  const share = 1 / (1 + onFloor * (1 + objective.duality.highest! - level));
  const prices = places.slice(1).map((k) => share * (sensitivities.limits[k - 1] ?? 0));
  incumbent.sensitivities = { ...sensitivities, limits: prices, factor: share * sensitivities.factor };
}

/**
 * A loose limit on a power utility forbids little but the loss of all wealth, and there its curve is too steep to follow.
 * A floor on the worst return says as much, and its density serves for the limit's.
 */
function proveAwayFromRuin(incumbent: Incumbent, solve: Solver): void {
  const { problem } = incumbent;
  const limits = problem.limits.map((limit) => {
    const needed = limit.duality.requires?.(limit.sample);
    if (needed?.of !== "worst return") return limit;
    const stake = -needed.above;
    return { ...remeasured(limit, worstLoss), level: stake - LEAST_WEALTH * Math.max(problem.data.unit, stake / 100) };
  });
  if (limits.every((limit, k) => limit === problem.limits[k])) return;
  const { portfolio, certificate, sensitivities } = solve({ ...problem, limits });
  // A limit that such a portfolio meets is slack.
  const prices = sensitivities?.limits.map((price, k) => (limits[k] === problem.limits[k] ? price : 0));
  const own = sensitivities && { ...sensitivities, limits: prices! };
  incumbent.learn({ portfolio, certificate, sensitivities: own, approached: Infinity });
}

function polishBest(incumbent: Incumbent): void {
  const { certificate, portfolio } = incumbent;
  if (certificate && portfolio) polish(incumbent, certificate, portfolio.weights);
}

/** Bounds that allow a single portfolio leave the interior-point method no step to take. */
function proveBySlope(incumbent: Incumbent): void {
  const { problem, portfolio } = incumbent;
  if (
    !portfolio ||
    problem.objective.measure.shape !== "convex" ||
    problem.objective.elastic ||
    problem.objective.divisor
  )
    return;
  incumbent.offer(bySlope(problem, portfolio, portfolio.risk), portfolio.risk, portfolio);
}
