import { parseMeasure } from "../../functions/arguments/measure-names";
import { typedNumber } from "../../workbook/numbers";
import { respell } from "../../workbook/titles";
import { type Choice, type Form, type GoalName, optionValue } from "./form";

export interface Goal {
  readonly label: string;
  readonly meaning: string;
  /** The measures that it starts with. */
  readonly objective?: string;
  readonly limit?: { readonly measure: string; readonly label: string };
  /** The options shown under it, in place of their usual section. */
  readonly options: readonly string[];
  /** It can do nothing until one of these options is set. */
  readonly needs?: { readonly options: readonly string[]; readonly request: string };
}

export const GOALS: Readonly<Record<GoalName, Goal>> = {
  sharpe: {
    label: "Best Sharpe ratio",
    meaning: "The most return above cash for each unit of volatility.",
    objective: "sharpe",
    options: ["risk_free", "max_weight"],
  },
  leastRisk: {
    label: "Least risk",
    meaning: "The steadiest portfolio, whatever it earns.",
    objective: "stdev",
    options: ["max_weight"],
  },
  target: {
    label: "Target return",
    meaning: "The least risk that still earns your target.",
    objective: "stdev",
    limit: { measure: "mean", label: "Target return" },
    options: ["max_weight"],
  },
  cap: {
    label: "Risk cap",
    meaning: "The most return within a cap on risk.",
    objective: "mean",
    limit: { measure: "stdev", label: "Risk cap" },
    options: ["max_weight"],
  },
  parity: {
    label: "Risk parity",
    meaning: "Each asset carries an equal share of the risk, or the share you give it.",
    objective: "risk_parity",
    options: ["risk_budgets"],
  },
  track: {
    label: "Track a benchmark",
    meaning: "Stay as close to a benchmark as these assets allow.",
    objective: "tracking_error",
    options: ["benchmark", "benchmark_weights", "max_assets", "max_weight"],
    needs: { options: ["benchmark", "benchmark_weights"], request: "Choose the benchmark to track." },
  },
  rebalance: {
    label: "Rebalance",
    meaning: "Trade from what you hold, only as far as it pays after costs.",
    objective: "sharpe",
    options: [
      "holdings",
      "costs",
      "max_turnover",
      "deposit",
      "portfolio_value",
      "risk_free",
      "share_prices",
      "others",
      "prices",
      "lot",
      "min_trade",
    ],
    needs: {
      options: ["holdings"],
      request:
        "Click your list of positions, or the column of your current weights, and then the button beside Current holdings.",
    },
  },
  custom: {
    label: "Any two measures",
    meaning: "Make one measure as good as it can be, within limits on others.",
    options: [],
  },
};

/** A measure as the pane first offers it: per year, where that has a meaning. */
export const freshChoice = (name: string, yearly: boolean): Choice => ({
  measure: respell(name, { annual: yearly }),
  parameter: "",
});

/** Whether the measure's rate, if left blank, is the risk-free rate. */
export function takesRiskFree(measure: string): boolean {
  const named = parseMeasure(measure);
  return Boolean(named && !named.active && ["sharpe", "sortino"].includes(named.measure.name));
}

/** These goals show one risk-free rate, for the ratio that is maximised and for the fact sheet alike. */
export const sharesRate = ({ goal, objective }: Form): boolean =>
  (goal === "sharpe" || goal === "rebalance") && objective.measure === "annual_sharpe";

export const withSharedRate = (form: Form): Form =>
  sharesRate(form) ? { ...form, objective: { ...form.objective, parameter: optionValue(form, "risk_free") } } : form;

/** A goal's own limit comes first, starts blank, and goes with the goal. "Any two measures" keeps all as it is. */
export function withGoal(form: Form, goal: GoalName, yearly: boolean): Form {
  const { objective, limit } = GOALS[goal];
  if (goal === form.goal) return form;
  if (!objective) return { ...form, goal, limits: form.limits.length > 0 ? form.limits : [newLimit(form, yearly)] };
  const others = form.limits.slice(GOALS[form.goal].limit ? 1 : 0).filter(({ bound }) => bound);
  const own = limit ? [{ ...freshChoice(limit.measure, yearly), bound: "" }] : [];
  return withSharedRate({ ...form, goal, objective: freshChoice(objective, yearly), limits: [...own, ...others] });
}

export function newLimit({ objective, limits }: Form, yearly: boolean): Form["limits"][number] {
  const taken = [objective, ...limits].map(({ measure }) => parseMeasure(measure)?.measure.name);
  const name = ["cvar", "mean", "stdev", "max_drawdown"].find((other) => !taken.includes(other)) ?? "worst";
  return { ...freshChoice(name, yearly), bound: "" };
}

/** Restates the measures per year or per row, but for those with a figure typed in, whose meaning would change. */
export function inYears(form: Form, yearly: boolean): Form {
  const restate = <Fields extends Choice & { bound?: string }>(fields: Fields): Fields =>
    fields.bound || (fields.parameter && parseMeasure(fields.measure)?.measure.parameter?.isRate)
      ? fields
      : { ...fields, measure: respell(fields.measure, { annual: yearly }) };
  return withSharedRate({ ...form, objective: restate(form.objective), limits: form.limits.map(restate) });
}

/** The goal under which a problem reads most plainly. */
export function goalOf(form: Omit<Form, "goal">): GoalName {
  const [objective, limit] = [form.objective, form.limits[0]].map((choice) => choice && parseMeasure(choice.measure));
  const option = (name: string): string => form.options.find((entry) => entry.name === name)?.value ?? "";
  const rate = (text: string): unknown => typedNumber(text || "0") ?? text;
  const isPlainRisk = (named = objective): boolean =>
    Boolean(named && !named.active && PLAIN_RISKS.includes(named.measure.name));
  const isMean = (named = objective): boolean => named?.measure.name === "mean" && !named.active;
  if (objective?.measure.needs === "inner") return "parity";
  if (objective?.measure.name === "stdev" && objective.active) return "track";
  if (objective?.measure.name === "sharpe" && !objective.active) {
    const { parameter } = form.objective;
    // The risk-free rate is scaled by the budget, and a rate of the objective's own is not.
    const isOwnRate = rate(parameter) !== rate(option("risk_free")) || (rate(parameter) !== 0 && option("budget"));
    if (objective.annual && parameter && isOwnRate) return "custom";
    return option("holdings") && (option("costs") || option("max_turnover")) ? "rebalance" : "sharpe";
  }
  if (isMean() && limit && isPlainRisk(limit)) return "cap";
  if (isPlainRisk()) return limit && isMean(limit) ? "target" : "leastRisk";
  return "custom";
}

/** The risks that the goals offer first. */
export const PLAIN_RISKS: readonly string[] = ["stdev", "semidev", "mad", "cvar", "worst", "max_drawdown", "cdar"];
