// A task taken apart into its demands, so that any set of them can be posed.
import { greatest, least } from "../../../algebra/vectors";
import { mean } from "../../../measures/catalogue/mean";
import { worstLoss } from "../../../measures/catalogue/worst";
import { mayRestAt } from "../../problem/hurdle";
import { meets, restatedAs, type Restriction } from "../../problem/mandate/restriction";
import { countHeld, isSelected, type Selection } from "../../problem/mandate/selection";
import type { Constraint } from "../../../model/solution";
import { meanOf, type Task } from "../../problem/task";
import { noiseAtCap } from "../../problem/noise";
import { type Cap, type Point, remeasured, riskOf, type Term } from "../../problem/term";
import { allowance } from "../../problem/tolerances";

export interface Member {
  readonly demand: Constraint;
  /** A cap or a restriction can be optimised, and has a multiplier. */
  readonly cap?: Cap;
  readonly restriction?: Restriction;
  /** For the others, whose nearest value is found by trying. */
  readonly scale?: Scale;
  /** What a portfolio must meet for the cap's measure to be defined. */
  readonly need?: Member;
  imposeOn(task: Task): Task;
  isMet(point: Point): boolean;
  /** The same demand with another number, as the user states it: one for all the assets. */
  restated(value: number): Member;
}

export interface Scale {
  /** 1 if a larger number is the looser one. */
  readonly side: 1 | -1;
  /** Nothing stricter can work, or is worth offering. */
  readonly strictest: number;
  /** The strictest number that these weights meet. */
  valueAt(weights: Float64Array): number;
}

/** A measure's need is strict. This share of the market's unit is the least margin that a solve can tell from none. */
const STRICTLY = 5e-9;

/** The task with no demand but its budget and its short sales, which no option's removal would loosen. */
export function bareTask(task: Task): Task {
  const { mandate } = task;
  const minimum = mandate.minimum.map((floor) => Math.min(floor, mandate.budget, 0));
  const maximum = minimum.map(() => Infinity);
  const bare = { ...mandate, minimum, maximum, restrictions: [] };
  return { ...task, objective: meanOf(task), caps: [], mandate: bare, selection: undefined, tolerance: undefined };
}

export const imposed = (task: Task, members: readonly Member[]): Task =>
  members.reduce((posed, member) => member.imposeOn(posed), task);

export const without = (members: readonly Member[], ...dropped: readonly Member[]): Member[] =>
  members.filter((member) => !dropped.includes(member));

/** From the last that one would change to the first: bounds, the objective's need, rules, holdings, the rest. */
export function membersOf(task: Task): Member[] {
  const { mandate, selection, objective, caps } = task;
  const bare = bareTask(task).mandate;
  const restrictions = mandate.restrictions.filter(({ elastic }) => !elastic).map(restricted);
  const members = [
    mandate.minimum.some((floor, i) => floor > bare.minimum[i]) && floors(mandate.minimum, mandate.budget),
    least(mandate.maximum) < Infinity && ceilings(mandate.maximum, mandate.budget),
    needOf(task, objective, { kind: "objective" }),
    ...restrictions.filter(({ demand }) => demand.kind === "rule"),
    selection && greatest(selection.least) > 0 && positions(selection.least),
    selection && selection.most < Infinity && holdings(selection.most),
    ...restrictions.filter(({ demand }) => demand.kind !== "rule"),
    ...caps.map((cap, index) => capped(task, cap, { kind: "limit", index })),
  ];
  return members.filter((member): member is Member => Boolean(member));
}

/** All but what the objective needs. */
export const statedOf = (members: readonly Member[]): Member[] =>
  members.filter(({ demand }) => demand.kind !== "objective");

function capped(task: Task, cap: Cap, demand: Constraint): Member {
  return {
    demand,
    cap,
    need: needOf(task, cap, demand),
    imposeOn: (posed) => ({ ...posed, caps: [...posed.caps, cap] }),
    isMet(point) {
      const risk = riskOf(cap, point);
      return risk + noiseAtCap(task.market, cap, point, risk).size <= cap.level + allowance(task.market, cap);
    },
    restated: (value) => capped(task, { ...cap, level: cap.reporting.risk(value) }, demand),
  };
}

export function needOf(task: Task, term: Term, demand: Constraint): Member | undefined {
  const needed = term.duality.requires?.(term.sample);
  if (!needed) return undefined;
  const edge = { ...remeasured(term, needed.of === "mean" ? mean : worstLoss), level: -needed.above };
  // Riskiness needs a gain, unless nothing is at stake.
  const isStrict = !(term.duality.safeReturn && mayRestAt(task, term, needed.above));
  const margin = isStrict ? Math.max(STRICTLY * task.market.unit, 5 * allowance(task.market, edge)) : 0;
  return capped(task, { ...edge, level: edge.level - margin }, demand);
}

function restricted(restriction: Restriction): Member {
  return {
    demand: restriction.demand,
    restriction,
    imposeOn: ({ mandate, ...task }) => ({
      ...task,
      mandate: { ...mandate, restrictions: [...mandate.restrictions, restriction] },
    }),
    isMet: ({ weights }) => meets(restriction, weights),
    restated: (value) => restricted(restatedAs(restriction, value)),
  };
}

const everywhere = (like: Float64Array, value: number): Float64Array => like.map(() => value);

function floors(minimum: Float64Array, budget: number): Member {
  return {
    demand: { kind: "minimum" },
    scale: { side: -1, strictest: Math.min(budget / minimum.length, greatest(minimum)), valueAt: least },
    imposeOn: (task) => ({ ...task, mandate: { ...task.mandate, minimum } }),
    isMet: ({ weights }) => weights.every((weight, i) => weight >= minimum[i]),
    restated: (value) => floors(everywhere(minimum, value), budget),
  };
}

function ceilings(maximum: Float64Array, budget: number): Member {
  return {
    demand: { kind: "maximum" },
    scale: { side: 1, strictest: Math.max(budget / maximum.length, least(maximum)), valueAt: greatest },
    imposeOn: (task) => ({ ...task, mandate: { ...task.mandate, maximum } }),
    isMet: ({ weights }) => weights.every((weight, i) => weight <= maximum[i]),
    restated: (value) => ceilings(everywhere(maximum, value), budget),
  };
}

function selecting(task: Task, part: Partial<Selection>): Task {
  const { most = Infinity, least: sizes = new Float64Array(task.market.assets) } = { ...task.selection, ...part };
  return { ...task, selection: { most, least: sizes } };
}

function positions(sizes: Float64Array): Member {
  const smallest = (weights: Float64Array): number => least(weights.map((weight) => Math.abs(weight) || Infinity));
  return {
    demand: { kind: "minPosition" },
    scale: { side: -1, strictest: greatest(sizes), valueAt: smallest },
    imposeOn: (task) => selecting(task, { least: sizes }),
    isMet: ({ weights }) => isSelected({ most: Infinity, least: sizes }, weights),
    restated: (value) => positions(everywhere(sizes, value)),
  };
}

function holdings(most: number): Member {
  return {
    demand: { kind: "maxAssets" },
    scale: { side: 1, strictest: most + 1, valueAt: countHeld },
    imposeOn: (task) => selecting(task, { most }),
    isMet: ({ weights }) => countHeld(weights) <= most,
    restated: holdings,
  };
}
