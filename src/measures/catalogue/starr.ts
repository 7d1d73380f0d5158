import { greatest, least } from "../../algebra/vectors";
import { tailMeanAtMost } from "../conditions";
import type { Measure } from "../measure";
import { tailLevel } from "../parameters";
import { ratioMeasure } from "../ratio";
import { conditionalValueAtRisk } from "./cvar";

export const starr: Measure = {
  name: "starr",
  aliases: [],
  title: "STARR ratio",
  meaning: "The expected return per unit of conditional value-at-risk.",
  advice: "Pick it over sharpe when the risk that matters is the tail.",
  definition: "E[Y] / cvar; infinite where the cvar is not a loss",
  kind: "reward",
  parameter: tailLevel,
  units: "ratio",
  shape: "quasiconvex",
  monotone: true,
  homogeneous: false,
  needsNetReturns: true,
  ...ratioMeasure({
    base: 0,
    hurdle: () => 0,
    denominator: conditionalValueAtRisk.risk,
    denominatorSensitivity: conditionalValueAtRisk.sensitivity,
    denominatorAtMost: (cap, { parameter }, shift) => tailMeanAtMost(cap.plus(shift), parameter),
    // The density must be c + q × c × (a cvar density), with c = mass / (1 + q).
    balance(density, mass, { parameter }) {
      const [floor, peak, cap] = [least(density), greatest(density), mass / (1 - parameter)];
      return [
        { need: mass - floor, allowance: floor, allowanceWhenFlat: mass },
        { need: peak - mass, allowance: cap - peak, allowanceWhenFlat: cap - mass },
      ];
    },
  }),
};
