import { WEIGHT_ALLOWANCE } from "../../problem/mandate/restriction";
import type { Constraint } from "../../../model/solution";
import { aimedAt, aimedAtRestriction, type Task } from "../../problem/task";
import type { Point, Term } from "../../problem/term";
import { allowance, loosen, loosestLevel } from "../../problem/tolerances";
import { certify } from "../../proof/certificate";
import { Minimisation, type Start } from "../minimise";
import { risklessFault } from "../parity";
import { hasRoom, isUsable, type Optimiser, type Work } from "../work";
import { bareTask, imposed, type Member, membersOf, statedOf, without } from "./members";
import { stepToWitness } from "./witness";

/** How near one demand can come to being met, given some others. */
export interface Reach {
  /** Undefined if neither was shown. */
  readonly met?: boolean;
  /** The best value found, as the user states it, and whether no other is better. */
  readonly value?: number;
  readonly isBest?: boolean;
  /** Set if the value is that of the demand's need, which cannot be met either. */
  readonly ofNeed?: boolean;
}

/** A certificate's multipliers, by the demand that each belongs to. */
type Proof = Map<Constraint, { density?: Float64Array; tangent?: Float64Array; charge?: number }>;

/** A miss of less than this share of a restriction's allowance is no conflict. */
const LENIENCE = 0.1;

/** Decides which sets of demands can be met. What a solve finds, portfolio or proof, often decides other sets too. */
export class Trials {
  private readonly points: Point[] = [];
  /** The latest first. One without multipliers is enough against bounds that cannot make up the budget. */
  private readonly proofs: Proof[] = [new Map()];
  private readonly conflicts: (readonly Member[])[] = [];
  private start?: Start;

  constructor(
    private readonly bare: Task,
    private readonly optimise: Optimiser,
  ) {}

  /** Keeps what came of a solve under these demands. `lead` is the demand that stood as its objective. */
  learn({ task, incumbent, start }: Work, members: readonly Member[], lead?: Member): void {
    if (incumbent.portfolio) this.points.unshift(incumbent.portfolio);
    // The sets tried next are parts of the last that failed. An interior point that ran off is no place to start from.
    const { portfolio } = incumbent;
    const isNear = portfolio ? !(this.start && lead?.isMet(portfolio)) : start?.gains;
    if (start && isNear) this.start = start;
    const certificate = incumbent.infeasibility ?? incumbent.certificate;
    if (!certificate) return;
    const { densities, tangents, charges } = certificate;
    const proof: Proof = new Map();
    [lead, ...members.filter(({ cap }) => cap)].forEach((member, k) => {
      if (member?.cap && densities[k]?.some(Boolean))
        proof.set(member.demand, { density: densities[k], tangent: tangents?.[k] });
    });
    task.mandate.restrictions.forEach(({ demand }, j) => charges[j] && proof.set(demand, { charge: charges[j] }));
    this.proofs.unshift(proof);
  }

  addConflict(members: readonly Member[]): void {
    this.conflicts.unshift(members);
  }

  /** A portfolio already found that meets them all. */
  witness(members: readonly Member[]): Point | undefined {
    return this.points.find((point) => members.every((member) => member.isMet(point)));
  }

  /** As few of these demands as are known to conflict, without a solve; undefined if no conflict is known. */
  knownConflict(members: readonly Member[]): readonly Member[] | undefined {
    const proof = this.proofAgainst(members);
    if (!proof) return this.conflictAmong(members);
    const priced = members.filter(({ demand, scale }) => scale || proof.has(demand));
    return priced.reduce((kept, member) => {
      const rest = without(kept, member);
      return this.refutes(proof, rest) ? rest : kept;
    }, priced);
  }

  /** Whether some portfolio meets them all; undefined if neither could be shown. */
  allow(members: readonly Member[]): boolean | undefined {
    if (this.witness(members)) return true;
    if (this.isRefuted(members)) return false;
    const task = imposed(this.bare, members);
    const isSearch = task.selection !== undefined;
    const stepped = this.start && !isSearch && stepToWitness(task, members, this.start.weights);
    if (stepped) {
      this.points.unshift(stepped);
      return true;
    }
    // Optimising one demand under the rest is better conditioned than a solve that has no answer. But a search may
    // step over an equation, and its first look often settles the matter.
    const lead = members
      .filter(({ scale, restriction }) => !scale && !(isSearch && restriction?.relation === "="))
      .at(-1);
    if (isSearch || !lead) {
      const work = this.optimise(task, { start: this.start, goal: Number.MAX_VALUE, cutoff: Number.MAX_VALUE });
      this.learn(lead ? work : work.persist(), members);
      if (work.incumbent.portfolio) return true;
      if (work.incumbent.lower === Infinity) {
        this.addConflict(members);
        return false;
      }
    }
    return lead && this.reach(lead, without(members, lead), true).met;
  }

  /** Optimises `lead` until it is met. If `brief`, it also stops once `lead` is shown to be out of reach. */
  reach(lead: Member, others: readonly Member[], brief: boolean = false): Reach {
    let reach: Reach = {};
    for (const aim of this.aimsAt(lead, others)) {
      reach = this.isRefuted(others) ? { met: false } : this.pursue(aim, lead, others, brief);
      if (!reach.met) break;
    }
    if (reach.met === false) this.addConflict([...others, lead]);
    return reach;
  }

  /** An equation has two sides. `loosest` is the most at which the solver would call the demand met. */
  private aimsAt(lead: Member, others: readonly Member[]): Aim[] {
    const { cap, restriction } = lead;
    const task = imposed(this.bare, others);
    if (cap) return [{ task: aimedAt(task, cap), level: cap.level, loosest: loosestLevel(task.market, cap) }];
    const { relation, bound, size } = restriction!;
    return ({ "<=": [1], ">=": [-1], "=": [1, -1] } as const)[relation].map((side) => {
      const aimed = aimedAtRestriction(lead.imposeOn(task), task.mandate.restrictions.length, side);
      const level = aimed.objective.elastic!.factor * (bound + side * LENIENCE * WEIGHT_ALLOWANCE * size);
      return { task: aimed, level, loosest: level };
    });
  }

  private pursue({ task, level, loosest }: Aim, lead: Member, others: readonly Member[], brief: boolean): Reach {
    const cutoff = brief ? beyond(task, task.objective, loosest) : undefined;
    const work = this.optimise(task, { start: this.start, goal: loosest, cutoff });
    if (work.incumbent.upper > loosest && !isUsable(work) && !(work.incumbent.lower >= (cutoff ?? Infinity))) {
      // More careful attempts are slow, and in vain if the rest conflict or the measure is nowhere defined.
      this.learn(work, others, lead);
      if (!task.selection && this.allow(others) === false) return { met: false };
      if (risklessFault(task)) return { met: false };
      const needed = lead.need && this.reach(lead.need, others);
      if (needed?.met === false) return { ...needed, ofNeed: true };
    }
    const verdictOf = (solved: Work, edge: number): boolean | undefined =>
      solved.incumbent.upper <= loosest ? true : loosenedBound(solved) > edge ? false : undefined;
    this.learn(work.persist(), others, lead);
    const { portfolio, upper, closed } = work.incumbent;
    let met = verdictOf(work, task.selection ? level : loosest);
    if (met === undefined && portfolio && !task.selection) {
      // Only a solve can tell what they really buy, since near a limit's tightest its price falls steeply.
      const { objective, market } = task;
      const tolerance = 0.2 * allowance(market, { ...objective, level }) * Math.abs(objective.reporting.slope(level));
      const loosened = this.optimise({ ...loosen(task), tolerance }, { goal: loosest, cutoff: loosest }).persist();
      this.learn(loosened, others, lead);
      met = verdictOf(loosened, (level + loosest) / 2);
    }
    return { met, value: portfolio && task.objective.reporting.value(upper), isBest: closed && met === false };
  }

  private isRefuted(members: readonly Member[]): boolean {
    return Boolean(this.conflictAmong(members) ?? this.proofAgainst(members));
  }

  private conflictAmong(members: readonly Member[]): readonly Member[] | undefined {
    return this.conflicts.find((known) => known.every((member) => members.includes(member)));
  }

  private proofAgainst(members: readonly Member[]): Proof | undefined {
    return this.proofs.find((proof) => this.refutes(proof, members));
  }

  private refutes(proof: Proof, members: readonly Member[]): boolean {
    const task = imposed(this.bare, members);
    const { market, mandate } = task;
    if (!hasRoom(mandate)) return true;
    if (this.witness(members)) return false;
    const none = new Float64Array(market.count);
    const ofCaps = [undefined, ...members.filter(({ cap }) => cap).map(({ demand }) => proof.get(demand))];
    const guess = {
      densities: ofCaps.map((part) => part?.density ?? none),
      tangents: ofCaps.map((part) => part?.tangent),
      charges: Float64Array.from(mandate.restrictions, ({ demand }) => proof.get(demand)?.charge ?? 0),
    };
    const caps = task.caps.map((cap) => ({ ...cap, level: cap.level + allowance(market, cap) }));
    const { infeasible, surplus, charges } = certify({ ...task, caps }, guess, 0);
    const allowed = mandate.restrictions.reduce((total, { size }, j) => total + Math.abs(charges[j]) * size, 0);
    return infeasible && surplus > allowed * WEIGHT_ALLOWANCE;
  }
}

/** Whether a convex solve that found no usable portfolio can be shown to have none. */
export function isImpossible(failed: Work): boolean {
  const trials = new Trials(bareTask(failed.task), (task, plan) => new Minimisation(task, plan));
  const all = membersOf(failed.task);
  trials.learn(failed, statedOf(all));
  return trials.allow(all) === false;
}

interface Aim {
  readonly task: Task;
  readonly level: number;
  readonly loosest: number;
}

/** A risk that is past this one by far more than any allowance buys. */
function beyond({ market }: Task, term: Term, level: number): number {
  return level + 1e3 * allowance(market, { ...term, level });
}

/** The bound that is left when the other demands' allowances have bought what they can. */
function loosenedBound({ task, incumbent: { lower, certificate, sensitivities } }: Work): number {
  if (!certificate || task.isLoosened) return lower;
  // A ratio's penalty does not widen with its floor, so only its price tells what that allowance buys.
  const bought = task.caps.map((cap, k) =>
    cap.measure.units === "ratio" ? (sensitivities?.caps[k] ?? 0) * allowance(task.market, cap) : 0,
  );
  return bought.reduce(
    (left, own) => left - own,
    Math.min(certify(loosen(task), certificate, -Infinity).bound(), lower),
  );
}
