import type { Mandate } from "../problem";
import { ruleConstraint, type WeightConstraint, weightConstraint } from "./constraint";
import { effectiveAssets } from "./effective-assets";
import { gross } from "./gross";
import { turnover } from "./turnover";

/**
 * The kinds of constraint that a mandate states with one number. From its entry here, a kind gets its rows in every
 * method, its multiplier in the certificate, its shadow price, its part in a conflict and its name in messages.
 */
export const CONSTRAINT_KINDS = [turnover, gross, effectiveAssets] as const;

export type KindName = (typeof CONSTRAINT_KINDS)[number]["kind"];

export const kindNamed = (name: string): (typeof CONSTRAINT_KINDS)[number] | undefined =>
  CONSTRAINT_KINDS.find(({ kind }) => kind === name);

/** The mandate's rules, and then one constraint for each kind that it states. */
export function weightConstraintsOf(mandate: Mandate): WeightConstraint[] {
  const others = CONSTRAINT_KINDS.flatMap(({ kind, statedIn, sumOf, reporting }) => {
    const stated = statedIn(mandate);
    return stated === undefined ? [] : weightConstraint({ kind }, sumOf(mandate), "<=", stated, reporting);
  });
  return [...mandate.rules.map(ruleConstraint), ...others];
}
