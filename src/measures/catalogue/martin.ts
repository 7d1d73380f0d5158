import { drawdownRatio } from "../drawdowns";
import type { Measure } from "../measure";
import { rootMeanSquareDepth } from "./ulcer";

export const martin: Measure = {
  name: "martin",
  aliases: [],
  title: "Martin ratio",
  meaning: "The expected return per unit of the ulcer index.",
  advice: "Pick it over calmar when every losing spell should count, not only the deepest.",
  definition: "E[Y] / ulcer",
  ...drawdownRatio(rootMeanSquareDepth),
};
