// The value and shadow price of each part of the mandate.
import { CONSTRAINT_KINDS, type KindName } from "../../model/constraints/registry";
import type { Priced, Solution } from "../../model/solution";
import type { Rule } from "../../model/problem";
import type { NamedMandate } from "../arguments/mandate";

export interface PricedRule extends Priced {
  readonly label: string;
  readonly relation: Rule["relation"];
  readonly bound: number;
}

type Part = KindName | "budget";
type StatedPart = Omit<PricedRule, keyof Priced> & { readonly key: Part };

function statedParts(mandate: NamedMandate): StatedPart[] {
  const [first, ...rest] = CONSTRAINT_KINDS.map(({ kind, label, relation, statedIn }) => ({
    key: kind,
    label,
    relation,
    bound: statedIn(mandate),
  }));
  // The released layout has the budget second.
  const budget = { key: "budget", label: "Budget", relation: "=", bound: mandate.budget } as const;
  return [first, budget, ...rest].flatMap(({ bound, ...part }) => (bound === undefined ? [] : { ...part, bound }));
}

/** A copy, without whatever else the solver put there. */
export const priced = ({ value, shadowPrice }: Priced): Priced => ({ value, shadowPrice });

/** The parts other than the rules, as far as the mandate states them. */
export const mandatePrices = (solution: Solution, mandate: NamedMandate): Partial<Record<Part, Priced>> =>
  Object.fromEntries(statedParts(mandate).map(({ key }) => [key, priced(solution[key]!)]));

/** Each rule, and then each other part. */
export const pricedRules = (solution: Solution, mandate: NamedMandate): PricedRule[] => [
  ...mandate.rules.map(({ name, relation, bound }, at) => ({
    label: name ?? `Rule ${at + 1}`,
    relation,
    bound,
    ...priced(solution.rules[at]),
  })),
  ...statedParts(mandate).map(({ key, ...part }) => ({ ...part, ...priced(solution[key]!) })),
];
