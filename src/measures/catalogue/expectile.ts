import { findRoot } from "../../algebra/roots";
import { least, rescale } from "../../algebra/vectors";
import { MARGIN, MEAN, SPREAD } from "../affine";
import { meanExcessAtMost } from "../conditions";
import type { Measure } from "../measure";
import { level as levelParameter } from "../parameters";
import { limitSpread, linearPenalty } from "../penalty";
import type { Sample } from "../sample";
import { expectation, shortfall } from "../statistics";

/** How many times more a loss weighs than a gain. */
const odds = (level: number): number => level / (1 - level);

function risk(returns: Float64Array, { probabilities, parameter }: Sample): number {
  const mean = expectation(returns, probabilities);
  const extra = odds(parameter) - 1;
  const imbalance = (target: number): [number, number] => {
    const below = shortfall(returns, probabilities, target);
    return [extra * below.mean + target - mean, extra * below.probability + 1];
  };
  return -findRoot(imbalance, least(returns), mean, mean);
}

export const expectile: Measure = {
  name: "expectile",
  aliases: [],
  title: "Expectile",
  meaning: "The loss at which the shortfalls beyond it, weighted by the level, balance all better outcomes.",
  advice: "Pick it for a tail measure that uses every row and can be backtested directly.",
  definition: "the m with τ·E[(−Y−m)⁺] = (1−τ)·E[(Y+m)⁺]",
  kind: "risk",
  parameter: levelParameter("τ", "The weight on losses: 0.5 gives the expected loss."),
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: true,
  risk,
  sensitivity(returns, sample) {
    const edge = -risk(returns, sample);
    const weights = returns.map((value) => (value < edge ? odds(sample.parameter) : 1));
    return rescale(weights, 1 / expectation(weights, sample.probabilities));
  },
  duality: {
    conditions(level, { parameter }) {
      const cap = MARGIN.plus(level);
      const extra = odds(parameter) - 1;
      if (extra >= 2) return [{ kind: "hinge", threshold: cap, tail: 1 / extra, rhs: cap.plus(MEAN) }];
      // Near 0.5 the hinge hardly counts, and is better priced through a row of its own.
      const row = { kind: "linear", rhs: cap.plus(MEAN).minus(SPREAD.times(extra)) } as const;
      return extra > 0 ? [row, meanExcessAtMost(SPREAD, cap)] : [row];
    },
    projectOntoDomain: (density, { probabilities, parameter }) => limitSpread(density, probabilities, odds(parameter)),
    penalty: (density, { probabilities }) => linearPenalty(expectation(density, probabilities)),
  },
};
