// Which part of the pane shows each option: that of its topic, unless an analyst would look for it elsewhere.
import { type Form, optionValue } from "../../form/form";
import { GOALS, sharesRate } from "../../form/goals";
import { applies, declarationOf, isMatrix, OPTION_NAMES } from "../../form/options";
import type { Session } from "../../session";

const ELSEWHERE: Readonly<Record<string, string>> = {
  groups: "rules",
  constraints: "rules",
  max_turnover: "costs",
  portfolio_value: "costs",
  share_prices: "costs",
  benchmark: "benchmark",
  benchmark_weights: "benchmark",
  ...Object.fromEntries(["others", "prices", "deposit", "lot", "min_trade"].map((name) => [name, "costs"])),
  ...Object.fromEntries(["stress", "attributes", "factors", "risk_model"].map((name) => [name, "exposures"])),
  strategy: "backtest",
};

function sectionOf(form: Form, name: string): string {
  const { topic } = declarationOf(name)!;
  const isOfGoal = name === "risk_free" ? sharesRate(form) : GOALS[form.goal].options.includes(name);
  if (isOfGoal || topic === "measures") return "goal";
  if (name === "expected_returns" && isMatrix(form) && optionValue(form, "input") !== "assumptions") return "data";
  return ELSEWHERE[name] ?? topic;
}

export const optionsIn = (form: Form, section: string): string[] =>
  [...new Set([...GOALS[form.goal].options, ...OPTION_NAMES])].filter((name) => sectionOf(form, name) === section);

/** Options that few problems need. Within their section they wait under "More options". */
const RARE: readonly string[] = [
  ...["probabilities", "expected_returns", "half_life", "market_aversion", "unsmooth", "risk_model"],
  ...["budget", "max_gross", "min_effective_assets", "holding_period", "prices", "lot", "min_trade"],
];

export const isRare = (name: string): boolean => RARE.includes(name);

/** Whether an option has a field for now. One that is set, or at fault, always has. */
export function isInSight({ form, previewer }: Session, name: string): boolean {
  if (!applies(form, name)) return false;
  if (optionValue(form, name) || previewer.preview.failure?.field === name) return true;
  // The error on a position that is not in the data has a button for each choice.
  if (name === "others") return false;
  const { topic } = declarationOf(name)!;
  return topic === "orders" ? previewer.hasQuantities : topic !== "trades" || !previewer.hasQuantities;
}
