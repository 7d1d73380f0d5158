import type { Measure } from "../measure";
import { positive } from "../parameters";
import { powerUtility } from "../power-utility";

export const powerEquivalent: Measure = {
  name: "ce_power",
  aliases: ["crra"],
  title: "Power certainty equivalent",
  meaning: "The sure loss that feels as bad as the portfolio, to an investor with constant relative risk aversion.",
  advice: "Pick it to invest by expected utility: aversions from 2 to 10 are common, and 1 is ce_log.",
  definition: "1 − E[(1+Y)^(1−η)]^(1/(1−η))",
  kind: "risk",
  parameter: positive("aversion", "η", 2, "Relative risk aversion: higher is more cautious."),
  units: "return",
  shape: "convex",
  monotone: true,
  homogeneous: false,
  ...powerUtility(({ parameter }) => parameter),
};
