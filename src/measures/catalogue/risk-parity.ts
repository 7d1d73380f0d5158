import type { Measure } from "../measure";
import { volatility } from "./stdev";

/** Shares out the volatility, unless its criterion has an inner measure to take that place. */
export const riskParity: Measure = {
  ...volatility,
  name: "risk_parity",
  aliases: ["risk_budgeting"],
  title: "Risk parity",
  meaning: "Gives each asset an equal share of a risk, or its share in the option risk_budgets. Long only.",
  advice: "Pick it to hold every asset with no view on returns. Its parameter is the risk to share, by default stdev.",
  definition: "ρ(Y) / Π(wᵢ/bᵢ)^bᵢ, for a risk ρ and budgets b",
  yearlyPower: undefined,
  moments: undefined,
  shape: "quasiconvex",
  homogeneous: false,
  needs: "inner",
  divisor: "budgets",
};
