// The value and shadow price of each part of the mandate.
import type { Priced, Solution } from "../../model/solution";
import type { Rule } from "../../model/problem";
import type { NamedMandate } from "../arguments/mandate";

export interface PricedRule extends Priced {
  readonly label: string;
  readonly relation: Rule["relation"];
  readonly bound: number;
}

type Part = "turnover" | "budget" | "gross" | "effectiveAssets";
type StatedPart = Omit<PricedRule, keyof Priced> & { readonly key: Part };

const statedParts = ({ turnover, budget, maxGross, minEffectiveAssets }: NamedMandate): StatedPart[] =>
  (
    [
      { key: "turnover", label: "Turnover", relation: "<=", bound: turnover?.cap },
      { key: "budget", label: "Budget", relation: "=", bound: budget },
      { key: "gross", label: "Gross exposure", relation: "<=", bound: maxGross },
      { key: "effectiveAssets", label: "Effective assets", relation: ">=", bound: minEffectiveAssets },
    ] as const
  ).flatMap(({ bound, ...part }) => (bound === undefined ? [] : { ...part, bound }));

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
