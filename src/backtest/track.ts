// What a walk earned.
import { factSheet, momentFigures, pathFigures, weightFigures } from "./fact-sheet";
import type { Conventions, FactSheet, Figures } from "./fact-sheet";
import type { Rebalance, Walk } from "./walk";

export interface Track {
  readonly returns: Float64Array;
  /** After each row, from 1 before the first. */
  readonly wealth: Float64Array;
  readonly facts: FactSheet;
}

/** The number of assets is an average over the rebalances that held any. Turnover and costs are per year or row. */
function tradingFigures(rebalances: readonly Rebalance[], years: number): Figures {
  const total = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
    items.reduce((sum, item) => sum + of(item), 0);
  const spreads = rebalances.map(({ weights }) => weightFigures(weights)).filter(({ assetsHeld }) => assetsHeld > 0);
  return {
    assetsHeld: total(spreads, ({ assetsHeld }) => assetsHeld) / spreads.length,
    effectiveAssets: total(spreads, ({ effectiveAssets }) => effectiveAssets) / spreads.length,
    turnover: total(rebalances, ({ turnover }) => turnover) / years,
    costs: total(rebalances, ({ cost }) => cost) / years,
  };
}

/** A benchmark's own track has no rebalances. */
export function trackOf(
  { returns, rebalances, invested }: Pick<Walk, "returns"> & Partial<Walk>,
  benchmark: Float64Array | undefined,
  conventions: Conventions,
): Track {
  const probabilities = new Float64Array(returns.length).fill(1 / returns.length);
  const series = { returns, benchmark, probabilities, invested: invested ?? 1 };
  const figures = {
    ...momentFigures(series, conventions),
    ...pathFigures(series, conventions),
    ...(rebalances && tradingFigures(rebalances, returns.length / (conventions.periodsPerYear ?? 1))),
  };
  let level = 1;
  return { returns, wealth: returns.map((gain) => (level *= 1 + gain)), facts: factSheet(figures, conventions) };
}
