import { dot } from "../../algebra/vectors";
import { type DepthRisk, drawdownMeasure } from "../drawdowns";
import type { Measure } from "../measure";
import { worstLoss } from "./worst";

export const greatestDepth: DepthRisk = {
  risk: worstLoss.risk,
  sensitivity: worstLoss.sensitivity,
  atMost: (cap) => ({ kind: "ceiling", threshold: cap }),
  dualNorm: (density, { probabilities }) => dot(density, probabilities),
};

export const maximumDrawdown: Measure = {
  name: "max_drawdown",
  aliases: [],
  title: "Maximum drawdown",
  meaning: "The deepest fall from a peak, with returns added up rather than compounded.",
  advice: "Pick it when the client leaves after one deep fall. It hangs on a single episode; cdar is steadier.",
  definition: "max of D, where D₀ = 0 and Dₛ = (Dₛ₋₁ − Yₛ)⁺, oldest row first",
  ...drawdownMeasure(greatestDepth),
};
