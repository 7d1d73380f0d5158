import { dot, least } from "../../algebra/vectors";
import { MARGIN } from "../affine";
import { depthDensity, traceBack, underwater } from "../drawdowns";
import type { Measure } from "../measure";
import { linearPenalty } from "../penalty";
import { breakEven } from "../sample";
import { pointDensity } from "../statistics";

export const maximumDrawdown: Measure = {
  name: "max_drawdown",
  aliases: [],
  title: "Maximum drawdown",
  meaning: "The deepest fall from a peak, with returns added up rather than compounded.",
  advice: "Pick it when the client leaves after one deep fall. It hangs on a single episode; cdar is steadier.",
  definition: "max of D, where D₀ = 0 and Dₛ = (Dₛ₋₁ − Yₛ)⁺, oldest row first",
  kind: "risk",
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: true,
  pathDependent: true,
  needsNetReturns: true,
  risk: (returns, sample) => -least(underwater(returns, sample)),
  sensitivity(returns, sample) {
    const path = underwater(returns, sample);
    return traceBack(path, pointDensity(path, sample.probabilities, least(path)), sample);
  },
  duality: {
    lowest: () => 0,
    conditions: (level) => [{ kind: "ceiling", threshold: MARGIN.plus(level), drawdown: true }],
    penalty: (density, sample) =>
      linearPenalty(depthDensity(density, sample).mass, -breakEven(sample.basis) * dot(density, sample.probabilities)),
  },
};
