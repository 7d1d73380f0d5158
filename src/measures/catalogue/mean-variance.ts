import { rescale } from "../../algebra/vectors";
import { Affine, MARGIN, MEAN } from "../affine";
import type { Measure } from "../measure";
import { positive } from "../parameters";
import { linearPenalty } from "../penalty";
import { deviation, expectation, standardDeviation } from "../statistics";

export const meanVariance: Measure = {
  name: "mean_variance",
  aliases: [],
  title: "Mean-variance utility",
  meaning: "The expected return, less a charge for variance.",
  advice: "Pick it for the textbook trade-off, set by a risk aversion in place of a limit.",
  definition: "E[Y] − λ/2 × variance",
  kind: "reward",
  parameter: positive("aversion", "λ", 2, "Risk aversion: from 1 (bold) to 10 (cautious) is common."),
  units: "return",
  yearlyPower: 1,
  moments: "means",
  shape: "convex",
  monotone: false,
  homogeneous: false,
  risk: (returns, { probabilities, parameter }) =>
    (parameter / 2) * standardDeviation(returns, probabilities) ** 2 - expectation(returns, probabilities),
  sensitivity: (returns, { probabilities, parameter }) =>
    rescale(rescale(returns.slice(), 1, -expectation(returns, probabilities)), -parameter, 1),
  duality: {
    riskTolerance: ({ parameter }) => 1 / parameter,
    conditions: (level, { parameter }) => [
      {
        kind: "power",
        exponent: 2,
        twoSided: true,
        threshold: MEAN.times(-1),
        scale: new Affine(1 / parameter),
        rhs: MARGIN.plus(level).plus(MEAN),
      },
    ],
    projectOntoDomain(density, { probabilities }) {
      if (!(expectation(density, probabilities) > 0)) density.fill(0);
    },
    penalty(density, { probabilities, parameter }) {
      const mass = expectation(density, probabilities);
      return linearPenalty(mass, mass && deviation(density, probabilities, mass) ** 2 / (2 * parameter * mass));
    },
  },
};
