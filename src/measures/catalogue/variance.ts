import { rescale } from "../../algebra/vectors";
import type { Measure } from "../measure";
import { volatility } from "./stdev";

const root = (level: number): number => Math.sqrt(Math.max(level, 0));

/** Solved as its square root, which has the same level sets and the units of the returns. */
export const variance: Measure = {
  ...volatility,
  name: "variance",
  aliases: [],
  title: "Variance",
  meaning: "The average squared distance of returns from their mean.",
  advice: "It gives the same portfolios as stdev; pick it when a mandate is written in variance.",
  definition: "E[(Y − E[Y])²], as VAR.P",
  yearlyPower: 1,
  units: "squared",
  homogeneous: false,
  risk: (returns, sample) => volatility.risk(returns, sample) ** 2,
  sensitivity: (returns, sample) =>
    rescale(volatility.sensitivity(returns, sample), 2 * volatility.risk(returns, sample)),
  duality: {
    ...volatility.duality,
    conditions: (level) => volatility.duality.conditions(root(level)),
    marginPerLevel: (_, returns, sample) => 0.5 / volatility.risk(returns, sample),
    penalty(density, sample) {
      const { at, inverse } = volatility.duality.penalty(density, sample);
      return { at: (level) => at(root(level)), inverse: (exposure) => Math.max(inverse(exposure), 0) ** 2 };
    },
  },
};
