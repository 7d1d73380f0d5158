// A ratio's hurdle is the rate or target in its numerator. A portfolio that earns exactly that in every scenario is 0/0.
import type { StandardForm } from "./standard-form";
import type { Term } from "./term";
import { ZERO_TOLERANCE } from "../settings";

/** Whether holding only this asset earns `hurdle` for sure. */
export function isCashAt({ data, mandate }: StandardForm, hurdle: number, asset: number): boolean {
  const distance = Math.abs(data.constantOf(asset) * mandate.budget - hurdle);
  return distance <= ZERO_TOLERANCE.cashRate * (data.unit + Math.abs(hurdle));
}

/** Whether the term measures bets that may all be withdrawn: against a benchmark, or with a budget of 0. */
export const isRelative = ({ mandate }: StandardForm, { offset }: Term): boolean =>
  offset !== undefined || mandate.budget === 0;

export const mayRestAt = (problem: StandardForm, term: Term, hurdle: number): boolean =>
  isRelative(problem, term) || problem.data.means.some((_, asset) => isCashAt(problem, hurdle, asset));
