// What the task pane, the terminal and the audit need beyond cells. Nothing here is cached, so it is the caller's own.
import { solveProblem } from "../solver";
import type { Solution } from "../solver/problem/outcome";
import type { Problem } from "../solver/problem/problem";
import { bind } from "./arguments/bind";
import { poseProblem, type Posed } from "./arguments/problem";
import type { Argument, Grid } from "../cells/cells";
import { requireSolution } from "./results/explain";
import { notesOn, report } from "./results/solution";
import { sanitise } from "./sanitise";

export { describeData, type DataSummary } from "./summary";

export interface ReadProblem {
  readonly names: readonly string[];
  /** Each scenario's date or name as the sheet has it, or else its number. */
  readonly labels: readonly (string | number)[];
  /** Each scenario's date as a serial number (NaN where it has none), where the rows are dated. */
  readonly dates?: Float64Array;
  readonly notes: readonly string[];
  readonly problem: Problem;
}

export interface Analysis extends ReadProblem {
  readonly solution: Solution;
  /** What PORTOPT spills. */
  readonly report: Grid;
}

const described = ({ table: { names, labels, dates, notes }, problem }: Posed): ReadProblem => ({
  names,
  labels,
  dates,
  notes,
  problem,
});

/** Reads the arguments of PORTOPT without solving. Throws a CellError. */
export const readProblem = (args: readonly Argument[]): ReadProblem => described(poseProblem(bind("PORTOPT", args)));

/** Solves for the arguments of PORTOPT. Throws a CellError. */
export function analyse(args: readonly Argument[]): Analysis {
  const posed = poseProblem(bind("PORTOPT", args));
  const solution = requireSolution(solveProblem(posed.problem), posed);
  return { ...described(posed), notes: notesOn(solution, posed), solution, report: sanitise(report(solution, posed)) };
}
