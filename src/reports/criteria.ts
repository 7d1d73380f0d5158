import type { Solution } from "../solver/problem/outcome";
import type { Criterion, Problem } from "../solver/problem/problem";
import { spelledOut } from "../functions/arguments/criteria";
import { AUDITS } from "./measures";
import type { Context } from "./measures/context";
import type { Portfolio } from "./portfolio";
import type { Quantity } from "./workings";

/** An objective or a limit, with its value on the sheet. */
export interface Audited {
  /** "Objective" or "Limit 1". */
  readonly role: string;
  readonly criterion: Criterion;
  readonly context: Context;
  readonly value: Quantity;
  /** A limit's cap or floor. */
  readonly bound?: Quantity;
}

/** Beyond this a ratio divides by mere rounding, and only its floor is checked. */
const LARGEST_RATIO = 1e6;

function auditCriterion(
  portfolio: Portfolio,
  problem: Problem,
  role: string,
  criterion: Criterion & { bound?: number },
  solved: number,
): Audited {
  const { sheet, probability, returns, size } = portfolio;
  const { measure } = criterion;
  const { basis } = problem.scenarios;
  sheet.section = `${role}: ${measure.title}, ${spelledOut(criterion)}`;
  const parameter = measure.parameter
    ? sheet.given(`Parameter: ${measure.parameter.name} ${measure.parameter.symbol}`, criterion.parameter)
    : "0";
  const bound =
    criterion.bound === undefined ? undefined : sheet.given(measure.kind === "risk" ? "Cap" : "Floor", criterion.bound);
  const comparable = !bound || measure.units !== "ratio" || Math.abs(solved) < LARGEST_RATIO;
  const reported = comparable ? sheet.given("Reported value", solved) : bound;
  const allowance = sheet.single(
    "Allowance",
    `1E-08*MAX(ABS(${reported}),${size},1E-06)`,
    "Eight digits of the value or of the data.",
  );
  const column: Context["column"] = (label, formula) => sheet.each("scenario", `${role}: ${label}`, formula);
  const context: Context = {
    sheet,
    probability,
    returns: basis === "gross" && measure.needsNetReturns ? column("net return Y", `${returns}-1`) : returns,
    basis,
    parameter,
    reported,
    allowance,
    expect: (...columns) => `SUMPRODUCT(${[probability, ...columns].join(",")})`,
    column,
    check: (label, ...rest) => sheet.check(`${role}: ${label}`, ...rest),
  };
  const value = sheet.single("Value", AUDITS[measure.name].value(context), measure.definition);
  if (comparable) context.check(`${spelledOut(criterion)} is as reported`, value, "equals", reported, allowance);
  if (bound) context.check("it is met", value, measure.kind === "risk" ? "at most" : "at least", bound, allowance);
  return { role, criterion, context, value, bound };
}

/** The objective, then each limit. */
export function auditCriteria(portfolio: Portfolio, problem: Problem, solution: Solution): Audited[] {
  return [
    auditCriterion(portfolio, problem, "Objective", { ...problem.objective, bound: undefined }, solution.value),
    ...problem.limits.map((limit, index) =>
      auditCriterion(portfolio, problem, `Limit ${index + 1}`, limit, solution.limits[index].value),
    ),
  ];
}
