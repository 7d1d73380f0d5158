import type { Advice, Cause, Constraint } from "../../../model/solution";
import type { Task } from "../../problem/task";
import type { Start } from "../minimise";
import type { Optimiser, Work } from "../work";
import { adviceByTrying, adviceFrom, roundedToward } from "./advice";
import { bareTask, imposed, type Member, membersOf, statedOf, without } from "./members";
import { type Reach, Trials } from "./trials";

/** Faults that lie in one statement, and so need no solve. */
export function plainFault({ mandate: { minimum, maximum }, caps }: Task): Cause | undefined {
  const asset = minimum.findIndex((floor, i) => floor > maximum[i]);
  if (asset >= 0) return { kind: "crossed bounds", asset };
  const index = caps.findIndex(({ level, duality }) => level > (duality.highest ?? Infinity));
  if (index < 0) return undefined;
  const least = roundedToward(caps[index].reporting.value(caps[index].duality.highest!), 1);
  return { kind: "floor too low", demand: { kind: "limit", index }, least };
}

/** Looks into a task for which a first attempt, `failed`, found no portfolio. */
export class Diagnosis {
  /** Whether the demands are shown to conflict. */
  readonly isConflict: boolean;
  private readonly bare: Task;
  private readonly all: readonly Member[];
  private readonly trials: Trials;
  private readonly reaches = new Map<Member, Reach>();

  constructor(
    private readonly task: Task,
    private readonly optimise: Optimiser,
    failed?: Work,
  ) {
    const [bare, all] = ([this.bare, this.all] = [bareTask(task), membersOf(task)] as const);
    const trials = (this.trials = new Trials(bare, optimise));
    if (failed) trials.learn(failed, statedOf(all));
    // The likeliest culprit's best value will be wanted anyway, and its proof is the sparsest.
    const suspect = (trials.knownConflict(all) ?? all).at(-1);
    if (suspect && !suspect.scale) this.reachOf(suspect);
    this.isConflict = trials.allow(all) === false;
  }

  /** A portfolio that meets every demand after all. */
  get witness(): Start | undefined {
    return this.trials.witness(this.all);
  }

  /**
   * For demands that are shown to conflict, here or by a later search. `answers` tells whether a task gets an answer
   * when it is solved as a user's would be. A demand whose change alone is a cure belongs to every conflict, so it
   * is sought among the members of one.
   */
  cause(answers: (advised: Task) => boolean): Cause {
    const { task, bare, all, trials } = this;
    trials.addConflict(all);
    const conflict = smallest(trials, all);
    const members = all.filter((member) => conflict.includes(member));
    const isAnswered = (demands: readonly Member[]): boolean =>
      answers({ ...imposed(bare, statedOf(demands)), objective: task.objective, tolerance: task.tolerance });
    // What the objective needs is asked for with a margin, and within that there may be an answer after all.
    const isWithinMargin = (demands: readonly Member[]): boolean =>
      demands.length < all.length && statedOf(demands).length < demands.length && isAnswered(demands);
    const unreachable = (lead: Member, more: { advice?: Advice; isOneOfSeveral?: boolean }): Cause => {
      if (isWithinMargin(members)) return { kind: "undecided" };
      const against = without(members, lead).map(({ demand }) => demand);
      if (isOfBudget(bare, this.optimise, members)) against.push({ kind: "budget" });
      return { kind: "unreachable", demand: lead.demand, against, ...more };
    };

    for (const lead of [...members].reverse()) {
      const reach = lead.scale ? undefined : this.reachOf(lead);
      if (reach?.ofNeed) continue;
      if (lead.demand.kind === "objective" && reach!.value !== undefined)
        return needFault(task, lead.demand, reach!.value);
      const works = (value: number): boolean =>
        isAnswered(all.map((member) => (member === lead ? lead.restated(value) : member)));
      const advice = reach ? adviceFrom(task, lead, reach, works) : adviceByTrying(trials, lead, all, works);
      if (advice) return unreachable(lead, { advice });
    }

    const lead = members.at(-1)!;
    if (lead.demand.kind === "objective" || lead.need) {
      const withAll = this.reachOf(lead);
      const { value, ofNeed } = withAll.value === undefined ? trials.reach(lead, without(members, lead)) : withAll;
      if (value !== undefined && (ofNeed || !lead.need)) return needFault(task, lead.demand, value);
    }
    const rest = without(all, lead);
    return unreachable(lead, { isOneOfSeveral: trials.allow(rest) === false && !isWithinMargin(rest) });
  }

  private reachOf(lead: Member): Reach {
    if (!this.reaches.has(lead)) this.reaches.set(lead, this.trials.reach(lead, without(this.all, lead)));
    return this.reaches.get(lead)!;
  }
}

/** A conflict from which nothing can be dropped. It drops whole groups where it can, since most demands are innocent. */
function smallest(trials: Trials, all: readonly Member[]): readonly Member[] {
  let conflict = trials.knownConflict(all)!;
  const drop = (candidates: readonly Member[]): void => {
    const group = candidates.filter((member) => conflict.includes(member));
    if (group.length === 0) return;
    const rest = without(conflict, ...group);
    if (trials.allow(rest) === false) conflict = trials.knownConflict(rest)!;
    else if (group.length > 1) {
      const rules = group.filter(({ demand }) => demand.kind === "rule");
      const half = rules.length > 0 && rules.length < group.length ? rules : group.slice(0, group.length >> 1);
      for (const part of [half, without(group, ...half)]) drop(part);
    }
  };
  const last = all.filter((member) => conflict.includes(member)).at(-1)!;
  drop(without(conflict, last));
  drop([last]);
  return conflict;
}

/** Whether these demands could all be met if the weights summed to 1. Measures of gross returns would change with it. */
function isOfBudget(bare: Task, optimise: Optimiser, conflict: readonly Member[]): boolean {
  if (bare.mandate.budget === 1) return false;
  if (bare.market.scenarios.basis === "gross" && conflict.some(({ cap }) => cap)) return true;
  return new Trials({ ...bare, mandate: { ...bare.mandate, budget: 1 } }, optimise).allow(conflict) === true;
}

function needFault({ objective, caps }: Task, demand: Constraint, best: number): Cause {
  const { duality, sample } = demand.kind === "limit" ? caps[demand.index] : objective;
  const { of, above } = duality.requires!(sample);
  return of === "mean"
    ? { kind: "mean too low", demand, threshold: above, bestMean: best }
    : { kind: "total loss", demand };
}
