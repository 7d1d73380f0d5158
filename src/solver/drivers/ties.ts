// Where many portfolios are optimal, the one with the highest mean is chosen.
import { meanAbsoluteDeviation } from "../../measures/catalogue/mad";
import { worstLoss } from "../../measures/catalogue/worst";
import type { Solution } from "../../model/solution";
import { type Portfolio, portfolioAt } from "../certificate/feasibility";
import { meanOf, type StandardForm, withObjective } from "../problem/standard-form";
import { remeasured } from "../problem/term";
import { fineTolerance } from "../problem/tolerances";
import { areDistinct, scaledUp } from "../recovery/scaling-trades";
import type { Optimiser } from "./solver-state";

interface Tie {
  readonly kind: NonNullable<Solution["tie"]>;
  readonly portfolio: Portfolio;
}

export function breakTie(problem: StandardForm, optimum: Portfolio, optimise: Optimiser): Tie | undefined {
  const { duality, divisor } = problem.objective;
  if (divisor) return undefined;
  if (duality.lowest) return tieAtFloor(problem, optimum, optimise);
  const portfolio = scaledUp(problem, optimum);
  return portfolio && { kind: "cash", portfolio };
}

/** A risk is at its floor where no return is below some level, or for a deviation where all are equal. Both are linear. */
function tieAtFloor(problem: StandardForm, optimum: Portfolio, optimise: Optimiser): Tie | undefined {
  const { data, objective, limits } = problem;
  const { duality, sample } = objective;
  const floor = duality.lowest!(sample);
  const tolerance = fineTolerance(data, objective, floor);
  if (optimum.risk - floor > tolerance) return undefined;
  const safe = duality.safeReturn?.(sample);
  const limit = {
    ...remeasured(objective, safe === undefined ? meanAbsoluteDeviation : worstLoss),
    level: 0 - (safe ?? 0),
  };
  const richest = optimise(withObjective({ ...problem, limits: [...limits, limit] }, meanOf(problem)), {
    start: optimum,
  }).retry();
  if (!richest.incumbent.portfolio) return undefined;
  const portfolio = portfolioAt(problem, richest.incumbent.portfolio);
  return portfolio.risk - floor <= tolerance && (areDistinct(portfolio, optimum) || safe !== undefined)
    ? { kind: "floor", portfolio }
    : undefined;
}
