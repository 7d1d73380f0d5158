import { addScaled } from "../../algebra/vectors";
import { mean } from "../../measures/catalogue/mean";
import { InteriorPointSolver } from "../methods/interior-point/solver";
import { remeasured, riskOf } from "../problem/term";
import { scaled } from "../sensitivity";
import { refineDual } from "./dual-refinement";
import type { Recovery } from "./recovery";
import { scaledUp } from "./scaling-trades";

/**
 * With cash at a ratio's rate, every mixture of cash with the optimum is optimal too, and near the optimal level the
 * method cannot tell them apart. A floor on the mean picks one mixture. The floor's density is a constant, and when it
 * is added to the ratio's own density it proves the bound without the floor.
 */
export const ratioWithCash: Recovery = {
  name: "floor on the mean",
  applies: ({ portfolio, problem: { objective } }) =>
    Boolean(portfolio && objective.measure.units === "ratio" && objective.duality.requires),
  run(incumbent) {
    const [{ problem }, portfolio] = [incumbent, incumbent.portfolio!];
    const { objective, limits } = problem;
    const own = remeasured(objective, mean);
    // The best portfolio so far may be nearly all cash, and a floor at half of its gain would exclude nothing.
    const boldest = scaledUp(problem, portfolio) ?? portfolio;
    const floor = { ...own, level: (riskOf(own, boldest) - objective.duality.requires!(objective.sample).above) / 2 };
    // A floor on the mean that the user gave would bind instead of this one, and take its density.
    const kept = limits.filter(({ measure }) => measure.duality !== mean.duality);
    const solver = new InteriorPointSolver({ ...problem, limits: [...kept, floor] });
    const level = 2 * portfolio.risk;
    const { densities, multipliers, tangents } = solver.solveAt(level, false);
    const places = [0, ...limits.map((limit) => kept.indexOf(limit) + 1 || NaN)];
    const merged = places.map((k) => densities[k] ?? new Float64Array(problem.data.count));
    addScaled(merged[0], 1, densities.at(-1)!);
    const [before, { portfolio: found, sensitivities, latest }] = [incumbent.certificate, solver.incumbent];
    if (found) incumbent.offerWeights(found.weights);
    const dual = { densities: merged, multipliers, tangents: places.map((k) => tangents?.[k]) };
    incumbent.offerDual(dual, -Infinity);
    refineDual(incumbent, dual, latest!.weights);
    if (incumbent.certificate === before || !sensitivities) return;
    // The ratio's own row weighs the mean by 1 / (1 + its quotient), and the floor's multiplier adds to that.
    const { savings, factor } = sensitivities;
    const share = 1 / (1 + (savings[kept.length] / factor) * (1 + objective.duality.highest! - level));
    const without = [...places.slice(1).map((k) => savings[k - 1] ?? 0), ...savings.slice(kept.length + 1)];
    incumbent.sensitivities = scaled(
      { ...sensitivities, savings: without, certificate: incumbent.certificate! },
      share,
    );
  },
};
