import { findRoot } from "../../algebra/roots";
import { least, rescale } from "../../algebra/vectors";
import { Affine, MARGIN, SPREAD } from "../affine";
import { normAtMost } from "../conditions";
import type { Measure } from "../measure";
import { positive } from "../parameters";
import { linearPenalty } from "../penalty";
import type { Sample } from "../sample";
import { deviation, expectation, pointDensity, shortfall, shortfallDirection } from "../statistics";

function risk(returns: Float64Array, { probabilities, parameter: tolerance }: Sample): number {
  const miss = (target: number): [number, number] => {
    const { mean, norm } = shortfall(returns, probabilities, target);
    return [norm - tolerance, mean / norm];
  };
  const highest = expectation(returns, probabilities) + tolerance;
  return -findRoot(miss, least(returns), highest, highest);
}

export const utilityShortfall: Measure = {
  name: "ubsr",
  aliases: ["utility_shortfall"],
  title: "Utility-based shortfall risk",
  meaning: "The cash to add so that the losses left, in root mean square, stay within a tolerance.",
  advice: "Pick it for a capital requirement that reacts to the size of extreme losses more than cvar does.",
  definition: "least m with √E[((−Y−m)⁺)²] ≤ x₀",
  kind: "risk",
  parameter: positive("tolerance", "x₀", 0.01, "The root mean square loss that may stay uncovered."),
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: false,
  risk,
  sensitivity(returns, sample) {
    const direction = shortfallDirection(returns, sample.probabilities, -risk(returns, sample));
    const mass = expectation(direction, sample.probabilities);
    // A tolerance below the returns' last digit leaves no shortfall to weigh.
    return mass > 0 ? rescale(direction, 1 / mass) : pointDensity(returns, sample.probabilities, least(returns));
  },
  duality: {
    conditions: (level, { parameter }) => [
      normAtMost(new Affine(parameter), MARGIN.plus(level), SPREAD.plus(parameter)),
    ],
    penalty: (density, { probabilities, parameter }) =>
      linearPenalty(expectation(density, probabilities), parameter * deviation(density, probabilities, 0)),
  },
};
