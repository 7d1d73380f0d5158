import type { Rule } from "../../solver/problem/problem";
import { type ChoiceName, choices } from "../../functions/arguments/vocabulary";

/** A measure's name and its parameter, blank for the default. */
export interface Choice {
  readonly measure: string;
  readonly parameter: string;
}

export interface LimitFields extends Choice {
  readonly bound: string;
  /** The pane chose the bound or, while it is blank, is about to. */
  readonly suggested: boolean;
}

/** A bound on the total weight of the named assets. */
export interface RuleFields {
  readonly assets: readonly string[];
  readonly relation: Rule["relation"];
  readonly bound: string;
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
  readonly objective: Choice;
  readonly limits: readonly LimitFields[];
  readonly rules: readonly RuleFields[];
  readonly options: readonly Option[];
}

/** Whether the option's value is one of a few words, and not a number or a range. */
export const isWordOption = (name: string): name is ChoiceName => Object.hasOwn(choices, name);

/** Options that have a field of their own. */
export const SHOWN_OPTIONS: readonly string[] = [
  ...["input", "missing", "min_weight", "max_weight", "constraints", "holdings", "max_turnover"],
  ...["probabilities", "expected_returns", "method", "tolerance"],
];

export const suggestedLimit = (measure: string): LimitFields => ({
  measure,
  parameter: "",
  bound: "",
  suggested: true,
});

export const BLANK_FORM: Form = {
  sheet: "",
  data: "",
  objective: { measure: "cvar", parameter: "" },
  limits: [suggestedLimit("mean")],
  rules: [],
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

/** What a loaded formula said that no field shows: unknown options, and repeats. */
export const otherOptions = (form: Form): Option[] =>
  form.options.filter(
    (option) =>
      !SHOWN_OPTIONS.includes(option.name) || option !== form.options.find(({ name }) => name === option.name),
  );

export const changeAt = <Item>(items: readonly Item[], index: number, change: Partial<Item>): Item[] =>
  items.map((item, position) => (position === index ? { ...item, ...change } : item));

export const withLimit = (form: Form, index: number, change: Partial<LimitFields>): Form => ({
  ...form,
  limits: changeAt(form.limits, index, change),
});

/** For when the data or the objective change, and with them the sensible range of each limit. */
export const suggestAgain = (form: Form): Form => ({
  ...form,
  limits: form.limits.map((limit) => (limit.suggested ? { ...limit, bound: "" } : limit)),
});

/** Choosing a limit's measure as the objective swaps the two, unless the user set that limit. */
export function withObjective(form: Form, measure: string): Form {
  const twin = form.limits.findIndex((limit) => limit.measure === measure && limit.suggested);
  return suggestAgain({ ...withLimit(form, twin, form.objective), objective: { measure, parameter: "" } });
}

export function withNewLimit(form: Form): Form {
  const taken = [form.objective, ...form.limits].map(({ measure }) => measure);
  const measure = ["mean", "cvar", "max_drawdown", "stdev"].find((name) => !taken.includes(name)) ?? "worst";
  return { ...form, limits: [...form.limits, suggestedLimit(measure)] };
}
