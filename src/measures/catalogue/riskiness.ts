import { findRoot } from "../../algebra/roots";
import { least, rescale } from "../../algebra/vectors";
import { Affine, MARGIN } from "../affine";
import { entropicAtMost } from "../conditions";
import { relativeEntropy, tilt, tiltedDensity } from "../entropy";
import type { Measure } from "../measure";
import { linearPenalty } from "../penalty";
import { breakEven, type Sample } from "../sample";
import { deviation, expectation } from "../statistics";

function risk(returns: Float64Array, { probabilities, basis }: Sample): number {
  const net = rescale(returns.slice(), 1, -breakEven(basis));
  if (least(net) >= 0) return 0;
  const [mean, size] = [expectation(net, probabilities), deviation(net, probabilities, 0)];
  // Returns in whole percent can sum to 0, and what rounding leaves of that is no gain.
  if (mean <= 1e-14 * size) return Infinity;
  // The entropic risk rises through 0 at the aversion 1/R, which is near 2 E[Y] / E[Y²].
  const guess = Math.log(2 * mean) - 2 * Math.log(size);
  const entropicRisk = (logAversion: number): [number, number] => {
    const tilted = tilt(net, probabilities, Math.exp(logAversion));
    return [tilted.risk, tilted.entropy / Math.exp(logAversion)];
  };
  return Math.exp(-findRoot(entropicRisk, guess - 60, guess + 90, guess, 1e-13));
}

export const riskiness: Measure = {
  name: "riskiness",
  aliases: ["aumann_serrano"],
  title: "Aumann–Serrano riskiness",
  meaning: "The risk tolerance at which an investor would only just accept the portfolio.",
  advice: "Pick it for one index of risk against reward that needs no parameter. The mean must be positive.",
  definition: "the R > 0 with E[exp(−Y/R)] = 1; 0 if Y ≥ 0, else +∞ if E[Y] ≤ 0",
  kind: "risk",
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: true,
  needsNetReturns: true,
  risk,
  sensitivity(returns, sample) {
    const value = risk(returns, sample);
    if (value === 0) return new Float64Array(returns.length);
    const density = tiltedDensity(returns, sample.probabilities, 1 / value);
    return rescale(density, 1 / relativeEntropy(density, sample.probabilities, 1));
  },
  duality: {
    lowest: () => 0,
    safeReturn: ({ basis }) => breakEven(basis),
    requires: ({ basis }) => ({ of: "mean", above: breakEven(basis) }),
    // It is in inverse proportion to a small mean.
    magnification: (returns, { probabilities, basis }, value) =>
      value && value / Math.abs(expectation(returns, probabilities) - breakEven(basis)),
    conditions: (level, { basis }) => [entropicAtMost(new Affine(-breakEven(basis)), MARGIN.plus(level))],
    penalty(density, { probabilities, basis }) {
      const mass = expectation(density, probabilities);
      return linearPenalty(relativeEntropy(density, probabilities, mass), -breakEven(basis) * mass);
    },
  },
};
