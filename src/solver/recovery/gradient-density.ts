import { bySlope } from "../certificate/candidate";
import type { Recovery } from "./recovery";

/** Bounds that allow one portfolio leave the interior-point method no step to take. The gradient there is the proof. */
export const gradientDensity: Recovery = {
  name: "gradient as density",
  applies: ({ portfolio, problem: { objective } }) =>
    Boolean(portfolio) && objective.measure.shape === "convex" && !objective.elastic && !objective.divisor,
  run(incumbent) {
    const portfolio = incumbent.portfolio!;
    incumbent.offer(bySlope(incumbent.problem, portfolio, portfolio.risk), portfolio.risk, portfolio);
  },
};
