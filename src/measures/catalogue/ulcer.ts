import { ZERO } from "../affine";
import { normAtMost } from "../conditions";
import { type DepthRisk, drawdownMeasure } from "../drawdowns";
import type { Measure } from "../measure";
import { deviation, shortfallDirection } from "../statistics";

export const rootMeanSquareDepth: DepthRisk = {
  risk: (path, { probabilities }) => deviation(path, probabilities, 0),
  sensitivity: (path, { probabilities }) => shortfallDirection(path, probabilities, 0),
  atMost: (cap) => normAtMost(cap, ZERO),
  dualNorm: (density, { probabilities }) => deviation(density, probabilities, 0),
};

export const ulcerIndex: Measure = {
  name: "ulcer",
  aliases: ["ulcer_index"],
  title: "Ulcer index",
  meaning: "The root mean square depth below the last peak, so deep spells count for more than shallow ones.",
  advice: "Pick it for a drawdown measure that uses the whole history, between avg_drawdown and max_drawdown.",
  definition: "√E[D²]",
  ...drawdownMeasure(rootMeanSquareDepth),
};
