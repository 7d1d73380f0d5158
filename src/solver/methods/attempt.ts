// One attempt at a problem by one method, through the dual problem or by bisection.
import { mean } from "../../measures/catalogue/mean";
import { ActiveSetSolver } from "./active-set/solver";
import { InteriorPointSolver } from "./interior-point/solver";
import type { BisectionStep } from "../../model/solution";
import { withObjective, type StandardForm } from "../problem/standard-form";
import { dividedBy, marginPerLevel, remeasured, riskOf } from "../problem/term";
import { gradientAsDual } from "../certificate/candidate";
import { Incumbent } from "../incumbent";
import { shouldStop, type TerminationCriteria } from "./termination";
import { SHADOW_PRICES } from "../settings";
import { bisect, descend, justBeyond, type LevelSolver } from "./bisection";
import { offerParity } from "./proximal-parity";

export type Method = "dual" | "bisection";

export function attemptInteriorPoint(
  search: InteriorPointSolver,
  method: Method,
  criteria: TerminationCriteria,
): BisectionStep[] {
  const { incumbent } = search;
  if (method === "dual") {
    search.solveAt(search.scaling.level, false);
    return [];
  }
  const solveAt = (level: number): ReturnType<LevelSolver> => search.solveAt(level, true);
  if (!incumbent.portfolio) offerParity(incumbent);
  if (!incumbent.portfolio) {
    const opening = new InteriorPointSolver(bestMean(incumbent.problem));
    opening.tuning = search.tuning;
    opening.solveAt(opening.scaling.level, false);
    openBracket(incumbent, opening.incumbent, () => solveAt(search.scaling.level));
  }
  const steps = narrow(incumbent, solveAt, criteria);
  if (incumbent.closed && !hasPricesAtOptimum(incumbent)) solveAt(justBeyond(incumbent));
  return steps;
}

/** A distant level can close the gap, but a ratio's multipliers are shadow prices only at the optimal level. */
function hasPricesAtOptimum({ problem: { objective }, sensitivities, upper, unbounded }: Incumbent): boolean {
  if (objective.measure.shape === "convex" || objective.duality.meanSensitivity || unbounded) return true;
  return !sensitivities || Math.abs(sensitivities.level - upper) <= SHADOW_PRICES.mostRounding * Math.abs(upper);
}

/** Returns undefined unless the termination criteria are met, with multipliers that can be taken for shadow prices. */
export function attemptActiveSet(
  search: ActiveSetSolver,
  method: Method,
  criteria: TerminationCriteria,
): BisectionStep[] | undefined {
  const { incumbent, start } = search;
  const { objective } = incumbent.problem;
  const settled = (): boolean => shouldStop(incumbent, criteria);
  if (method === "dual") return search.solveAt() && settled() ? [] : undefined;

  let last: { level: number; certificate: ReturnType<LevelSolver> } | undefined;
  const solveAt: LevelSolver = (level) => (last = { level, certificate: search.solveAt(level) }).certificate;
  let steps: BisectionStep[] = [];
  if (start) {
    const guess = Math.min(
      criteria.cutoff ?? Infinity,
      riskOf(objective, search.point) || 0,
      objective.duality.highest ?? Infinity,
    );
    if (!solveAt(guess)) return undefined;
    descend(incumbent, solveAt, settled);
  } else {
    const opening = new ActiveSetSolver(new Incumbent(bestMean(incumbent.problem)));
    if (!opening.solveAt()) return undefined;
    openBracket(incumbent, opening.incumbent, () => undefined);
    steps = narrow(incumbent, solveAt, criteria);
  }
  if (!incumbent.closed) return settled() ? steps : undefined;
  if (!last?.certificate || last.certificate !== incumbent.certificate) return undefined;
  // With cash at a ratio's hurdle, the last program may end in cash, where prices are 0/0.
  const [there, best] = [incumbent.latest!, incumbent.portfolio!].map((point) =>
    marginPerLevel(objective, last!.level, point),
  );
  return Math.abs(there / best - 1) < SHADOW_PRICES.mostRounding ? steps : undefined;
}

function bestMean(problem: StandardForm): StandardForm {
  return withObjective(problem, remeasured(problem.objective, mean));
}

/** The bracket starts at the portfolio with the best mean, where a ratio is positive if it is anywhere. */
function openBracket(incumbent: Incumbent, { portfolio, infeasibility }: Incumbent, otherwise: () => unknown): void {
  const { objective } = incumbent.problem;
  if (!portfolio && infeasibility) return void (incumbent.infeasibility ??= infeasibility);
  if (portfolio) incumbent.offerWeights(portfolio.weights);
  if (objective.duality.highest !== undefined) return;
  if (!portfolio || !incumbent.portfolio) return void otherwise();
  // The objective's gradient there gives the bracket's other end. It is in the units of the risk, times any divisor.
  const certificate = incumbent.offerDual(gradientAsDual(incumbent.problem, portfolio), incumbent.upper);
  if (certificate !== incumbent.certificate) return;
  const [level, factor] = [incumbent.upper, 1 / dividedBy(objective, portfolio.weights)];
  const margin = marginPerLevel(objective, level, portfolio);
  incumbent.sensitivities = { savings: [], certificate, factor, level, margin };
}

function narrow(incumbent: Incumbent, solveAt: LevelSolver, criteria: TerminationCriteria): BisectionStep[] {
  const highest = incumbent.problem.objective.duality.highest ?? Infinity;
  const settled = (): boolean => shouldStop(incumbent, criteria);
  if (incumbent.portfolio && incumbent.upper >= highest) return [];
  const { cutoff = Infinity } = criteria;
  if (cutoff < Math.min(incumbent.upper, highest) && !settled()) solveAt(cutoff);
  return bisect(incumbent, solveAt, settled);
}
