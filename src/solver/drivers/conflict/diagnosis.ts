import type { Advice, Cause, ConstraintId } from "../../../model/solution";
import type { StandardForm } from "../../problem/standard-form";
import type { Start } from "../../pipeline";
import type { Optimiser, SolverState } from "../solver-state";
import { adviceByTrying, adviceFrom, roundedToward } from "./advice";
import { unconstrained, imposed, type ConflictMember, membersOf, statedOf, without } from "./members";
import { type Reach, FeasibilityOracle } from "./oracle";

/** Faults that lie in one statement, and so need no solve. */
export function plainFault({ mandate: { minimum, maximum }, limits }: StandardForm): Cause | undefined {
  const asset = minimum.findIndex((floor, i) => floor > maximum[i]);
  if (asset >= 0) return { kind: "crossed bounds", asset };
  const index = limits.findIndex(({ level, duality }) => level > (duality.highest ?? Infinity));
  if (index < 0) return undefined;
  const least = roundedToward(limits[index].reporting.value(limits[index].duality.highest!), 1);
  return { kind: "floor too low", constraintId: { kind: "limit", index }, least };
}

/** Looks into a problem for which a first attempt, `failed`, found no portfolio. */
export class Diagnosis {
  /** Whether the constraints are shown to conflict. */
  readonly isConflict: boolean;
  private readonly bare: StandardForm;
  private readonly all: readonly ConflictMember[];
  private readonly oracle: FeasibilityOracle;
  private readonly reaches = new Map<ConflictMember, Reach>();

  constructor(
    private readonly problem: StandardForm,
    private readonly optimise: Optimiser,
    failed?: SolverState,
  ) {
    const [bare, all] = ([this.bare, this.all] = [unconstrained(problem), membersOf(problem)] as const);
    const oracle = (this.oracle = new FeasibilityOracle(bare, optimise));
    if (failed) oracle.learn(failed, statedOf(all));
    // The likeliest culprit's best value will be wanted anyway, and its proof is the sparsest.
    const suspect = (oracle.knownConflict(all) ?? all).at(-1);
    if (suspect && !suspect.scale) this.reachOf(suspect);
    this.isConflict = oracle.allow(all) === false;
  }

  /** A portfolio that meets every constraint after all. */
  get witness(): Start | undefined {
    return this.oracle.witness(this.all);
  }

  /**
   * For constraints that are shown to conflict, here or by a later search. `answers` tells whether a problem gets an answer
   * when it is solved as a user's would be. A constraint whose change alone is a cure belongs to every conflict, so it
   * is sought among the members of one.
   */
  cause(answers: (advised: StandardForm) => boolean): Cause {
    const { problem, bare, all, oracle } = this;
    oracle.addConflict(all);
    const conflict = smallest(oracle, all);
    const members = all.filter((member) => conflict.includes(member));
    const isAnswered = (subset: readonly ConflictMember[]): boolean =>
      answers({ ...imposed(bare, statedOf(subset)), objective: problem.objective, tolerance: problem.tolerance });
    // The objective's requirement, such as a mean above a ratio's rate, is imposed with a margin. The problem as stated
    // may have an answer inside that margin.
    const isWithinMargin = (subset: readonly ConflictMember[]): boolean =>
      subset.length < all.length && statedOf(subset).length < subset.length && isAnswered(subset);
    const unreachable = (lead: ConflictMember, more: { advice?: Advice; isOneOfSeveral?: boolean }): Cause => {
      if (isWithinMargin(members)) return { kind: "undecided" };
      const against = without(members, lead).map(({ constraintId }) => constraintId);
      if (isOfBudget(bare, this.optimise, members)) against.push({ kind: "budget" });
      return { kind: "unreachable", constraintId: lead.constraintId, against, ...more };
    };

    for (const lead of [...members].reverse()) {
      const reach = lead.scale ? undefined : this.reachOf(lead);
      if (reach?.ofNeed) continue;
      if (lead.constraintId.kind === "objective" && reach!.value !== undefined)
        return needFault(problem, lead.constraintId, reach!.value);
      const works = (value: number): boolean =>
        isAnswered(all.map((member) => (member === lead ? lead.restated(value) : member)));
      const advice = reach ? adviceFrom(problem, lead, reach, works) : adviceByTrying(oracle, lead, all, works);
      if (advice) return unreachable(lead, { advice });
    }

    const lead = members.at(-1)!;
    if (lead.constraintId.kind === "objective" || lead.need) {
      const withAll = this.reachOf(lead);
      const { value, ofNeed } = withAll.value === undefined ? oracle.reach(lead, without(members, lead)) : withAll;
      if (value !== undefined && (ofNeed || !lead.need)) return needFault(problem, lead.constraintId, value);
    }
    const rest = without(all, lead);
    return unreachable(lead, { isOneOfSeveral: oracle.allow(rest) === false && !isWithinMargin(rest) });
  }

  private reachOf(lead: ConflictMember): Reach {
    if (!this.reaches.has(lead)) this.reaches.set(lead, this.oracle.reach(lead, without(this.all, lead)));
    return this.reaches.get(lead)!;
  }
}

/**
 * A conflict from which nothing can be dropped. It drops whole groups where it can, since most constraints play no
 * part.
 */
function smallest(oracle: FeasibilityOracle, all: readonly ConflictMember[]): readonly ConflictMember[] {
  let conflict = oracle.knownConflict(all)!;
  const drop = (candidates: readonly ConflictMember[]): void => {
    const group = candidates.filter((member) => conflict.includes(member));
    if (group.length === 0) return;
    const rest = without(conflict, ...group);
    if (oracle.allow(rest) === false) conflict = oracle.knownConflict(rest)!;
    else if (group.length > 1) {
      const rules = group.filter(({ constraintId }) => constraintId.kind === "rule");
      const half = rules.length > 0 && rules.length < group.length ? rules : group.slice(0, group.length >> 1);
      for (const part of [half, without(group, ...half)]) drop(part);
    }
  };
  const last = all.filter((member) => conflict.includes(member)).at(-1)!;
  drop(without(conflict, last));
  drop([last]);
  return conflict;
}

/**
 * Whether these constraints could all be met if the weights summed to 1. Measures of gross returns would change with
 * it.
 */
function isOfBudget(bare: StandardForm, optimise: Optimiser, conflict: readonly ConflictMember[]): boolean {
  if (bare.mandate.budget === 1) return false;
  if (bare.data.scenarios.basis === "gross" && conflict.some(({ limit }) => limit)) return true;
  return new FeasibilityOracle({ ...bare, mandate: { ...bare.mandate, budget: 1 } }, optimise).allow(conflict) === true;
}

function needFault({ objective, limits }: StandardForm, constraintId: ConstraintId, best: number): Cause {
  const { duality, sample } = constraintId.kind === "limit" ? limits[constraintId.index] : objective;
  const { of, above } = duality.requires!(sample);
  return of === "mean"
    ? { kind: "mean too low", constraintId, threshold: above, bestMean: best }
    : { kind: "total loss", constraintId };
}
