import type { Measure } from "../measure";
import { negativeMean } from "./neg-mean";

export const mean: Measure = {
  ...negativeMean,
  name: "mean",
  aliases: ["return", "expected_return"],
  title: "Expected return",
  meaning: "The average return per row.",
  advice: "Maximise it under a risk limit, or put a floor on it while minimising a risk.",
  definition: "E[Y]",
  kind: "reward",
};
