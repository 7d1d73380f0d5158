import { greatest } from "../../algebra/vectors";
import { Affine, MARGIN } from "../affine";
import { meanExcessAtMost } from "../conditions";
import type { Measure } from "../measure";
import { target } from "../parameters";
import { linearPenalty } from "../penalty";
import { breakEven, type Sample } from "../sample";
import { expectation, shortfall } from "../statistics";

const edge = ({ parameter, basis }: Sample): number => parameter + breakEven(basis);

export const lowerPartialMoment: Measure = {
  name: "lpm",
  aliases: ["lower_partial_moment"],
  title: "Lower partial moment",
  meaning: "The average shortfall below a target, counting a return above it as none.",
  advice: "Pick it when there is a return to be met, and each point below it costs the same.",
  definition: "E[(θ−Y)⁺]",
  kind: "risk",
  parameter: target,
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: false,
  needsNetReturns: true,
  risk: (returns, sample) => shortfall(returns, sample.probabilities, edge(sample)).mean,
  sensitivity: (returns, sample) => returns.map((value) => +(value < edge(sample))),
  duality: {
    lowest: () => 0,
    safeReturn: edge,
    conditions: (level, sample) => [meanExcessAtMost(MARGIN.plus(level), new Affine(-edge(sample)))],
    penalty: (density, sample) =>
      linearPenalty(greatest(density), -edge(sample) * expectation(density, sample.probabilities)),
  },
};
