import { dot } from "../../algebra/vectors";
import { MARGIN } from "../affine";
import { tailMeanAtMost } from "../conditions";
import { depthDensity, traceBack, underwater } from "../drawdowns";
import type { Measure } from "../measure";
import { tailLevel } from "../parameters";
import { linearPenalty } from "../penalty";
import { breakEven } from "../sample";
import { tailDensity, tailLoss } from "../statistics";

export const conditionalDrawdownAtRisk: Measure = {
  name: "cdar",
  aliases: [],
  title: "Conditional drawdown-at-risk",
  meaning: "The average depth below the last peak, over the worst rows: at level 0.95, the worst 5%.",
  advice: "Pick it when long, deep losing spells matter more than single bad days.",
  definition: "the cvar of the drawdown D",
  kind: "risk",
  parameter: tailLevel,
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: true,
  pathDependent: true,
  needsNetReturns: true,
  risk: (returns, sample) => tailLoss(underwater(returns, sample), sample.probabilities, sample.parameter),
  sensitivity(returns, sample) {
    const path = underwater(returns, sample);
    return traceBack(path, tailDensity(path, sample.probabilities, sample.parameter), sample);
  },
  duality: {
    lowest: () => 0,
    conditions: (level, { parameter }) => [{ ...tailMeanAtMost(MARGIN.plus(level), parameter), drawdown: true }],
    penalty(density, sample) {
      const { mass, peak } = depthDensity(density, sample);
      const slope = Math.max(mass, peak * (1 - sample.parameter));
      return linearPenalty(slope, -breakEven(sample.basis) * dot(density, sample.probabilities));
    },
  },
};
