import type { Cause, NoSolution, Outcome } from "../problem/outcome";
import type { Problem, SolveControls } from "../problem/problem";
import { type Task, taskOf } from "../problem/task";
import { solutionOf } from "../proof/solution";
import { diagnose, plainFault } from "./diagnosis";
import { Minimisation, type Plan, type Start } from "./minimise";
import { parityFault } from "./parity";

export function solveProblem(problem: Problem, { start }: SolveControls = {}): Outcome {
  return solveTask(taskOf(problem), { method: problem.method, start: start && { weights: start } }).outcome;
}

const none = (cause: Cause): NoSolution => ({ status: "none", cause });

/** Also says where a neighbouring solve may start. */
export function solveTask(task: Task, plan: Plan): { outcome: Outcome; start?: Start } {
  const fault = plainFault(task);
  if (fault) return { outcome: none(fault) };
  const work = new Minimisation(task, plan);
  return { outcome: outcomeOf(work), start: work.start };
}

function outcomeOf(work: Minimisation): Outcome {
  const { task } = work;
  const usable = (): boolean => work.incumbent.upper < (task.objective.duality.highest ?? Infinity);
  const cause = (usable() ? undefined : diagnose(task)) ?? parityFault(work.incumbent);
  if (cause) return none(cause);
  work.persist();
  if (work.unbounded) return none({ kind: "unbounded", demand: { kind: "objective" } });
  const { portfolio, certificate } = work.incumbent;
  return portfolio && certificate && usable()
    ? solutionOf(task, work.incumbent, work.effort)
    : none({ kind: "undecided" });
}
