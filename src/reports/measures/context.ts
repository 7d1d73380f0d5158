import type { Basis } from "../../measures/sample";
import type { Quantity, Term, Workings } from "../workings";

/** What the formulas of one objective or limit can use. */
export interface Context {
  readonly sheet: Workings;
  readonly probability: Quantity;
  /** The portfolio's return in each scenario, less 1 where the data are gross and the measure needs gains and losses. */
  readonly returns: Quantity;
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
  /** m = E[V], which is positive. */
  readonly mass: Quantity;
}

/** α(V, t) = slope × t + intercept: no portfolio whose risk is at most t has a larger E[−VY]. */
export interface Penalty {
  readonly slope: Term;
  readonly intercept?: Term;
}

/** How the audit sheet checks a measure. */
export interface MeasureAudit {
  /** The formula for its value. What a formula cannot compute, checks have to pin down. */
  value(context: Context): Term;
  /** Where it has a closed form; it also checks that the density is admissible. For a reward, of minus the reward. */
  penalty?(context: DualContext): Penalty;
  /** A value that the risk never falls below, which is a bound even with no density. */
  least?(context: Context): Term;
}
