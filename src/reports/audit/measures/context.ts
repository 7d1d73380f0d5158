import type { Basis } from "../../../measures/sample";
import type { Criterion } from "../../../model/problem";
import type { Portfolio } from "../portfolio";
import type { Quantity, Term, Workings } from "../workings";

/** What the formulas of one objective or limit can use. Its figures are per row, even if it is stated per year. */
export interface Context {
  readonly sheet: Workings;
  readonly portfolio: Portfolio;
  readonly criterion: Criterion;
  /** "Objective" or "Limit 1". */
  readonly role: string;
  /** What is measured in each scenario: the portfolio's return, less any offset. */
  readonly returns: Quantity;
  /** The benchmark, and the capital in a gross return where the measure needs gains and losses. */
  readonly offset?: Quantity;
  readonly basis: Basis;
  /** The measure's parameter; 0 where it has none. */
  readonly parameter: Term;
  /** The solver's value of the measure. */
  readonly reported: Quantity;
  /** How far a value may be from the true one. */
  readonly allowance: Quantity;
  /** E[x], or E[xy] of two columns. */
  expect(...columns: Term[]): string;
  /** Adds a column, named for this objective or limit. */
  column(label: string, formula: string): Quantity;
  /** Adds a check, named likewise. */
  check: Workings["check"];
}

export interface DualContext extends Context {
  readonly density: Quantity;
  /** m = E[V], which is positive unless the density may be signed. */
  readonly mass: Quantity;
  /** What the solver added to each asset's price, for a measure of the weights themselves. */
  readonly tangent?: Float64Array;
}

/** Levels are in the measure's natural sign. */
export interface Penalty {
  /** α(V, level): no portfolio whose value is that good has a larger E[−VY]. It checks that V is admissible there. */
  at(level: Quantity): Term;
  /** The best value of a portfolio with this E[−VY] or more. Absent where α has no inverse in closed form. */
  inverse?(exposure: Quantity): Term;
  /** For a measure of the weights themselves: what it adds to each asset's price. */
  readonly prices?: Quantity;
}

/** How the audit sheet checks a measure. */
export interface MeasureAudit {
  /** The formula for its value. What a formula cannot compute, checks have to pin down. */
  value(context: Context): Term;
  penalty(context: DualContext): Penalty;
  /** Whether its density may be negative. */
  readonly signed?: boolean;
  /** A value that the risk never falls below, which is a bound even with no density. */
  least?(context: Context): Term;
}
