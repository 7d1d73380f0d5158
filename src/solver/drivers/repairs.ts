// What can still be done for an incumbent that an attempt left open.
import { addScaled, rescale } from "../../algebra/vectors";
import { mean } from "../../measures/catalogue/mean";
import { Search } from "../interior-point/search";
import { aimedAt, pointAt, type Task } from "../problem/task";
import { noiseIn, remeasured, riskOf } from "../problem/term";
import type { Incumbent, Portfolio } from "../proof/incumbent";
import { polish } from "./polish";
import { tieWithCash } from "./ties";

/**
 * Mixes weights that just miss a cap with the portfolio that meets it best, or the best so far. This also serves a floor on a
 * ratio when the optimum is all cash at the ratio's hurdle: that is 0/0, but with a trace of anything else
 * it has that thing's ratio.
 */
export function restore(incumbent: Incumbent, bestFor: (task: Task) => Portfolio | undefined): void {
  const { task, nearMiss } = incumbent;
  if (!nearMiss) return;
  const point = pointAt(task, nearMiss.weights);
  const missed = task.caps.find((cap, k) => !(nearMiss.capRisks[k] + noiseIn(task.market, cap, point, cap.level) <= cap.level));
  if (!missed) return;
  const { minimum, maximum } = task.mandate;
  const others = task.caps.filter((cap) => cap !== missed);
  const anchors = [bestFor(aimedAt({ ...task, caps: others }, missed)), incumbent.portfolio];
  for (const anchor of anchors) {
    for (let share = 1; anchor && share > 1e-11 && !incumbent.closed; share /= 2) {
      const mixture = addScaled(rescale(nearMiss.weights.slice(), 1 - share), share, anchor.weights);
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
export function proveAwayFromCash(incumbent: Incumbent): void {
  const { task, portfolio } = incumbent;
  const { objective, caps } = task;
  const hurdle = objective.duality.requires?.(objective.sample).above;
  if (!portfolio || objective.measure.units !== "ratio" || hurdle === undefined) return;
  const own = remeasured(objective, mean);
  // The best so far may be a mere trace, and a floor at half of that would keep nothing away.
  const boldest = tieWithCash(task, portfolio)?.portfolio ?? portfolio;
  const floor = { ...own, level: (riskOf(own, boldest) - hurdle) / 2 };
  // The user's own floor on the mean would take this one's place, and its density.
  const kept = caps.filter(({ measure }) => measure.duality !== mean.duality);
  const search = new Search({ ...task, caps: [...kept, floor] });
  const { densities, charges, tangents } = search.solveAt(2 * portfolio.risk, false);
  const places = [0, ...caps.map((cap) => kept.indexOf(cap) + 1 || NaN)];
  const merged = places.map((k) => densities[k] ?? new Float64Array(task.market.count));
  addScaled(merged[0], 1, densities.at(-1)!);
  if (search.incumbent.portfolio) incumbent.offerWeights(search.incumbent.portfolio.weights);
  const multipliers = { densities: merged, charges, tangents: places.map((k) => tangents?.[k]) };
  incumbent.offerMultipliers(multipliers, -Infinity);
  polish(incumbent, multipliers, search.incumbent.latest!.weights);
}
