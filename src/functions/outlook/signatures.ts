import { options, problem, returns, SOLVING, using, weights, type Declaration } from "../declaration";

export const outlookFunctions = {
  "PORTOPT.RANGES": {
    description: "Each weight's range and average over redrawn histories, and how much of the optimal value is luck.",
    parameters: problem,
    ...using(...SOLVING, "ranges", "resampling"),
  },
  "PORTOPT.PROJECT": {
    description: "Percentiles of future wealth by year, with savings or spending, and the chance of ruin or of a goal.",
    parameters: [
      returns,
      { ...weights, description: `${weights.description} Or several named columns of weights.` },
      { name: "years", description: "How many years to look ahead." },
      options,
    ],
    ...using("data", "estimates", "costs", "projection", "resampling"),
  },
} satisfies Record<string, Declaration>;
