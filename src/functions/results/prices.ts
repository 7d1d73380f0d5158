// The value and shadow price of each part of the mandate.
import { CONSTRAINT_KINDS, type KindName } from "../../model/constraints/registry";
import type { Priced, Solution } from "../../model/solution";
import type { Rule } from "../../model/problem";
import type { NamedMandate } from "../arguments/mandate";
import { statedBound } from "../arguments/rules";
import type { Unit } from "../exposures/quantity";

export interface PricedRule extends Priced {
  readonly label: string;
  readonly relation: Rule["relation"];
  readonly bound: number;
  /** Set on a rule that names an attribute, a factor or a stress test. */
  readonly unit?: Unit;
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

/** An active rule's value is that of the portfolio less the benchmark's. */
export const rulePrices = (solution: Solution, { rules }: NamedMandate): Priced[] =>
  solution.rules.map(({ value, shadowPrice }, at) => ({
    value: value - (rules[at].active?.benchmark ?? 0),
    shadowPrice,
  }));

/** Each rule, and then each other part. */
export const pricedRules = (solution: Solution, mandate: NamedMandate): PricedRule[] => [
  ...rulePrices(solution, mandate).map((price, at) => {
    const { name, relation, unit } = mandate.rules[at];
    return { label: name ?? `Rule ${at + 1}`, relation, bound: statedBound(mandate.rules[at]), unit, ...price };
  }),
  ...statedParts(mandate).map(({ key, ...part }) => ({ ...part, ...priced(solution[key]!) })),
];
