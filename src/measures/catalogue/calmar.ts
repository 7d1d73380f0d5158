import { drawdownRatio } from "../drawdowns";
import type { Measure } from "../measure";
import { greatestDepth } from "./max-drawdown";

export const calmar: Measure = {
  name: "calmar",
  aliases: [],
  title: "Calmar ratio",
  meaning: "The expected return per unit of maximum drawdown.",
  advice: "Pick it when the deepest fall is the risk that counts. Fact sheets quote annual_calmar.",
  definition: "E[Y] / max_drawdown",
  ...drawdownRatio(greatestDepth),
};
