import { MARGIN, MEAN } from "../affine";
import type { Measure } from "../measure";
import { linearPenalty } from "../penalty";
import { expectation } from "../statistics";

export const negativeMean: Measure = {
  name: "neg_mean",
  aliases: ["expected_loss"],
  title: "Expected loss",
  meaning: "The average loss per row, which is the mean return with its sign turned.",
  advice: "Pick it to state a return goal as a risk; mean says the same in its natural sign.",
  definition: "−E[Y]",
  kind: "risk",
  units: "return",
  yearlyPower: 1,
  moments: "means",
  shape: "convex",
  monotone: true,
  homogeneous: true,
  risk: (returns, { probabilities }) => -expectation(returns, probabilities),
  sensitivity: (returns) => new Float64Array(returns.length).fill(1),
  duality: {
    conditions: (level) => [{ kind: "linear", rhs: MARGIN.plus(level).plus(MEAN) }],
    projectOntoDomain: (density, { probabilities }) => void density.fill(expectation(density, probabilities)),
    penalty: (density) => linearPenalty(density[0]),
  },
};
