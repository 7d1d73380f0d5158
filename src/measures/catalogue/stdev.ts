import { rescale } from "../../algebra/vectors";
import { MARGIN, MEAN } from "../affine";
import { normAtMost } from "../conditions";
import type { Measure } from "../measure";
import { centre, linearPenalty } from "../penalty";
import { deviation, expectation, standardDeviation } from "../statistics";

export const volatility = {
  name: "stdev",
  aliases: ["volatility", "vol"],
  title: "Standard deviation",
  meaning: "How far returns typically fall from their mean, up or down.",
  advice: "The classic Markowitz choice. It suits returns that are roughly symmetric.",
  definition: "√E[(Y − E[Y])²], as STDEV.P",
  kind: "risk",
  units: "return",
  yearlyPower: 0.5,
  moments: "covariance",
  shape: "convex",
  monotone: false,
  homogeneous: true,
  risk: (returns, { probabilities }) => standardDeviation(returns, probabilities),
  sensitivity(returns, { probabilities }) {
    const centred = rescale(returns.slice(), -1, expectation(returns, probabilities));
    const size = deviation(centred, probabilities, 0);
    return size > 0 ? rescale(centred, 1 / size) : centred;
  },
  duality: {
    lowest: () => 0,
    riskTolerance: () => 0,
    conditions: (level) => [{ ...normAtMost(MARGIN.plus(level), MEAN.times(-1)), twoSided: true }],
    projectOntoDomain: (density, { probabilities }) => centre(density, probabilities),
    penalty: (density, { probabilities }) => linearPenalty(deviation(density, probabilities, 0)),
  },
} satisfies Measure;
