import { least } from "../../algebra/vectors";
import { Affine } from "../affine";
import { normAtMost } from "../conditions";
import type { Measure } from "../measure";
import { target } from "../parameters";
import { ratioMeasure } from "../ratio";
import { deviation, shortfall, shortfallDirection } from "../statistics";

export const sortino: Measure = {
  name: "sortino",
  aliases: [],
  title: "Sortino ratio",
  meaning: "The return above a target, per unit of root mean square shortfall from it.",
  advice: "Pick it over sharpe when only falling short of the target is a risk.",
  definition: "(E[Y]−θ) / √E[((θ−Y)⁺)²]",
  kind: "reward",
  parameter: target,
  units: "ratio",
  yearlyPower: 0.5,
  shape: "quasiconvex",
  monotone: true,
  homogeneous: false,
  needsNetReturns: true,
  ...ratioMeasure({
    base: 0,
    hurdle: ({ parameter }) => parameter,
    denominator: (returns, { probabilities, parameter }) => shortfall(returns, probabilities, parameter).norm,
    denominatorSensitivity: (returns, { probabilities, parameter }) =>
      shortfallDirection(returns, probabilities, parameter),
    denominatorAtMost: (cap, { parameter }, shift) => normAtMost(cap, new Affine(shift - parameter), cap),
    balance(density, mass, { probabilities }) {
      const floor = least(density);
      return [{ need: deviation(density, probabilities, floor), allowance: floor, allowanceWhenFlat: mass }];
    },
  }),
};
