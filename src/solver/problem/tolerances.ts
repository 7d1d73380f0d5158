// Every tolerance here is in the units of a term's risk.
import { normaliser } from "../../model/constraints/constraint";
import type { ScenarioMatrix } from "./scenario-matrix";
import type { StandardForm } from "./standard-form";
import type { RiskConstraint, Term } from "./term";
import { FEASIBILITY, GAP } from "../settings";

/** The largest duality gap of an optimal answer, unless the user sets another. A yearly measure's is yearly too. */
export function defaultTolerance(data: ScenarioMatrix, term: Term, risk: number, size: number = risk): number {
  const { measure, reporting, yearlyFactor } = term;
  if (!measure.reporting) return GAP.relative * Math.max(Math.abs(size), data.rootMeanSquare);
  const reported = Math.max(size === 0 ? 0 : Math.abs(reporting.value(size)), yearlyFactor * data.rootMeanSquare);
  return gapInRisk(term, risk, GAP.relative * reported) || GAP.relative * data.rootMeanSquare;
}

/**
 * How far below `risk` the reported value is better by `gap`. A growth rate near −100% bends too much to go by its
 * slope.
 */
export function gapInRisk({ reporting }: Term, risk: number, gap: number): number {
  const slope = reporting.slope(risk);
  const [straight, exact] = [
    gap / Math.abs(slope),
    risk - reporting.risk(reporting.value(risk) - Math.sign(slope) * gap),
  ];
  return exact > 0 && exact < GAP.straight * straight ? exact : straight;
}

/** The size of a typical value of the term's risk. */
export function typicalSize({ unit }: ScenarioMatrix, { measure: { units } }: Term): number {
  return units === "return" ? unit : units === "squared" ? unit ** 2 : 1;
}

/**
 * The default tolerance, tightened where it would be coarse in the measure's own units:
 * on gross returns, for a variance, or for a ratio of sums of money.
 */
export function fineTolerance(data: ScenarioMatrix, term: Term, risk: number): number {
  const { units } = term.measure;
  const size = units === "return" ? Math.min(Math.abs(risk), Math.abs(risk + data.centre)) : risk;
  return Math.min(defaultTolerance(data, term, risk), GAP.relative * Math.max(Math.abs(size), typicalSize(data, term)));
}

/** The user's own tolerance, if there is one. */
export function statedTolerance({ objective, tolerance }: StandardForm, risk: number): number | undefined {
  return tolerance && gapInRisk(objective, risk, tolerance);
}

/** The gap up to which an answer is called optimal. */
export function widestGap(problem: StandardForm, risk: number): number {
  const { data, objective } = problem;
  // A tolerance of 1e-8 × a sum of money would pass any ratio at all.
  const usual = Math.min(defaultTolerance(data, objective, risk), GAP.ofRatio * fineTolerance(data, objective, risk));
  return statedTolerance(problem, risk) ?? usual;
}

/** The documented tolerance. A ratio's is finer, since on sums of money the default would pass any ratio. */
export function promisedGap(problem: StandardForm, risk: number): number {
  const { data, objective } = problem;
  if (objective.measure.units === "ratio") return widestGap(problem, risk);
  return statedTolerance(problem, risk) ?? defaultTolerance(data, objective, risk);
}

/** By how much a limit may be exceeded: under a tenth of the default tolerance, whatever the optimal value. */
export function allowance(data: ScenarioMatrix, limit: RiskConstraint): number {
  const allowed =
    FEASIBILITY.limit *
    Math.min(defaultTolerance(data, limit, limit.level, 0), fineTolerance(data, limit, limit.level));
  // The allowance is at least the last digits of the limit, which matters for a variance of money or growth near −100%.
  const { value, slope } = limit.reporting;
  const stated = Math.abs(value(limit.level) / slope(limit.level)) || 0;
  const lastDigit = stated < 1 / Number.EPSILON ? 2 * Number.EPSILON * stated : 0;
  return Math.max(allowed, FEASIBILITY.lastDigits * Math.min(stated, Math.abs(limit.level)) || 0, lastDigit);
}

/** How far a solve may loosen a limit. The rest of the allowance is left for rounding. */
export function loosestLevel(data: ScenarioMatrix, limit: RiskConstraint): number {
  return limit.level + FEASIBILITY.loosenedLimit * allowance(data, limit);
}

/**
 * The same problem with each inequality loosened by most of its allowance, which opens a feasible set that is a single
 * point.
 */
export function loosen(problem: StandardForm): StandardForm {
  const { data, limits, mandate, isLoosened } = problem;
  if (isLoosened) return problem;
  const constraints = mandate.constraints.map((own) =>
    own.elastic || own.relation === "="
      ? own
      : { ...own, bound: own.bound + (FEASIBILITY.loosenedWeight * FEASIBILITY.weight) / normaliser(own) },
  );
  return {
    ...problem,
    limits: limits.map((limit) => ({ ...limit, level: loosestLevel(data, limit) })),
    mandate: { ...mandate, constraints },
    isLoosened: true,
  };
}
