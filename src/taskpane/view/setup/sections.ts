// Which part of the pane shows each option: that of its topic, unless an analyst would look for it elsewhere.
import type { Form } from "../../form/form";
import { GOALS, sharesRate } from "../../form/goals";
import { declarationOf, isMatrix, OPTION_NAMES } from "../../form/options";

const ELSEWHERE: Readonly<Record<string, string>> = {
  groups: "rules",
  constraints: "rules",
  max_turnover: "costs",
  portfolio_value: "costs",
  share_prices: "costs",
  benchmark: "benchmark",
  benchmark_weights: "benchmark",
  strategy: "backtest",
};

function sectionOf(form: Form, name: string): string {
  const { topic } = declarationOf(name)!;
  const isOfGoal = name === "risk_free" ? sharesRate(form) : GOALS[form.goal].options.includes(name);
  if (isOfGoal || topic === "measures") return "goal";
  if (name === "expected_returns" && isMatrix(form)) return "data";
  return ELSEWHERE[name] ?? topic;
}

export const optionsIn = (form: Form, section: string): string[] =>
  [...new Set([...GOALS[form.goal].options, ...OPTION_NAMES])].filter((name) => sectionOf(form, name) === section);

/** Options that few problems need. Within their section they wait under "More options". */
const RARE: readonly string[] = [
  ...["probabilities", "expected_returns", "half_life", "market_aversion", "unsmooth"],
  ...["budget", "max_gross", "min_effective_assets", "holding_period"],
];

export const isRare = (name: string): boolean => RARE.includes(name);
