// Measures that can be solved for, but are probably not what was meant.
import { dot } from "../../algebra/vectors";
import { plain, say } from "../../cells/say";
import type { Criterion, Mandate } from "../../model/problem";
import type { Table } from "../../table";
import { warningMessages } from "../messages/arguments";
import { needsMeans } from "./criteria";
import { criterionName, spelledOut, yearlyName } from "./measure-names";
import type { Options } from "./options";
import { otherRate } from "./rate";
import type { EstimatedTable } from "./scenarios";

const LEAST_TAIL_ROWS = 2;
/** A risk-free rate or a target above this, per year, was more likely typed as a yearly one. */
const MOST_YEARLY_RATE = 0.2;

function thinTail(criterion: Criterion, { scenarios: { probabilities, count } }: Table): string | undefined {
  const { measure, parameter } = criterion;
  // An expectile's level weighs losses against gains, and leaves no row out.
  if (measure.parameter?.name !== "level" || measure.name === "expectile") return undefined;
  const rows = 1 / dot(probabilities, probabilities);
  const tail = (1 - parameter) * rows;
  if (tail > LEAST_TAIL_ROWS - 1e-9) return undefined;
  return say(Math.round(rows) < count ? warningMessages.thinWeightedTail : warningMessages.thinTail, {
    measure: spelledOut(criterion),
    tail: plain(tail, 2),
    rows: Math.round(rows),
    count,
  });
}

function yearlyRate(criterion: Criterion, table: Table): string | undefined {
  const { measure, parameter, annual, takesRiskFree } = criterion;
  if (!measure.parameter?.isRate || takesRiskFree) return undefined;
  const periods = table.periodsPerYear ?? 1;
  const asYearly = (rate: number): string => spelledOut({ ...criterion, annual: true, parameter: rate });
  if (annual || periods <= 1 || table.input === "pnl" || parameter * periods <= MOST_YEARLY_RATE) return undefined;
  return say(warningMessages.rateLooksYearly, {
    parameter: measure.parameter.name,
    measure: spelledOut(criterion),
    yearly: plain(100 * parameter * periods, 3),
    remedy: `For a yearly one, write ${yearlyName(criterion) ? `"${asYearly(parameter)}"` : `${plain(parameter)}/${periods}`}.`,
  });
}

export function warningsOn(criteria: readonly Criterion[], options: Options, table: EstimatedTable): string[] {
  const warnings = criteria.flatMap((criterion) => [
    thinTail(criterion.inner ?? criterion, table),
    yearlyRate(criterion, table) ?? otherRate(criterion, options, table),
  ]);
  return [...new Set(warnings)].filter((warning) => warning !== undefined);
}

/** An analyst who gives costs expects fewer trades. */
export function idleCosts(criteria: readonly Criterion[], { costs, turnover }: Mandate): string[] {
  if (!costs || turnover || criteria.some((criterion) => needsMeans((criterion.inner ?? criterion).measure))) return [];
  return [say(warningMessages.idleCosts, { measure: criterionName(criteria[0]) })];
}
