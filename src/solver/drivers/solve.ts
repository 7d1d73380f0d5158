import type { Settings } from "../interior-point/settings";
import type { WarmStart } from "../interior-point/warm-start";
import type { Cause, NoSolution, Outcome } from "../problem/outcome";
import type { Problem, SolveControls } from "../problem/problem";
import { type Task, taskOf } from "../problem/task";
import { solutionOf } from "../proof/solution";
import { diagnose, plainFault } from "./diagnosis";
import { Minimisation } from "./minimise";
import { parityFault } from "./parity";

export function solveProblem(problem: Problem, controls: SolveControls = {}): Outcome {
  void controls;
  return solveTask(taskOf(problem), problem.method);
}

const none = (cause: Cause): NoSolution => ({ status: "none", cause });

export function solveTask(
  task: Task,
  method: Problem["method"],
  warmStart?: WarmStart,
  approaches?: readonly Settings[],
): Outcome {
  if (method === "dual" && task.objective.measure.shape !== "convex") {
    throw new RangeError(`The dual method needs a convex objective, and ${task.objective.measure.name} is not.`);
  }
  const fault = plainFault(task);
  if (fault) return none(fault);
  const work = new Minimisation(task, method === "auto" ? undefined : method, warmStart, approaches);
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
