export interface ArgumentSignature {
  readonly name: string;
  readonly description: string;
  readonly optional?: boolean;
  /** Only the last argument repeats. */
  readonly repeating?: boolean;
}

export interface Signature {
  readonly name: FunctionName;
  /** What a workbook stores. */
  readonly id: string;
  readonly description: string;
  readonly parameters: readonly ArgumentSignature[];
}

const returns = {
  name: "returns",
  description: "The data: a column per asset and a row per period or scenario, with or without names and dates.",
};
const objective = {
  name: "objective",
  description: 'The risk to minimise or reward to maximise, such as "cvar" or "entropic(10)". See PORTOPT.MEASURES.',
};
const objectiveParameter = {
  name: "objective_param",
  description: "The objective's level, aversion or target. Omit it for the default.",
  optional: true,
};
const variedMeasure = { name: "limit_measure", description: 'The measure whose limit varies, such as "cvar(0.95)".' };
const options = {
  name: "options",
  description: 'Names and values in turn, such as "input", "prices", "max_weight", 0.2; or a two-column range of them.',
  optional: true,
  repeating: true,
};

const problem = [
  returns,
  objective,
  objectiveParameter,
  {
    name: "limit_measure",
    description: 'The measure to limit, such as "cvar(0.95)", or a range of them.',
    optional: true,
  },
  {
    name: "limit",
    description: "A cap on a risk or a floor on a reward, per row of the data; one for each limit measure.",
    optional: true,
  },
  options,
];

const givenWeights = (measure: string): ArgumentSignature[] => [
  returns,
  { name: "weights", description: "One weight per asset, as a row or a column." },
  { name: "measure", description: measure },
  { name: "param", description: "The measure's level, aversion or target. Omit it for the default.", optional: true },
  options,
];

const declarations = {
  PORTOPT: ["The optimal portfolio: weights, value, dual bound, shadow prices and notes.", problem],
  "PORTOPT.WEIGHTS": ["The optimal weights, as one column.", problem],
  "PORTOPT.VALUE": ["The objective's value at the optimal portfolio.", problem],
  "PORTOPT.DUAL": ["Each asset's weight, dual price and reduced cost.", problem],
  "PORTOPT.SCENARIOS": ["Each scenario's probability, portfolio return and dual densities.", problem],
  "PORTOPT.BISECTION": ["The steps of a bisection solve.", problem],
  "PORTOPT.RULES": ["The value, bound and shadow price of each rule and of turnover.", problem],
  "PORTOPT.RISK": [
    "The risk or reward of given weights.",
    givenWeights('A measure, such as "cvar(0.95)" or "var", or a range of them.'),
  ],
  "PORTOPT.CONTRIB": [
    "Each asset's contribution to the risk of given weights.",
    givenWeights('A measure, such as "cvar(0.95)".'),
  ],
  "PORTOPT.LIMITS": [
    "The tightest limit that can be met, and the limit that stops binding.",
    [returns, objective, objectiveParameter, variedMeasure, options],
  ],
  "PORTOPT.FRONTIER": [
    "The optimal value, shadow price and weights at each of a series of limits.",
    [
      returns,
      objective,
      objectiveParameter,
      variedMeasure,
      { name: "points", description: "How many points (20 if omitted), or a range of limits.", optional: true },
      options,
    ],
  ],
  "PORTOPT.RETURNS": [
    "Simple returns from prices, oldest first, with their header and dates.",
    [{ name: "prices", description: "A column of prices per asset, with or without names and dates." }, options],
  ],
  "PORTOPT.MEASURES": ["The measures, with their parameters and meanings.", []],
} satisfies Record<string, [string, ArgumentSignature[]]>;

export type FunctionName = keyof typeof declarations;

export const signatures: readonly Signature[] = Object.entries(declarations).map(
  ([name, [description, parameters]]) => ({
    name: name as FunctionName,
    id: name.replaceAll(".", "_"),
    description,
    parameters,
  }),
);

/** Every option, with its help. */
export const optionHelp = {
  limit_param: "The limit measure's parameter, one per limit.",
  method: "auto, dual or bisection.",
  tolerance: "The largest duality gap.",
  input: "What the numbers are: returns, gross, percent, log, prices or pnl.",
  missing: "What to do with a gap: error, drop the row, or count it as zero.",
  probabilities: "One non-negative number per scenario.",
  min_weight: "The least weight: one number, or one per asset. Negative for short sales.",
  max_weight: "The greatest weight: one number, or one per asset.",
  constraints: "A row per rule: a coefficient per asset, then <=, >= or =, then the bound.",
  holdings: "The current weights, one per asset.",
  max_turnover: "A cap on the sum of absolute changes from the holdings.",
  expected_returns: "One per asset: each column is shifted to have that mean.",
} as const;

export type OptionName = keyof typeof optionHelp;
