import { greatest, least } from "../../algebra/vectors";
import { MARGIN, MEAN } from "../affine";
import { meanExcessAtMost } from "../conditions";
import type { Measure } from "../measure";
import { centre, linearPenalty } from "../penalty";
import { expectation, shortfall } from "../statistics";

// Deviations above and below the mean balance, so the measure is twice those below.
export const meanAbsoluteDeviation: Measure = {
  name: "mad",
  aliases: [],
  title: "Mean absolute deviation",
  meaning: "The average distance of returns from their mean.",
  advice: "Pick it over stdev when a few outliers should not decide the portfolio.",
  definition: "E[abs(Y − E[Y])]",
  kind: "risk",
  units: "return",
  yearlyPower: 0.5,
  shape: "convex",
  monotone: false,
  homogeneous: true,
  risk: (returns, { probabilities }) => 2 * shortfall(returns, probabilities, expectation(returns, probabilities)).mean,
  sensitivity(returns, { probabilities }) {
    const mean = expectation(returns, probabilities);
    const density = returns.map((value) => Math.sign(mean - value));
    centre(density, probabilities);
    return density;
  },
  duality: {
    lowest: () => 0,
    conditions: (level) => [meanExcessAtMost(MARGIN.plus(level).times(0.5), MEAN.times(-1))],
    projectOntoDomain: (density, { probabilities }) => centre(density, probabilities),
    penalty: (density) => linearPenalty((greatest(density) - least(density)) / 2),
  },
};
