import { options, returns, using, weights, type Declaration } from "../declaration";

export const exposureFunctions = {
  "PORTOPT.EXPOSURES": {
    description:
      "The exposure of given weights to each group, attribute and factor, and the factors' shares of the risk.",
    parameters: [returns, weights, options],
    ...using("data", "estimates"),
  },
  "PORTOPT.STRESS": {
    description: 'The return of given weights in each test of the option "stress".',
    parameters: [
      returns,
      { ...weights, description: `${weights.description} Or several named columns of weights.` },
      options,
    ],
    ...using("data", "estimates"),
  },
} satisfies Record<string, Declaration>;
