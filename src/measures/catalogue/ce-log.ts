import type { Measure } from "../measure";
import { powerUtility } from "../power-utility";

export const logarithmicEquivalent: Measure = {
  name: "ce_log",
  aliases: ["kelly"],
  title: "Log certainty equivalent (Kelly)",
  meaning: "Minus the compound growth per row, so minimising it makes wealth grow fastest.",
  advice: "Pick it for long-run growth. It is bold, so pair it with a limit on cvar or drawdown.",
  definition: "1 − exp E[log(1+Y)]",
  kind: "risk",
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: false,
  ...powerUtility(() => 1),
};
