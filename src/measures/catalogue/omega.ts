import { greatest, least } from "../../algebra/vectors";
import { Affine } from "../affine";
import { meanExcessAtMost } from "../conditions";
import type { Measure } from "../measure";
import { target } from "../parameters";
import { ratioMeasure } from "../ratio";
import { shortfall } from "../statistics";

export const omega: Measure = {
  name: "omega",
  aliases: [],
  title: "Omega ratio",
  meaning: "The expected gain above a target, divided by the expected shortfall below it.",
  advice: "Pick it for skewed payoffs such as options or hedge funds. Above 1, gains outweigh losses.",
  definition: "E[(Y−θ)⁺] / E[(θ−Y)⁺]",
  kind: "reward",
  parameter: target,
  units: "ratio",
  shape: "quasiconvex",
  monotone: true,
  homogeneous: false,
  needsNetReturns: true,
  // Gains less shortfalls are E[Y] − θ, so the ratio is 1 + (E[Y] − θ) / E[(θ − Y)⁺].
  ...ratioMeasure({
    base: 1,
    hurdle: ({ parameter }) => parameter,
    denominator: (returns, { probabilities, parameter }) => shortfall(returns, probabilities, parameter).mean,
    denominatorSensitivity: (returns, { parameter }) => returns.map((value) => +(value < parameter)),
    denominatorAtMost: (cap, { parameter }, shift) => meanExcessAtMost(cap, new Affine(shift - parameter)),
    balance(density, mass) {
      const floor = least(density);
      return [{ need: greatest(density) - floor, allowance: floor, allowanceWhenFlat: mass }];
    },
  }),
};
