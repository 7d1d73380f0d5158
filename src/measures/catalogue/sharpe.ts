import { MEAN } from "../affine";
import { normAtMost } from "../conditions";
import type { Measure } from "../measure";
import { anyNumber } from "../parameters";
import { ratioMeasure } from "../ratio";
import { deviation } from "../statistics";
import { volatility } from "./stdev";

export const sharpe: Measure = {
  name: "sharpe",
  aliases: [],
  title: "Sharpe ratio",
  meaning: "The return above the risk-free rate, per unit of standard deviation.",
  advice: "Pick it for the best risky mix to combine with cash. The rate and the ratio are per row, not annual.",
  definition: "(E[Y]−θ) / stdev",
  kind: "reward",
  parameter: anyNumber("risk-free rate", "θ", 0, "The return of cash, per row.", true),
  units: "ratio",
  yearlyPower: 0.5,
  moments: "means",
  shape: "quasiconvex",
  monotone: false,
  homogeneous: false,
  needsNetReturns: true,
  ...ratioMeasure({
    base: 0,
    hurdle: ({ parameter }) => parameter,
    denominator: volatility.risk,
    denominatorSensitivity: volatility.sensitivity,
    denominatorAtMost: (cap) => ({ ...normAtMost(cap, MEAN.times(-1), cap), twoSided: true }),
    balance: (density, mass, { probabilities }) => [
      { need: deviation(density, probabilities, mass), allowance: mass, allowanceWhenFlat: mass },
    ],
  }),
};
