import { spelledOut } from "../../functions/arguments/measure-names";
import type { Solution } from "../../model/solution";
import type { Criterion, Problem } from "../../model/problem";
import { auditOf, measuredBy } from "./measures";
import type { Context } from "./measures/context";
import type { Portfolio } from "./portfolio";
import type { Quantity, Term } from "./workings";

/** An objective or a limit, with its value on the sheet. These figures are as stated: yearly for a yearly measure. */
export interface Audited {
  readonly context: Context;
  readonly value: Quantity;
  readonly allowance: Quantity;
  /** A limit's cap or floor. */
  readonly bound?: Quantity;
  /** What turns a figure per row into a yearly one. */
  readonly yearly?: Quantity;
}

/** Beyond this a ratio divides by mere rounding, and only its floor is checked. */
const LARGEST_RATIO = 1e6;

export function perRow({ sheet }: Pick<Context, "sheet">, figure: Quantity, yearly?: Quantity): Quantity {
  return yearly ? sheet.single(`${figure.label}, per row`, `${figure}/${yearly}`) : figure;
}

function parameterOf({ sheet }: Portfolio, { measure, parameter }: Criterion, rows?: Quantity): Term {
  if (!measure.parameter) return "0";
  const given = sheet.given(`Parameter: ${measure.parameter.name} ${measure.parameter.symbol}`, parameter);
  return perRow({ sheet }, given, measure.parameter.isRate ? rows : undefined);
}

function contextOf(
  portfolio: Portfolio,
  { scenarios }: Problem,
  role: string,
  criterion: Criterion,
  figures: Pick<Context, "reported" | "allowance" | "parameter">,
): Context {
  const { sheet, probability, returns, benchmark, mandate } = portfolio;
  const measured = measuredBy(criterion);
  const { active, measure } = measured;
  const column: Context["column"] = (label, formula) => sheet.each("scenario", `${role}: ${label}`, formula);
  const net = scenarios.basis === "gross" && (active || measure.needsNetReturns);
  // A gross benchmark takes one unit of the capital with it.
  const capital = net
    ? column("offset", active ? `${benchmark}+(${mandate.budget}-1)` : `${mandate.budget}`)
    : undefined;
  const offset = capital ?? (active ? benchmark : undefined);
  return {
    ...figures,
    sheet,
    portfolio,
    criterion,
    role,
    offset,
    returns: offset ? column(`${active ? "active" : "net"} return Y`, `${returns}-${offset}`) : returns,
    basis: net ? "simple" : scenarios.basis,
    expect: (...columns) => `SUMPRODUCT(${[probability, ...columns].join(",")})`,
    column,
    check: (label, ...rest) => sheet.check(`${role}: ${label}`, ...rest),
  };
}

function auditCriterion(
  portfolio: Portfolio,
  problem: Problem,
  role: string,
  criterion: Criterion & { bound?: number },
  solved: number,
): Audited {
  const { sheet, size } = portfolio;
  const { measure } = criterion;
  sheet.section = `${role}: ${measure.title}, ${spelledOut(criterion)}`;
  const measured = measuredBy(criterion);
  const rows = measured.annual
    ? sheet.given("Rows in a year N", measured.periodsPerYear ?? criterion.periodsPerYear!)
    : undefined;
  const yearly = rows && (measured.measure.yearlyPower === 1 ? rows : sheet.single("√N", `SQRT(${rows})`));
  const stated = (figure: Term): string => (yearly ? `${yearly}*(${figure})` : `${figure}`);
  const bound =
    criterion.bound === undefined ? undefined : sheet.given(measure.kind === "risk" ? "Cap" : "Floor", criterion.bound);
  const comparable = !bound || measure.units !== "ratio" || Math.abs(solved) < LARGEST_RATIO;
  const reported = comparable ? sheet.given("Reported value", solved) : bound;
  const allowance = sheet.single(
    "Allowance",
    `1E-08*MAX(ABS(${reported}),${stated(size)},1E-06)`,
    "Eight digits of the value or of the data.",
  );
  const context = contextOf(portfolio, problem, role, criterion, {
    parameter: parameterOf(portfolio, measured, rows),
    reported: perRow(portfolio, reported, yearly),
    allowance: perRow(portfolio, allowance, yearly),
  });
  const value = sheet.single("Value", stated(auditOf(criterion).value(context)), measure.definition);
  if (comparable) context.check("its value is as reported", value, "equals", reported, allowance);
  if (bound) context.check("it is met", value, measure.kind === "risk" ? "at most" : "at least", bound, allowance);
  return { context, value, allowance, bound, yearly };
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
