import type { ConstraintId } from "../../../model/solution";
import { withObjective, withConstraintAsObjective, type StandardForm } from "../../problem/standard-form";
import type { Point, Term } from "../../problem/term";
import { allowance, loosen, loosestLevel } from "../../problem/tolerances";
import { certify } from "../../certificate/certificate";
import { Pipeline, type Start } from "../../pipeline";
import { risklessFault } from "../parity";
import { canMeetBudget, isUsable, type Optimiser, type SolverState } from "../solver-state";
import { unconstrained, imposed, type ConflictMember, membersOf, statedOf, without } from "./members";
import { stepToWitness } from "./witness";
import { CONFLICT, FEASIBILITY } from "../../settings";

/** How near one constraint can come to being met, given some others. */
export interface Reach {
  /** Undefined if neither was shown. */
  readonly met?: boolean;
  /** The best value found, as the user states it, and whether no other is better. */
  readonly value?: number;
  readonly isBest?: boolean;
  /** Set if the value is that of the constraint's need, which cannot be met either. */
  readonly ofNeed?: boolean;
}

/** A certificate's multipliers, by the constraint that each belongs to. */
type Proof = Map<ConstraintId, { density?: Float64Array; tangent?: Float64Array; multiplier?: number }>;

/** Decides which sets of constraints can be met. What a solve finds, portfolio or proof, often decides other sets too. */
export class FeasibilityOracle {
  private readonly points: Point[] = [];
  /** The latest first. One without multipliers is enough against bounds that cannot make up the budget. */
  private readonly proofs: Proof[] = [new Map()];
  private readonly conflicts: (readonly ConflictMember[])[] = [];
  private start?: Start;

  constructor(
    private readonly bare: StandardForm,
    private readonly optimise: Optimiser,
  ) {}

  /** Keeps what came of a solve under these constraints. `lead` is the constraint that stood as its objective. */
  learn({ problem, incumbent, start }: SolverState, members: readonly ConflictMember[], lead?: ConflictMember): void {
    if (incumbent.portfolio) this.points.unshift(incumbent.portfolio);
    // The next sets tried are subsets of the last that failed, so its weights are a good start, unless they diverged.
    const { portfolio } = incumbent;
    const isNear = portfolio ? !(this.start && lead?.isMet(portfolio)) : start?.gains;
    if (start && isNear) this.start = start;
    const certificate = incumbent.infeasibility ?? incumbent.certificate;
    if (!certificate) return;
    const { densities, tangents, multipliers } = certificate;
    const proof: Proof = new Map();
    [lead, ...members.filter(({ limit }) => limit)].forEach((member, k) => {
      if (member?.limit && densities[k]?.some(Boolean))
        proof.set(member.constraintId, { density: densities[k], tangent: tangents?.[k] });
    });
    problem.mandate.constraints.forEach(
      ({ constraintId }, j) => multipliers[j] && proof.set(constraintId, { multiplier: multipliers[j] }),
    );
    this.proofs.unshift(proof);
  }

  addConflict(members: readonly ConflictMember[]): void {
    this.conflicts.unshift(members);
  }

  /** A portfolio already found that meets them all. */
  witness(members: readonly ConflictMember[]): Point | undefined {
    return this.points.find((point) => members.every((member) => member.isMet(point)));
  }

  /** As few of these constraints as are known to conflict, without a solve; undefined if no conflict is known. */
  knownConflict(members: readonly ConflictMember[]): readonly ConflictMember[] | undefined {
    const proof = this.proofAgainst(members);
    if (!proof) return this.conflictAmong(members);
    const priced = members.filter(({ constraintId, scale }) => scale || proof.has(constraintId));
    return priced.reduce((kept, member) => {
      const rest = without(kept, member);
      return this.refutes(proof, rest) ? rest : kept;
    }, priced);
  }

  /** Whether some portfolio meets them all; undefined if neither could be shown. */
  allow(members: readonly ConflictMember[]): boolean | undefined {
    if (this.witness(members)) return true;
    if (this.isRefuted(members)) return false;
    const problem = imposed(this.bare, members);
    const isSearch = problem.selection !== undefined;
    const stepped = this.start && !isSearch && stepToWitness(problem, members, this.start.weights);
    if (stepped) {
      this.points.unshift(stepped);
      return true;
    }
    // Optimising one constraint under the rest is better conditioned than a solve that has no answer. But a choice of
    // assets can reach both sides of an equation without meeting it, so branch and bound first tries them all together.
    const lead = members
      .filter(({ scale, constraint }) => !scale && !(isSearch && constraint?.relation === "="))
      .at(-1);
    if (isSearch || !lead) {
      const state = this.optimise(problem, { start: this.start, goal: Number.MAX_VALUE, cutoff: Number.MAX_VALUE });
      this.learn(lead ? state : state.retry(), members);
      if (state.incumbent.portfolio) return true;
      if (state.incumbent.lower === Infinity) {
        this.addConflict(members);
        return false;
      }
    }
    return lead && this.reach(lead, without(members, lead), true).met;
  }

  /** Optimises `lead` until it is met. If `brief`, it also stops once `lead` is shown to be out of reach. */
  reach(lead: ConflictMember, others: readonly ConflictMember[], brief: boolean = false): Reach {
    let reach: Reach = {};
    for (const aim of this.aimsAt(lead, others)) {
      reach = this.isRefuted(others) ? { met: false } : this.pursue(aim, lead, others, brief);
      if (!reach.met) break;
    }
    if (reach.met === false) this.addConflict([...others, lead]);
    return reach;
  }

  /** An equation has two sides. `loosest` is the most at which the solver would call the constraint met. */
  private aimsAt(lead: ConflictMember, others: readonly ConflictMember[]): Aim[] {
    const { limit, constraint } = lead;
    const problem = imposed(this.bare, others);
    if (limit)
      return [
        { problem: withObjective(problem, limit), level: limit.level, loosest: loosestLevel(problem.data, limit) },
      ];
    const { relation, bound, size } = constraint!;
    return ({ "<=": [1], ">=": [-1], "=": [1, -1] } as const)[relation].map((side) => {
      const aimed = withConstraintAsObjective(lead.imposeOn(problem), problem.mandate.constraints.length, side);
      const level = aimed.objective.elastic!.factor * (bound + side * CONFLICT.leastMiss * FEASIBILITY.weight * size);
      return { problem: aimed, level, loosest: level };
    });
  }

  private pursue(
    { problem, level, loosest }: Aim,
    lead: ConflictMember,
    others: readonly ConflictMember[],
    brief: boolean,
  ): Reach {
    const cutoff = brief ? beyond(problem, problem.objective, loosest) : undefined;
    const state = this.optimise(problem, { start: this.start, goal: loosest, cutoff });
    if (state.incumbent.upper > loosest && !isUsable(state) && !(state.incumbent.lower >= (cutoff ?? Infinity))) {
      // More careful attempts are slow, and in vain if the rest conflict or the measure is nowhere defined.
      this.learn(state, others, lead);
      if (!problem.selection && this.allow(others) === false) return { met: false };
      if (risklessFault(problem)) return { met: false };
      const needed = lead.need && this.reach(lead.need, others);
      if (needed?.met === false) return { ...needed, ofNeed: true };
    }
    const verdictOf = (solved: SolverState, edge: number): boolean | undefined =>
      solved.incumbent.upper <= loosest ? true : loosenedBound(solved) > edge ? false : undefined;
    this.learn(state.retry(), others, lead);
    const { portfolio, upper, closed } = state.incumbent;
    let met = verdictOf(state, problem.selection ? level : loosest);
    if (met === undefined && portfolio && !problem.selection) {
      // Only a solve can tell what the allowances gain, since near a limit's tightest its multiplier falls steeply.
      const { objective, data } = problem;
      const tolerance =
        CONFLICT.finestGap * allowance(data, { ...objective, level }) * Math.abs(objective.reporting.slope(level));
      const loosened = this.optimise({ ...loosen(problem), tolerance }, { goal: loosest, cutoff: loosest }).retry();
      this.learn(loosened, others, lead);
      met = verdictOf(loosened, (level + loosest) / 2);
    }
    return { met, value: portfolio && problem.objective.reporting.value(upper), isBest: closed && met === false };
  }

  private isRefuted(members: readonly ConflictMember[]): boolean {
    return Boolean(this.conflictAmong(members) ?? this.proofAgainst(members));
  }

  private conflictAmong(members: readonly ConflictMember[]): readonly ConflictMember[] | undefined {
    return this.conflicts.find((known) => known.every((member) => members.includes(member)));
  }

  private proofAgainst(members: readonly ConflictMember[]): Proof | undefined {
    return this.proofs.find((proof) => this.refutes(proof, members));
  }

  private refutes(proof: Proof, members: readonly ConflictMember[]): boolean {
    const problem = imposed(this.bare, members);
    const { data, mandate } = problem;
    if (!canMeetBudget(mandate)) return true;
    if (this.witness(members)) return false;
    const none = new Float64Array(data.count);
    const ofLimits = [
      undefined,
      ...members.filter(({ limit }) => limit).map(({ constraintId }) => proof.get(constraintId)),
    ];
    const guess = {
      densities: ofLimits.map((part) => part?.density ?? none),
      tangents: ofLimits.map((part) => part?.tangent),
      multipliers: Float64Array.from(
        mandate.constraints,
        ({ constraintId }) => proof.get(constraintId)?.multiplier ?? 0,
      ),
    };
    const limits = problem.limits.map((limit) => ({ ...limit, level: limit.level + allowance(data, limit) }));
    const { infeasible, surplus, multipliers } = certify({ ...problem, limits }, guess, 0);
    const allowed = mandate.constraints.reduce((total, { size }, j) => total + Math.abs(multipliers[j]) * size, 0);
    return infeasible && surplus > allowed * FEASIBILITY.weight;
  }
}

/** Whether a convex solve that found no usable portfolio can be shown to have none. */
export function isImpossible(failed: SolverState): boolean {
  const oracle = new FeasibilityOracle(unconstrained(failed.problem), (problem, plan) => new Pipeline(problem, plan));
  const all = membersOf(failed.problem);
  oracle.learn(failed, statedOf(all));
  return oracle.allow(all) === false;
}

interface Aim {
  readonly problem: StandardForm;
  readonly level: number;
  readonly loosest: number;
}

/** A risk above this level by far more than any allowance could make up. */
function beyond({ data }: StandardForm, term: Term, level: number): number {
  return level + CONFLICT.clearMiss * allowance(data, { ...term, level });
}

/** The bound that still holds when the other constraints are loosened by their allowances. */
function loosenedBound({ problem, incumbent: { lower, certificate, sensitivities } }: SolverState): number {
  if (!certificate || problem.isLoosened) return lower;
  // A ratio's penalty does not widen with its floor, so only its price tells what that allowance buys.
  const bought = problem.limits.map((limit, k) =>
    limit.measure.units === "ratio" ? (sensitivities?.savings[k] ?? 0) * allowance(problem.data, limit) : 0,
  );
  return bought.reduce(
    (left, own) => left - own,
    Math.min(certify(loosen(problem), certificate, -Infinity).bound(), lower),
  );
}
