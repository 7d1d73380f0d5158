import { worstLoss } from "../../measures/catalogue/worst";
import { remeasured, type Term } from "../problem/term";
import { RECOVERY } from "../settings";
import type { Recovery } from "./recovery";

const needsWealth = ({ duality, sample }: Term): boolean => duality.requires?.(sample).of === "worst return";

/**
 * A loose limit on a power utility forbids little but the loss of all wealth, where its curve is too steep for Newton's
 * method. A floor on the worst return forbids the same, and its density serves as the limit's.
 */
export const wealthFloor: Recovery = {
  name: "floor on wealth",
  applies: ({ problem }) => problem.limits.some(needsWealth),
  run(incumbent, solve) {
    const { problem } = incumbent;
    const limits = problem.limits.map((limit) => {
      if (!needsWealth(limit)) return limit;
      const stake = -limit.duality.requires!(limit.sample).above;
      const level = stake - RECOVERY.leastWealth * Math.max(problem.data.unit, stake / 100);
      return { ...remeasured(limit, worstLoss), level };
    });
    const { portfolio, certificate, sensitivities: found } = solve({ ...problem, limits });
    // If this portfolio meets the limits that were replaced, they are slack.
    const savings = found?.savings.map((saving, k) => (limits[k] === problem.limits[k] ? saving : 0));
    incumbent.learn({
      portfolio,
      certificate,
      sensitivities: found && { ...found, savings: savings! },
      approached: Infinity,
    });
  },
};
