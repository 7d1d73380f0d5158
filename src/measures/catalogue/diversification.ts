import type { Measure } from "../measure";
import { RECIPROCAL } from "../reporting";
import { volatility } from "./stdev";

/** No long-only portfolio has a ratio below 1, so any lower floor says as little as this one. */
const IDLE_FLOOR = 0.5;

/** Solved as its reciprocal: the volatility, divided by the assets' own. */
export const diversification: Measure = {
  ...volatility,
  name: "diversification",
  aliases: ["diversification_ratio"],
  title: "Diversification ratio",
  meaning: "The weighted average of the assets' volatilities, divided by the portfolio's. A single asset has 1.",
  advice: "Pick it to spread risk as widely as the correlations allow, with no view on returns. Long only.",
  definition: "Σ wᵢ·stdev(Xᵢ) / stdev",
  kind: "reward",
  units: "ratio",
  yearlyPower: undefined,
  shape: "quasiconvex",
  homogeneous: false,
  divisor: "volatilities",
  reporting: () => ({ ...RECIPROCAL, risk: (value) => 1 / Math.max(value, IDLE_FLOOR) }),
};
