import { dot, greatest } from "../../algebra/vectors";
import { tailMeanAtMost } from "../conditions";
import { drawdownMeasure } from "../drawdowns";
import type { Measure } from "../measure";
import { tailLevel } from "../parameters";
import { conditionalValueAtRisk } from "./cvar";

export const conditionalDrawdownAtRisk: Measure = {
  name: "cdar",
  aliases: [],
  title: "Conditional drawdown-at-risk",
  meaning: "The average depth below the last peak, over the worst rows: at level 0.95, the worst 5%.",
  advice: "Pick it when long, deep losing spells matter more than single bad days.",
  definition: "the cvar of the drawdown D",
  parameter: tailLevel,
  ...drawdownMeasure({
    risk: conditionalValueAtRisk.risk,
    sensitivity: conditionalValueAtRisk.sensitivity,
    atMost: (cap, { parameter }) => tailMeanAtMost(cap, parameter),
    dualNorm: (density, { probabilities, parameter }) =>
      Math.max(dot(density, probabilities), greatest(density) * (1 - parameter)),
  }),
};
