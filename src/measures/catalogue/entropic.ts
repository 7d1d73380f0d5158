import { Affine, MARGIN } from "../affine";
import { entropicAtMost } from "../conditions";
import { relativeEntropy, tilt, tiltedDensity } from "../entropy";
import type { Measure } from "../measure";
import { exponentialAversion } from "../parameters";
import { linearPenalty } from "../penalty";
import { expectation } from "../statistics";

export const entropic: Measure = {
  name: "entropic",
  aliases: ["ce_exp"],
  title: "Entropic risk",
  meaning: "The sure loss that feels as bad as the portfolio, when larger losses weigh exponentially more.",
  advice: "Pick it for one smooth dial between the mean (small aversion) and the worst case (large aversion).",
  definition: "log E[exp(−γY)] / γ",
  kind: "risk",
  parameter: exponentialAversion,
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: false,
  risk: (returns, { probabilities, parameter }) => tilt(returns, probabilities, parameter).risk,
  sensitivity: (returns, { probabilities, parameter }) => tiltedDensity(returns, probabilities, parameter),
  duality: {
    conditions: (level, { parameter }) => [entropicAtMost(MARGIN.plus(level), new Affine(1 / parameter))],
    penalty(density, { probabilities, parameter }) {
      const mass = expectation(density, probabilities);
      return linearPenalty(mass, relativeEntropy(density, probabilities, mass) / parameter);
    },
  },
};
