// What the pane adds to the options' declarations: a few options of its own, and when each has a meaning.
import { parseMeasure } from "../../functions/arguments/measure-names";
import { isMatrixInput } from "../../functions/arguments/table-options";
import { type ChoiceName, findChoice } from "../../functions/arguments/vocabulary";
import { declaredOptions, type Option as Declaration, type Topic } from "../../functions/options";
import { type Form, type Option, optionValue } from "./form";

export interface PaneOption extends Omit<Declaration, "topic"> {
  /** Those of "trades", "strategy" and "horizon" are arguments, not options, of the functions that take them. */
  readonly topic: Topic | "trades" | "strategy" | "horizon";
}

const OWN: Readonly<Record<string, PaneOption>> = {
  portfolio_value: {
    label: "Portfolio value",
    help: "In money. With it, the trades show amounts.",
    topic: "trades",
    shape: "number",
    needs: ["holdings"],
  },
  share_prices: {
    label: "Share prices",
    help: "One per asset. With them, the trades show whole shares to hold.",
    topic: "trades",
    shape: "per asset",
    needs: ["portfolio_value"],
  },
  strategy: {
    label: "Strategy",
    help: "What is solved in each window.",
    topic: "strategy",
    shape: "word",
    default: "goal",
    choices: { goal: [], hrp: [], fixed: [] },
  },
  years: { label: "Years", help: "How many years the outlook looks ahead.", topic: "horizon", shape: "number" },
};

// Each limit has its own fields.
const DECLARED = new Map(
  Object.entries<PaneOption>({ ...declaredOptions, ...OWN }).filter(([, { topic }]) => topic !== "limits"),
);

export const OPTION_NAMES: readonly string[] = [...DECLARED.keys()];

export const declarationOf = (name: string): PaneOption | undefined => DECLARED.get(name);

/** The choice of an option that a text stands for, however it is spelt. */
export const wordOf = (name: string, text: string): string | undefined =>
  Object.hasOwn(OWN, name) ? text : findChoice(name as ChoiceName, text);

export const labelOf = (name: string): string => DECLARED.get(name)?.label ?? name;

export const isMoney = (name: string): boolean =>
  ["portfolio_value", "deposit", "min_trade", "wealth", "cash_flow", "goal"].includes(name);

export const isMatrix = (form: Form): boolean => isMatrixInput(optionValue(form, "input"));

/** Profits in money have no outlook. */
export const compounds = (form: Form): boolean => optionValue(form, "input") !== "pnl";

const uses = (form: Form, need: string): boolean =>
  [form.objective, ...form.limits].some(({ measure }) => parseMeasure(measure)?.measure.needs === need);
const isHistory = (form: Form): boolean => !isMatrix(form);

const CONDITIONS: Readonly<Record<string, (form: Form) => boolean>> = {
  ...Object.fromEntries(
    [
      "missing",
      "from",
      "to",
      "frequency",
      "field",
      "probabilities",
      "half_life",
      "shrink_covariance",
      "unsmooth",
      "block",
    ].map((name) => [name, isHistory]),
  ),
  volatilities: (form) => optionValue(form, "input") === "correlation",
  annual_expected_returns: (form) =>
    optionValue(form, "periods_per_year") !== "1" || Boolean(optionValue(form, "annual_expected_returns")),
  weights: (form) => optionValue(form, "strategy") === "fixed",
  ...Object.fromEntries(
    ["prices", "deposit", "lot", "min_trade"].map((name) => [
      name,
      (form: Form) => Boolean(optionValue(form, "holdings")),
    ]),
  ),
  band: (form) => wordOf("rebalance", optionValue(form, "rebalance")) !== "never",
  ...Object.fromEntries(["wealth", "years", "cash_flow", "goal", "paths"].map((name) => [name, compounds])),
  scenarios: isMatrix,
  distribution: isMatrix,
  utility: (form) => uses(form, "utility"),
  risk_budgets: (form) => uses(form, "inner"),
};

/** An option that has no meaning in this form keeps its value, but is neither shown nor used. */
export function applies(form: Form, name: string): boolean {
  const needs = DECLARED.get(name)?.needs;
  if (needs && !needs.some((other) => optionValue(form, other) && applies(form, other))) return false;
  return !Object.hasOwn(CONDITIONS, name) || CONDITIONS[name](form);
}

/** What a loaded formula said that no field shows: unknown options, and repeats. */
export const otherOptions = ({ options }: Pick<Form, "options">): Option[] =>
  options.filter((option) => !DECLARED.has(option.name) || option !== options.find(({ name }) => name === option.name));

const WORDS: Readonly<Record<string, string>> = {
  returns: "Returns (0.02 is 2%)",
  percent: "Returns in percent (2 is 2%)",
  gross: "Gross returns (1.02 is 2%)",
  log: "Log returns",
  pnl: "Profit and loss in money",
  covariance: "Assumed covariances",
  correlation: "Assumed correlations",
  assumptions: "Assumed returns, volatilities and correlations",
  sell: "Sell those positions",
  ignore: "Leave those positions as they are",
  error: "Stop and ask",
  drop: "Leave those rows out",
  zero: "Count each gap as no change",
  backfill: "Estimate the missing early rows",
  available: "Leave those assets out",
  auto: "Automatic",
  ledoit_wolf: "Ledoit–Wolf",
  bayes_stein: "Bayes–Stein",
  goal: "The goal in Setup",
  fixed: "Fixed weights",
  hrp: "Hierarchical risk parity",
};

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** One of an option's choices, as the pane lists it. */
export const wordLabel = (word: string): string =>
  Object.hasOwn(WORDS, word) ? WORDS[word] : capitalised(word.replaceAll("_", " "));
