// Follows many paths of wealth a year at a time, keeping only the latest year of each.
import { countUpTo } from "../algebra/sorted";
import { sum } from "../algebra/vectors";
import type { YearlyGrowth } from "./growth";
import { percentile } from "./percentile";

export interface WealthPlan {
  /** At the start. */
  readonly wealth: number;
  /** Added at the end of each year, or if negative spent. There is one for each year of the projection. */
  readonly cashFlows: readonly number[];
  readonly goal?: number;
  readonly paths: number;
}

/** Wealth at the end of a year, after its cash flow, over all paths. */
export interface WealthYear {
  readonly year: number;
  readonly p5: number;
  readonly p25: number;
  readonly median: number;
  readonly p75: number;
  readonly p95: number;
  readonly mean: number;
  /** The share of the paths on which the money has run out by then. */
  readonly ruin: number;
  /** The share with at least the goal, if there is one. */
  readonly aboveGoal?: number;
}

function summary(year: number, sorted: Float64Array, goal?: number): WealthYear {
  const { length } = sorted;
  const [p5, p25, median, p75, p95] = [0.05, 0.25, 0.5, 0.75, 0.95].map((share) => percentile(sorted, share));
  // A saver may start with nothing, which is no ruin.
  const ruin = year === 0 ? 0 : countUpTo(sorted, 0) / length;
  const figures = { year, p5, p25, median, p75, p95, mean: sum(sorted) / length, ruin };
  if (goal === undefined) return figures;
  return { ...figures, aboveGoal: sorted.reduce((count, level) => count + Number(level >= goal), 0) / length };
}

/** From year 0. `cost` is the share of the first wealth that is paid to buy the portfolio. */
export function projectWealth(plan: WealthPlan, grow: YearlyGrowth, cost: number, onYear?: () => void): WealthYear[] {
  const { wealth, cashFlows, goal, paths } = plan;
  const levels = new Float64Array(paths).fill(wealth * Math.max(1 - cost, 0));
  const scratch = new Float64Array(paths);
  const years = cashFlows.map((flow, before) => {
    grow(scratch);
    const startsEmpty = before === 0 && wealth === 0;
    for (let path = 0; path < paths; path++) {
      const grown = levels[path] * scratch[path];
      levels[path] = grown > 0 || startsEmpty ? Math.max(grown + flow, 0) : 0;
    }
    onYear?.();
    scratch.set(levels);
    return summary(before + 1, scratch.sort(), goal);
  });
  return [summary(0, Float64Array.of(wealth), goal), ...years];
}
