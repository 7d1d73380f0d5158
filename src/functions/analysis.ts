// What the task pane, the terminal and the audit need beyond cells. Nothing here is cached, so it is the caller's own.
import type { FactSheet } from "../backtest/fact-sheet";
import { solveProblem } from "../solver";
import type { SolveControls } from "../model/problem";
import type { Solution } from "../model/solution";
import { bind, type Progress } from "./arguments/bind";
import { optimisable, readNamed, withParameterIn } from "./arguments/criteria";
import { parseProblem, parseWith, type ParsedProblem, type Sweep } from "./arguments/problem";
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

export interface ReadProblem extends ParsedProblem, Pick<Table, "names" | "labels" | "dates"> {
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

function described(parsed: ParsedProblem): ReadProblem {
  const { names, labels, dates, notes } = parsed.table;
  const warnings = parsed.table.warnings.map(asWarning);
  return { ...parsed, names, labels, dates, warnings, notes: [...warnings, ...notes] };
}

/** Reads the arguments of PORTOPT without solving. Throws a CellError. */
export const readProblem = (args: readonly Argument[]): ReadProblem => described(parseProblem(bind("PORTOPT", args)));

/** The same, with one more measure, whose limit is to vary. */
export function readSweep(args: readonly Argument[], measure: Argument, parameter?: Argument): Sweep {
  const named = optimisable(readNamed(oneCell(measure, "limit_measure"), "limit_measure"));
  return parseWith(bind("PORTOPT", args), withParameterIn(named, parameter, "limit_param"));
}

/** Solves a problem that has been read. Throws a CellError. */
export function analyseParsed(
  parsed: ParsedProblem,
  onProgress?: Progress,
  onStage?: SolveControls["onStage"],
): Analysis {
  const solution = requireSolution(solveProblem(parsed.problem, { onProgress, onStage }), parsed);
  return {
    ...described(parsed),
    ...notesOn(solution, parsed),
    solution,
    report: sanitise(report(solution, parsed)),
    rules: pricedRules(solution, parsed.problem.mandate),
    facts: factsOf(parsed.table, solution.weights, parsed.problem.mandate.costs),
  };
}

/** Solves for the arguments of PORTOPT. Throws a CellError. */
export const analyse = (args: readonly Argument[], onProgress?: Progress): Analysis =>
  analyseParsed(parseProblem(bind("PORTOPT", args)), onProgress);
