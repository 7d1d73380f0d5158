import type { Measure } from "../measure";
import { tailLevel } from "../parameters";
import { pointDensity, tailEdge } from "../statistics";

export const valueAtRisk: Measure = {
  name: "var",
  aliases: ["value_at_risk"],
  title: "Value-at-risk",
  meaning: "The loss that is exceeded only in the worst scenarios: at level 0.95, the worst 5%.",
  advice: "For reporting only: it is not quasiconvex, so no optimum could be proved. Optimise cvar instead.",
  definition: "the lower β-quantile of −Y",
  kind: "risk",
  parameter: tailLevel,
  units: "return",
  shape: "neither",
  monotone: true,
  homogeneous: true,
  risk: (returns, { probabilities, parameter }) => -tailEdge(returns, probabilities, parameter),
  sensitivity: (returns, { probabilities, parameter }) =>
    pointDensity(returns, probabilities, tailEdge(returns, probabilities, parameter)),
};
