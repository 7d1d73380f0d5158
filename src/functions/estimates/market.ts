// The option `market_weights`: the means at which the market is the best portfolio.
import { badInput } from "../../cells/cell-error";
import { listed, plain, say } from "../../cells/say";
import { shiftedWithBenchmark } from "../../estimates/benchmark";
import { withMarketMeans } from "../../estimates/black-litterman";
import { readNumberOption } from "../arguments/option-values";
import { estimateMessages } from "../messages/estimates";
import { readIndexWeights, weightsAmong } from "./index-weights";
import type { Estimator } from "./step";

const FIELD = "market_weights";
const REPLACED = ["expected_returns", "annual_expected_returns", "shrink_means"] as const;

export const marketEstimator: Estimator = ({ options, table, riskFree }) => {
  const weights = readIndexWeights(options, FIELD, table);
  if (!weights) return undefined;
  if (table.input === "pnl") throw badInput(FIELD, say(estimateMessages.notForMoney, { subject: FIELD }));
  const undone = REPLACED.filter((name) => options[name]);
  if (undone.length) table.warnings.push(`market_weights replaces the means, which undoes ${listed(undone)}.`);
  const aversion = readNumberOption(options, "market_aversion");
  return ({ scenarios, assets }) => {
    const market = { weights: weightsAmong(weights, assets), riskFree, aversion };
    return {
      scenarios: shiftedWithBenchmark(scenarios, (all) => withMarketMeans(all, market)),
      sentence: `Took the means that the market's weights imply, at a risk aversion of ${plain(aversion)}.`,
    };
  };
};
