import { BEYOND_SOLVING, options, problem, returns, SOLVING, using, weights, type Declaration } from "../declaration";

const describing = (description: string): Declaration => ({
  description,
  parameters: [returns, options],
  ...using("data", "estimates"),
});

const walking = (description: string): Declaration => ({
  description: `${description} A solve needs the option "window". The objective may also be "equal", "fixed" or "hrp".`,
  parameters: problem,
  ...using(...SOLVING, "backtest"),
});

export const estimateFunctions = {
  "PORTOPT.STATS": {
    description: "A fact sheet of given weights: return, volatility, Sharpe ratio, drawdown and more.",
    parameters: [
      returns,
      { ...weights, description: `${weights.description} Or several named columns of weights, or "benchmark".` },
      options,
    ],
    ...using("data", "estimates", "costs"),
  },
  "PORTOPT.ASSETS": describing("Each asset's mean and volatility, as the solver sees them after every option."),
  "PORTOPT.COVARIANCE": describing("The covariance per row, as the solver sees it after every option."),
  "PORTOPT.HRP": {
    description: "Weights by hierarchical risk parity, which claims no optimality.",
    parameters: [returns, options],
    topics: ["data", "estimates"],
    passesOver: BEYOND_SOLVING,
  },
  "PORTOPT.BACKTEST": walking("A fact sheet of the rule out of sample, beside equal weights and any benchmark."),
  "PORTOPT.PATH": walking("A backtest's return and wealth in each row held."),
  "PORTOPT.REBALANCES": walking("A backtest's status, turnover, cost and weights at each solve."),
  "PORTOPT.YEARS": walking("A backtest's return in each calendar year."),
} satisfies Record<string, Declaration>;
