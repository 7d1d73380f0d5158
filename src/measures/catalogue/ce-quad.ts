import { Affine, MARGIN, THRESHOLD } from "../affine";
import { normAtMost } from "../conditions";
import type { Measure } from "../measure";
import { anyNumber } from "../parameters";
import { linearPenalty } from "../penalty";
import { deviation, expectation, shortfall, shortfallDirection } from "../statistics";

export const quadraticEquivalent: Measure = {
  name: "ce_quad",
  aliases: [],
  title: "Quadratic certainty equivalent",
  meaning: "The sure loss that feels as bad as the portfolio, when shortfalls from a bliss point count squared.",
  advice: "Pick it for mean-variance behaviour that never punishes a gain. A bliss point of 0 is downside deviation.",
  definition: "√E[((b−Y)⁺)²] − b",
  kind: "risk",
  parameter: anyNumber("bliss point", "b", 1, "The return beyond which more is no better; lower is more cautious."),
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: false,
  risk(returns, { probabilities, parameter: bliss }) {
    const { norm } = shortfall(returns, probabilities, bliss);
    if (norm < bliss / 2 || bliss <= 0) return norm - bliss;
    // (norm² − b²) / (norm + b) keeps the digits that norm − b loses when returns are small beside b.
    let difference = 0;
    for (let s = 0; s < returns.length; s++) {
      const capped = Math.min(returns[s], bliss);
      difference += probabilities[s] * capped * (capped - 2 * bliss);
    }
    return difference / (norm + bliss);
  },
  sensitivity: (returns, { probabilities, parameter }) => shortfallDirection(returns, probabilities, parameter),
  duality: {
    lowest: ({ parameter }) => -parameter,
    safeReturn: ({ parameter }) => parameter,
    conditions: (level, { parameter: bliss }) => [
      // Written out, the rhs does not pass through the bliss point and lose its digits.
      { ...normAtMost(MARGIN, new Affine(-bliss), THRESHOLD.plus(bliss)), rhs: MARGIN.plus(level).minus(THRESHOLD) },
    ],
    penalty(density, { probabilities, parameter: bliss }) {
      const mass = expectation(density, probabilities);
      const spread = deviation(density, probabilities, mass);
      const norm = Math.hypot(mass, spread);
      return linearPenalty(norm, (bliss * spread ** 2) / (norm + mass));
    },
  },
};
