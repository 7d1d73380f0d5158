import { sense } from "../../src/measures/measure";
import { evaluate, limitRange } from "../../src/solver";
import type { Criterion, Limit, Problem } from "../../src/model/problem";
import { yearlyFactor } from "../reference/view";
import { listOf } from "../simulation";
import { Dice } from "./dice";
import { RATIO_BASES } from "./domains";
import { drawCriterion } from "./draw-criterion";
import { drawMandate, drawStricter } from "./draw-mandate";
import { drawScenarios } from "./draw-table";

export interface Draw {
  readonly problem: Problem;
  /** Whether it was built around a portfolio that meets every constraint. */
  readonly feasible: boolean;
}

/** A problem whose limits are yet to be placed, which takes the solver and most of the time. */
export interface Sketch {
  /** Its measures, its size, and what is unusual about it. */
  readonly description: string;
  complete(): Draw;
}

/** A limit's distance from its tightest value: shares of the range where it binds, and of its own size. */
interface Placement {
  readonly ofRange?: number;
  readonly ofSize?: number;
}

export function sketch(seed: number, released: boolean): Sketch {
  const dice = new Dice(seed, released);
  const { scenarios, size } = drawScenarios(dice);
  const { mandate, witness } = drawMandate(dice, scenarios.assets, size);
  const method = dice.has("bisection", 0.15) ? "bisection" : "auto";
  const objective = drawCriterion(dice, { scenarios, mandate, size }, "objective");
  const count = dice.random.among([0, 1, 1, 1, 1, 2, 2, 3]);
  const planned = listOf(count, (k) => ({
    varied: drawCriterion(dice, { scenarios, mandate, size }, "limit"),
    ...drawPlacement(dice, k === count - 1),
  }));
  const stricter = drawStricter(dice, mandate);

  const isTooLow = count > 0 && planned[0].varied.measure.name in RATIO_BASES && dice.rarely("floor too low", 0.02);

  const complete = (): Draw => {
    const problem = { scenarios, objective, limits: [] as Limit[], mandate, method } as const;
    let feasible = stricter === mandate;
    for (const { varied, ofRange = 0, ofSize = 0 } of planned) {
      // A limit well inside its range does not need the free optimum to the last digit.
      const tolerance = ofRange >= 0.02 ? 1e-4 * unitOf(objective, size) : undefined;
      const range = limitRange(released ? problem : { ...problem, method: "auto", tolerance }, varied);
      const [sign, highest] = [sense(varied.measure), varied.measure.duality?.highest ?? Infinity];
      if (range.status === "none") {
        // A ratio with no bound has no range, yet any floor on it can be met.
        const bound = evaluate(scenarios, witness, varied, mandate.costs);
        const usable = problem.limits.length === 0 && Number.isFinite(bound) && sign * bound < highest;
        if (usable) problem.limits.push({ ...varied, bound: bound + sign * 1e-6 * Math.abs(bound) });
        break;
      }
      const { tightest, stopsBinding } = range;
      const least = yearlyFactor(varied) * (varied.measure.units === "ratio" ? 0.01 : size * 1e-3);
      const reach = sign * Math.max(Math.abs(tightest), least);
      const width = Number.isFinite(stopsBinding) ? stopsBinding - tightest : reach;
      const bound = tightest + width * ofRange + reach * ofSize;
      problem.limits.push({ ...varied, bound: sign * Math.min(sign * bound, highest) });
      feasible &&= ofSize >= 0;
    }
    const [first] = problem.limits;
    if (isTooLow && first) problem.limits[0] = { ...first, bound: RATIO_BASES[first.measure.name] - 0.01 };
    return { problem: { ...problem, mandate: stricter }, feasible };
  };
  const names = [objective, ...planned.map(({ varied }) => varied)].map(nameOf).join(" / ");
  return { description: `${names}, ${scenarios.count} × ${scenarios.assets} [${dice.traits.join(", ")}]`, complete };
}

function drawPlacement({ random, has }: Dice, last: boolean): Placement {
  const usual = { ofRange: random.uniform(0.02, 1.2) };
  if (!last) return usual;
  if (has("at tightest", 0.08)) return {};
  if (has("near tightest", 0.12)) return { ofRange: random.magnitude(1e-10, 1e-3) };
  if (has("very loose", 0.04)) return { ofSize: random.magnitude(10, 1e6) };
  return has("unreachable", 0.08) ? { ofSize: -random.magnitude(1e-3, 1) } : usual;
}

const unitOf = ({ measure }: Criterion, size: number): number =>
  ({ return: size, squared: size ** 2, ratio: 0.1 })[measure.units];

function nameOf({ measure, parameter, annual, active }: Criterion): string {
  const name = (annual ? "annual_" : "") + (active ? "active_" : "") + measure.name;
  return measure.parameter ? `${name}(${Number(parameter.toPrecision(4))})` : name;
}
