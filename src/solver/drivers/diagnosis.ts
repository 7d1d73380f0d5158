import { sum } from "../../algebra/vectors";
import { mean } from "../../measures/catalogue/mean";
import { worstLoss } from "../../measures/catalogue/worst";
import { WEIGHT_ALLOWANCE } from "../problem/mandate/restriction";
import type { Cause, Demand } from "../problem/outcome";
import { aimedAt, aimedAtRestriction, type Task } from "../problem/task";
import { remeasured, type Term } from "../problem/term";
import { allowance, loosestLevel } from "../problem/tolerances";
import type { Incumbent } from "../proof/incumbent";
import { Minimisation } from "./minimise";

/** Faults that can be seen without solving. */
export function plainFault({ mandate: { minimum, maximum, budget }, caps }: Task): Cause | undefined {
  const asset = minimum.findIndex((floor, i) => floor > maximum[i]);
  if (asset >= 0) return { kind: "crossed bounds", asset };
  if (sum(minimum) > budget + 4e-13) return { kind: "minimum total", total: sum(minimum) };
  if (sum(maximum) < budget - 4e-13) return { kind: "maximum total", total: sum(maximum) };
  const index = caps.findIndex(({ level, duality }) => level > (duality.highest ?? Infinity));
  if (index < 0) return undefined;
  return {
    kind: "floor too low",
    demand: { kind: "limit", index },
    least: caps[index].reporting.value(caps[index].duality.highest!),
  };
}

/**
 * Why a task has no solution, or undefined if no demand can be shown to fail. The first demand that those
 * before it rule out is the one at fault: rules come first, then turnover, then limits.
 */
export function diagnose(task: Task): Cause | undefined {
  return restrictionFault(task) ?? limitFault(task) ?? domainFault(task, { kind: "objective" });
}

function minimised(task: Task, objective: Term): Minimisation {
  return new Minimisation(aimedAt(task, objective));
}

function restrictionFault(task: Task): Cause | undefined {
  const { restrictions } = task.mandate;
  for (const [index, { demand, relation, bound, size }] of restrictions.entries()) {
    const earlier = { ...task, caps: [], mandate: { ...task.mandate, restrictions: restrictions.slice(0, index + 1) } };
    for (const side of ({ "<=": [1], ">=": [-1], "=": [1, -1] } as const)[relation]) {
      const aimed = aimedAtRestriction(earlier, index, side);
      const { incumbent } = new Minimisation(aimed).persist();
      const { reporting, elastic } = aimed.objective;
      if (!incumbent.portfolio || incumbent.lower <= elastic!.factor * (bound + side * 0.1 * WEIGHT_ALLOWANCE * size))
        continue;
      const against = bindingDemands(incumbent, demand);
      return { kind: "unreachable", demand, nearest: reporting.value(incumbent.upper), against };
    }
  }
  return undefined;
}

function limitFault(task: Task): Cause | undefined {
  const { caps, market } = task;
  for (const [index, cap] of caps.entries()) {
    const demand: Demand = { kind: "limit", index };
    const earlier = { ...task, caps: caps.slice(0, index) };
    const work = minimised(earlier, cap);
    let { incumbent } = work;
    if (incumbent.upper <= cap.level) continue;
    const undefinedThere = incumbent.closed ? undefined : domainFault({ ...earlier, objective: cap }, demand);
    if (undefinedThere) return undefinedThere;
    ({ incumbent } = work.persist());
    if (!incumbent.portfolio || incumbent.upper <= loosestLevel(market, cap)) continue;
    // The earlier limits' allowances may buy what is missing.
    const bought = earlier.caps.reduce(
      (total, other, k) => total + (incumbent.sensitivities?.caps[k] ?? 0) * allowance(market, other),
      0,
    );
    if (incumbent.lower - bought <= cap.level) continue;
    if (index < caps.length - 1) {
      // The value to offer must work with the later limits too.
      const withAll = minimised({ ...task, caps: caps.filter((other) => other !== cap) }, cap).incumbent;
      if (withAll.closed) incumbent = withAll;
    }
    const nearest = cap.reporting.value(incumbent.portfolio!.risk);
    return { kind: "unreachable", demand, nearest, against: bindingDemands(incumbent, demand) };
  }
  return undefined;
}

/** Whether no allowed portfolio is one on which the objective can be optimised. */
function domainFault(task: Task, demand: Demand): Cause | undefined {
  const { objective } = task;
  const needed = objective.duality.requires?.(objective.sample);
  if (!needed) return undefined;
  const best = remeasured(objective, needed.of === "mean" ? mean : worstLoss);
  const { incumbent } = minimised(task, best);
  if (!incumbent.closed || -incumbent.upper > needed.above + incumbent.aim) return undefined;
  if (needed.of === "worst return") return { kind: "total loss", demand };
  return { kind: "mean too low", demand, threshold: needed.above, bestMean: -incumbent.upper };
}

/** The demands with a price in a solve that left out `missing`, numbered as in the whole problem. */
function bindingDemands(incumbent: Incumbent, missing: Demand): Demand[] {
  const { minimum, maximum } = incumbent.task.mandate;
  const { sensitivities, portfolio } = incumbent;
  const priced = (price: number): boolean => Math.abs(price) > 1e-9 * incumbent.task.market.unit;
  const demands = (sensitivities?.caps ?? []).flatMap((price, index): Demand[] =>
    priced(price)
      ? [{ kind: "limit", index: missing.kind === "limit" && index >= missing.index ? index + 1 : index }]
      : [],
  );
  incumbent.task.mandate.restrictions.forEach(({ demand, elastic }, j) => {
    if (!elastic && priced(sensitivities?.charges[j] ?? 0)) demands.push(demand);
  });
  const { weights } = portfolio!;
  if (weights.some((weight, i) => weight === minimum[i] && weight !== 0)) demands.push({ kind: "minimum" });
  if (weights.some((weight, i) => weight === maximum[i] && weight !== 1)) demands.push({ kind: "maximum" });
  return demands;
}
