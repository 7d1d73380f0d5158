// A problem taken apart into its constraints, so that any set of them can be posed.
import { greatest, least } from "../../../algebra/vectors";
import { mean } from "../../../measures/catalogue/mean";
import { worstLoss } from "../../../measures/catalogue/worst";
import { meets } from "../../problem/mandate";
import { mayRestAt } from "../../problem/hurdle";
import { type WeightConstraint, weightConstraint } from "../../../model/constraints/constraint";
import { countHeld, isSelected, type Selection } from "../../problem/selection";
import type { ConstraintId } from "../../../model/solution";
import { meanOf, type StandardForm } from "../../problem/standard-form";
import { worstExcess } from "../../certificate/rounding";
import { type RiskConstraint, type Point, remeasured, type Term } from "../../problem/term";
import { allowance } from "../../problem/tolerances";
import { CONFLICT } from "../../settings";

export interface ConflictMember {
  readonly constraintId: ConstraintId;
  /** A limit or a weight constraint can be optimised, and has a multiplier. */
  readonly limit?: RiskConstraint;
  readonly constraint?: WeightConstraint;
  /** Set for bounds and choices of assets, whose tightest workable value is found by bisection. */
  readonly scale?: SearchRange;
  /** What a portfolio must meet for the limit's measure to be defined. */
  readonly need?: ConflictMember;
  imposeOn(problem: StandardForm): StandardForm;
  isMet(point: Point): boolean;
  /** The same constraint with another number, as the user states it: one for all the assets. */
  restated(value: number): ConflictMember;
}

export interface SearchRange {
  /** 1 if a larger number is the looser one. */
  readonly side: 1 | -1;
  /** Nothing stricter can work, or is worth offering. */
  readonly strictest: number;
  /** The strictest number that these weights meet. */
  valueAt(weights: Float64Array): number;
}

/** The problem with no constraint but its budget and its short sales, which no option's removal would loosen. */
export function unconstrained(problem: StandardForm): StandardForm {
  const { mandate } = problem;
  const minimum = mandate.minimum.map((floor) => Math.min(floor, mandate.budget, 0));
  const maximum = minimum.map(() => Infinity);
  const bare = { ...mandate, minimum, maximum, constraints: [] };
  return {
    ...problem,
    objective: meanOf(problem),
    limits: [],
    mandate: bare,
    selection: undefined,
    tolerance: undefined,
  };
}

export const imposed = (problem: StandardForm, members: readonly ConflictMember[]): StandardForm =>
  members.reduce((posed, member) => member.imposeOn(posed), problem);

export const without = (members: readonly ConflictMember[], ...dropped: readonly ConflictMember[]): ConflictMember[] =>
  members.filter((member) => !dropped.includes(member));

/** Ordered from what a user would least like to change: bounds, the objective's requirement, rules, holdings, limits. */
export function membersOf(problem: StandardForm): ConflictMember[] {
  const { mandate, selection, objective, limits } = problem;
  const bare = unconstrained(problem).mandate;
  const constraints = mandate.constraints.filter(({ elastic }) => !elastic).map(weightMember);
  const members = [
    mandate.minimum.some((floor, i) => floor > bare.minimum[i]) && floors(mandate.minimum, mandate.budget),
    least(mandate.maximum) < Infinity && ceilings(mandate.maximum, mandate.budget),
    needOf(problem, objective, { kind: "objective" }),
    ...constraints.filter(({ constraintId }) => constraintId.kind === "rule"),
    selection && greatest(selection.least) > 0 && positions(selection.least),
    selection && selection.most < Infinity && holdings(selection.most),
    ...constraints.filter(({ constraintId }) => constraintId.kind !== "rule"),
    ...limits.map((limit, index) => riskMember(problem, limit, { kind: "limit", index })),
  ];
  return members.filter((member): member is ConflictMember => Boolean(member));
}

/** The constraints that the user stated, which leaves out the objective's own requirement. */
export const statedOf = (members: readonly ConflictMember[]): ConflictMember[] =>
  members.filter(({ constraintId }) => constraintId.kind !== "objective");

function riskMember(problem: StandardForm, limit: RiskConstraint, constraintId: ConstraintId): ConflictMember {
  return {
    constraintId,
    limit,
    need: needOf(problem, limit, constraintId),
    imposeOn: (posed) => ({ ...posed, limits: [...posed.limits, limit] }),
    isMet: (point) => worstExcess(problem.data, limit, point) <= allowance(problem.data, limit),
    restated: (value) => riskMember(problem, { ...limit, level: limit.reporting.risk(value) }, constraintId),
  };
}

export function needOf(problem: StandardForm, term: Term, constraintId: ConstraintId): ConflictMember | undefined {
  const needed = term.duality.requires?.(term.sample);
  if (!needed) return undefined;
  const edge = { ...remeasured(term, needed.of === "mean" ? mean : worstLoss), level: -needed.above };
  // Riskiness needs a gain, unless nothing is at stake.
  const isStrict = !(term.duality.safeReturn && mayRestAt(problem, term, needed.above));
  const margin = isStrict ? Math.max(CONFLICT.strictMargin * problem.data.unit, 5 * allowance(problem.data, edge)) : 0;
  return riskMember(problem, { ...edge, level: edge.level - margin }, constraintId);
}

function weightMember(constraint: WeightConstraint): ConflictMember {
  const { constraintId, sum, relation, reporting } = constraint;
  return {
    constraintId,
    constraint,
    imposeOn: ({ mandate, ...problem }) => ({
      ...problem,
      mandate: { ...mandate, constraints: [...mandate.constraints, constraint] },
    }),
    isMet: ({ weights }) => meets(constraint, weights),
    restated: (value) => weightMember(weightConstraint(constraintId, sum, relation, value, reporting)),
  };
}

const everywhere = (like: Float64Array, value: number): Float64Array => like.map(() => value);

function floors(minimum: Float64Array, budget: number): ConflictMember {
  return {
    constraintId: { kind: "minimum" },
    scale: { side: -1, strictest: Math.min(budget / minimum.length, greatest(minimum)), valueAt: least },
    imposeOn: (problem) => ({ ...problem, mandate: { ...problem.mandate, minimum } }),
    isMet: ({ weights }) => weights.every((weight, i) => weight >= minimum[i]),
    restated: (value) => floors(everywhere(minimum, value), budget),
  };
}

function ceilings(maximum: Float64Array, budget: number): ConflictMember {
  return {
    constraintId: { kind: "maximum" },
    scale: { side: 1, strictest: Math.max(budget / maximum.length, least(maximum)), valueAt: greatest },
    imposeOn: (problem) => ({ ...problem, mandate: { ...problem.mandate, maximum } }),
    isMet: ({ weights }) => weights.every((weight, i) => weight <= maximum[i]),
    restated: (value) => ceilings(everywhere(maximum, value), budget),
  };
}

function selecting(problem: StandardForm, part: Partial<Selection>): StandardForm {
  const { most = Infinity, least: sizes = new Float64Array(problem.data.assets) } = { ...problem.selection, ...part };
  return { ...problem, selection: { most, least: sizes } };
}

function positions(sizes: Float64Array): ConflictMember {
  const smallest = (weights: Float64Array): number => least(weights.map((weight) => Math.abs(weight) || Infinity));
  return {
    constraintId: { kind: "minPosition" },
    scale: { side: -1, strictest: greatest(sizes), valueAt: smallest },
    imposeOn: (problem) => selecting(problem, { least: sizes }),
    isMet: ({ weights }) => isSelected({ most: Infinity, least: sizes }, weights),
    restated: (value) => positions(everywhere(sizes, value)),
  };
}

function holdings(most: number): ConflictMember {
  return {
    constraintId: { kind: "maxAssets" },
    scale: { side: 1, strictest: most + 1, valueAt: countHeld },
    imposeOn: (problem) => selecting(problem, { most }),
    isMet: ({ weights }) => countHeld(weights) <= most,
    restated: holdings,
  };
}
