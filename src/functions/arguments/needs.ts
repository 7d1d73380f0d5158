// Gives a measure what it needs besides its parameter: the rows in a year, a rate, a benchmark, a utility or risk budgets.
import { badInput } from "../../cells/cell-error";
import { brief, say } from "../../cells/say";
import type { Measure } from "../../measures/measure";
import { measures } from "../../measures/registry";
import type { Criterion } from "../../model/problem";
import type { Table } from "../../table";
import { measureMessages } from "../messages/arguments";
import { criterionName } from "./measure-names";
import { readNumberOption } from "./option-values";
import type { Options } from "./options";
import { riskFreeParameter } from "./rate";
import { readUtility } from "./utility";
import { readWeights, total } from "./weights";
import { requirePeriodsPerYear } from "./years";

function readRiskBudgets({ risk_budgets: range }: Options, table: Table): Float64Array | undefined {
  if (!range) return undefined;
  const budgets = readWeights(range, table, "risk_budgets");
  const lacking = budgets.findIndex((budget) => budget <= 0);
  if (lacking >= 0)
    throw badInput("risk_budgets", say(measureMessages.zeroBudget, { asset: brief(table.names[lacking]) }));
  const sum = total(budgets);
  return budgets.map((budget) => budget / sum);
}

/** The 1 in a gross return would be counted once for each row of a year, and money does not compound. */
function suitsBasis({ measure, annual, active, inner }: Criterion, { scenarios: { basis } }: Table): boolean {
  if (basis === "money") return measure.needs !== "periodsPerYear";
  // Measured as they stand, gross returns have a tail risk near -1, which leaves none to share out.
  if (basis === "gross" && inner?.measure.monotone && !inner.measure.needsNetReturns) return false;
  return basis === "simple" || !annual || active || measure.moments !== "means" || Boolean(measure.needsNetReturns);
}

/** `field` is where the measure was named, and `invested` is what the weights sum to. */
export function complete(
  criterion: Criterion,
  options: Options,
  table: Table,
  field: string,
  invested = readNumberOption(options, "budget"),
): Criterion {
  const { measure, annual, active, inner, takesRiskFree } = criterion;
  if (!annual && !active && !measure.needs && !takesRiskFree) return criterion;
  const name = criterionName(criterion);
  if (active && !table.scenarios.benchmark)
    throw badInput("benchmark", say(measureMessages.noBenchmark, { measure: name }));
  if (!suitsBasis(criterion, table))
    throw badInput(field, say(measureMessages.notForBasis, { measure: name, input: table.input }));
  if (measure.needs === "utility" && !options.utility)
    throw badInput("utility", say(measureMessages.noUtility, { measure: name }));
  const isYearly = annual || measure.needs === "periodsPerYear";
  return {
    ...criterion,
    ...(isYearly && { periodsPerYear: requirePeriodsPerYear(options, table, `"${name}"`) }),
    ...(takesRiskFree && { parameter: riskFreeParameter(criterion, options, table, invested) }),
    ...(measure.needs === "utility" && { utility: readUtility(options.utility!, table, criterion) }),
    ...(inner && { inner: complete(inner, options, table, field), riskBudgets: readRiskBudgets(options, table) }),
  };
}

const NEEDED_BY = { utility: "utility", risk_budgets: "inner" } as const;

/** Refuses an option that is for some other measure, unless it is in a range that other formulas may share. */
export function refuseUnneeded(criteria: readonly Criterion[], options: Options, { notes }: Table): void {
  for (const option of ["utility", "risk_budgets"] as const) {
    const needsIt = ({ needs }: Measure): boolean => needs === NEEDED_BY[option];
    if (!options[option] || criteria.some(({ measure }) => needsIt(measure))) continue;
    const measure = measures.find(needsIt)?.name ?? "";
    if (!options[option].shared) throw badInput(option, say(measureMessages.unneeded, { option, measure }));
    notes.push(`Passed over ${option}, which is for ${measure}.`);
  }
}
