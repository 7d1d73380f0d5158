// What is declared of a function. Excel loads this at its start, so it imports nothing but types.
import type { Topic } from "./options/option";

export interface ArgumentSignature {
  readonly name: string;
  readonly description: string;
  readonly optional?: boolean;
  /** Only the last argument repeats. */
  readonly repeating?: boolean;
}

export interface Declaration {
  readonly description: string;
  readonly parameters: readonly ArgumentSignature[];
  /** The options that it uses. Others are refused. */
  readonly topics: readonly Topic[];
  /** The options that could not change its result, and that a range of options shared with other formulas may hold. */
  readonly passesOver?: readonly Topic[];
}

export const SOLVING: readonly Topic[] = [
  "data",
  "estimates",
  "measures",
  "limits",
  "mandate",
  "costs",
  "positions",
  "solver",
];

/** The topics that only some functions have, and that PORTOPT has not. */
export const BEYOND_SOLVING: readonly Topic[] = ["orders", "backtest", "ranges", "projection", "resampling"];

const TOPICS = [...SOLVING, ...BEYOND_SOLVING];

/** Uses the options of these topics, and passes over the rest. With data come portfolios, if only a benchmark's. */
export function using(...used: Topic[]): Pick<Declaration, "topics" | "passesOver"> {
  const topics = TOPICS.filter((topic) => used.includes(topic) || (topic === "positions" && used.includes("data")));
  return { topics, passesOver: TOPICS.filter((topic) => !topics.includes(topic)) };
}

export const returns = {
  name: "returns",
  description: "The data: a column per asset and a row per period or scenario, with or without names and dates.",
};
export const objective = {
  name: "objective",
  description: 'The risk to minimise or reward to maximise, such as "cvar" or "entropic(10)". See PORTOPT.MEASURES.',
};
export const objectiveParameter = {
  name: "objective_param",
  description: "The objective's level, aversion or target. Omit it for the default.",
  optional: true,
};
export const options = {
  name: "options",
  description: 'Names and values in turn, such as "input", "prices", "max_weight", 0.2; or a two-column range of them.',
  optional: true,
  repeating: true,
};

export const problem = [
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
    description:
      "A cap on a risk or a floor on a reward, per row of the data unless the measure starts with annual_; one for each.",
    optional: true,
  },
  options,
];

export const weights = {
  name: "weights",
  description:
    'One weight per asset, as a row or a column, with or without names; or a list of positions, "equal", or the spill of PORTOPT.',
};
