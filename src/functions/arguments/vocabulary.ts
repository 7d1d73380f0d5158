// The names and words that options may use.
import { optionHelp, type OptionName } from "../signatures";
import { Vocabulary } from "../../cells/text/names";

const OPTION_ALIASES: Partial<Record<OptionName, string[]>> = {
  limit_param: ["limit_params", "limit_parameter", "limit_parameters"],
  probabilities: ["probability"],
  min_weight: ["min_weights", "minimum_weight", "lower_bound", "lower_bounds"],
  max_weight: ["max_weights", "maximum_weight", "upper_bound", "upper_bounds"],
  constraints: ["constraint", "rules"],
  holdings: ["current_weights"],
  max_turnover: ["turnover", "maximum_turnover"],
};

export const optionNames = new Vocabulary(
  (Object.keys(optionHelp) as OptionName[]).map((name) => [name, [name, ...(OPTION_ALIASES[name] ?? [])]] as const),
);

/** The options that take one of a few words: each word, with its other spellings. */
export const choices = {
  method: { auto: ["automatic"], dual: [], bisection: ["bisect"] },
  input: {
    returns: ["return", "simple", "simple_returns", "net"],
    gross: ["gross_returns"],
    percent: ["%", "pct", "percentage", "percentages", "percents"],
    log: ["log_returns", "logarithmic"],
    prices: ["price"],
    pnl: ["p&l", "p/l", "money"],
  },
  missing: { error: [], drop: ["skip"], zero: ["zeros"] },
} satisfies Partial<Record<OptionName, Record<string, string[]>>>;

export type ChoiceName = keyof typeof choices;
export type Choice<Name extends ChoiceName> = keyof (typeof choices)[Name];

const vocabularies = new Map(
  Object.entries(choices).map(([option, words]) => [
    option,
    new Vocabulary(Object.entries<string[]>(words).map(([word, aliases]) => [word, [word, ...aliases]] as const)),
  ]),
);

export const findChoice = <Name extends ChoiceName>(option: Name, text: string): Choice<Name> | undefined =>
  vocabularies.get(option)!.find(text) as Choice<Name> | undefined;
