import type { Measure } from "../measure";
import { RECIPROCAL } from "../reporting";
import { volatility } from "./stdev";

/** Short sales can make the ratio negative, and a floor of 0 or less is then not convex. */
const LEAST_FLOOR = 0.001;

/** Solved as its reciprocal: the volatility, divided by the assets' own. */
export const diversification: Measure = {
  ...volatility,
  name: "diversification",
  aliases: ["diversification_ratio"],
  title: "Diversification ratio",
  meaning: "The weighted average of the assets' volatilities, divided by the portfolio's. A single asset has 1.",
  advice: "Pick it to spread risk as widely as the correlations allow, with no view on returns.",
  definition: "Σ wᵢ·stdev(Xᵢ) / stdev",
  kind: "reward",
  units: "ratio",
  yearlyPower: undefined,
  shape: "quasiconvex",
  homogeneous: false,
  divisor: "volatilities",
  reporting: () => ({ ...RECIPROCAL, risk: (value) => 1 / Math.max(value, LEAST_FLOOR) }),
};
