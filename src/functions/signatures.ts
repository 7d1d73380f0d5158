import {
  objective,
  objectiveParameter,
  options,
  problem,
  returns,
  SOLVING,
  using,
  weights,
  type ArgumentSignature,
  type Declaration,
} from "./declaration";
import { estimateFunctions } from "./estimates/signatures";
import { outlookFunctions } from "./outlook/signatures";
import { exposureFunctions } from "./exposures/signatures";

export type { ArgumentSignature };

export interface Signature extends Declaration {
  readonly name: FunctionName;
  /** What a workbook stores. */
  readonly id: string;
}

const variedMeasure = { name: "limit_measure", description: 'The measure whose limit varies, such as "cvar(0.95)".' };

const solving = (description: string, parameters: readonly ArgumentSignature[] = problem): Declaration => ({
  description,
  parameters,
  ...using(...SOLVING),
});

const measuring = (description: string, measure: string): Declaration => ({
  description,
  parameters: [
    returns,
    weights,
    { name: "measure", description: measure },
    { name: "param", description: "The measure's level, aversion or target. Omit it for the default.", optional: true },
    options,
  ],
  ...using("data", "estimates", "measures", "costs"),
});

const declarations = {
  PORTOPT: solving("The optimal portfolio: weights, value, dual bound, shadow prices and notes."),
  "PORTOPT.WEIGHTS": solving(
    "The optimal weights, as one column. If a search stops at max_nodes, the best found: see PORTOPT's Status.",
  ),
  "PORTOPT.VALUE": solving(
    "The objective's optimal value. If a search stops at max_nodes, the best found: see PORTOPT's Status.",
  ),
  "PORTOPT.DUAL": solving("Each asset's weight, dual price and reduced cost."),
  "PORTOPT.SCENARIOS": solving("Each scenario's probability, portfolio return and dual densities."),
  "PORTOPT.BISECTION": solving("The steps of a bisection solve."),
  "PORTOPT.RULES": solving(
    "The value, bound and shadow price of each rule, of turnover, and of the budget and exposure.",
  ),
  "PORTOPT.RISK": measuring(
    "The risk or reward of given weights.",
    'A measure, such as "cvar(0.95)" or "var", or a range of them.',
  ),
  "PORTOPT.CONTRIB": measuring(
    "Each asset's contribution to the risk of given weights.",
    'A measure, such as "cvar(0.95)".',
  ),
  "PORTOPT.LIMITS": solving(
    "The tightest limit that can be met, and the limit that stops binding. If a search stops at max_nodes, the best found.",
    [returns, objective, objectiveParameter, variedMeasure, options],
  ),
  "PORTOPT.FRONTIER": solving(
    "The optimal value, shadow price and weights at each of a series of limits. If a search stops at max_nodes, the best found.",
    [
      returns,
      objective,
      objectiveParameter,
      variedMeasure,
      { name: "points", description: "How many points (20 if omitted), or a range of limits.", optional: true },
      options,
    ],
  ),
  "PORTOPT.RETURNS": {
    description:
      "Simple returns from prices, oldest first, with their header and dates; or the rows simulated from a matrix.",
    parameters: [
      { name: "prices", description: "A column of prices per asset, with or without names and dates." },
      options,
    ],
    ...using("data", "estimates"),
  },
  "PORTOPT.TRADES": {
    description: "The trades from current holdings to target weights, in money and in whole shares.",
    parameters: [
      weights,
      {
        name: "holdings",
        description: "The current weights, one per asset, with or without names. Blank for all cash.",
        optional: true,
      },
      { name: "value", description: "What the portfolio is worth, for the amount of each trade.", optional: true },
      { name: "prices", description: "One price per asset, for the whole shares to hold.", optional: true },
    ],
    topics: [],
  },
  "PORTOPT.ORDERS": {
    description: "The shares to buy and sell to reach target weights from a list of positions, and the cash left.",
    parameters: [
      { name: "weights", description: "The target: names beside weights, or the spill of PORTOPT." },
      {
        name: "positions",
        description: "What is held: names, quantities and prices or values, as a broker lists them.",
      },
      { ...options, description: 'Names and values in turn, such as "deposit", 5000, "lot", 10; or a range of them.' },
    ],
    ...using("costs", "positions", "orders"),
  },
  "PORTOPT.MEASURES": { description: "The measures, with their parameters and meanings.", parameters: [], topics: [] },
  ...estimateFunctions,
  ...outlookFunctions,
  ...exposureFunctions,
} satisfies Record<string, Declaration>;

export type FunctionName = keyof typeof declarations;

export const signatures: readonly Signature[] = Object.entries<Declaration>(declarations).map(
  ([name, declaration]) => ({
    name: name as FunctionName,
    id: name.replaceAll(".", "_"),
    ...declaration,
  }),
);
