import { least } from "../../algebra/vectors";
import { MARGIN } from "../affine";
import type { Measure } from "../measure";
import { linearPenalty } from "../penalty";
import { expectation, pointDensity } from "../statistics";

export const worstLoss: Measure = {
  name: "worst",
  aliases: ["worst_case"],
  title: "Worst loss",
  meaning: "The largest loss in any one scenario.",
  advice: "Pick it for stress scenarios that must all be survived. On history it hangs on a few rows.",
  definition: "max of −Y over scenarios with positive probability",
  kind: "risk",
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: true,
  risk: (returns) => -least(returns),
  sensitivity: (returns, { probabilities }) => pointDensity(returns, probabilities, least(returns)),
  duality: {
    conditions: (level) => [{ kind: "ceiling", threshold: MARGIN.plus(level) }],
    penalty: (density, { probabilities }) => linearPenalty(expectation(density, probabilities)),
  },
};
