import type { Rule } from "../../model/problem";

export type GoalName = "sharpe" | "leastRisk" | "target" | "cap" | "parity" | "track" | "rebalance" | "custom";

/** A measure's name as a formula spells it, such as "annual_stdev", and its parameter, blank for the default. */
export interface Choice {
  readonly measure: string;
  readonly parameter: string;
}

export interface LimitFields extends Choice {
  /** While it is blank, the limit is not in force. */
  readonly bound: string;
}

/** A rule in words: "Oak + Elm", "<=", "30%". While either side is blank, it is not in force. */
export interface RuleFields {
  readonly name: string;
  readonly terms: string;
  readonly relation: Rule["relation"];
  readonly bound: string;
}

export interface ViewFields {
  readonly text: string;
  readonly confidence: string;
  /** If false, the view is per row unless its text says otherwise, as in a formula. */
  readonly yearly: boolean;
}

export interface Option {
  readonly name: string;
  readonly value: string;
}

/**
 * The form, as typed. Every field is text, so it can hold whatever a formula said: an argument that the pane cannot
 * calculate stays in its field, behind an equals sign.
 */
export interface Form {
  /** The sheet of references that name none. */
  readonly sheet: string;
  readonly data: string;
  /** Decides which fields come first, and what they are called. The problem lies wholly in the other fields. */
  readonly goal: GoalName;
  readonly objective: Choice;
  readonly limits: readonly LimitFields[];
  readonly rules: readonly RuleFields[];
  readonly views: readonly ViewFields[];
  readonly options: readonly Option[];
}

export const BLANK_FORM: Form = {
  sheet: "",
  data: "",
  goal: "sharpe",
  objective: { measure: "annual_sharpe", parameter: "" },
  limits: [],
  rules: [],
  views: [],
  options: [],
};

export const optionValue = (form: Form, name: string): string =>
  form.options.find((option) => option.name === name)?.value ?? "";

/** A blank value removes the option. */
export function withOption(form: Form, name: string, value: string): Form {
  const index = form.options.findIndex((option) => option.name === name);
  const options = [...form.options];
  options.splice(index < 0 ? options.length : index, 1, ...(value ? [{ name, value }] : []));
  return { ...form, options };
}

export const withOptions = (form: Form, values: Readonly<Record<string, string>>): Form =>
  Object.entries(values).reduce((changed, [name, value]) => withOption(changed, name, value), form);

export const changeAt = <Item>(items: readonly Item[], index: number, change: Partial<Item>): Item[] =>
  items.map((item, position) => (position === index ? { ...item, ...change } : item));

export const removeAt = <Item>(items: readonly Item[], index: number): Item[] =>
  items.filter((_, position) => position !== index);

export const withLimit = (form: Form, index: number, change: Partial<LimitFields>): Form => ({
  ...form,
  limits: changeAt(form.limits, index, change),
});

export const isInForce = ({ terms, bound }: RuleFields): boolean => Boolean(terms.trim() && bound.trim());

/** Changes each field that may refer to cells. */
export function mapFields(form: Form, change: (text: string) => string): Form {
  const choice = <Fields extends Choice>(fields: Fields): Fields => ({
    ...fields,
    parameter: change(fields.parameter),
  });
  return {
    ...form,
    data: change(form.data),
    objective: choice(form.objective),
    limits: form.limits.map((limit) => ({ ...choice(limit), bound: change(limit.bound) })),
    rules: form.rules.map((rule) => ({ ...rule, bound: change(rule.bound) })),
    options: form.options.map(({ name, value }) => ({ name, value: change(value) })),
  };
}
