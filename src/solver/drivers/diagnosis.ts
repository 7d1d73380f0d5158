import { dot, sum } from "../../algebra/vectors";
import { worstLoss } from "../../measures/catalogue/worst";
import { sense } from "../../measures/measure";
import type { Incumbent } from "../proof/incumbent";
import { meets, ruleSize, turnoverOf } from "../mandate/mandate";
import { Market } from "../problem/market";
import { Minimisation } from "./minimise";
import type { Cause, Demand } from "../problem/outcome";
import type { Mandate } from "../problem/problem";
import {
  aimedAt,
  allowance,
  loosestLevel,
  meanOf,
  type Task,
  type Term,
  termOf,
  WEIGHT_ALLOWANCE,
} from "../problem/task";

/** Faults that can be seen without solving. */
export function plainFault({ mandate: { minimum, maximum }, caps }: Task): Cause | undefined {
  const asset = minimum.findIndex((floor, i) => floor > maximum[i]);
  if (asset >= 0) return { kind: "crossed bounds", asset };
  if (sum(minimum) > 1 + 4e-13) return { kind: "minimum total", total: sum(minimum) };
  if (sum(maximum) < 1 - 4e-13) return { kind: "maximum total", total: sum(maximum) };
  const index = caps.findIndex(({ level, duality }) => level > (duality.highest ?? Infinity));
  if (index < 0) return undefined;
  return { kind: "floor too low", demand: { kind: "limit", index }, least: 0 - caps[index].duality.highest! };
}

/**
 * Why a task has no solution, or undefined if no demand can be shown to fail. The first demand that those
 * before it rule out is the one at fault: rules come first, then turnover, then limits.
 */
export function diagnose(task: Task): Cause | undefined {
  return ruleFault(task) ?? turnoverFault(task) ?? limitFault(task) ?? domainFault(task, { kind: "objective" });
}

function minimised(task: Task, objective: Term): Minimisation {
  return new Minimisation(aimedAt(task, objective));
}

/** The task of making coefficients · w as large as possible: a market with one scenario. */
function linearTask(mandate: Mandate, coefficients: Float64Array): Task {
  const probabilities = Float64Array.of(1);
  const market = new Market({
    count: 1,
    assets: coefficients.length,
    values: coefficients,
    probabilities,
    basis: "money",
  });
  return { market, objective: meanOf(market), caps: [], mandate };
}

function anyWeights(mandate: Mandate): Float64Array | undefined {
  const work = new Minimisation(linearTask(mandate, new Float64Array(mandate.minimum.length)));
  return work.incumbent.portfolio?.weights;
}

function ruleFault({ mandate }: Task): Cause | undefined {
  const first = (count: number): Mandate => ({ ...mandate, rules: mandate.rules.slice(0, count), turnover: undefined });
  if (mandate.rules.length === 0 || anyWeights(first(Infinity))) return undefined;
  let [index, failing] = [0, mandate.rules.length];
  while (failing - index > 1) {
    const middle = (index + failing) >> 1;
    if (anyWeights(first(middle))) index = middle;
    else failing = middle;
  }
  const rule = mandate.rules[index];
  const others = { ...mandate, rules: mandate.rules.filter((_, j) => j !== index) };
  const given = anyWeights(others) ? others : first(index);
  for (const side of { "<=": [-1], ">=": [1], "=": [1, -1] }[rule.relation]) {
    const task = linearTask(
      given,
      rule.coefficients.map((coefficient) => side * coefficient),
    );
    const { incumbent } = new Minimisation(task).persist();
    if (!incumbent.portfolio || -incumbent.lower >= side * rule.bound - 0.1 * WEIGHT_ALLOWANCE * ruleSize(rule))
      continue;
    const demand: Demand = { kind: "rule", index };
    const nearest = dot(rule.coefficients, incumbent.portfolio.weights);
    return { kind: "unreachable", demand, nearest, against: bindingDemands(incumbent, demand) };
  }
  return undefined;
}

/** Finds the least turnover by halving the cap, since it is no measure of the returns. */
function turnoverFault({ mandate }: Task): Cause | undefined {
  const { turnover } = mandate;
  if (!turnover || anyWeights(mandate)) return undefined;
  const capped = (cap: number): Mandate => ({ ...mandate, turnover: { ...turnover, cap } });
  const free = anyWeights({ ...mandate, turnover: undefined });
  if (!free) return undefined;
  let [low, nearest] = [turnover.cap, turnoverOf(free, turnover.holdings)];
  while (nearest - low > 1e-8 * Math.max(nearest, 1)) {
    const middle = (low + nearest) / 2;
    const weights = anyWeights(capped(middle));
    if (weights) nearest = Math.min(turnoverOf(weights, turnover.holdings), middle);
    else low = middle;
  }
  const { minimum, maximum, rules } = mandate;
  const against: Demand[] = [];
  if (minimum.some((floor, i) => floor > turnover.holdings[i])) against.push({ kind: "minimum" });
  if (maximum.some((cap, i) => cap < turnover.holdings[i])) against.push({ kind: "maximum" });
  rules.forEach((rule, index) => {
    if (!meets(rule, turnover.holdings)) against.push({ kind: "rule", index });
  });
  return { kind: "unreachable", demand: { kind: "turnover" }, nearest, against };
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
    const nearest = sense(cap.measure) * incumbent.portfolio!.risk;
    return { kind: "unreachable", demand, nearest, against: bindingDemands(incumbent, demand) };
  }
  return undefined;
}

/** Whether no allowed portfolio is one on which the objective can be optimised. */
function domainFault(task: Task, demand: Demand): Cause | undefined {
  const { market, objective } = task;
  const needed = objective.duality.requires?.(objective.sample);
  if (!needed) return undefined;
  const best = needed.of === "mean" ? meanOf(market) : termOf(market, { measure: worstLoss, parameter: 0 });
  const { incumbent } = minimised(task, best);
  if (!incumbent.closed || -incumbent.upper > needed.above + incumbent.aim) return undefined;
  if (needed.of === "worst return") return { kind: "total loss", demand };
  return { kind: "mean too low", demand, threshold: needed.above, bestMean: -incumbent.upper };
}

/** The demands with a price in a solve that left out `missing`, numbered as in the whole problem. */
function bindingDemands(incumbent: Incumbent, missing: Demand): Demand[] {
  const { minimum, maximum } = incumbent.task.mandate;
  const { sensitivities, portfolio } = incumbent;
  const numbered = (kind: "limit" | "rule", prices: ArrayLike<number> = []): Demand[] =>
    Array.from(prices).flatMap((price, index) =>
      Math.abs(price) > 1e-9 * incumbent.task.market.unit
        ? [{ kind, index: missing.kind === kind && index >= missing.index ? index + 1 : index }]
        : [],
    );
  const demands = [...numbered("limit", sensitivities?.caps), ...numbered("rule", sensitivities?.charges.rules)];
  if (sensitivities?.charges.turnover) demands.push({ kind: "turnover" });
  const { weights } = portfolio!;
  if (weights.some((weight, i) => weight === minimum[i] && weight !== 0)) demands.push({ kind: "minimum" });
  if (weights.some((weight, i) => weight === maximum[i] && weight !== 1)) demands.push({ kind: "maximum" });
  return demands;
}
