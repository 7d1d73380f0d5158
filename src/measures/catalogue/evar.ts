import { findRoot } from "../../algebra/roots";
import { greatest, least } from "../../algebra/vectors";
import { MARGIN } from "../affine";
import { entropicTailAtMost } from "../conditions";
import { entropyBudget, relativeEntropy, tilt, tiltedDensity } from "../entropy";
import type { Measure } from "../measure";
import { tailLevel } from "../parameters";
import { flattenTail, linearPenalty } from "../penalty";
import type { Sample } from "../sample";
import { expectation, pointDensity } from "../statistics";

/** The aversion whose tilt spends the whole budget; infinite where the worst scenarios alone fill the tail. */
function bestAversion(returns: Float64Array, { probabilities, parameter }: Sample): number {
  const lowest = least(returns);
  if (greatest(pointDensity(returns, probabilities, lowest)) * (1 - parameter) <= 1 + 1e-12) return Infinity;
  const guess = -Math.log(greatest(returns) - lowest);
  const overspend = (logAversion: number): [number, number] => {
    const aversion = Math.exp(logAversion);
    const { entropy, variance } = tilt(returns, probabilities, aversion);
    return [entropy - entropyBudget(parameter), aversion ** 2 * variance];
  };
  return Math.exp(findRoot(overspend, guess, guess + 45, guess + 2, 1e-12));
}

export const entropicValueAtRisk: Measure = {
  name: "evar",
  aliases: [],
  title: "Entropic value-at-risk",
  meaning: "A cautious tail loss that lies between cvar and the worst case, and depends on every scenario.",
  advice: "Pick it when cvar is not cautious enough, or the tail holds too few rows to trust.",
  definition: "inf over z > 0 of z·log(E[exp(−Y/z)]/(1−β))",
  kind: "risk",
  parameter: tailLevel,
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: true,
  risk(returns, sample) {
    const aversion = bestAversion(returns, sample);
    if (aversion === Infinity) return -least(returns);
    const value = tilt(returns, sample.probabilities, aversion).risk + entropyBudget(sample.parameter) / aversion;
    return Math.min(value, -least(returns));
  },
  sensitivity(returns, sample) {
    const aversion = bestAversion(returns, sample);
    if (aversion === Infinity) return pointDensity(returns, sample.probabilities, least(returns));
    return tiltedDensity(returns, sample.probabilities, aversion);
  },
  duality: {
    conditions: (level, { parameter }) => [entropicTailAtMost(MARGIN.plus(level), parameter)],
    projectOntoDomain(density, sample) {
      const mass = expectation(density, sample.probabilities);
      const budget = mass * entropyBudget(sample.parameter);
      const excess = relativeEntropy(density, sample.probabilities, mass) - budget;
      flattenTail(density, sample, excess, (probability) => -mass * Math.log(probability) - budget);
    },
    penalty: (density, { probabilities }) => linearPenalty(expectation(density, probabilities)),
  },
};
