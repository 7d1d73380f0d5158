import { addScaled, rescale } from "../../algebra/vectors";
import { worstExcess } from "../certificate/rounding";
import type { Incumbent } from "../incumbent";
import { withObjective } from "../problem/standard-form";
import type { RiskConstraint } from "../problem/term";
import { RECOVERY } from "../settings";
import type { Recovery } from "./recovery";

const missedLimit = ({ problem, nearMiss }: Incumbent): RiskConstraint | undefined =>
  nearMiss && problem.limits.find((limit) => !(worstExcess(problem.data, limit, nearMiss) <= 0));

/**
 * Mixes weights that just miss a limit with the portfolio that meets it best, or with the best portfolio so far. This
 * also serves a floor on a ratio when the optimum is all cash at the ratio's rate. The ratio is 0/0 there, but a mixture
 * with a little of any other portfolio has that portfolio's ratio.
 */
export const feasibilityRestoration: Recovery = {
  name: "feasibility restoration",
  applies: (incumbent) => missedLimit(incumbent) !== undefined,
  run(incumbent, solve) {
    const [{ problem }, { weights }, missed] = [incumbent, incumbent.nearMiss!, missedLimit(incumbent)!];
    const { minimum, maximum } = problem.mandate;
    const limits = problem.limits.filter((limit) => limit !== missed);
    for (const target of [solve(withObjective({ ...problem, limits }, missed)).portfolio, incumbent.portfolio]) {
      for (let share = 1; target && share > RECOVERY.leastMixture && !incumbent.closed; share /= 2) {
        const mixture = addScaled(rescale(weights.slice(), 1 - share), share, target.weights);
        // The mixture is only clipped. Snapping it would drop its smallest weights, and so change its ratio.
        incumbent.offerWeights(mixture.map((weight, i) => Math.min(Math.max(weight, minimum[i]), maximum[i])));
      }
    }
  },
};
