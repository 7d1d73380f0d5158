// Every tolerance here is in the units of a term's risk.
import { normaliser, WEIGHT_ALLOWANCE } from "./mandate/restriction";
import type { Market } from "./market";
import type { Task } from "./task";
import type { Cap, Term } from "./term";

const RELATIVE = 1e-8;

/** The largest duality gap of an optimal answer, unless the user sets another. A yearly measure's is yearly too. */
export function defaultTolerance(market: Market, term: Term, risk: number, size: number = risk): number {
  const { measure, reporting, yearlyFactor } = term;
  if (!measure.reporting) return RELATIVE * Math.max(Math.abs(size), market.rootMeanSquare);
  const reported = Math.max(size === 0 ? 0 : Math.abs(reporting.value(size)), yearlyFactor * market.rootMeanSquare);
  return gapInRisk(term, risk, RELATIVE * reported) || RELATIVE * market.rootMeanSquare;
}

/** How far below `risk` the reported value is better by `gap`. A growth rate near −100% bends too much to go by its slope. */
export function gapInRisk({ reporting }: Term, risk: number, gap: number): number {
  const slope = reporting.slope(risk);
  const [straight, exact] = [
    gap / Math.abs(slope),
    risk - reporting.risk(reporting.value(risk) - Math.sign(slope) * gap),
  ];
  return exact > 0 && exact < 0.99 * straight ? exact : straight;
}

/**
 * The default tolerance, tightened where it would be coarse in the measure's own units:
 * on gross returns, for a variance, or for a ratio of sums of money.
 */
export function fineTolerance(market: Market, term: Term, risk: number): number {
  const { units } = term.measure;
  const natural = units === "return" ? market.unit : units === "squared" ? market.unit ** 2 : 1;
  const size = units === "return" ? Math.min(Math.abs(risk), Math.abs(risk + market.centre)) : risk;
  return Math.min(defaultTolerance(market, term, risk), RELATIVE * Math.max(Math.abs(size), natural));
}

/** The user's own tolerance, if there is one. */
export function statedTolerance({ objective, tolerance }: Task, risk: number): number | undefined {
  return tolerance && gapInRisk(objective, risk, tolerance);
}

/** The gap up to which an answer is called optimal. */
export function widestGap(task: Task, risk: number): number {
  const { market, objective } = task;
  // A tolerance of 1e-8 × a sum of money would pass any ratio at all.
  const usual = Math.min(defaultTolerance(market, objective, risk), 100 * fineTolerance(market, objective, risk));
  return statedTolerance(task, risk) ?? usual;
}

/** The tolerance as users know it, which a solve mostly betters. On sums of money the default says nothing of a ratio. */
export function promisedGap(task: Task, risk: number): number {
  const { market, objective } = task;
  if (objective.measure.units === "ratio") return widestGap(task, risk);
  return statedTolerance(task, risk) ?? defaultTolerance(market, objective, risk);
}

/** By how much a cap may be exceeded: under a tenth of the default tolerance, whatever the optimal value. */
export function allowance(market: Market, cap: Cap): number {
  const allowed = 0.09 * Math.min(defaultTolerance(market, cap, cap.level, 0), fineTolerance(market, cap, cap.level));
  // The variance of a sum of money has no digits that small, and nor has a growth rate near −100%.
  const { value, slope } = cap.reporting;
  const stated = Math.abs(value(cap.level) / slope(cap.level)) || 0;
  const lastDigit = stated < 1 / Number.EPSILON ? 2 * Number.EPSILON * stated : 0;
  return Math.max(allowed, 5e-13 * Math.min(stated, Math.abs(cap.level)) || 0, lastDigit);
}

/** How far a solve may loosen a cap. The rest of the allowance is left for rounding. */
export function loosestLevel(market: Market, cap: Cap): number {
  return cap.level + 0.9 * allowance(market, cap);
}

/** The same task with most of every inequality's allowance, which opens a feasible set that is a single point. */
export function loosen(task: Task): Task {
  const { market, caps, mandate, isLoosened } = task;
  if (isLoosened) return task;
  const restrictions = mandate.restrictions.map((own) =>
    own.elastic || own.relation === "="
      ? own
      : { ...own, bound: own.bound + (0.8 * WEIGHT_ALLOWANCE) / normaliser(own) },
  );
  return {
    ...task,
    caps: caps.map((cap) => ({ ...cap, level: loosestLevel(market, cap) })),
    mandate: { ...mandate, restrictions },
    isLoosened: true,
  };
}
