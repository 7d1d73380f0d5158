import type { Incumbent } from "../incumbent";

/** Lets a solve stop before the optimum, when the caller needs to know less. Both numbers are risks. */
export interface TerminationCriteria {
  /** It is enough to show that no portfolio is below this. */
  readonly cutoff?: number;
  /** It is enough to find one at or below this. */
  readonly goal?: number;
}

export function shouldStop(
  incumbent: Incumbent,
  { cutoff = Infinity, goal = -Infinity }: TerminationCriteria,
): boolean {
  const { closed, portfolio, infeasibility, lower, upper } = incumbent;
  return (
    closed || (!portfolio && infeasibility !== undefined) || (lower >= cutoff && cutoff < Infinity) || upper <= goal
  );
}
