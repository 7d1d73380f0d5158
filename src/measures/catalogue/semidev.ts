import { least } from "../../algebra/vectors";
import { MARGIN, MEAN } from "../affine";
import { normAtMost } from "../conditions";
import type { Measure } from "../measure";
import { centre, linearPenalty } from "../penalty";
import { deviation, expectation, shortfall, shortfallDirection } from "../statistics";

export const semideviation: Measure = {
  name: "semidev",
  aliases: [],
  title: "Semideviation",
  meaning: "Like the standard deviation, but only returns below the mean count.",
  advice: "Pick it over stdev when returns are skewed and upside surprises are welcome.",
  definition: "√E[((E[Y]−Y)⁺)²]",
  kind: "risk",
  units: "return",
  yearlyPower: 0.5,
  shape: "convex",
  monotone: false,
  homogeneous: true,
  risk: (returns, { probabilities }) => shortfall(returns, probabilities, expectation(returns, probabilities)).norm,
  sensitivity(returns, { probabilities }) {
    const density = shortfallDirection(returns, probabilities, expectation(returns, probabilities));
    centre(density, probabilities);
    return density;
  },
  duality: {
    lowest: () => 0,
    conditions: (level) => [normAtMost(MARGIN.plus(level), MEAN.times(-1))],
    projectOntoDomain: (density, { probabilities }) => centre(density, probabilities),
    penalty: (density, { probabilities }) => linearPenalty(deviation(density, probabilities, least(density))),
  },
};
