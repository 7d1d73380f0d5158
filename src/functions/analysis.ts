// What the task pane, the terminal and the audit need beyond cells. Nothing here is cached, so it is the caller's own.
import type { FactSheet } from "../backtest/fact-sheet";
import { solveProblem } from "../solver";
import type { Solution } from "../solver/problem/outcome";
import { bind, type Progress } from "./arguments/bind";
import { optimisable, readNamed, withParameterIn } from "./arguments/criteria";
import { poseProblem, poseWith, type Posed, type Sweep } from "./arguments/problem";
import { oneCell } from "./arguments/values";
import type { Argument, Grid } from "../cells/cells";
import { requireSolution } from "./results/explain";
import { factsOf } from "./results/facts";
import { asWarning, notesOn } from "./results/notes";
import { pricedRules, type PricedRule } from "./results/prices";
import { report } from "./results/solution";
import { sanitise } from "./sanitise";
import type { Table } from "../table";

export { describeData, type DataSummary } from "./summary";

export interface ReadProblem extends Posed, Pick<Table, "names" | "labels" | "dates"> {
  /** Each starts "Check:". */
  readonly warnings: readonly string[];
  /** The warnings, and then what was read, skipped or converted. */
  readonly notes: readonly string[];
}

export interface Analysis extends ReadProblem {
  readonly solution: Solution;
  /** What PORTOPT spills. */
  readonly report: Grid;
  /** The rows of PORTOPT.RULES. */
  readonly rules: readonly PricedRule[];
  readonly facts: FactSheet;
}

function described(posed: Posed): ReadProblem {
  const { names, labels, dates, notes } = posed.table;
  const warnings = posed.table.warnings.map(asWarning);
  return { ...posed, names, labels, dates, warnings, notes: [...warnings, ...notes] };
}

/** Reads the arguments of PORTOPT without solving. Throws a CellError. */
export const readProblem = (args: readonly Argument[]): ReadProblem => described(poseProblem(bind("PORTOPT", args)));

/** The same, with one more measure, whose limit is to vary. */
export function readSweep(args: readonly Argument[], measure: Argument, parameter?: Argument): Sweep {
  const named = optimisable(readNamed(oneCell(measure, "limit_measure"), "limit_measure"));
  return poseWith(bind("PORTOPT", args), withParameterIn(named, parameter, "limit_param"));
}

/** Solves a problem that has been read. Throws a CellError. */
export function analysePosed(posed: Posed, onProgress?: Progress): Analysis {
  const solution = requireSolution(solveProblem(posed.problem, { onProgress }), posed);
  return {
    ...described(posed),
    ...notesOn(solution, posed),
    solution,
    report: sanitise(report(solution, posed)),
    rules: pricedRules(solution, posed.problem.mandate),
    facts: factsOf(posed.table, solution.weights, posed.problem.mandate.costs),
  };
}

/** Solves for the arguments of PORTOPT. Throws a CellError. */
export const analyse = (args: readonly Argument[], onProgress?: Progress): Analysis =>
  analysePosed(poseProblem(bind("PORTOPT", args)), onProgress);
