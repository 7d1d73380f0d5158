// What a solution says about itself: warnings first, then what was read and chosen.
import { plain, say } from "../../cells/say";
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import type { ParsedProblem } from "../arguments/problem";
import { warningMessages } from "../messages/arguments";
import { warningsOnAnswer } from "./answer-warnings";
import { drawdownWarning } from "./drawdown-warning";
import { warningsOnLimits } from "./limit-warnings";

export interface Notes {
  /** Each starts "Check:". */
  readonly warnings: string[];
  /** The warnings, and then the rest. */
  readonly notes: string[];
}

export const asWarning = (warning: string): string => `Check: ${warning}`;

const TIES = {
  floor: "Many portfolios have none of this risk; took the one with the highest mean.",
  cash: "Cash earns exactly the ratio's rate, so many portfolios are optimal; took the one with the highest mean.",
  size: "The ratio is the same for smaller bets, so many portfolios are optimal; took the one with the highest mean.",
};

/** A gap above this share of the value is one that a reader of the weights would want to know of. */
const MATERIAL_GAP = 1e-3;

/** Whether better weights may exist by enough to matter, although the gap is within the tolerance. */
export const hasMaterialGap = ({ gap, value }: Solution, { tolerance }: Problem): boolean =>
  tolerance !== undefined && gap > MATERIAL_GAP * Math.abs(value);

function warningOnGap(solution: Solution, problem: Problem): string | undefined {
  const { status, method, value, bound } = solution;
  if (status === "approximate") return method === "branch" ? warningMessages.searchStopped : undefined;
  const words = { value: plain(value, 4), bound: plain(bound, 4) };
  return hasMaterialGap(solution, problem) ? say(warningMessages.wideTolerance, words) : undefined;
}

export function notesOn(solution: Solution, parsed: ParsedProblem): Notes {
  const { table, problem } = parsed;
  const onLimits = warningsOnLimits(solution, parsed);
  const notes = [...table.notes, ...onLimits.notes];
  // The benchmark, or holding nothing, ties with the optimum as cash does.
  const isRelative = problem.objective.active || problem.mandate.budget === 0;
  if (solution.tie) notes.push(TIES[solution.tie === "cash" && isRelative ? "size" : solution.tie]);
  const all = [
    ...table.warnings,
    ...onLimits.warnings,
    warningOnGap(solution, problem),
    ...warningsOnAnswer(solution, parsed),
    drawdownWarning(solution, parsed),
  ];
  const warnings = [...new Set(all)].filter((warning) => warning !== undefined).map(asWarning);
  return { warnings, notes: [...warnings, ...new Set(notes)] };
}
