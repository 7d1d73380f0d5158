// Portfolios that earn exactly what a measure needs, and no more, in every scenario. There a ratio is 0/0.
import type { Task } from "./task";
import type { Term } from "./term";

/** Whether holding only this asset earns `hurdle` for sure. */
export function isCashAt({ market, mandate }: Task, hurdle: number, asset: number): boolean {
  const distance = Math.abs(market.constantOf(asset) * mandate.budget - hurdle);
  return distance <= 1e-12 * (market.unit + Math.abs(hurdle));
}

/** Whether the term measures bets that may all be withdrawn: against a benchmark, or with a budget of 0. */
export const isRelative = ({ mandate }: Task, { offset }: Term): boolean =>
  offset !== undefined || mandate.budget === 0;

export const mayRestAt = (task: Task, term: Term, hurdle: number): boolean =>
  isRelative(task, term) || task.market.means.some((_, asset) => isCashAt(task, hurdle, asset));
