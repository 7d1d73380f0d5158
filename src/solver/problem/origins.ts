// Both methods measure returns from a centre, in the data's unit, so that every problem has the same scale.
import type { Unknown } from "../../measures/affine";
import { expectation } from "../../measures/statistics";
import type { StandardForm } from "./standard-form";
import type { Term } from "./term";

export function meanOffset({ offset, sample }: Term): number {
  return offset ? expectation(offset, sample.probabilities) : 0;
}

/** The return that a term would see if every cell of the table were the table's mean. */
export function centreOf({ data, mandate }: StandardForm, term: Term): number {
  return data.centre * mandate.budget - meanOffset(term);
}

/** What an unknown stands for where a method holds 0. */
export function originOf({ kind }: Unknown, { measure }: Term, centre: number): number {
  if (kind === "mean") return centre;
  return kind === "threshold" && !measure.pathDependent ? -centre : 0;
}
