import { greatest } from "../../algebra/vectors";
import { ZERO } from "../affine";
import { meanExcessAtMost } from "../conditions";
import { drawdownMeasure } from "../drawdowns";
import type { Measure } from "../measure";
import { negativeMean } from "./neg-mean";

export const averageDrawdown: Measure = {
  name: "avg_drawdown",
  aliases: ["average_drawdown"],
  title: "Average drawdown",
  meaning: "The average depth below the last peak, over all rows.",
  advice: "Pick it when the time spent under water matters as much as the depth.",
  definition: "E[D]",
  ...drawdownMeasure({
    risk: negativeMean.risk,
    sensitivity: negativeMean.sensitivity,
    atMost: (cap) => meanExcessAtMost(cap, ZERO),
    dualNorm: greatest,
  }),
};
