import type { Criterion } from "../../../model/problem";
import type { MeasureAudit } from "./context";
import { diversification, riskParity } from "./divisors";
import { drawdowns } from "./drawdowns";
import { equivalents } from "./equivalents";
import { moments } from "./moments";
import { ratios } from "./ratios";
import { tails } from "./tails";
import { utilities } from "./utilities";

/**
 * By measure name. They are written from the definitions and share no code with src/measures, so that the sheet is a
 * second opinion. The tests audit every measure that can be optimised.
 */
const AUDITS: Readonly<Record<string, MeasureAudit>> = {
  ...moments,
  ...tails,
  ...drawdowns,
  ...ratios,
  ...equivalents,
  ...utilities,
  diversification,
};

/** The criterion that looks at the returns: for risk parity, the risk that it shares out. */
export function measuredBy(criterion: Criterion): Criterion {
  const { measure, inner, active } = criterion;
  if (measure.divisor !== "budgets") return criterion;
  // With no other, risk parity stands for the volatility.
  return inner
    ? { ...inner, active: active || inner.active }
    : { ...criterion, measure: { ...measure, name: "stdev" } };
}

export function auditOf(criterion: Criterion): MeasureAudit {
  const audit = AUDITS[measuredBy(criterion).measure.name];
  return criterion.measure.divisor === "budgets" ? riskParity(audit) : audit;
}
