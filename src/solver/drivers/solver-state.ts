import { sum } from "../../algebra/vectors";
import type { Bounds } from "../problem/bounds";
import type { StandardForm } from "../problem/standard-form";
import type { Incumbent } from "../incumbent";
import type { Plan, Start } from "../pipeline";
import { FEASIBILITY } from "../settings";

/** What a pipeline and branch and bound have in common. */
export interface SolverState {
  readonly problem: StandardForm;
  readonly incumbent: Pick<Incumbent, "portfolio" | "upper" | "lower" | "closed"> &
    Partial<Pick<Incumbent, "certificate" | "infeasibility" | "sensitivities">>;
  readonly start?: Start;
  retry(): SolverState;
}

export type Optimiser = (problem: StandardForm, plan: Plan) => SolverState;

/** Whether there is a portfolio on which the objective can be optimised. */
export function isUsable({ problem: { objective }, incumbent }: SolverState): boolean {
  return incumbent.upper < (objective.duality.highest ?? Infinity);
}

/** Whether weights within these bounds can make up the budget. No method may be given bounds that cannot. */
export function canMeetBudget({ minimum, maximum, budget }: Bounds): boolean {
  const isOrdered = minimum.every((floor, i) => floor <= maximum[i]);
  return (
    isOrdered &&
    sum(minimum) <= budget + FEASIBILITY.budgetOfBounds &&
    sum(maximum) >= budget - FEASIBILITY.budgetOfBounds
  );
}
