import { greatest } from "../../algebra/vectors";
import { MARGIN } from "../affine";
import { tailMeanAtMost } from "../conditions";
import type { Measure } from "../measure";
import { tailLevel } from "../parameters";
import { flattenTail, linearPenalty } from "../penalty";
import { expectation, tailDensity, tailLoss } from "../statistics";

export const conditionalValueAtRisk: Measure = {
  name: "cvar",
  aliases: ["avar", "es", "expected_shortfall"],
  title: "Conditional value-at-risk",
  meaning: "The average loss in the worst scenarios: at level 0.95, the worst 5%.",
  advice: "The usual choice for tail risk, and the one regulators ask for. It needs enough rows to fill the tail.",
  definition: "min over z of z + E[(−Y−z)⁺]/(1−β)",
  kind: "risk",
  parameter: tailLevel,
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: true,
  risk: (returns, { probabilities, parameter }) => tailLoss(returns, probabilities, parameter),
  sensitivity: (returns, { probabilities, parameter }) => tailDensity(returns, probabilities, parameter),
  duality: {
    conditions: (level, { parameter }) => [tailMeanAtMost(MARGIN.plus(level), parameter)],
    projectOntoDomain(density, sample) {
      const mass = expectation(density, sample.probabilities);
      const cap = mass / (1 - sample.parameter);
      flattenTail(density, sample, greatest(density) - cap, (probability) => mass / probability - cap);
    },
    penalty: (density, { probabilities }) => linearPenalty(expectation(density, probabilities)),
  },
};
